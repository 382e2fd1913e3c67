models:
  - name: cpue
    description: >-
      Catch per unit of effort. One row per waterbody, species, survey, gear, fleet and weighting.
      Empty sets count as zeros, and so does a species known in the waterbody but absent from a set.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, survey, gear, fleet, weighting]}
      - explained:
          arguments: {estimate: "coalesce(fish_per_net_night, fish_per_effort)"}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: survey, description: "{{ doc('survey') }}"}
      - {name: gear, description: "Kind of gear."}
      - {name: fleet, description: "Fleet."}
      - {name: weighting, description: "`pooled` is total catch over total effort. `equal_strata` and `stratum_area` average the strata's rates, where sets have strata and strata have areas."}
      - {name: sets_n, description: "Sets, empty ones included."}
      - {name: net_nights, description: "Nets lifted, whatever the soak unless `nights_efficiency` is set. A net is one copy of the fleet."}
      - {name: standard_net_nights, description: "The same in nets of the standard material, by `material_efficiency`."}
      - {name: fish_n, description: "Fish caught."}
      - {name: biomass_g, description: "Weight caught; NULL unless every fish was weighed."}
      - {name: fish_per_net_night, description: "Fish per net lifted, or per net-night under `nights_efficiency`."}
      - {name: fish_per_net_night_se, description: "{{ doc('se') }}"}
      - {name: fish_per_net_night_lower, description: "{{ doc('lower') }}"}
      - {name: fish_per_net_night_upper, description: "{{ doc('upper') }}"}
      - {name: fish_per_standard_net_night, description: "Fish per standard net-night."}
      - {name: fish_per_standard_net_night_se, description: "{{ doc('se') }}"}
      - {name: fish_per_100m2, description: "Fish per 100 m² of net lifted."}
      - {name: fish_per_100m2_se, description: "{{ doc('se') }}"}
      - {name: fish_per_hour, description: "Fish per net and hour of soak."}
      - {name: fish_per_hour_se, description: "{{ doc('se') }}"}
      - {name: fish_per_effort, description: "Fish per unit of the sets' `effort`, for other gears."}
      - {name: fish_per_effort_se, description: "{{ doc('se') }}"}
      - {name: biomass_g_per_net_night, description: "Grams per the same effort."}
      - {name: biomass_g_per_net_night_se, description: "{{ doc('se') }}"}
      - {name: biomass_g_per_100m2, description: "Grams per 100 m² of net lifted."}
      - {name: biomass_g_per_100m2_se, description: "{{ doc('se') }}"}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
