# From experiments to verdicts.


rule simulate:
    """Run one part of an experiment, and keep a tally of each statistic."""
    input:
        inputs_of("simulate", "{paper}/{name}"),
    output:
        f"{RESULTS}/{{paper}}/experiments/{{name}}.npz",
        f"{RESULTS}/steps/simulate/{{paper}}/{{name}}.json",
    log:
        f"{RESULTS}/logs/simulate/{{paper}}/{{name}}.log",
    conda:
        ENVIRONMENT
    shell:
        "step simulate {wildcards.paper}/{wildcards.name} {log:q}"


rule analyse:
    """Compute cells and curves from tallies, exact distributions and data."""
    input:
        inputs_of("analyse", "{paper}/{name}"),
    output:
        f"{RESULTS}/{{paper}}/analyses/{{name}}.json",
        f"{RESULTS}/steps/analyse/{{paper}}/{{name}}.json",
    log:
        f"{RESULTS}/logs/analyse/{{paper}}/{{name}}.log",
    conda:
        ENVIRONMENT
    shell:
        "step analyse {wildcards.paper}/{wildcards.name} {log:q}"


rule replay:
    """Repeat a paper's simulation on its authors' own random draws."""
    input:
        inputs_of("replay", "{paper}/{name}"),
    output:
        f"{RESULTS}/{{paper}}/replays/{{name}}.json",
        f"{RESULTS}/steps/replay/{{paper}}/{{name}}.json",
    log:
        f"{RESULTS}/logs/replay/{{paper}}/{{name}}.log",
    conda:
        ENVIRONMENT
    shell:
        "step replay {wildcards.paper}/{wildcards.name} {log:q}"


rule compare:
    """Set a paper's cells beside the print, and give each a verdict."""
    input:
        inputs_of("compare", "{paper}"),
    output:
        f"{RESULTS}/{{paper}}/comparison.json",
        f"{RESULTS}/steps/compare/{{paper}}.json",
    log:
        f"{RESULTS}/logs/compare/{{paper}}.log",
    conda:
        ENVIRONMENT
    shell:
        "step compare {wildcards.paper} {log:q}"
