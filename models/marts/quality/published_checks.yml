models:
  - name: published_checks
    description: >-
      Computed beside published figures, in the demo only. One row per study and figure.
    data_tests:
      - grain:
          arguments: {columns: [study, figure]}
    columns:
      - {name: study, description: "The publication."}
      - {name: figure, description: "What is compared."}
      - {name: published, description: "The figure as printed."}
      - {name: computed, description: "The figure from this warehouse."}
      - {name: tolerance, description: "The largest difference that the paper's rounding or conventions explain."}
      - {name: agrees, description: "Whether the two are within the tolerance."}
      - {name: note, description: "Why they differ."}
