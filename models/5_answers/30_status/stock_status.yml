models:
  - name: stock_status
    description: >-
      Whether each stock is overfished: its mortality, its spawning potential and a verdict. One row
      per stock, period, method and source of M. A stock that cannot be judged has one that says why.
    config: {access: public}
    constraints: [{type: primary_key, columns: [waterbody, species, last_year, method, natural_mortality_source]}]
    data_tests: [sound_mart: {arguments: {estimate: spr}}]
    columns:
      - {name: waterbody, data_type: varchar, description: "{{ doc('waterbody') }}"}
      - {name: species, data_type: varchar, description: "{{ doc('species') }}"}
      - {name: first_year, data_type: bigint, description: "First year of the period: up to three years with surveys, within a decade."}
      - {name: last_year, data_type: bigint, description: "Its last year. Surveys without years make one period."}
      - {name: surveys_n, data_type: bigint, description: "Surveys whose Z is used."}
      - {name: method, data_type: varchar, description: "What gave Z: `catch_curve` from ages, or `length_spr` or `length_catch_curve` from lengths."}
      - {name: natural_mortality_source, data_type: varchar, description: "`setting`, a method of natural_mortality_estimates, or `rules_of_thumb` for a mean of the rules."}
      - {name: is_recommended, data_type: boolean, description: "True for the stock's present status."}
      - {name: verdict, data_type: varchar, description: "`overfished`, `not overfished` or `cannot tell`; NULL without an F."}
      - {name: verdict_basis, data_type: varchar, description: "`spr`, or `f_over_m` where there is no growth curve."}
      - {name: probability_overfished, data_type: double, description: "The chance that the stock is past that limit."}
      - {name: reason, data_type: varchar, description: "The verdict in sentences, with what is in doubt."}
      - {name: z, data_type: double, description: "Total mortality per year: the mean of the period's surveys."}
      - {name: z_se, data_type: double, description: "{{ doc('se') }}"}
      - {name: z_lower, data_type: double, description: "{{ doc('lower') }}"}
      - {name: z_upper, data_type: double, description: "{{ doc('upper') }}"}
      - {name: natural_mortality, data_type: double, description: "M per year."}
      - {name: natural_mortality_se, data_type: double, description: "{{ doc('se') }}"}
      - {name: natural_mortality_lower, data_type: double, description: "{{ doc('lower') }}"}
      - {name: natural_mortality_upper, data_type: double, description: "{{ doc('upper') }}"}
      - {name: f, data_type: double, description: "Fishing mortality per year, of fish from `fished_from_mm` up."}
      - {name: f_se, data_type: double, description: "{{ doc('se') }}"}
      - {name: f_lower, data_type: double, description: "{{ doc('lower') }}"}
      - {name: f_upper, data_type: double, description: "{{ doc('upper') }}"}
      - {name: f_over_m, data_type: double, description: "F over M."}
      - {name: f_over_m_se, data_type: double, description: "{{ doc('se') }}"}
      - {name: f_over_m_lower, data_type: double, description: "{{ doc('lower') }}"}
      - {name: f_over_m_upper, data_type: double, description: "{{ doc('upper') }}"}
      - {name: f_over_f_01, data_type: double, description: "F over F0.1."}
      - {name: f_over_f_01_se, data_type: double, description: "{{ doc('se') }}"}
      - {name: f_over_f_01_lower, data_type: double, description: "{{ doc('lower') }}"}
      - {name: f_over_f_01_upper, data_type: double, description: "{{ doc('upper') }}"}
      - {name: spr, data_type: double, description: "Spawning potential ratio: spawning weight per recruit, as a share of that without fishing."}
      - {name: spr_se, data_type: double, description: "{{ doc('se') }}"}
      - {name: spr_lower, data_type: double, description: "{{ doc('lower') }}"}
      - {name: spr_upper, data_type: double, description: "{{ doc('upper') }}"}
      - {name: f_01, data_type: double, description: "The F at which yield per recruit rises a tenth as fast as at first."}
      - {name: f_at_spr_limit, data_type: double, description: "The F that would leave just `spr_limit`."}
      - {name: spr_limit, data_type: double, description: "The setting."}
      - {name: spr_target, data_type: double, description: "The setting."}
      - {name: length_type, data_type: varchar, description: "How the lengths are measured."}
      - {name: fished_from_mm, data_type: double, description: "Length from which fish are taken, as set or assumed."}
      - {name: length_at_maturity_mm, data_type: double, description: "The length at maturity used: of females, where they give one."}
      - {name: linf_mm, data_type: double, description: "The L∞ used."}
      - {name: k, data_type: double, description: "The K used."}
      - {name: status, data_type: varchar, description: "{{ doc('status') }}"}
      - {name: note, data_type: varchar, description: "{{ doc('note') }}"}
