models:
  - name: selectivity_fits
    description: >-
      SELECT gillnet selection curves. One row per waterbody, species, fit group (survey, material and
      length type) and curve. A row can be passed to selectivity_at.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, survey, material, length_type, curve]}
      - explained:
          arguments: {estimate: mode_mm}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: survey, description: "Survey; NULL when surveys are pooled, as they are unless `selectivity_by_survey` is set."}
      - {name: material, description: "Net material."}
      - {name: length_type, description: "How the fish were measured."}
      - {name: length_class_mm, description: "Width of the widest length class used."}
      - {name: effort_source, description: "Where the meshes and their effort come from: `sets` and their panels, the panels of the `fleet` alone, or `assumed_equal`. The weakest, if samples differ."}
      - {name: curve, description: "Shape of the curve."}
      - {name: power, description: "Fishing power, from the setting `fishing_power`."}
      - {name: reference_mesh_mm, description: "The smallest bar mesh."}
      - {name: mode_mm, description: "The length that the reference mesh catches best."}
      - {name: mode_mm_se, description: "{{ doc('se') }}"}
      - {name: mode_mm_lower, description: "{{ doc('lower') }}"}
      - {name: mode_mm_upper, description: "{{ doc('upper') }}"}
      - {name: sd_mm, description: "Standard deviation of that mesh's curve."}
      - {name: sd_mm_se, description: "{{ doc('se') }}"}
      - {name: sd_mm_lower, description: "{{ doc('lower') }}"}
      - {name: sd_mm_upper, description: "{{ doc('upper') }}"}
      - {name: parameter_1, description: "The curve's first customary parameter; see selectivity_fit."}
      - {name: parameter_1_se, description: "{{ doc('se') }}"}
      - {name: parameter_2, description: "The curve's second customary parameter."}
      - {name: parameter_2_se, description: "{{ doc('se') }}"}
      - {name: deviance, description: "Poisson deviance."}
      - {name: pearson_chi2, description: "Pearson's chi-square."}
      - {name: df, description: "Degrees of freedom."}
      - {name: dispersion, description: "Scatter relative to independent fish; above 1 it widens the limits."}
      - {name: aic, description: "Deviance plus twice the parameters."}
      - {name: fish_n, description: "Fish used."}
      - {name: meshes_n, description: "Meshes fished."}
      - {name: mode_2_mm, description: "The mode of a two-peaked curve's second part."}
      - {name: mode_2_mm_se, description: "{{ doc('se') }}"}
      - {name: mode_2_mm_lower, description: "{{ doc('lower') }}"}
      - {name: mode_2_mm_upper, description: "{{ doc('upper') }}"}
      - {name: sd_2_mm, description: "Standard deviation of that part."}
      - {name: sd_2_mm_se, description: "{{ doc('se') }}"}
      - {name: sd_2_mm_lower, description: "{{ doc('lower') }}"}
      - {name: sd_2_mm_upper, description: "{{ doc('upper') }}"}
      - {name: share, description: "Weight of the first part."}
      - {name: share_se, description: "{{ doc('se') }}"}
      - {name: qaic, description: "AIC with the deviance divided by the fit group's least dispersion, if that is above 1."}
      - {name: delta_aic, description: "AIC above the fit group's lowest."}
      - {name: is_best, description: "Whether this curve has the fit group's lowest `qaic`."}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
