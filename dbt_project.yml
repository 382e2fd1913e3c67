name: fishhouse
version: "0.1.0"
profile: fishhouse
require-dbt-version: ">=1.11.0"

# Not `tests`, where dbt would take pytest's files for its own.
test-paths: [tests/sql]
clean-targets: [target, logs]

flags:
  send_anonymous_usage_stats: false
  warn_error_options:
    silence: [UnusedResourceConfigPath]

# The record of the last `fishhouse build` stops being true once dbt writes to the file.
on-run-start: "{{ 'drop schema if exists build_info cascade' if flags.WHICH != 'test' }}"

models:
  fishhouse:
    # A view would break in clients that lack raw.duckdb or the Python functions.
    +materialized: lean_table
    # On a cluster, a `by_waterbody` model sees only some waterbodies, and the rows that name none.
    # The others see everything. Each of them must come before or after all of the former.
    +meta: &whole {built: whole}
    staging:
      +schema: staging
    intermediate:
      +schema: intermediate
      +meta: &by_waterbody {built: by_waterbody}
      int_names: {+meta: *whole}
      int_setting_rules: {+meta: *whole}
      int_settings: {+meta: *whole}
      netting:
        int_fleet_meshes: {+meta: *whole}
        int_fleet_panels: {+meta: *whole}
      structure:
        int_age_keys: {+meta: *whole}
      findings:
        +meta: *whole
        int_findings_cohorts: {+meta: *by_waterbody}
        int_findings_measurements: {+meta: *by_waterbody}
        int_findings_tagging: {+meta: *by_waterbody}
      studies:
        +meta: *whole
        +enabled: &with_checks "{{ (var('published_checks', false) or not env_var('FISHHOUSE_WORKSPACE', '')) | as_bool }}"
    marts:
      +persist_docs: {relation: true, columns: true}
      +meta: *by_waterbody
      quality:
        +meta: *whole
        published_checks:
          +enabled: *with_checks
    # `fishhouse build` puts the workspace's own models here, in a copy of this project.
    workspace:
      +materialized: table
      +persist_docs: {relation: true, columns: true}

seeds:
  fishhouse:
    studies:
      +schema: studies
      +enabled: "{{ (not env_var('FISHHOUSE_WORKSPACE', '')) | as_bool }}"
    published:
      +schema: studies
      +enabled: *with_checks
      +column_types: {published: double, tolerance: double, note: varchar}
