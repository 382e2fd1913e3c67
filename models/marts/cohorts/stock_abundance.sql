{{ doubting_escapes(ref('int_stock_abundance'), "source <> 'given'") }}
order by waterbody, species, year, age
