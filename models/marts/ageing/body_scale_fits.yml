models:
  - name: body_scale_fits
    description: >-
      Six models of length on radius.
      One row per waterbody, species, structure and model.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, structure, model]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: structure, description: "Scale, otolith or other structure."}
      - {name: model, description: "The model, as in `body_scale_fit`."}
      - {name: is_best, description: "Whether it has the lowest AIC."}
      - {name: c0, description: "A coefficient; NULL if the model has none."}
      - {name: c1, description: "A coefficient; NULL if the model has none."}
      - {name: c2, description: "A coefficient; NULL if the model has none."}
      - {name: c3, description: "A coefficient; NULL if the model has none."}
      - {name: c4, description: "A coefficient; NULL if the model has none."}
      - {name: msd_mm2, description: "Mean square deviation of the lengths from the model."}
      - {name: aic, description: "Akaike's criterion; lower is better."}
      - {name: ks_distance, description: "Kolmogorov-Smirnov distance of the residuals from a normal curve."}
      - {name: skewness, description: "Fisher's g1 of the residuals."}
      - {name: skewness_t, description: "g1 over its standard error."}
      - {name: kurtosis, description: "Fisher's g2 of the residuals."}
      - {name: kurtosis_t, description: "g2 over its standard error."}
      - {name: fish_n, description: "Fish used."}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
