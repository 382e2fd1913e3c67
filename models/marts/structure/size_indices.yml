models:
  - name: size_indices
    description: >-
      Proportional size distribution and relative weight of the raw catch, for species that have a size
      standard. One row per sample, as in length_distributions, and size category.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, survey, gear, fleet, effort_source, length_type, scope, habitat, category]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: survey, description: "{{ doc('survey') }}"}
      - {name: gear, description: "Kind of gear."}
      - {name: fleet, description: "{{ doc('sample_fleet') }}"}
      - {name: effort_source, description: "{{ doc('sample_effort') }}"}
      - {name: length_type, description: "How the fish were measured."}
      - {name: scope, description: "{{ doc('sample_scope') }}"}
      - {name: habitat, description: "Habitat."}
      - {name: category, description: "`stock`, `quality`, `preferred`, `memorable`, `trophy` or `all`."}
      - {name: length_from_mm, description: "Least length of the category."}
      - {name: standard, description: "The species whose standard is used."}
      - {name: stock_n, description: "Fish of stock length or more."}
      - {name: psd, description: "Percentage of those in this category or a higher one."}
      - {name: psd_se, description: "{{ doc('se') }}"}
      - {name: psd_lower, description: "{{ doc('lower') }}"}
      - {name: psd_upper, description: "{{ doc('upper') }}"}
      - {name: weighed_n, description: "Fish that have a relative weight."}
      - {name: wr, description: "Mean relative weight within the category."}
      - {name: wr_se, description: "{{ doc('se') }}"}
      - {name: wr_lower, description: "{{ doc('lower') }}"}
      - {name: wr_upper, description: "{{ doc('upper') }}"}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
