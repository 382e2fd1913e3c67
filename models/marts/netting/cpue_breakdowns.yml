models:
  - name: cpue_breakdowns
    description: >-
      Gillnet catch per unit of effort in parts. One row per waterbody, species, survey, gear, fleet and
      mesh, habitat or stratum. Empty sets count as zeros. The strata's weighted means are in cpue.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, survey, gear, fleet, breakdown, mesh_bar_mm, habitat, stratum]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: survey, description: "{{ doc('survey') }}"}
      - {name: gear, description: "Kind of gear."}
      - {name: fleet, description: "Fleet."}
      - {name: breakdown, description: "`mesh`, `habitat` or `stratum`."}
      - {name: mesh_bar_mm, description: "Mesh, knot to knot."}
      - {name: habitat, description: "Habitat."}
      - {name: stratum, description: "Stratum."}
      - {name: sets_n, description: "Sets, empty ones included."}
      - {name: net_nights, description: "Copies of the fleet lifted; by mesh, panels."}
      - {name: fish_n, description: "Fish caught."}
      - {name: biomass_g, description: "Weight caught; NULL unless every fish was weighed."}
      - {name: fish_per_net_night, description: "Fish per net-night."}
      - {name: fish_per_net_night_se, description: "{{ doc('se') }}"}
      - {name: fish_per_net_night_lower, description: "{{ doc('lower') }}"}
      - {name: fish_per_net_night_upper, description: "{{ doc('upper') }}"}
      - {name: fish_per_100m2, description: "Fish per 100 m² of net."}
      - {name: fish_per_100m2_se, description: "{{ doc('se') }}"}
      - {name: biomass_g_per_net_night, description: "Grams per net-night."}
      - {name: biomass_g_per_net_night_se, description: "{{ doc('se') }}"}
      - {name: biomass_g_per_100m2, description: "Grams per 100 m² of net."}
      - {name: biomass_g_per_100m2_se, description: "{{ doc('se') }}"}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
