# Defaults. Edit them here, or override them: snakemake --cores 8 --config replication_factor=0.1
# docs/configuration.md describes every key.

papers:
  - schmidt_phillips_1989
  - yamamoto_1993
  - forchini_marsh_2000
  - elliott_rothenberg_stock_1996
  - perron_1994

seed: 1
replication_factor: 10  # times each paper's own number of replications; 0.1 for a quick look
results_dir: results

fetch: snapshot  # snapshot (offline) | pinned | live
mirror: null  # a folder or base URL that holds the pinned files

datasets: []
# datasets:
#   - name: my_gdp
#     path: my_gdp.csv  # or  fred: GNPC96
#     columns: [gdp]  # default: every numeric column
#     transform: log  # none | log
#     start: "1960Q1"  # periods go in quotes
#     tables: [summary, perron_6]  # LaTeX, Word and CSV; see docs/tables.md

simulations: []
# simulations:  # see docs/simulations.md
#   - name: short_samples
#     lengths: [40, 60]
#     roots: [1, 0.9]
#     processes: {iid: {}, heavy_tails: {t: 5}}
#     tests: [adf, dfgls]
