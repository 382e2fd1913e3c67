models:
  - name: tag_survival
    description: >-
      Yearly survival from tag returns, which needs no reporting rate. One row per waterbody, species,
      series, method, and year or year of return.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, series, method, year, return_year_n]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: series, description: "{{ doc('series') }}"}
      - {name: method, description: "`ricker` compares two successive releases; `return_ratio` two successive years of returns."}
      - {name: year, description: "For `ricker`, survival is from this year's release to the next."}
      - {name: return_year_n, description: "For `return_ratio`, survival is from this year of returns to the next; 1 is the year of release."}
      - {name: vulnerable_length_mm, description: "The setting: fish shorter than this at release are left out."}
      - {name: first_marked_n, description: "Fish in the first release."}
      - {name: second_marked_n, description: "Fish in the second release."}
      - {name: survivors_n, description: "Returns of the first release after the second, or returns in the later year."}
      - {name: reference_n, description: "Returns of the second release in the same period, or returns in the earlier year."}
      - {name: survival, description: "Share that survived the year."}
      - {name: survival_se, description: "{{ doc('se') }}"}
      - {name: survival_lower, description: "{{ doc('lower') }}"}
      - {name: survival_upper, description: "{{ doc('upper') }}"}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
