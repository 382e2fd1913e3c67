models:
  - name: abundance_estimates
    description: >-
      Abundance from marked fish. One row per waterbody, species, experiment, method, scope and length
      class. Choose one method and one scope before adding rows.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, experiment, method, scope, length_from_mm]}
      - explained:
          arguments: {estimate: abundance}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: survey, description: "The survey in which marking began."}
      - {name: experiment, description: "The experiment; the survey unless the data names one."}
      - {name: method, description: "Form of the Petersen estimate: `chapman`, `petersen`, `ricker` or `bailey`."}
      - {name: ci, description: "Kind of limits, from the setting `petersen_ci`."}
      - {name: scope, description: "`length_class`, `merged_class` or `extended_class`; their sums `sum_of_classes`, `sum_of_merged` and `sum_with_extended`; or one estimate for all lengths, `pooled` or `without_recruits`."}
      - {name: length_from_mm, description: "Lower edge of the length class, included."}
      - {name: length_to_mm, description: "Upper edge of the length class, excluded."}
      - {name: marked_n, description: "Marked fish at large when the second sample began."}
      - {name: marks_lost_n, description: "Those of them estimated to have lost their tags unnoticed, or died of the tagging."}
      - {name: caught_n, description: "Fish examined in the second sample."}
      - {name: recaptured_n, description: "Marked fish among them."}
      - {name: abundance, description: "Fish in the population."}
      - {name: abundance_se, description: "{{ doc('se') }}"}
      - {name: abundance_lower, description: "{{ doc('lower') }}"}
      - {name: abundance_upper, description: "{{ doc('upper') }}"}
      - {name: fish_per_ha, description: "Abundance over the waterbody's area."}
      - {name: fish_per_ha_se, description: "{{ doc('se') }}"}
      - {name: fish_per_ha_lower, description: "{{ doc('lower') }}"}
      - {name: fish_per_ha_upper, description: "{{ doc('upper') }}"}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
