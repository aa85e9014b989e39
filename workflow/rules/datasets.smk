# The user's own data.


rule dataset:
    """Find the order of integration of every series of a dataset, and run the tests on it."""
    input:
        inputs_of("dataset", "{name}"),
    output:
        report(
            f"{RESULTS}/datasets/{{name}}/order.csv",
            caption=str(CAPTIONS / "datasets.rst"),
            category="Your data",
            labels={"name": "{name}", "table": "order"},
        ),
        multiext(f"{RESULTS}/datasets/{{name}}/order", ".tex", ".provenance.json"),
        report(
            f"{RESULTS}/datasets/{{name}}/tests.csv",
            caption=str(CAPTIONS / "datasets.rst"),
            category="Your data",
            labels={"name": "{name}", "table": "tests"},
        ),
        multiext(f"{RESULTS}/datasets/{{name}}/tests", ".tex", ".provenance.json"),
        multiext(f"{RESULTS}/datasets/{{name}}/breaks", ".csv", ".tex", ".provenance.json"),
        f"{RESULTS}/datasets/{{name}}/results.json",
        directory(f"{RESULTS}/datasets/{{name}}/plots"),
        f"{RESULTS}/steps/dataset/{{name}}.json",
    log:
        f"{RESULTS}/logs/dataset/{{name}}.log",
    conda:
        ENVIRONMENT
    threads: 4
    shell:
        "step dataset {wildcards.name} {log:q}"


rule accept_datasets:
    """Fail if a series was refused, once all other results and the report are written."""
    input:
        inputs_of("accept_datasets", "all"),
    output:
        f"{RESULTS}/steps/accept_datasets/all.json",
    log:
        f"{RESULTS}/logs/accept_datasets.log",
    localrule: True
    conda:
        ENVIRONMENT
    shell:
        "step accept_datasets all {log:q}"
