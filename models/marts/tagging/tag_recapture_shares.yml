models:
  - name: tag_recapture_shares
    description: >-
      How recaptures divide by distance, gear, water and site. One row per waterbody, species, series,
      habitat, dimension and category. Passages of a weir are left out.
    data_tests:
      - grain:
          arguments: {columns: [waterbody, species, series, habitat, dimension, category, distance_to_km]}
    columns:
      - {name: waterbody, description: "{{ doc('waterbody') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: series, description: "{{ doc('series') }}"}
      - {name: habitat, description: "Habitat of recapture; NULL for all together."}
      - {name: dimension, description: "`distance`, `gear`, `water` for straying, and `release_site` or `previous_site` for site fidelity."}
      - {name: category, description: "The band, gear or water; or the `same` or an `other` site."}
      - {name: distance_from_km, description: "Lower edge of the band, excluded."}
      - {name: distance_to_km, description: "Upper edge of the band, included."}
      - {name: recaptured_n, description: "Recaptures in the category."}
      - {name: total_n, description: "Recaptures for which the dimension is known."}
      - {name: share, description: "Their ratio. It reflects where people fish as much as where fish go."}
      - {name: share_se, description: "{{ doc('se') }}"}
      - {name: share_lower, description: "{{ doc('lower') }}"}
      - {name: share_upper, description: "{{ doc('upper') }}"}
      - {name: status, description: "{{ doc('status') }}"}
      - {name: note, description: "{{ doc('note') }}"}
