models:
  - name: census_checks
    description: >-
      Tests of the assumptions behind abundance_estimates. One row per waterbody, species, experiment,
      comparison and habitat.
    config: {access: public}
    constraints: [{type: primary_key, columns: [waterbody, species, experiment, comparison, habitat]}]
    data_tests: [sound_mart]
    columns:
      - {name: waterbody, data_type: varchar, description: "{{ doc('waterbody') }}"}
      - {name: species, data_type: varchar, description: "{{ doc('species') }}"}
      - {name: survey, data_type: varchar, description: "{{ doc('survey') }}"}
      - {name: year, data_type: bigint, description: "{{ doc('survey_year') }}"}
      - {name: experiment, data_type: varchar, description: "The experiment; the survey unless the data names one."}
      - {name: comparison, data_type: varchar, description: "Lengths of `marked_vs_caught`, of marked fish `recaptured_vs_not`, or of caught fish `recaptured_vs_unmarked`; or the `marked_share` in a habitat against all others, within length classes; or `mixing`, `equal_recapture` and `equal_marking`, each `_by_site` and `_by_time`, as in `pooling_tests`."}
      - {name: habitat, data_type: varchar, description: "The habitat of a `marked_share`; the site, if the data names no habitats."}
      - {name: first_n, data_type: bigint, description: "Fish in the first group, or caught in the habitat; or the strata of marking."}
      - {name: second_n, data_type: bigint, description: "Fish in the second group, or caught elsewhere; or the strata of the second sample."}
      - {name: difference_mm, data_type: double, description: "Mean length of the first group less that of the second, from class midpoints."}
      - {name: odds_ratio, data_type: double, description: "Odds that a fish in the habitat is marked, over those elsewhere."}
      - {name: odds_ratio_se, data_type: double, description: "{{ doc('se') }}"}
      - {name: odds_ratio_lower, data_type: double, description: "{{ doc('lower') }}"}
      - {name: odds_ratio_upper, data_type: double, description: "{{ doc('upper') }}"}
      - {name: p_value, data_type: double, description: "Two-sided P of the Kolmogorov-Smirnov, Mantel-Haenszel or chi-square test."}
      - {name: differs, data_type: boolean, description: "Whether P is below 0.05."}
      - {name: status, data_type: varchar, description: "{{ doc('status') }}"}
      - {name: note, data_type: varchar, description: "{{ doc('note') }}"}
