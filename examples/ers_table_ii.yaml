# The block "DF-GLS, AR(8)" of Table II in Elliott, Rothenberg and Stock (1996), as they state it.
#
#     ./run snakemake --cores 8 --configfile examples/ers_table_ii.yaml
#
# Their moving average is e(t) - theta e(t-1), so `ma` here is minus their theta.
results_dir: results_example/ers_table_ii
papers: []
simulations:
  - name: ers_table_ii
    replications: 5000
    lengths: [100]
    roots: [1, 0.95, 0.9, 0.8, 0.7]
    levels: [0.05]
    processes:
      theta -0.8: {ma: [0.8]}
      theta -0.5: {ma: [0.5]}
      theta 0: {}
      theta 0.5: {ma: [-0.5]}
      theta 0.8: {ma: [-0.8]}
    tests:
      - {name: dfgls, trend: c, lags: 8, label: DF-GLS}
