# The user's own Monte Carlo designs.

SIMULATION = f"{RESULTS}/simulations/{{simulation}}"


rule simulation_draws:
    """Draw one part of one process at one length, and keep a tally of each statistic."""
    input:
        inputs_of("simulation_draws", "{simulation}/{name}"),
    output:
        f"{SIMULATION}/draws/{{name}}.npz",
        f"{RESULTS}/steps/simulation_draws/{{simulation}}/{{name}}.json",
    log:
        f"{RESULTS}/logs/simulation_draws/{{simulation}}/{{name}}.log",
    conda:
        ENVIRONMENT
    shell:
        "step simulation_draws {wildcards.simulation}/{wildcards.name} {log:q}"


rule simulation:
    """Turn a simulation's tallies into its estimates, tables and power curves."""
    input:
        inputs_of("simulation", "{simulation}"),
    output:
        report(
            f"{SIMULATION}/estimates.csv",
            category="Your simulations",
            labels={"name": "{simulation}"},
        ),
        f"{SIMULATION}/estimates.provenance.json",
        f"{SIMULATION}/results.json",
        [
            f"{SIMULATION}/tables/{table}.{ending}"
            for table in SIMULATION_TABLES
            for ending in ("csv", "tex", "docx", "provenance.json")
        ],
        directory(f"{SIMULATION}/figures"),
        f"{RESULTS}/steps/simulation/{{simulation}}.json",
    log:
        f"{RESULTS}/logs/simulation/{{simulation}}.log",
    conda:
        ENVIRONMENT
    shell:
        "step simulation {wildcards.simulation} {log:q}"
