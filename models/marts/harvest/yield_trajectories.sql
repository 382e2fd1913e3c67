{{ doubting_escapes(ref('int_yield_trajectories')) }}
order by waterbody, species, run, scope desc, year, age
