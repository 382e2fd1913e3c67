models:
  - name: site_densities
    description: >-
      Fish and biomass per area and per length of stream at sites fished in passes, zeros included. One row per
      waterbody, species, life stage, survey, site, gear and visit. A NULL life stage is all of them, so choose
      before adding rows.
    config: {access: public}
    constraints: [{type: primary_key, columns: [waterbody, species, life_stage, survey, site, gear, visited_on]}]
    data_tests: [sound_mart: {arguments: {estimate: abundance}}]
    columns:
      - {name: waterbody, data_type: varchar, description: "{{ doc('waterbody') }}"}
      - {name: species, data_type: varchar, description: "{{ doc('species') }}"}
      - {name: life_stage, data_type: varchar, description: "Life stage; NULL for all fish of the species."}
      - {name: survey, data_type: varchar, description: "{{ doc('survey') }}"}
      - {name: year, data_type: bigint, description: "{{ doc('survey_year') }}"}
      - {name: site, data_type: varchar, description: "Site."}
      - {name: gear, data_type: varchar, description: "Kind of gear."}
      - {name: visited_on, data_type: date, description: "Day of the first pass."}
      - {name: is_usual_season, data_type: boolean, description: "Whether it is within 60 days of the time of year at which the site is usually fished. Only such visits are in `indicators`."}
      - {name: area_m2, data_type: double, description: "Wetted area of the site."}
      - {name: site_length_m, data_type: double, description: "Its length."}
      - {name: passes_n, data_type: bigint, description: "Passes."}
      - {name: fish_n, data_type: bigint, description: "Fish removed."}
      - {name: method, data_type: varchar, description: "`carle_strub` or `leslie` from the site's own passes, or `borrowed` with the capture probability of like sites."}
      - {name: ci, data_type: varchar, description: "Kind of limits: `profile`, `fieller` or `posterior`."}
      - {name: lenders_n, data_type: bigint, description: "Visits from which the capture probability is borrowed."}
      - {name: capture_probability, data_type: double, description: "Chance that a pass catches a fish."}
      - {name: capture_probability_se, data_type: double, description: "{{ doc('se') }}"}
      - {name: abundance, data_type: double, description: "Fish at the site before the first pass."}
      - {name: abundance_se, data_type: double, description: "{{ doc('se') }}"}
      - {name: abundance_lower, data_type: double, description: "{{ doc('lower') }}"}
      - {name: abundance_upper, data_type: double, description: "{{ doc('upper') }}"}
      - {name: density_per_100m2, data_type: double, description: "Fish per 100 m²."}
      - {name: density_per_100m2_se, data_type: double, description: "{{ doc('se') }}"}
      - {name: density_per_100m2_lower, data_type: double, description: "{{ doc('lower') }}"}
      - {name: density_per_100m2_upper, data_type: double, description: "{{ doc('upper') }}"}
      - {name: density_per_100m, data_type: double, description: "Fish per 100 m of stream."}
      - {name: density_per_100m_se, data_type: double, description: "{{ doc('se') }}"}
      - {name: density_per_100m_lower, data_type: double, description: "{{ doc('lower') }}"}
      - {name: density_per_100m_upper, data_type: double, description: "{{ doc('upper') }}"}
      - {name: mean_weight_g, data_type: double, description: "Mean weight of the fish caught; NULL unless ten, or half of them, have a weight or a length that gives one."}
      - {name: density_g_per_100m2, data_type: double, description: "Biomass per 100 m²."}
      - {name: density_g_per_100m2_se, data_type: double, description: "{{ doc('se') }}"}
      - {name: density_g_per_100m2_lower, data_type: double, description: "{{ doc('lower') }}"}
      - {name: density_g_per_100m2_upper, data_type: double, description: "{{ doc('upper') }}"}
      - {name: density_g_per_100m, data_type: double, description: "Biomass per 100 m of stream."}
      - {name: density_g_per_100m_se, data_type: double, description: "{{ doc('se') }}"}
      - {name: density_g_per_100m_lower, data_type: double, description: "{{ doc('lower') }}"}
      - {name: density_g_per_100m_upper, data_type: double, description: "{{ doc('upper') }}"}
      - {name: status, data_type: varchar, description: "{{ doc('status') }}"}
      - {name: note, data_type: varchar, description: "{{ doc('note') }}"}
