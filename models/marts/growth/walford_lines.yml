models:
  - name: walford_lines
    description: >-
      Walford lines from each year's back-calculated lengths, up to the oldest age with ten fish.
      One row per waterbody, species, year and method.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, year, method]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: year, description: "Year of capture."}
      - {name: method, description: "`corrected`, from each age's last two rings, or `uncorrected`, from adjacent ages."}
      - {name: winf_g, description: "Weight at L∞."}
      - {name: linf_mm, description: "Where the line meets the diagonal."}
      - {name: k, description: "Minus the natural logarithm of the slope."}
      - {name: slope, description: "The line's slope."}
      - {name: intercept_mm, description: "The line's intercept."}
      - {name: r, description: "Correlation."}
      - {name: pairs_n, description: "Pairs used."}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
