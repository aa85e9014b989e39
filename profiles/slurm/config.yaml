# snakemake --profile profiles/slurm
# Add your site's own profile after it, or:  --default-resources slurm_account=NAME slurm_partition=NAME
executor: slurm
jobs: 200
local-cores: 2
latency-wait: 60

# A simulation job takes about ten seconds whatever the replication factor, since a larger factor
# gives more jobs. That is too short for a queue, so several go in one submission.
groups:
  simulate: simulations
  simulation_draws: draws
  analyse: analyses
  compare: comparisons
group-components:
  simulations: 8
  draws: 8
  analyses: 4
  comparisons: 6
