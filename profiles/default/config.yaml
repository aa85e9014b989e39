cores: all
# A killed run leaves Snakemake's own lock behind. The workflow takes one that dies with it.
nolock: true
rerun-incomplete: true
keep-going: true
scheduler: greedy
quiet: [rules, reason]
default-resources:
  mem_mb: 1000
  runtime: 10
