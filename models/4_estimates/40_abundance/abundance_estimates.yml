models:
  - name: abundance_estimates
    description: >-
      Abundance from marked fish. One row per waterbody, species, experiment, method, scope and length
      class. Choose one method and one scope before adding rows.
    config: {access: public}
    constraints: [{type: primary_key, columns: [waterbody, species, experiment, method, scope, length_from_mm]}]
    data_tests: [sound_mart: {arguments: {estimate: abundance}}]
    columns:
      - {name: waterbody, data_type: varchar, description: "{{ doc('waterbody') }}"}
      - {name: species, data_type: varchar, description: "{{ doc('species') }}"}
      - {name: survey, data_type: varchar, description: "The survey in which marking began."}
      - {name: year, data_type: bigint, description: "{{ doc('survey_year') }}"}
      - {name: experiment, data_type: varchar, description: "The experiment; the survey unless the data names one."}
      - {name: method, data_type: varchar, description: "Form of the Petersen estimate: `chapman`, `petersen`, `ricker` or `bailey`; or `darroch`."}
      - {name: ci, data_type: varchar, description: "Kind of limits, from the setting `petersen_ci`; `log` for `darroch`."}
      - {name: scope, data_type: varchar, description: "`length_class`, `merged_class`, `extended_class` or `length_stratum`; their sums `sum_of_classes`, `sum_of_merged`, `sum_with_extended` and `sum_of_strata`; one estimate for all lengths, `pooled` or `without_recruits`; or Darroch's, `by_site` or `by_time`."}
      - {name: length_from_mm, data_type: double, description: "Lower edge of the length class, included."}
      - {name: length_to_mm, data_type: double, description: "Upper edge of the length class, excluded."}
      - {name: marked_n, data_type: bigint, description: "Marked fish at large when the second sample began."}
      - {name: marks_lost_n, data_type: bigint, description: "Those of them estimated to have lost their tags unnoticed, or died of the tagging."}
      - {name: caught_n, data_type: bigint, description: "Fish examined in the second sample."}
      - {name: recaptured_n, data_type: bigint, description: "Marked fish among them."}
      - {name: abundance, data_type: double, description: "Fish in the population."}
      - {name: abundance_se, data_type: double, description: "{{ doc('se') }}"}
      - {name: abundance_lower, data_type: double, description: "{{ doc('lower') }}"}
      - {name: abundance_upper, data_type: double, description: "{{ doc('upper') }}"}
      - {name: fish_per_ha, data_type: double, description: "Abundance over the waterbody's area."}
      - {name: fish_per_ha_se, data_type: double, description: "{{ doc('se') }}"}
      - {name: fish_per_ha_lower, data_type: double, description: "{{ doc('lower') }}"}
      - {name: fish_per_ha_upper, data_type: double, description: "{{ doc('upper') }}"}
      - {name: is_recommended, data_type: boolean, description: "One total for each experiment, chosen by `census_checks`. Its note says why."}
      - {name: status, data_type: varchar, description: "{{ doc('status') }}"}
      - {name: note, data_type: varchar, description: "{{ doc('note') }}"}
