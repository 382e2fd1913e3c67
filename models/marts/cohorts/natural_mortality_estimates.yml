models:
  - name: natural_mortality_estimates
    description: >-
      Natural mortality from every source, and which of them the other marts use.
      One row per waterbody, species, method and from_age.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, method, from_age]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: method, description: "`setting`, an estimate from tags, or a rule of thumb as in `empirical_mortality`."}
      - {name: from_age, description: "It holds from this age up."}
      - {name: natural_mortality, description: "M per year."}
      - {name: natural_mortality_se, description: "{{ doc('se') }}"}
      - {name: is_used, description: "The setting goes first, then tags, then the `empirical_mortality` chosen."}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
