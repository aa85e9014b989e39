# Snakemake ranks this profile above the one that you name with --profile. So each default stands
# only where your profile is silent. Memory and time are set in the workflow, on the same terms.
__use_yte__: true
__definitions__:
  - from unitroots.pipeline.arguments import keys_of_users_profiles
  # This is the only code of ours that runs before Snakemake touches the disk.
  - from unitroots.pipeline.surroundings import prepare_this_process
  - prepare_this_process()
__variables__:
  defaults:
    cores: all
    # A killed run leaves Snakemake's own lock behind. The workflow takes one that dies with it.
    nolock: true
    rerun-incomplete: true
    # The results' own records decide what runs. This leaves Snakemake's metadata out of it.
    rerun-triggers: mtime
    max-checksum-file-size: 0
    keep-going: true
    scheduler: greedy
    logger: unitroots
    quiet: [rules, reason]

?for key in sorted(defaults.keys() - keys_of_users_profiles()):
  ?key: ?defaults[key]
