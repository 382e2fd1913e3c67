sources:
  - name: workspace
    description: Filled by the dbt plugin, in memory, for the length of a run.
    database: workspace
    schema: main
    tables:
      - name: setting_rules
        description: One row per level of fishhouse.toml's settings, with NULL where it sets nothing.
      - name: source_files
        description: One row per file and input table loaded.

  - name: loads
    description: What the loader keeps in raw.duckdb beside the input tables.
    database: raw
    schema: main
    tables:
      - name: set_aside_rows
        description: One row per line of a file that could not be read, with its cells and the reason.
