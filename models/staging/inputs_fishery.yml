sources:
  - name: raw
    database: raw
    schema: main
    tables:
      - name: harvests
        description: One row per removal by period and age.
        config: {meta: {feeds: "cohort_abundance"}}
        columns:
          - {name: waterbody, data_type: varchar, description: "Lake or river.", config: {meta: {default: unknown}}}
          - {name: species, data_type: varchar, description: "Species.", config: {meta: {default: unknown}}}
          - {name: year, data_type: bigint, description: "Year.", config: {meta: {min: 1700, max: 2200, required: true}}}
          - {name: month, data_type: bigint, description: "Month.", config: {meta: {min: 1, max: 12}}}
          - {name: age, data_type: bigint, description: "Age in whole years, counted from 1 January.", config: {meta: {min: 0, max: 200}}}
          - {name: fish_n, data_type: double, description: "Fish removed; may be fractional. Blank is unknown.", config: {meta: {min: 0}}}
          - {name: weight_kg, data_type: double, description: "Weight removed.", config: {meta: {min: 0}}}

      - name: fishing_effort
        description: One row per period and fleet of the fishery.
        columns:
          - {name: waterbody, data_type: varchar, description: "Lake or river.", config: {meta: {default: unknown}}}
          - {name: year, data_type: bigint, description: "Year.", config: {meta: {min: 1700, max: 2200, required: true}}}
          - {name: month, data_type: bigint, description: "Month.", config: {meta: {min: 1, max: 12}}}
          - {name: fleet, data_type: varchar, description: "Fleet, as in net_panels."}
          - {name: net_nights, data_type: double, description: "Nets lifted.", config: {meta: {min: 0}}}
