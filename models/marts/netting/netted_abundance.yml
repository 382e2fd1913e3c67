models:
  - name: netted_abundance
    description: >-
      Abundance in other surveys, from their catch and the catchability measured on a known population. One
      row per waterbody, species, survey, known population and length class.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, survey, source, experiment, length_from_mm, length_to_mm]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: survey, description: "{{ doc('survey') }}"}
      - {name: source, description: "Where the known population comes from: `known_populations`, or `marking` for the Chapman estimates of abundance_estimates."}
      - {name: experiment, description: "The marking experiment, or the survey of the known population."}
      - {name: length_from_mm, description: "Lower edge of the length class, included."}
      - {name: length_to_mm, description: "Upper edge of the length class, excluded."}
      - {name: known_survey, description: "The survey in which catchability was measured."}
      - {name: fish_n, description: "Fish caught by the fleets and habitats that have a catchability."}
      - {name: net_nights, description: "Their effort."}
      - {name: catchability, description: "Their mean catchability, by effort."}
      - {name: abundance, description: "Fish of this class in the waterbody."}
      - {name: abundance_se, description: "{{ doc('se') }}"}
      - {name: abundance_lower, description: "{{ doc('lower') }}"}
      - {name: abundance_upper, description: "{{ doc('upper') }}"}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
