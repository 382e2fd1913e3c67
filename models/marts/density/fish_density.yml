models:
  - name: fish_density
    description: >-
      Fish per cubic metre from the fish that approach gillnets. One row per waterbody, species, survey,
      model, scope and length class. Sizes and probabilities are NULL where a row's nets differ in them.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, survey, model, scope, length_mm, length_class_mm]}
      - explained:
          arguments: {estimate: fish_per_m3}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: survey, description: "{{ doc('survey') }}"}
      - {name: model, description: "`lobyrev`, as published; `diffusion`, which agrees with a simulation of the same fish; or `rectilinear`, for fish that keep their course."}
      - {name: scope, description: "`length_class` or `sum_of_classes`."}
      - {name: length_mm, description: "Midpoint of the length class."}
      - {name: length_class_mm, description: "Width of the length class."}
      - {name: approached_n, description: "Fish approaching one net in one set, from net_approaches or else from the catch; averaged over the nets that have a value."}
      - {name: fish_per_m3, description: "Density in the layer that the nets fish."}
      - {name: net_length_m, description: "Length of the net."}
      - {name: net_height_m, description: "Height of the net."}
      - {name: soak_hours, description: "Soak time."}
      - {name: track_m, description: "Typical net displacement of a fish during the set."}
      - {name: volume_m3, description: "Water within one track of the net."}
      - {name: probability, description: "Fish that approach, per fish in that volume."}
      - {name: effective_area_m2, description: "The area that holds as many fish as approach."}
      - {name: swimming_speed_m_s, description: "The setting used."}
      - {name: step_s, description: "The setting used: seconds of straight swimming between turns."}
      - {name: probability_source, description: "`model`, or `setting` where `approach_probability` replaces it."}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
