models:
  - name: reader_agreement
    description: >-
      Agreement between two readings of the same fish's ages.
      One row per waterbody, species, first_structure, first_reader, first_reading, second_structure, second_reader and second_reading.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, first_structure, first_reader, first_reading, second_structure, second_reader, second_reading]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: first_structure, description: "The first reading's structure."}
      - {name: first_reader, description: "The first reading's reader."}
      - {name: first_reading, description: "The first reading's number."}
      - {name: second_structure, description: "The second reading's structure."}
      - {name: second_reader, description: "The second reading's reader."}
      - {name: second_reading, description: "The second reading's number."}
      - {name: agreement_pct, description: "Fish given the same age."}
      - {name: within_one_pct, description: "Fish whose ages differ by one year at most."}
      - {name: ape_pct, description: "Average percent error."}
      - {name: cv_pct, description: "Mean coefficient of variation."}
      - {name: mean_difference, description: "Second age less first, in years."}
      - {name: chi_square, description: "Evans and Hoenig's statistic of symmetry."}
      - {name: df, description: "Its degrees of freedom."}
      - {name: p_value, description: "Its probability, if neither reads older."}
      - {name: fish_n, description: "Fish aged twice."}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
