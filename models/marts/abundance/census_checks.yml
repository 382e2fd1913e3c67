models:
  - name: census_checks
    description: >-
      Tests of the assumptions behind abundance_estimates. One row per waterbody, species, experiment,
      comparison and habitat.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, experiment, comparison, habitat]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: survey, description: "{{ doc('survey') }}"}
      - {name: experiment, description: "The experiment; the survey unless the data names one."}
      - {name: comparison, description: "Lengths of `marked_vs_caught`, of marked fish `recaptured_vs_not`, or of caught fish `recaptured_vs_unmarked`; or the `marked_share` in a habitat against all others, within length classes."}
      - {name: habitat, description: "The habitat of a `marked_share`; the site, if the data names no habitats."}
      - {name: first_n, description: "Fish in the first group, or caught in the habitat."}
      - {name: second_n, description: "Fish in the second group, or caught elsewhere."}
      - {name: difference_mm, description: "Mean length of the first group less that of the second, from class midpoints."}
      - {name: odds_ratio, description: "Odds that a fish in the habitat is marked, over those elsewhere."}
      - {name: odds_ratio_se, description: "{{ doc('se') }}"}
      - {name: odds_ratio_lower, description: "{{ doc('lower') }}"}
      - {name: odds_ratio_upper, description: "{{ doc('upper') }}"}
      - {name: p_value, description: "Two-sided P of the Kolmogorov-Smirnov or Mantel-Haenszel test."}
      - {name: differs, description: "Whether P is below 0.05."}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
