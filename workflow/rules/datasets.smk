# The user's own data.


rule dataset:
    """Run the tests on every series of a dataset."""
    input:
        inputs_of("dataset", "{name}"),
    output:
        report(
            f"{RESULTS}/datasets/{{name}}/tests.csv",
            caption=str(CAPTIONS / "datasets.rst"),
            category="Your data",
            labels={"name": "{name}"},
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
    resources:
        runtime=minutes_of("dataset", "{name}"),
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
