models:
  - name: catchabilities
    description: >-
      The share of a known population caught per net-night. One row per waterbody, species, known
      population, fleet, habitat, mesh and length class.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, source, experiment, fleet, habitat, mesh_bar_mm, length_from_mm, length_to_mm]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: source, description: "Where the known population comes from: `known_populations`, or `marking` for the Chapman estimates of abundance_estimates."}
      - {name: experiment, description: "The marking experiment, or the survey of the known population."}
      - {name: fleet, description: "Fleet."}
      - {name: habitat, description: "Habitat."}
      - {name: mesh_bar_mm, description: "Mesh, knot to knot; NULL for the whole fleet."}
      - {name: length_from_mm, description: "Lower edge of the length class, included."}
      - {name: length_to_mm, description: "Upper edge of the length class, excluded."}
      - {name: survey, description: "{{ doc('survey') }}"}
      - {name: fish_n, description: "Fish caught, raised from those measured."}
      - {name: net_nights, description: "Panels of this mesh lifted, or copies of the whole fleet."}
      - {name: abundance, description: "Fish of this class in the waterbody."}
      - {name: catchability, description: "Catch / (net-nights × abundance)."}
      - {name: catchability_se, description: "{{ doc('se') }}"}
      - {name: catchability_lower, description: "{{ doc('lower') }}"}
      - {name: catchability_upper, description: "{{ doc('upper') }}"}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
