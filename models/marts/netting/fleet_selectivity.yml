models:
  - name: fleet_selectivity
    description: >-
      The combined selection curve of each fleet fished or named in `compared_fleets`. One row per
      waterbody, species, fleet and length, in steps of 10 mm.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, fleet, length_mm]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: fleet, description: "Fleet."}
      - {name: length_mm, description: "Fish length."}
      - {name: length_type, description: "How the fish were measured."}
      - {name: method, description: "{{ doc('curve_method') }}"}
      - {name: efficiency, description: "Selectivity of the average net, by area."}
      - {name: standard_efficiency, description: "The same with each net multiplied by its `material_efficiency`."}
      - {name: relative_efficiency, description: "`efficiency` over the fleet's highest."}
      - {name: note, description: "{{ doc('note') }}"}
