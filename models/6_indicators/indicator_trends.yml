models:
  - name: indicator_trends
    description: >-
      Trends in the yearly indicators other than catch rates, and in temperature, by the Mann-Kendall test and
      Sen's slope. One row per waterbody, species, gear, fleet, site, life stage, medium, depth and indicator.
    config: {access: public}
    constraints: [{type: primary_key, columns: [waterbody, species, gear, fleet, site, life_stage, medium, depth_m, indicator]}]
    data_tests: [sound_mart: {arguments: {estimate: sen_slope}}]
    columns:
      - {name: waterbody, data_type: varchar, description: "{{ doc('waterbody') }}"}
      - {name: species, data_type: varchar, description: "Species; NULL for the community and for temperature."}
      - {name: gear, data_type: varchar, description: "Kind of gear."}
      - {name: fleet, data_type: varchar, description: "Fleet, or the series of single-mesh nets."}
      - {name: medium, data_type: varchar, description: "Of a temperature."}
      - {name: depth_m, data_type: double, description: "Its depth."}
      - {name: indicator, data_type: varchar, description: "As in `indicators`, or `season_temperature_c` or `year_temperature_c`."}
      - {name: unit, data_type: varchar, description: "The indicator's unit."}
      - {name: first_year, data_type: bigint, description: "The first year used."}
      - {name: last_year, data_type: bigint, description: "The last."}
      - {name: years_n, data_type: bigint, description: "Years used."}
      - {name: left_out_n, data_type: bigint, description: "Values left out for their status."}
      - {name: sen_slope, data_type: double, description: "The change per year, in that unit."}
      - {name: sen_slope_se, data_type: double, description: "{{ doc('se') }}"}
      - {name: sen_slope_lower, data_type: double, description: "{{ doc('lower') }}"}
      - {name: sen_slope_upper, data_type: double, description: "{{ doc('upper') }}"}
      - {name: tau, data_type: double, description: "Kendall's tau, from -1 to 1."}
      - {name: p_value, data_type: double, description: "The chance of so clear a trend, if there is none."}
      - {name: direction, data_type: varchar, description: "`rising` or `falling` where that is below 0.05, and else `unclear`."}
      - {name: status, data_type: varchar, description: "{{ doc('status') }}"}
      - {name: note, data_type: varchar, description: "{{ doc('note') }}"}
      - {name: site, data_type: varchar, description: "The site of a density; NULL for an estimate of the whole water."}
      - {name: life_stage, data_type: varchar, description: "The life stage of a density; NULL for all stages."}
