models:
  - name: tag_growth_fits
    description: >-
      Von Bertalanffy growth from tagged fish. One row per waterbody, species, input table, sex, method
      and interval.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, input_table, sex, method, interval_years]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: input_table, description: "`tag_events`, or `tag_growth_lines`, which gives no limits."}
      - {name: sex, description: "Sex; NULL for all fish together."}
      - {name: method, description: "`fabens`, from each fish's longest time at large, or an `ols` or `gm` Manzer-Taylor line."}
      - {name: interval_years, description: "Whole years between a line's two lengths."}
      - {name: fish_n, description: "Fish in the fit."}
      - {name: linf_mm, description: "Asymptotic length."}
      - {name: linf_mm_se, description: "{{ doc('se') }}"}
      - {name: linf_mm_lower, description: "{{ doc('lower') }}"}
      - {name: linf_mm_upper, description: "{{ doc('upper') }}"}
      - {name: k, description: "Growth coefficient, per year."}
      - {name: k_se, description: "{{ doc('se') }}"}
      - {name: k_lower, description: "{{ doc('lower') }}"}
      - {name: k_upper, description: "{{ doc('upper') }}"}
      - {name: slope, description: "Slope of the line; for `fabens`, over one year."}
      - {name: intercept_mm, description: "Its intercept."}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
