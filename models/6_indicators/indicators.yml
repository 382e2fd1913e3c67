models:
  - name: indicators
    description: >-
      The headline estimates of all marts, by the recommended method only. One row per waterbody, species,
      survey, year, gear, fleet, site, life stage and indicator. Choose one indicator, and mind its status, before you chart
      or average.
    config: {access: public}
    constraints: [{type: primary_key, columns: [waterbody, species, survey, year, gear, fleet, site, life_stage, indicator]}]
    data_tests: [sound_mart]
    columns:
      - {name: waterbody, data_type: varchar, description: "{{ doc('waterbody') }}"}
      - {name: species, data_type: varchar, description: "Species; NULL for the whole community."}
      - {name: survey, data_type: varchar, description: "Survey; NULL for an estimate that belongs to no single one."}
      - {name: year, data_type: bigint, description: "Year; NULL for an estimate over several."}
      - {name: gear, data_type: varchar, description: "Kind of gear, where the estimate depends on it."}
      - {name: fleet, data_type: varchar, description: "Fleet, where the estimate depends on it."}
      - {name: indicator, data_type: varchar, description: "The name of the column that it comes from, such as `abundance`."}
      - {name: value, data_type: double, description: "The estimate."}
      - {name: value_lower, data_type: double, description: "{{ doc('lower') }}"}
      - {name: value_upper, data_type: double, description: "{{ doc('upper') }}"}
      - {name: unit, data_type: varchar, description: "Unit of the value and its limits."}
      - {name: status, data_type: varchar, description: "{{ doc('status') }}"}
      - {name: note, data_type: varchar, description: "{{ doc('note') }}"}
      - {name: mart, data_type: varchar, description: "The mart that has the details."}
      - {name: site, data_type: varchar, description: "The site of a density; NULL for an estimate of the whole water."}
      - {name: life_stage, data_type: varchar, description: "The life stage of a density; NULL for all stages."}
