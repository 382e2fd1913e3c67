models:
  - name: tag_return_rates
    description: >-
      The share of tagged fish that has come back, uncorrected. One row per waterbody, species, series,
      scope, treatment and year of release.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, series, scope, treatment, release_year]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: series, description: "{{ doc('series') }}"}
      - {name: scope, description: "One `release_year` of a treatment, all years of a `treatment`, or the whole `series`."}
      - {name: treatment, description: "Treatment at release."}
      - {name: release_year, description: "Year of release, named after the calendar year in which it starts."}
      - {name: released_n, description: "Fish released."}
      - {name: returned_n, description: "Those recaptured at any time; a numbered fish counts once."}
      - {name: return_rate, description: "Their share."}
      - {name: return_rate_se, description: "{{ doc('se') }}"}
      - {name: return_rate_lower, description: "{{ doc('lower') }}"}
      - {name: return_rate_upper, description: "{{ doc('upper') }}"}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
