models:
  - name: density_comparisons
    description: >-
      Density from nets beside that from echo_surveys. One row per waterbody, species, survey and model.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, survey, model]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: survey, description: "{{ doc('survey') }}"}
      - {name: model, description: "Model of movement, as in fish_density."}
      - {name: fish_per_m3, description: "Density from the nets."}
      - {name: soundings_n, description: "Acoustic estimates averaged."}
      - {name: all_species_per_m3, description: "Acoustic density of all species in the netted layer."}
      - {name: species_share, description: "The species' share of the survey's catch."}
      - {name: acoustic_per_m3, description: "The species' part of the acoustic density."}
      - {name: ratio, description: "Density from the nets over that."}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
