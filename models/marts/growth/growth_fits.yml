models:
  - name: growth_fits
    description: >-
      Growth curves from lengths and ages at capture.
      One row per waterbody, species, length_type, survey, sex and curve.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, length_type, survey, sex, curve]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: length_type, description: "Such as total or fork."}
      - {name: survey, description: "Survey; NULL for all surveys together."}
      - {name: sex, description: "Sex; NULL for all fish together."}
      - {name: curve, description: "`von_bertalanffy`, `gompertz` or `logistic`."}
      - {name: is_best, description: "Whether it has the sample's lowest AIC."}
      - {name: delta_aic, description: "AIC less the lowest."}
      - {name: linf_mm, description: "Asymptotic length, L∞."}
      - {name: linf_mm_se, description: "{{ doc('se') }}"}
      - {name: linf_mm_lower, description: "{{ doc('lower') }}"}
      - {name: linf_mm_upper, description: "{{ doc('upper') }}"}
      - {name: k, description: "Growth coefficient, per year."}
      - {name: k_se, description: "{{ doc('se') }}"}
      - {name: k_lower, description: "{{ doc('lower') }}"}
      - {name: k_upper, description: "{{ doc('upper') }}"}
      - {name: t0, description: "Age at length zero (von Bertalanffy), or at the inflection."}
      - {name: t0_se, description: "{{ doc('se') }}"}
      - {name: t0_lower, description: "{{ doc('lower') }}"}
      - {name: t0_upper, description: "{{ doc('upper') }}"}
      - {name: rss, description: "Residual sum of squares."}
      - {name: residual_sd_mm, description: "Standard deviation about the curve."}
      - {name: aic, description: "Akaike's criterion; lower is better."}
      - {name: fish_n, description: "Fish used."}
      - {name: ages_n, description: "Distinct ages."}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
