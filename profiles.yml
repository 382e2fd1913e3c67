fishhouse:
  target: warehouse
  outputs:
    warehouse:
      type: duckdb
      # `fishhouse build` sets FISHHOUSE_BUILD_DIR, and swaps the file in when all has passed.
      path: "{{ env_var('FISHHOUSE_BUILD_DIR', '') or env_var('FISHHOUSE_WORKSPACE', '') or '.' }}/warehouse.duckdb"
      threads: 2
      config_options:
        # The DuckDB 1.x drivers in BI tools cannot open the newer formats.
        storage_compatibility_version: v1.0.0
        autoinstall_known_extensions: false
      plugins:
        - module: fishhouse.dbt_plugin
