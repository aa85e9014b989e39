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


rule dataset_table:
    """Make one of the tables that a dataset asks for: the summary, or a layout of Perron's."""
    input:
        inputs_of("dataset_table", "{name}.{table}"),
    output:
        report(
            f"{RESULTS}/datasets/{{name}}/tables/{{table}}.csv",
            caption=str(CAPTIONS / "datasets.rst"),
            category="Your data",
            labels={"name": "{name}", "table": "{table}"},
        ),
        multiext(
            f"{RESULTS}/datasets/{{name}}/tables/{{table}}",
            ".json",
            ".tex",
            ".docx",
            ".provenance.json",
        ),
        f"{RESULTS}/steps/dataset_table/{{name}}.{{table}}.json",
    log:
        f"{RESULTS}/logs/dataset_table/{{name}}.{{table}}.log",
    wildcard_constraints:
        name=r"[\w-]+",
        table=r"\w+",
    conda:
        ENVIRONMENT
    threads: 4
    shell:
        "step dataset_table {wildcards.name}.{wildcards.table} {log:q}"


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
