models:
  - name: temperature_means
    description: >-
      Mean temperatures and degree-days, with their coverage.
      One row per waterbody, medium, depth_m, scope, year, month and observed_on.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, medium, depth_m, scope, year, month, observed_on]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: medium, description: "Such as water or air."}
      - {name: depth_m, description: "Depth."}
      - {name: scope, description: "`day`, `month`, `season` (the `growing_season_months`) or `year`."}
      - {name: year, description: "Year."}
      - {name: month, description: "Month, for a day or a month."}
      - {name: observed_on, description: "Date, for a day."}
      - {name: base_c, description: "The `degree_day_base_c` setting."}
      - {name: temperature_c, description: "Mean of the daily means."}
      - {name: degree_days, description: "Sum over the period of the daily means' excess over the base."}
      - {name: coverage, description: "Share of the days that have a reading."}
      - {name: days_n, description: "Days with a reading."}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
