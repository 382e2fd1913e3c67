models:
  - name: tag_returns
    description: >-
      The table of returns, for fish of all sizes. One row per waterbody, species, series, treatment,
      year of release and year with returns. Passages of a weir are not returns.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, series, treatment, release_year, year]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: series, description: "{{ doc('series') }}"}
      - {name: treatment, description: "Treatment at release."}
      - {name: release_year, description: "Year of release, named after the calendar year in which it starts."}
      - {name: year, description: "Year of return; NULL for returns without one."}
      - {name: return_year_n, description: "The same, counted from 1 in the year of release."}
      - {name: released_n, description: "Fish in the release; the same on each of its rows."}
      - {name: returned_n, description: "Fish recaptured in the year; a numbered fish counts once."}
      - {name: killed_n, description: "Those not put back; NULL if a fate is unknown."}
