name: fishhouse
version: "0.1.0"
profile: fishhouse
require-dbt-version: ">=1.11.0"

# Not `tests`, where dbt would take pytest's files for its own.
test-paths: [tests/sql]
clean-targets: [target, logs]

flags:
  send_anonymous_usage_stats: false

models:
  fishhouse:
    # A view would break in clients that lack raw.duckdb or the Python functions.
    +materialized: table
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

seeds:
  fishhouse:
    studies:
      +schema: studies
      +enabled: "{{ (not env_var('FISHHOUSE_WORKSPACE', '')) | as_bool }}"
    published:
      +schema: studies
      +enabled: *with_checks
      +column_types: {published: double, tolerance: double, note: varchar}
