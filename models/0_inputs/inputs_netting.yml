sources:
  - name: fishhouse_inputs
    database: fishhouse_raw
    schema: main
    tables:
      - name: net_panels
        description: "One row per panel of a fleet: a gang, or a single net."
        columns:
          - {name: fleet, data_type: varchar, description: "Name of the fleet.", config: {meta: {required: true}}}
          - {name: mesh_bar_mm, data_type: double, description: "Mesh, knot to knot: half the stretched measure.", config: {meta: {above: 0, required: true}}}
          - {name: length_m, data_type: double, description: "Length of one panel.", config: {meta: {above: 0}}}
          - {name: height_m, data_type: double, description: "Height of one panel.", config: {meta: {above: 0}}}
          - {name: panels_n, data_type: bigint, description: "Such panels in the fleet.", config: {meta: {min: 1, default: 1}}}
          - {name: material, data_type: varchar, description: "Twine, such as monofilament."}

      - name: net_sets
        description: One row per survey set or haul, empty ones included.
        columns:
          - {name: waterbody, data_type: varchar, description: "Lake or river.", config: {meta: {default: unknown}}}
          - {name: set_id, data_type: varchar, description: "Unique within a waterbody and survey.", config: {meta: {required: true}}}
          - {name: survey, data_type: varchar, description: "Survey; the year if blank."}
          - {name: set_at, data_type: timestamp, description: "When it was set."}
          - {name: lifted_at, data_type: timestamp, description: "When it was lifted."}
          - {name: year, data_type: bigint, description: "Year, where there is no date.", config: {meta: {min: 1700, max: 2200}}}
          - {name: month, data_type: bigint, description: "Month, where there is no date.", config: {meta: {min: 1, max: 12}}}
          - {name: soak_hours, data_type: double, description: "Soak time; if blank, from the two times, unless both are midnight or bare dates.", config: {meta: {above: 0}}}
          - {name: gear, data_type: varchar, description: "Kind of gear."}
          - {name: fleet, data_type: varchar, description: "Fleet, as in net_panels."}
          - {name: nets_n, data_type: double, description: "Copies of the fleet in the set. One, unless there is no fleet and it has an `effort`, or is a pass with no sign of nets.", config: {meta: {above: 0}}}
          - {name: net_area_m2, data_type: double, description: "Area of all the set's nets; from the panels if blank.", config: {meta: {above: 0}}}
          - {name: effort, data_type: double, description: "Effort of other gears, in their own unit.", config: {meta: {above: 0}}}
          - {name: habitat, data_type: varchar, description: "Habitat."}
          - {name: stratum, data_type: varchar, description: "Stratum, as in strata."}
          - {name: latitude, data_type: double, description: "Decimal degrees north.", config: {meta: {min: -90, max: 90}}}
          - {name: longitude, data_type: double, description: "Decimal degrees east.", config: {meta: {min: -180, max: 180}}}
          - {name: depth_m, data_type: double, description: "Depth at which it stood.", config: {meta: {min: 0}}}
          - {name: mesh_bar_mm, data_type: double, description: "Mesh of a single-mesh net, knot to knot. `fleet` may then name its series.", config: {meta: {above: 0}}}
          - {name: site, data_type: varchar, description: "Site, under the same name at each visit."}
          - {name: pass, data_type: bigint, description: "Pass of a removal series. List those that were fished, empty ones too.", config: {meta: {min: 0}}}
          - {name: area_m2, data_type: double, description: "Wetted area of the site; the same for all its passes.", config: {meta: {above: 0}}}
          - {name: site_length_m, data_type: double, description: "Length of stream or shore at the site; the same for all its passes.", config: {meta: {above: 0}}}
          - {name: site_width_m, data_type: double, description: "Mean wetted width, which with the length stands in for a blank area.", config: {meta: {above: 0}}}

      - name: catches
        description: One row per fish, tally or unmeasured count.
        columns:
          - {name: waterbody, data_type: varchar, description: "Lake or river; the set's if blank."}
          - {name: species, data_type: varchar, description: "Species.", config: {meta: {default: unknown}}}
          - {name: survey, data_type: varchar, description: "Survey; the set's, or the year, if blank."}
          - {name: caught_on, data_type: date, description: "Date of capture."}
          - {name: year, data_type: bigint, description: "Year, where there is no date.", config: {meta: {min: 1700, max: 2200}}}
          - {name: month, data_type: bigint, description: "Month, where there is no date.", config: {meta: {min: 1, max: 12}}}
          - {name: set_id, data_type: varchar, description: "Set, as in net_sets."}
          - {name: gear, data_type: varchar, description: "Kind of gear, unless the set gives it."}
          - {name: fleet, data_type: varchar, description: "Fleet, unless the set gives it."}
          - {name: site, data_type: varchar, description: "Site, unless the set gives it."}
          - {name: pass, data_type: bigint, description: "Pass of a removal series, unless the set gives it. With `site`, it finds the set of a row that names none.", config: {meta: {min: 0}}}
          - {name: mesh_bar_mm, data_type: double, description: "Mesh, knot to knot: half the stretched measure.", config: {meta: {above: 0}}}
          - {name: fish_n, data_type: bigint, description: "Fish in the row.", config: {meta: {min: 0, default: 1}}}
          - {name: length_mm, data_type: double, description: "Length; in a tally, the midpoint of its class.", config: {meta: {above: 0}}}
          - {name: length_class_mm, data_type: double, description: "Width of a tally's length class.", config: {meta: {above: 0}}}
          - {name: length_type, data_type: varchar, description: "Such as total or fork."}
          - {name: weight_g, data_type: double, description: "Weight per fish.", config: {meta: {above: 0}}}
          - {name: total_weight_g, data_type: double, description: "Weight of all fish in the row.", config: {meta: {min: 0}}}
          - {name: age, data_type: bigint, description: "Age in whole years.", config: {meta: {min: 0, max: 200}}}
          - {name: sex, data_type: varchar, description: "Sex."}
          - {name: mature, data_type: boolean, description: "Whether mature."}
          - {name: girth_mm, data_type: double, description: "Girth.", config: {meta: {above: 0}}}
          - {name: capture_mode, data_type: varchar, description: "Such as wedged or entangled."}
          - {name: fish_id, data_type: varchar, description: "Identifier of a single fish."}
          - {name: life_stage, data_type: varchar, description: "Such as fry, parr or 0+. Each gets its own density."}

      - name: net_approaches
        description: "One row per length class and net: fish that reached it in one set, caught or not."
        columns:
          - {name: waterbody, data_type: varchar, description: "Lake or river.", config: {meta: {default: unknown}}}
          - {name: species, data_type: varchar, description: "Species.", config: {meta: {default: unknown}}}
          - {name: survey, data_type: varchar, description: "Survey; the year if blank."}
          - {name: year, data_type: bigint, description: "Year, where there is no date.", config: {meta: {min: 1700, max: 2200}}}
          - {name: mesh_bar_mm, data_type: double, description: "Mesh, knot to knot: half the stretched measure.", config: {meta: {above: 0}}}
          - {name: length_mm, data_type: double, description: "Length; in a tally, the midpoint of its class.", config: {meta: {above: 0}}}
          - {name: length_class_mm, data_type: double, description: "Width of a tally's length class.", config: {meta: {above: 0}}}
          - {name: approached_n, data_type: double, description: "Fish approaching one net in one set. Rows of a class are averaged.", config: {meta: {min: 0, required: true}}}
          - {name: net_length_m, data_type: double, description: "Length of the net.", config: {meta: {above: 0}}}
          - {name: net_height_m, data_type: double, description: "Height of the net.", config: {meta: {above: 0}}}
          - {name: soak_hours, data_type: double, description: "Soak time.", config: {meta: {above: 0}}}

      - name: selectivity_curves
        description: "One row per point of a known selection curve. Points are joined by straight lines, and selectivity is 0 beyond them."
        columns:
          - {name: waterbody, data_type: varchar, description: "Lake or river; if blank, every one that has no curve of its own."}
          - {name: species, data_type: varchar, description: "Species.", config: {meta: {default: unknown}}}
          - {name: material, data_type: varchar, description: "Twine, as in net_panels; if blank, every one that has no curve of its own."}
          - {name: length_type, data_type: varchar, description: "Such as total or fork. The curve corrects only lengths of this type; if blank, any."}
          - {name: length_per_mesh, data_type: double, description: "Fish length over bar mesh, both in mm.", config: {meta: {above: 0, required: true}}}
          - {name: selectivity, data_type: double, description: "Relative efficiency, on any scale: the highest point counts as 1.", config: {meta: {min: 0, required: true}}}
