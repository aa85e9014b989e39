# Perron's Tables 6, 7, 8A and 8B and the summary, on the Nelson-Plosser series extended to 1988.
# From the project's folder:
#
#     ./run snakemake --cores 8 --configfile examples/nelson_plosser_1988.yaml
#
# docs/tables.md walks through it. All series but the interest rate are in logs in the file.
results_dir: results_example/nelson_plosser_1988
papers: []
datasets:
  # Perron allows these series a change in level.
  - name: level_break
    path: data/snapshots/npext.csv
    series:
      Real GNP: realgnp
      Nominal GNP: nomgnp
      Real GNP per head: gnpperca
      Industrial production: indprod
      Employment: employmt
      GNP deflator: gnpdefl
      Consumer prices: cpi
      Wages: wages
      Money stock: M
      Velocity: velocity
      Interest rate: interest
    options: {max_lags: 10}
    tables: [summary, perron_6, perron_7]
  # He allows these two a change in slope as well, and at most five lags.
  - name: level_and_slope_break
    path: data/snapshots/npext.csv
    series:
      Stock prices: sp500
      Real wages: realwag
    options: {max_lags: 5}
    tables: [summary, perron_8a, perron_8b]
