models:
  - name: net_sets
    description: >-
      The sets as the estimates read them, empty ones included. One row per set record.
    config: {access: public}
    constraints: [{type: primary_key, columns: [set_key]}]
    data_tests: [sound_mart]
    columns:
      - {name: waterbody, data_type: varchar, description: "{{ doc('waterbody') }}"}
      - {name: set_id, data_type: varchar, description: "Unique within a waterbody and survey."}
      - {name: survey, data_type: varchar, description: "{{ doc('survey') }}"}
      - {name: set_at, data_type: timestamp, description: "When it was set."}
      - {name: lifted_at, data_type: timestamp, description: "When it was lifted."}
      - {name: year, data_type: bigint, description: "Year."}
      - {name: month, data_type: bigint, description: "Month."}
      - {name: soak_hours, data_type: double, description: "Soak time, as given or from the two times."}
      - {name: gear, data_type: varchar, description: "Kind of gear."}
      - {name: fleet, data_type: varchar, description: "Fleet, as in net_panels."}
      - {name: nets_n, data_type: double, description: "Copies of the fleet in the set."}
      - {name: net_area_m2, data_type: double, description: "Area of all the set's nets, where it was given."}
      - {name: effort, data_type: double, description: "Effort of other gears, in their own unit."}
      - {name: habitat, data_type: varchar, description: "Habitat."}
      - {name: stratum, data_type: varchar, description: "Stratum, as in strata."}
      - {name: latitude, data_type: double, description: "Decimal degrees north."}
      - {name: longitude, data_type: double, description: "Decimal degrees east."}
      - {name: depth_m, data_type: double, description: "Depth at which it stood."}
      - {name: mesh_bar_mm, data_type: double, description: "Mesh of a single-mesh net, knot to knot. `fleet` then names the net."}
      - {name: site, data_type: varchar, description: "Site."}
      - {name: pass, data_type: bigint, description: "Pass of a removal series."}
      - {name: area_m2, data_type: double, description: "Wetted area of the site, as given or from its length and width."}
      - {name: site_length_m, data_type: double, description: "Length of stream or shore at the site."}
      - {name: site_width_m, data_type: double, description: "Its mean wetted width."}
      - {name: series, data_type: varchar, description: "The fleet under which `cpue` has it: its own, or the series of a single-mesh net."}
      - {name: set_key, data_type: bigint, description: "Joins a set to its `catches`. It holds within one build only."}
      - {name: is_usable, data_type: boolean, description: "False for a set with an error, which no estimate uses."}
      - {name: file, data_type: varchar, description: "{{ doc('file') }}"}
      - {name: line, data_type: bigint, description: "{{ doc('line') }}"}
