{{ doubting_escapes(ref('int_cohort_abundance'), "method = 'rebuilt'") }}
order by waterbody, species, method, year, age
