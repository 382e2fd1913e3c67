sources:
  - name: fishhouse_workspace
    description: Filled by the dbt plugin, in memory, for the length of a run.
    database: fishhouse_workspace
    schema: main
    tables:
      - name: setting_rules
        description: One row per level of fishhouse.toml's settings, with NULL where it sets nothing.
      - name: waterbody_setting_rules
        description: The same for the settings that do not differ by species.
      - name: source_files
        description: One row per file and input table loaded.
      - name: vouches
        description: One row per entry of `vouched` in fishhouse.toml.
      - name: statuses
        description: One row per status, as fishhouse_udfs declares them.

  - name: fishhouse_loads
    description: What the loader keeps in raw.duckdb beside the input tables.
    database: fishhouse_raw
    schema: main
    tables:
      - name: set_aside_rows
        description: One row per line of a file that could not be read, with its cells and the reason.
      - name: load_doubts
        description: One row per reading of a file that is in doubt. Line 0 is the whole file.
      - name: row_keys
        description: One row per row that a query gave, with the key that it has in its database.
