models:
  - name: census_compositions
    description: >-
      The lengths of a marked population, with each stratum weighted by its abundance. The classes add up to
      the recommended row of abundance_estimates. One row per waterbody, species, experiment and length class.
    config: {access: public}
    constraints: [{type: primary_key, columns: [waterbody, species, experiment, length_from_mm]}]
    data_tests: [sound_mart: {arguments: {estimate: share}}]
    columns:
      - {name: waterbody, data_type: varchar, description: "{{ doc('waterbody') }}"}
      - {name: species, data_type: varchar, description: "{{ doc('species') }}"}
      - {name: survey, data_type: varchar, description: "The survey in which marking began."}
      - {name: year, data_type: bigint, description: "{{ doc('survey_year') }}"}
      - {name: experiment, data_type: varchar, description: "The experiment; the survey unless the data names one."}
      - {name: length_from_mm, data_type: double, description: "Lower edge of the length class, included."}
      - {name: length_to_mm, data_type: double, description: "Upper edge of the length class, excluded."}
      - {name: weighted_by, data_type: varchar, description: "The scope of the recommended estimate, whose strata weight the lengths."}
      - {name: samples, data_type: varchar, description: "Whose lengths are used: the `marking` sample, the `second`, or `both`."}
      - {name: fish_n, data_type: bigint, description: "Different fish measured in the class."}
      - {name: share, data_type: double, description: "Its share of the population."}
      - {name: share_se, data_type: double, description: "{{ doc('se') }}"}
      - {name: share_lower, data_type: double, description: "{{ doc('lower') }}"}
      - {name: share_upper, data_type: double, description: "{{ doc('upper') }}"}
      - {name: abundance, data_type: double, description: "Fish in the class."}
      - {name: abundance_se, data_type: double, description: "{{ doc('se') }}"}
      - {name: abundance_lower, data_type: double, description: "{{ doc('lower') }}"}
      - {name: abundance_upper, data_type: double, description: "{{ doc('upper') }}"}
      - {name: ci, data_type: varchar, description: "Kind of limits: `log`, of the odds for a share."}
      - {name: status, data_type: varchar, description: "{{ doc('status') }}"}
      - {name: note, data_type: varchar, description: "{{ doc('note') }}"}
