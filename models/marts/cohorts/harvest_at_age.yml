models:
  - name: harvest_at_age
    description: >-
      The harvest, split by age with samples where it came without ages.
      One row per waterbody, species, year, month, age and source.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, year, month, age, source]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: year, description: "Year."}
      - {name: month, description: "Month."}
      - {name: age, description: "Age; NULL where it could not be split."}
      - {name: source, description: "`given`, or split by the `month_sample` or the `year_sample`."}
      - {name: fish_n, description: "Fish removed."}
      - {name: sample_n, description: "Aged fish in the sample."}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
