models:
  - name: tag_survival
    description: >-
      Yearly survival from tag returns, which needs no reporting rate. One row per waterbody, species,
      series, method, and year or year of return.
    config: {access: public}
    constraints: [{type: primary_key, columns: [waterbody, species, series, method, year, return_year_n]}]
    data_tests: [sound_mart]
    columns:
      - {name: waterbody, data_type: varchar, description: "{{ doc('waterbody') }}"}
      - {name: species, data_type: varchar, description: "{{ doc('species') }}"}
      - {name: series, data_type: varchar, description: "{{ doc('series') }}"}
      - {name: method, data_type: varchar, description: "`brownie` fits yearly rates to all recoveries, `brownie_constant_survival` one survival, and `brownie_constant` one recovery rate too. `ricker` compares two successive releases; `return_ratio` two successive years of returns."}
      - {name: year, data_type: bigint, description: "For `ricker` and `brownie`, survival is from this year's release to the next."}
      - {name: return_year_n, data_type: bigint, description: "For `return_ratio`, survival is from this year of returns to the next; 1 is the year of release."}
      - {name: vulnerable_length_mm, data_type: double, description: "The setting: fish shorter than this at release are left out."}
      - {name: first_marked_n, data_type: bigint, description: "Fish in the first release."}
      - {name: second_marked_n, data_type: bigint, description: "Fish in the second release."}
      - {name: survivors_n, data_type: bigint, description: "Returns of the first release after the second, or returns in the later year. For Brownie's models, those of fish that lived through the year, or through their first."}
      - {name: reference_n, data_type: bigint, description: "Returns of the second release in the same period, or returns in the earlier year. With constant survival, those in the first year."}
      - {name: survival, data_type: double, description: "Share that survived the year."}
      - {name: survival_se, data_type: double, description: "{{ doc('se') }}"}
      - {name: survival_lower, data_type: double, description: "{{ doc('lower') }}"}
      - {name: survival_upper, data_type: double, description: "{{ doc('upper') }}"}
      - {name: recovery, data_type: double, description: "For `brownie` and `brownie_constant`, the chance that a tag at large is handed in within the year; over its reporting, where rewards give that."}
      - {name: recovery_se, data_type: double, description: "{{ doc('se') }}"}
      - {name: recovery_lower, data_type: double, description: "{{ doc('lower') }}"}
      - {name: recovery_upper, data_type: double, description: "{{ doc('upper') }}"}
      - {name: aic, data_type: double, description: "Akaike's criterion of Brownie's model; the lowest is best."}
      - {name: fit_p_value, data_type: double, description: "Pearson's test of its fit."}
      - {name: dispersion, data_type: double, description: "That chi-square per degree of freedom. Above 1, it widens the limits."}
      - {name: is_recommended, data_type: boolean, description: "Of the methods that have a sound row, Brownie's model with the lowest AIC, or else Ricker's."}
      - {name: status, data_type: varchar, description: "{{ doc('status') }}"}
      - {name: note, data_type: varchar, description: "{{ doc('note') }}"}
