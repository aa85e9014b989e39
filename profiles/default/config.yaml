cores: all
# A killed run leaves Snakemake's own lock behind. The workflow takes one that dies with it.
nolock: true
rerun-incomplete: true
# The results' own records decide what runs. This leaves Snakemake's metadata out of it.
rerun-triggers: mtime
keep-going: true
scheduler: greedy
quiet: [rules, reason]
default-resources:
  mem_mb: 1000
  runtime: 10
