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
    staging:
      +schema: staging
    intermediate:
      +schema: intermediate
      studies:
        +enabled: &with_checks "{{ (var('published_checks', false) or not env_var('FISHHOUSE_WORKSPACE', '')) | as_bool }}"
    marts:
      +persist_docs: {relation: true, columns: true}
      quality:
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
