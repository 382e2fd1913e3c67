models:
  - name: back_calculated_lengths
    description: >-
      Each fish's length at each ring. An unreadable structure keeps a row, without a ring.
      One row per waterbody, species, survey, fish_id, structure, reader, reading and annulus.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, survey, fish_id, structure, reader, reading, annulus]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: survey, description: "{{ doc('survey') }}"}
      - {name: fish_id, description: "The fish."}
      - {name: structure, description: "Scale, otolith or other structure."}
      - {name: reader, description: "Who read it."}
      - {name: reading, description: "Number of a repeated reading."}
      - {name: annulus, description: "Number of the ring."}
      - {name: year, description: "Year of capture."}
      - {name: gear, description: "The fleet, or else the gear, that caught it."}
      - {name: age, description: "Age at capture: as stated, or else the last ring."}
      - {name: year_class, description: "Year less age."}
      - {name: capture_length_mm, description: "Length at capture."}
      - {name: radius_mm, description: "Radius at the ring."}
      - {name: edge_radius_mm, description: "Radius at the edge."}
      - {name: length_mm, description: "Length at the ring."}
      - {name: method, description: "The `back_calculation` setting."}
      - {name: is_main, description: "Whether this is the fish's one reading that the other marts use."}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
