# Tables, figures and the report.

# Each paper has its own list of files, and so its own two rules: tables_PAPER and figures_PAPER.
for rendering in [*PLAN.of("tables"), *PLAN.of("figures")]:

    rule:
        name:
            f"{rendering.rule}_{rendering.name}"
        input:
            inputs_of(rendering.rule, rendering.name),
        output:
            reported_outputs(rendering),
        log:
            f"{RESULTS}/logs/{rendering.rule}/{rendering.name}.log",
        localrule: True
        conda:
            ENVIRONMENT
        params:
            job=f"{rendering.rule} {rendering.name}",
        shell:
            "step {params.job} {log:q}"


rule tables:
    """The tables of every paper."""
    input:
        made_by(PLAN.of("tables")),
    localrule: True


rule figures:
    """The figures of every paper."""
    input:
        made_by(PLAN.of("figures")),
    localrule: True


rule cells:
    """List every printed cell with our value and its verdict."""
    input:
        inputs_of("cells", "all"),
    output:
        report(
            f"{RESULTS}/cells.csv",
            caption=str(CAPTIONS / "cells.rst"),
            category="Overview",
            labels={"name": "cells"},
        ),
        f"{RESULTS}/steps/cells/all.json",
    log:
        f"{RESULTS}/logs/cells/all.log",
    localrule: True
    conda:
        ENVIRONMENT
    shell:
        "step cells all {log:q}"


rule pdf:
    """Set the whole replication as one article."""
    input:
        inputs_of("pdf", "all"),
    output:
        report(
            f"{RESULTS}/report/replication.pdf",
            caption=str(CAPTIONS / "pdf.rst"),
            category="Overview",
            labels={"name": "replication"},
        ),
        f"{RESULTS}/steps/pdf/all.json",
    log:
        f"{RESULTS}/logs/pdf/all.log",
    localrule: True
    conda:
        ENVIRONMENT
    shell:
        "step pdf all {log:q}"


rule pages:
    """Write the HTML report."""
    input:
        inputs_of("pages", "all"),
    output:
        paths(PLAN.jobs["pages", "all"].outputs),
        f"{RESULTS}/steps/pages/all.json",
    log:
        f"{RESULTS}/logs/pages/all.log",
    localrule: True
    conda:
        ENVIRONMENT
    shell:
        "step pages all {log:q}"
