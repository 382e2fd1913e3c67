models:
  - name: cjs_estimates
    description: >-
      Apparent survival and capture from repeated sightings of numbered fish, by four Cormack-Jolly-Seber
      models. One row per waterbody, species, experiment, model and occasion; an experiment that has no
      estimates has one row that says why.
    config: {access: public}
    constraints: [{type: primary_key, columns: [waterbody, species, experiment, model, occasion_n]}]
    data_tests: [sound_mart]
    columns:
      - {name: waterbody, data_type: varchar, description: "{{ doc('waterbody') }}"}
      - {name: species, data_type: varchar, description: "{{ doc('species') }}"}
      - {name: experiment, data_type: varchar, description: "The experiment, or `all experiments` where their fish are recaptured in each other."}
      - {name: model, data_type: varchar, description: "Such as `survival constant, capture time`."}
      - {name: occasion_n, data_type: bigint, description: "Number of the occasion among the experiment's, from 1."}
      - {name: occasion, data_type: varchar, description: "Its label in the data."}
      - {name: year, data_type: bigint, description: "Year of `first_day`."}
      - {name: first_day, data_type: date, description: "Its first day, or the earliest that its rows allow."}
      - {name: last_day, data_type: date, description: "Its last day, or the latest that its rows allow."}
      - {name: survival_model, data_type: varchar, description: "`constant`, or by `time`."}
      - {name: capture_model, data_type: varchar, description: "`constant`, or by `time`."}
      - {name: released_n, data_type: bigint, description: "Fish put back with a numbered tag."}
      - {name: recaptured_n, data_type: bigint, description: "Fish that had been seen on an earlier occasion."}
      - {name: seen_again_n, data_type: bigint, description: "Those put back that were seen later."}
      - {name: survival_per, data_type: varchar, description: "`year`, or `interval` where the occasions have no dates of their own."}
      - {name: survival, data_type: double, description: "Chance of staying alive and present, from this occasion to the next, at the rate of `survival_per`."}
      - {name: survival_se, data_type: double, description: "{{ doc('se') }}"}
      - {name: survival_lower, data_type: double, description: "{{ doc('lower') }}"}
      - {name: survival_upper, data_type: double, description: "{{ doc('upper') }}"}
      - {name: interval_survival, data_type: double, description: "The same over the whole interval."}
      - {name: interval_survival_se, data_type: double, description: "{{ doc('se') }}"}
      - {name: interval_survival_lower, data_type: double, description: "{{ doc('lower') }}"}
      - {name: interval_survival_upper, data_type: double, description: "{{ doc('upper') }}"}
      - {name: capture, data_type: double, description: "Chance that a fish alive and present was seen on this occasion."}
      - {name: capture_se, data_type: double, description: "{{ doc('se') }}"}
      - {name: capture_lower, data_type: double, description: "{{ doc('lower') }}"}
      - {name: capture_upper, data_type: double, description: "{{ doc('upper') }}"}
      - {name: parameters_n, data_type: bigint, description: "The model's parameters that the data determines."}
      - {name: aic, data_type: double, description: "Akaike's criterion."}
      - {name: qaic, data_type: double, description: "The same, allowing for a `dispersion` above 1. It ranks the models."}
      - {name: delta_aic, data_type: double, description: "How far `qaic` is above the best model's."}
      - {name: aic_weight, data_type: double, description: "The model's share of the evidence."}
      - {name: model_rank, data_type: bigint, description: "1 for the best model."}
      - {name: fit_p_value, data_type: double, description: "Test of whether the tagged fish are alike; the same for all models."}
      - {name: dispersion, data_type: double, description: "Its chi-square per degree of freedom, or ĉ. Above 1, it widens the limits."}
      - {name: is_recommended, data_type: boolean, description: "The best model."}
      - {name: status, data_type: varchar, description: "`ok`, or why `survival` is in doubt or absent. The last occasion never has one."}
      - {name: note, data_type: varchar, description: "{{ doc('note') }}"}
