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
