# A home-made statistic against DF-GLS. docs/simulations.md walks through it.
#
#     ./run snakemake --cores 8 --configfile examples/own_statistic.yaml
results_dir: results_example/own_statistic
papers: []
simulations:
  - name: own_statistic
    replications: 10000
    lengths: [60, 200]
    roots: [1, 0.95, 0.9, 0.8, 0.7]
    processes:
      white noise: {}
      negative MA: {ma: [-0.5]}
      fat tails: {t: 5, garch: {alpha: 0.15, beta: 0.8}}
    tests:
      - {name: dfgls, trend: c, lags: bic, label: DF-GLS}
      - {name: Variance ratio, file: examples/variance_ratio.py, function: statistic, rejects: small}
