models:
  - name: tag_return_comparisons
    description: >-
      Return rates of each treatment against the series' largest. One row per waterbody, species,
      series, treatment, scope and year of release.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, series, treatment, scope, release_year]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: series, description: "{{ doc('series') }}"}
      - {name: treatment, description: "The treatment."}
      - {name: reference_treatment, description: "The treatment with most fish released."}
      - {name: scope, description: "One `release_year`, all fish `pooled`, or `stratified` over the years that have both treatments."}
      - {name: release_year, description: "Year of release."}
      - {name: released_n, description: "Fish released with the treatment."}
      - {name: returned_n, description: "Those that came back."}
      - {name: reference_released_n, description: "Fish released with the reference treatment."}
      - {name: reference_returned_n, description: "Those that came back."}
      - {name: return_rate, description: "Share of the treatment's fish that came back."}
      - {name: reference_return_rate, description: "The same for the reference."}
      - {name: odds_ratio, description: "Odds of a return, over those of the reference."}
      - {name: odds_ratio_se, description: "{{ doc('se') }}"}
      - {name: odds_ratio_lower, description: "{{ doc('lower') }}"}
      - {name: odds_ratio_upper, description: "{{ doc('upper') }}"}
      - {name: chi_square, description: "Pearson's or Mantel and Haenszel's statistic."}
      - {name: p_value, description: "Its two-sided P."}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
