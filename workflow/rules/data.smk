# From sources to series. A download is no output for Snakemake, which would delete it before a
# rerun, and would hold back the whole report if one failed. Its job's record covers it.


rule fetch_pinned:
    """Download a pinned file, or copy it from the mirror, and check its hash."""
    input:
        inputs_of("fetch_pinned", "{name}"),
    output:
        f"{RESULTS}/steps/fetch_pinned/{{name}}.json",
    log:
        f"{RESULTS}/logs/fetch_pinned/{{name}}.log",
    localrule: True
    conda:
        ENVIRONMENT
    shell:
        "step fetch_pinned {wildcards.name} {log:q}"


rule fetch_fred:
    """Fetch a FRED series once. Delete the file to fetch it again."""
    input:
        inputs_of("fetch_fred", "{name}"),
    output:
        f"{RESULTS}/steps/fetch_fred/{{name}}.json",
    log:
        f"{RESULTS}/logs/fetch_fred/{{name}}.log",
    localrule: True
    conda:
        ENVIRONMENT
    shell:
        "step fetch_fred {wildcards.name} {log:q}"


rule downloads:
    """Fetch every file that the config needs, and make nothing from them."""
    input:
        made_by([*PLAN.of("fetch_pinned"), *PLAN.of("fetch_fred")]),
    localrule: True


rule series:
    """Check each source against its hash, and cut its series to the paper's sample."""
    input:
        inputs_of("series", "{name}"),
    output:
        f"{RESULTS}/data/{{name}}.json",
        f"{RESULTS}/steps/series/{{name}}.json",
    log:
        f"{RESULTS}/logs/series/{{name}}.log",
    localrule: True
    conda:
        ENVIRONMENT
    shell:
        "step series {wildcards.name} {log:q}"


rule rebuild_snapshot:
    """Rebuild a snapshot from its Debian or PyPI package, and fail if it differs."""
    input:
        inputs_of("rebuild_snapshot", "{name}"),
    output:
        f"{RESULTS}/snapshots/{{name}}.csv",
        f"{RESULTS}/steps/rebuild_snapshot/{{name}}.json",
    log:
        f"{RESULTS}/logs/rebuild_snapshot/{{name}}.log",
    localrule: True
    conda:
        ENVIRONMENT
    shell:
        "step rebuild_snapshot {wildcards.name} {log:q}"


rule snapshots:
    """Audit every snapshot. This needs the package registries, so it is not a default target."""
    input:
        made_by(PLAN.of("rebuild_snapshot")),
    localrule: True
