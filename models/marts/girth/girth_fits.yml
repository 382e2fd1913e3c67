models:
  - name: girth_fits
    description: >-
      Lines between length and girth. One row per waterbody, species, length type and body part, and one for
      the parts in `girth_parts` pooled.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, length_type, scope, part]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: length_type, description: "How the fish were measured."}
      - {name: scope, description: "`part` or `pooled`."}
      - {name: part, description: "Body part."}
      - {name: slope, description: "Slope of length on girth."}
      - {name: slope_se, description: "{{ doc('se') }}"}
      - {name: intercept_mm, description: "Intercept of that line."}
      - {name: intercept_mm_se, description: "{{ doc('se') }}"}
      - {name: sd_mm, description: "Standard deviation of length at a girth."}
      - {name: r, description: "Correlation."}
      - {name: aic, description: "AIC of this line."}
      - {name: separate_aic, description: "AIC of a line for each part."}
      - {name: parts_n, description: "Body parts."}
      - {name: girth_slope, description: "Slope of girth on length."}
      - {name: girth_intercept_mm, description: "Intercept of that line."}
      - {name: girth_sd_mm, description: "Standard deviation of girth at a length."}
      - {name: mean_length_mm, description: "Mean length of the fish."}
      - {name: length_sd_mm, description: "Standard deviation of their lengths."}
      - {name: girths_n, description: "Girths used."}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
