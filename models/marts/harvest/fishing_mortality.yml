models:
  - name: fishing_mortality
    description: >-
      Fishing mortality from one census to the next, beside the effort and the fleet's efficiency.
      One row per waterbody, species, year and age.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, year, age]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: year, description: "Year."}
      - {name: age, description: "Age."}
      - {name: f, description: "-ln(survival) less M. Errors in the numbers can make it negative."}
      - {name: natural_mortality, description: "M used."}
      - {name: natural_mortality_source, description: "Where M came from: its `method` in natural_mortality_estimates."}
      - {name: net_nights, description: "Yearly effort."}
      - {name: length_mm, description: "Mean length when the fish meet the nets."}
      - {name: efficiency, description: "The average net's efficiency there; 1 at a standard net's best length."}
      - {name: is_used, description: "Whether it counts in catchability_fits: numbers from catches, and 50 survivors."}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
