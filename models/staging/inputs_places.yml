sources:
  - name: raw
    database: raw
    schema: main
    tables:
      - name: waterbodies
        description: One row per lake or river.
        columns:
          - {name: waterbody, data_type: varchar, description: "Lake or river.", config: {meta: {required: true}}}
          - {name: area_ha, data_type: double, description: "Surface area.", config: {meta: {above: 0}}}

      - name: strata
        description: One row per habitat or depth zone.
        config: {meta: {feeds: "cpue"}}
        columns:
          - {name: waterbody, data_type: varchar, description: "Lake or river.", config: {meta: {default: unknown}}}
          - {name: stratum, data_type: varchar, description: "Name, as in net_sets.", config: {meta: {required: true}}}
          - {name: area_ha, data_type: double, description: "Area.", config: {meta: {above: 0}}}

      - name: temperatures
        description: "One row per reading, or per monthly mean: that has a year and a month, and no time."
        config: {meta: {feeds: "temperature_means, growth_responses"}}
        columns:
          - {name: waterbody, data_type: varchar, description: "Lake or river.", config: {meta: {default: unknown}}}
          - {name: observed_at, data_type: timestamp, description: "Time of the reading."}
          - {name: year, data_type: bigint, description: "Year, where there is no date.", config: {meta: {min: 1700, max: 2200}}}
          - {name: month, data_type: bigint, description: "Month, where there is no date.", config: {meta: {min: 1, max: 12}}}
          - {name: medium, data_type: varchar, description: "Such as water or air."}
          - {name: depth_m, data_type: double, description: "Depth.", config: {meta: {min: 0}}}
          - {name: temperature_c, data_type: double, description: "Temperature.", config: {meta: {min: -90, max: 60}}}
