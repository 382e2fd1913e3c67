-- What analysts and BI tools send, one query to a line. Each must give PostgreSQL's answer.
-- The demo has few times of day, so twin.py makes the view `readings` up.

-- Filters, joins and groups
select * from cpue
select * from catches where mesh_bar_mm is not null
select * from net_sets
select waterbody, species, fish_per_net_night from cpue where is_recommended order by 3 desc nulls last, 1, 2 limit 10
select waterbody, count(*), sum(fish_n), avg(fish_n), min(length_mm), max(length_mm) from catches group by waterbody
select species, count(distinct waterbody) as lakes from catches group by 1 having count(distinct waterbody) > 1
select c.waterbody, w.area_ha, c.abundance / w.area_ha as per_ha from abundance_estimates c join waterbodies w on w.waterbody = c.waterbody
select * from cpue join surveys using (waterbody, survey)
select * from catches natural join species
select * from waterbodies full join (select waterbody, count(*) as n from cpue group by 1) c using (waterbody)
select w.waterbody from waterbodies w left join cpue c on c.waterbody = w.waterbody where c.waterbody is null
select waterbody from waterbodies w where exists (select 1 from tag_events t where t.waterbody = w.waterbody)
select waterbody from waterbodies where waterbody not in (select waterbody from catches)
select count(*) from indicators where (waterbody, species) in (select waterbody, species from indicators where value > 10)
select count(*) from indicators where (waterbody, gear) not in (select waterbody, gear from indicators where value > 1000)
select count(*) from indicators a join indicators b on (a.waterbody, a.species, a.gear, a.indicator) = (b.waterbody, b.species, b.gear, b.indicator)
select waterbody, survey from surveys where (waterbody, year) > ('Songsjøen', 1969) order by waterbody, year, survey limit 5
select waterbody, year from surveys where year between 1960 and 1965 and waterbody <> 'Vardnes River'
select waterbody, species, sum(fish_n) from catches group by rollup (waterbody, species)
select waterbody, year, grouping(waterbody, year), count(*) from catches group by cube (waterbody, year)
select waterbody, species, sum(fish_n) from catches group by grouping sets ((waterbody), (species), ())
select distinct on (waterbody) waterbody, survey, year from surveys order by waterbody, year desc, survey
select waterbody from cpue union select waterbody from tag_events order by 1
select waterbody from catches intersect select waterbody from tag_events
select species from species except all select species from cpue
select 'cpue' as mart, count(*) from cpue union all select 'catches', count(*) from catches
select waterbody, (select max(year) from surveys s where s.waterbody = w.waterbody) from waterbodies w
select w.waterbody, l.survey from waterbodies w, lateral (select survey from surveys s where s.waterbody = w.waterbody order by survey desc limit 1) l
select w.waterbody, l.n from waterbodies w left join lateral (select sum(fish_n) / 7 as n from catches c where c.waterbody = w.waterbody) l on true
with t as (select waterbody, sum(fish_n) as n from catches group by 1) select waterbody, n / 3, n * 100 / (select sum(n) from t) from t
with recursive y(n) as (select 1956 union all select n + 1 from y where n < 1962) select n, n / 10, count(s.survey) from y left join surveys s on s.year = n group by n
select y, count(s.survey) from generate_series(1955, 1975) y left join surveys s on s.year = y group by y order by y
select * from (values (1, 'a'), (2, 'b')) v
select year, count(*) from surveys group by year order by count(*) desc fetch first 1 rows with ties
select waterbody from cpue order by waterbody offset 2 rows fetch first 2 rows with ties
select waterbody from waterbodies order by waterbody offset 3 limit all
select waterbody from waterbodies order by waterbody desc fetch first row only
select area_ha from waterbodies order by area_ha desc
select waterbody from waterbodies where area_ha > all (select fish_per_net_night from cpue where fish_per_net_night < 50)
select count(*) from catches where species = any (array['brown trout', 'Arctic char'])
select count(*) from catches where species <> all ('{"brown trout",perch}')
select count(*) filter (where status = 'ok'), count(*) filter (where status <> 'ok') from indicators
select sum(case when sex is null then 1 else 0 end) * 100 / count(*) from tag_events
select 100.0 * count(*) filter (where is_recommended) / count(*) from abundance_estimates
select is_recommended, bool_and(status = 'ok'), bool_or(note is null), every(fish_n > 0) from cpue group by 1
select count(*) from cpue where fleet is distinct from gear and is_recommended is not false
table species

-- Numbers as text
select count(*) from catches where mesh_bar_mm::text = '32'
select s.waterbody, s.survey from surveys s where s.survey = extract(year from first_day)::text
select concat(length_from_mm, '-', length_to_mm) from length_distributions
select length_from_mm || '–' || length_to_mm || ' mm' as class from length_distributions
select concat_ws(' / ', waterbody, year, mesh_bar_mm, mature, caught_on) from catches
select format('%s: %s mm, %s', species, length_mm, fish_n > 5) from catches
select string_agg(distinct mesh_bar_mm::text, ', ') from catches
select waterbody, string_agg(survey, ',' order by survey desc) from surveys group by 1
select array_to_string(array_agg(distinct mesh_bar_mm), ';') from catches
select array_agg(distinct mesh_bar_mm order by mesh_bar_mm)::text from catches
select cast(net_nights as varchar), cast(fish_per_net_night as text) from cpue
select count(*) from catches where length_mm::text like '%0'
select count(*) from (select mesh_bar_mm as m from catches) t join (values ('26'), ('19.5')) v(x) on t.m::varchar = v.x
with t as (select max(mesh_bar_mm) as m, waterbody from catches group by 2) select 'up to ' || m from t
select round(100.0 * fish_n / sum(fish_n) over (), 1) || '%' from cpue
select round(avg(length_mm)::numeric, 2)::text from catches group by species
select round(fish_per_net_night::numeric, 1) || ' ± ' || coalesce(round(fish_per_net_night_se::numeric, 1), 0) from cpue
select (floor(length_mm / 50) * 50)::text || '+' as class, count(*) from catches group by 1
select length_mm::numeric::text, length_mm::int::text from catches
select date_part('year', observed_at) || '-' || lpad(date_part('month', observed_at)::text, 2, '0') from readings
select to_char(abundance, 'FM999,999,990'), to_char(fish_per_ha, '99990.00'), to_char(marked_n, '00000') from abundance_estimates
select to_char(100 * share, 'FM990.0%'), to_char(share, '9.999'), to_char(-share::numeric, 'FM0D99'), to_char(share, 'S0.00') from length_distributions
select survey::int + 1 from surveys where survey ~ '^\d+$'
select to_number(survey, '9999') from surveys where survey similar to '(19|20)[0-9]{2}'
select md5(waterbody || coalesce(area_ha::text, '')) from waterbodies

-- Arithmetic
select round((173 / 200.0)::numeric, 2), round(173 / 200.0, 2), round((201 / 200.0 - 1) * 100), floor(0.3 / 0.1)
select round(recaptured_n::numeric / caught_n, 2), round(1.0 * marked_n / 8, 2) from abundance_estimates where caught_n > 0
select fish_n / sets_n, fish_n % 7, fish_n::float / sets_n, fish_n / nullif(net_nights, 0) from cpue
select round(mesh_bar_mm), round(mesh_bar_mm::numeric), mesh_bar_mm::int, mesh_bar_mm::numeric::int from catches
select round(avg(fish_n)), avg(fish_n)::int, ceil(avg(fish_n)), trunc(avg(fish_n), 1) from catches group by waterbody, species, mesh_bar_mm
select abundance::numeric(12, 1), abundance::bigint, trunc(abundance), ceiling(abundance), sign(abundance) / 2 from abundance_estimates
select (year / 10) * 10 as decade, floor(year / 10) / 2, round(year, -1), round(year) / 7 from surveys
select ln(fish_n + 1), log(fish_n + 1), log(2, fish_n + 1), sqrt(fish_n), exp(-fish_n / 100.0), power(fish_n, 2), fish_n ^ 0.5, cbrt(fish_n) from cpue
select abs(value - value_lower), greatest(value, 1), least(value, value_upper), -value from indicators
select width_bucket(length_mm, 100, 400, 6), count(*) from catches group by 1
select width_bucket(fish_n, 0, 100, 10), width_bucket(length_mm, array[150, 250]::float8[]) from catches
select sum(length(waterbody)) / count(*), sum(year) / count(year), sum(year::int) / count(year) from surveys
select mod(fish_n, 4), div(fish_n, 4), mod(fish_n / 10.0, 0.3) from cpue
select count(*) from cpue where fish_n / 10.0 * 3 = fish_n * 0.3
select stddev(fish_n), variance(fish_n), stddev_pop(length_mm), var_pop(length_mm) from catches group by waterbody
select waterbody, corr(fish_n, year), regr_slope(fish_n, year), regr_intercept(fish_n, year), regr_r2(fish_n, year), regr_count(fish_n, year) / 2, covar_samp(fish_n, year) from catches group by 1
select percentile_cont(0.5) within group (order by fish_n), percentile_disc(0.25) within group (order by length_mm), mode() within group (order by mesh_bar_mm) from catches group by waterbody
select percentile_cont(array[0.1, 0.9]) within group (order by abundance desc), percentile_disc(0.9) within group (order by marked_n desc) filter (where marked_n > 9) from abundance_estimates
select sum(length_mm * fish_n) / sum(fish_n) filter (where length_mm is not null) from catches group by species

-- Windows
select waterbody, survey, row_number() over (partition by waterbody order by survey), rank() over (order by year desc), dense_rank() over (order by year) from surveys
select survey, year - lag(year) over w, lead(year, 2, 0) over w, lag(year, 1, 0.5) over w from surveys window w as (partition by waterbody order by survey)
select year, sum(count(*)) over (order by year), sum(count(*)) over (order by year) / 2 from surveys group by year
select year, round(avg(count(*)) over (order by year rows between 2 preceding and current row), 2) from surveys group by year
select survey, ntile(4) over (order by waterbody, survey), percent_rank() over (order by year), cume_dist() over (order by year) from surveys
select first_value(year) over w, last_value(year) over w, nth_value(year, 2) over w from surveys window w as (partition by waterbody order by year rows between unbounded preceding and unbounded following)
select year, count(*) over (order by year range between 2 preceding and 2 following) from surveys
select * from (select waterbody, fish_n, rank() over (partition by waterbody order by fish_n desc) as r from cpue) t where r <= 2
select observed_at, avg(temperature_c) over (order by observed_at range between interval '60 days' preceding and current row) from readings

-- Text
select upper(waterbody), lower(waterbody), initcap(species), length(waterbody), octet_length(waterbody), reverse(waterbody) from cpue
select substr(waterbody, -2), substr(waterbody, 0, 4), substring(waterbody from 2 for 3), left(waterbody, -1), right(waterbody, 4) from waterbodies
select substring(waterbody from '\((.*)\)'), substring(waterbody, '^\w+'), position('a' in waterbody) / 2, strpos(waterbody, 'ø') from waterbodies
select split_part(waterbody, ' ', 1), split_part(waterbody, ' ', -1), replace(waterbody, ' ', '_'), translate(waterbody, 'øØ', 'oO') from waterbodies
select trim(both 'n' from waterbody), ltrim(waterbody, 'KL'), rtrim(waterbody), btrim('  a '), lpad(waterbody, 12), rpad(waterbody, 20, '.') from waterbodies
select waterbody from waterbodies where waterbody ilike 'ø%' or waterbody like '%\_%' or waterbody not like '%a%'
select waterbody from waterbodies where waterbody like any (array['%Bay', 'Lake%']) and waterbody not ilike all (array['k%', 'x%'])
select waterbody from waterbodies where waterbody ~* '\mlake\M' or waterbody !~ '^\w+( |$)'
select waterbody from waterbodies where waterbody similar to '%(vatn|sjøen)' and waterbody not similar to 'O%'
select regexp_replace(waterbody, '\s*\(.*\)', ''), regexp_replace(waterbody, '[aeø]', '<\&>', 'gi'), regexp_replace(waterbody, '(\w+) (\w+)', '\2, \1') from waterbodies
select regexp_match(survey, '(\d\d)(\d\d)(-\d+)?'), (regexp_match(survey, '\d+'))[1] from surveys
select regexp_matches(waterbody, '[[:upper:]]', 'g') from waterbodies
select regexp_split_to_table(waterbody, '\s+'), regexp_split_to_array(waterbody, ' '), regexp_count(waterbody, 'a') from waterbodies
select word, count(*) from waterbodies, unnest(string_to_array(waterbody, ' ')) as word group by word
select w.waterbody, t.word, t.n from waterbodies w cross join lateral unnest(string_to_array(w.waterbody, ' ')) with ordinality as t(word, n)
select coalesce(nullif(trim(note), ''), 'none'), starts_with(status, 'o'), status::char(4), status::varchar(3) from cpue
select quote_literal(waterbody), quote_ident(waterbody), overlay(waterbody placing '*' from 2 for 3), repeat('#', years_n::int) from surveys
select case when fish_n > 100 then 'many' when fish_n > 10 then 'some' end, case status when 'ok' then 1 else 0.5 end from cpue

-- Dates
select date_trunc('month', observed_at), date_trunc('year', observed_at)::date, avg(temperature_c) from readings group by 1, 2
select date_trunc('week', first_day), date_trunc('quarter', first_day)::text, date_trunc('decade', first_day) from surveys
select extract(year from observed_at) / 10, extract(doy from observed_at), extract(dow from observed_at), extract(epoch from observed_at)::text from readings
select to_char(observed_at, 'YYYY-MM'), to_char(observed_at, 'Dy DD Mon YYYY'), to_char(observed_at, 'FMMonth "of" YY') from readings
select to_char(observed_at, 'Mon') as "Month", count(*) from readings group by 1, month order by month, 1
select last_day - first_day + 1, (first_day - date '1960-01-01') / 7, first_day + 30, first_day - interval '1 year 2 days' from surveys
select age(observed_at, timestamp '1950-03-31'), (observed_at - timestamp '1950-01-01 06:00')::text from readings
select extract(year from age(first_day, date '1950-07-01')), extract(epoch from first_day - timestamp '1960-01-01') / 86400 from surveys
select make_date(year::int, 7, 1), to_date(year::text, 'YYYY'), (year || '-01-01')::date, make_timestamp(year::int, 1, 2, 3, 4, 5.5) from surveys
select count(*) from readings where observed_at >= '1965-01-01' and observed_at < date '1970-01-01' + interval '6 months'
select count(*) from readings where observed_at between '1900-01-01T00:00:00Z' and now() - interval '30 days'
select count(*) from surveys where (first_day, last_day) overlaps (date '1962-01-01', interval '3 years')
select d::date, count(first_day) from generate_series(date '1960-06-01', date '1970-06-01', '1 year') d left join surveys on first_day = d group by 1
select observed_at at time zone 'Europe/London', observed_at at time zone 'UTC' at time zone 'America/Toronto', observed_at::time, date(observed_at) from readings
select first_day + years_n * interval '1 day', first_day + (years_n || ' months')::interval, first_day + make_interval(days => years_n::int) from surveys
select (max(observed_at) - min(observed_at)) / count(*), avg(observed_at - timestamp '1950-01-01') from readings
select date_bin('7 days', observed_at, timestamp '2001-01-01') from readings

-- Arrays and JSON
select waterbody, array_agg(year order by year), cardinality(array_agg(year)), (array_agg(survey order by year desc, survey))[1] from surveys group by 1
select waterbody from surveys group by 1 having array_agg(year) @> array[1969, 1970]::bigint[] or 2000 = any (array_agg(year))
select array(select distinct year from catches order by 1), array_length(array[]::int[], 1), array[1] || 2
select waterbody, json_agg(year order by year desc) from surveys group by 1
select json_build_object('lake', waterbody, 'ha', area_ha, 'big', area_ha > 50)::text, json_build_object('ha', area_ha) ->> 'ha' from waterbodies
select row_to_json(s)::text, to_jsonb(s) from surveys s
select json_agg(w order by waterbody)::text, jsonb_object_agg(waterbody, area_ha) from waterbodies w
select jsonb_agg(distinct species) from catches

-- Metabase, Power BI, Tableau, Superset, Grafana, dbplyr and ibis
SELECT "main"."cpue"."species" AS "species", AVG("main"."cpue"."fish_per_net_night") AS "avg" FROM "main"."cpue" GROUP BY "main"."cpue"."species" ORDER BY "main"."cpue"."species" ASC
SELECT (FLOOR((("main"."catches"."length_mm" - 50.0) / 12.5)) * 12.5) + 50.0 AS "length_mm", COUNT(*) AS "count" FROM "main"."catches" GROUP BY (FLOOR((("main"."catches"."length_mm" - 50.0) / 12.5)) * 12.5) + 50.0 ORDER BY 1 ASC
SELECT CAST(SUM(CASE WHEN "status" = 'ok' THEN 1 ELSE 0.0 END) AS float) / NULLIF(COUNT(*), 0) AS "share" FROM "main"."indicators"
SELECT CAST((DATE_TRUNC('week', ("observed_at" + INTERVAL '1 day')) + INTERVAL '-1 day') AS date) AS "week", COUNT(*) FROM "readings" GROUP BY 1
SELECT "source"."s" FROM (SELECT SUBSTRING("main"."cpue"."note", 1, 1234) AS "s" FROM "main"."cpue") AS "source" LIMIT 10000
select "rows"."waterbody" as "waterbody", sum(cast("rows"."fish_n" as decimal)) as "a0" from (select "_"."waterbody", "_"."fish_n" from "main"."cpue" "_" where "_"."year" in (2000, 2014) or "_"."year" is null) "rows" group by "waterbody" limit 1000001
select "$Table"."species" as "species", "$Table"."scientific_name" as "scientific_name" from "main"."species" "$Table" order by "$Table"."species" limit 4096
select count(distinct("rows"."gear")) + max(case when "rows"."gear" is null then 1 else 0 end) as "a0" from "main"."catches" "rows"
SELECT CAST(TRUNC(EXTRACT(YEAR FROM "t"."observed_at")) AS INTEGER) AS "yr:observed_at:ok", SUM("t"."temperature_c") AS "sum:temperature_c:ok" FROM "readings" "t" GROUP BY 1 HAVING (COUNT(1) > 0)
SELECT (CASE WHEN "c"."sets_n" = 0 THEN NULL ELSE CAST("c"."fish_n" AS DOUBLE PRECISION) / "c"."sets_n" END) AS "Calculation_1", STRPOS(CAST(LOWER("c"."species") AS TEXT), 'trout') > 0 AS "b" FROM ("main"."cpue" "c" INNER JOIN "main"."waterbodies" "w" ON ("c"."waterbody" = "w"."waterbody"))
SELECT species AS species, sum(fish_n) AS "SUM(fish_n)" FROM main.catches WHERE year IS NOT NULL GROUP BY species ORDER BY "SUM(fish_n)" DESC, 1 LIMIT 100
SELECT floor(extract(epoch from observed_at)/86400)*86400 AS "time", avg(temperature_c) AS "temperature_c" FROM readings GROUP BY 1 ORDER BY 1
SELECT "waterbody", CONCAT_WS('', "species", ' ', "mesh_bar_mm") AS "label", ROUND(("length_mm" / 10.0) :: numeric, 1) AS "cm" FROM "catches" WHERE ("fish_n" > 2.0)
SELECT "q01".* FROM (SELECT "cpue".*, "fish_n" / SUM("fish_n") OVER (PARTITION BY "waterbody") AS "share" FROM "cpue") "q01" WHERE ("share" > 0.25)
SELECT "t0"."species", CAST(ROUND(CAST("t0"."net_nights" AS DECIMAL), 1) AS DOUBLE PRECISION) AS "n", CAST(FLOOR(CAST("t0"."fish_n" AS DOUBLE PRECISION) / 3) AS BIGINT) AS "third" FROM "cpue" AS "t0"

-- Numerics of different widths
select coalesce(sum(fish_n) filter (where false), 0.5), greatest(sum(fish_n) * sum(sets_n), 1e12 + 0.25), sum(fish_n) * sum(fish_n) < sum(fish_n) * sum(fish_n) + 0.25 from cpue
select sum(fish_n) from cpue union all select round(avg(fish_n), 2) from cpue union all select null
select * from (values (1.50), (null), ('2.125')) as t(x)

-- Reports, and more from the tools
select waterbody, species, round(sum(fish_n) / sum(net_nights)::numeric, 2) as cpue from cpue where net_nights > 0 group by 1, 2 order by cpue desc, 1, 2
select species, sum(fish_n) as fish_n from catches group by species having sum(fish_n) > 100 order by fish_n desc
select waterbody, max(year) as year from surveys group by waterbody having max(year) > 1970 and min(year) < 1972
select year + 1 as year, count(*) from surveys group by year order by year
select -year as year from surveys where year is not null order by year + 0, 1
select waterbody, year, count(*) over (partition by waterbody) as year_n, year - min(year) over (partition by waterbody) as since from surveys
select extract(month from observed_at) as month, avg(temperature_c) from readings group by extract(month from observed_at) order by month
select year / 5 * 5 as year, count(*) from surveys group by 1
select to_char(round(avg(temperature_c)::numeric, 1), '90.9') from readings group by month
select 'n = ' || count(*) || ', mean ' || round(avg(length_mm)::numeric, 1) from catches
select species || ' (' || sum(fish_n) || ')' from catches group by species
select avg(length_mm)::numeric(6,1)::text, stddev_samp(length_mm)::numeric(6,2) from catches group by species
select cast(avg(fish_n) as decimal(10,2)), cast(sum(fish_n) as float) / count(*), cast(count(*) as decimal) / 7 from catches
select count(*) * 1.0 / (select count(*) from catches), count(*) / 3 * 1.0 from catches where fish_n > 3
select length_mm - length_mm::numeric % 25 as bin, count(*) from catches where length_mm is not null group by 1
select (length_mm::int / 20) * 20 as bin, sum(fish_n) from catches group by bin order by bin
select trunc(length_mm / 10) * 10, floor(length_mm / 10.0)::int % 2 from catches
select exp(avg(ln(fish_n))), sqrt(sum(power(fish_n, 2)) / count(*)) from catches where fish_n > 0
select waterbody, -sum(p * ln(p)) from (select waterbody, fish_n::numeric / sum(fish_n) over (partition by waterbody) as p from catches where fish_n > 0) t group by 1
select (fish_n - avg(fish_n) over ()) / stddev(fish_n) over () from cpue
select fish_n::float8 / nullif(lag(fish_n) over (order by waterbody, species, survey, gear, fleet, weighting), 0) - 1 from cpue
select 1.96 * abundance_se, abundance * 1e-3, abundance / 1e3, marked_n * 1e-2, marked_n / 1e3 from abundance_estimates
select (marked_n + 1) * (caught_n + 1) / (recaptured_n + 1) - 1, marked_n::real / 3 from abundance_estimates
select abundance::real::text, abundance::float4 > 100.1 from abundance_estimates
select count(distinct (waterbody, survey)), count(distinct waterbody || survey), count(year), count(1) from indicators
select sum((status = 'ok')::int), avg((status = 'ok')::int), max(is_recommended::text), sum(is_recommended::int) / count(*) from cpue
select waterbody from waterbodies order by length(waterbody), lower(waterbody) desc
select waterbody from waterbodies order by area_ha is null, area_ha, waterbody collate "C"
select status, count(*) from indicators group by status order by case status when 'ok' then 0 else 1 end, count(*) desc, status
select survey from surveys order by array_position(array['2014', '1973'], survey), survey
select distinct species, gear from catches order by 1, 2 nulls first
select * from surveys s where year = (select max(year) from surveys where waterbody = s.waterbody)
select * from surveys s where not exists (select from cpue c where (c.waterbody, c.survey) = (s.waterbody, s.survey))
select a.waterbody, a.year, b.year from surveys a left join surveys b on b.waterbody = a.waterbody and b.year = a.year - 1
select * from surveys right join waterbodies using (waterbody) left join (select waterbody, count(*) from catches group by 1) c using (waterbody)
select s.*, w.area_ha from surveys s, waterbodies w where s.waterbody = w.waterbody and w.area_ha is not null
select * from waterbodies a join waterbodies b on a.waterbody < b.waterbody and a.area_ha is not distinct from b.area_ha
select * from (select w.*, s.* from waterbodies w join surveys s on s.waterbody = w.waterbody) t
select t.n::text, t.m / 2 from (select count(*), max(mesh_bar_mm) from catches) as t(n, m)
with a(lake, ha) as (select waterbody, area_ha from waterbodies), b as (select * from a) select lake || ': ' || ha from b
(select waterbody, year from surveys order by year, waterbody limit 2) union all (select waterbody, year from surveys order by year desc nulls last, waterbody limit 2)
select x::text from (select mesh_bar_mm as x from catches union select 5) t
select x / 2 from (select year as x from surveys union all select 1.0) t
select name, value from cpue cross join lateral (values ('fish', fish_n::float8), ('nights', net_nights)) as v(name, value)
select unnest(array['a', 'b']) as k, unnest(array[fish_n, sets_n]) / 2 as v from cpue
select * from unnest(array[1, 2, 3], array['a', 'b']) as t(n, s)
select * from generate_series(0, 1, 0.25)
select g, g / 2 from generate_series(10, 1, -3) g
select generate_series(1, years_n) from surveys
select waterbody, y from (select waterbody, min(year) a, max(year) b from surveys group by 1) t, generate_series(a, b + 1) y except select waterbody, year from surveys
select to_char(d, 'YYYY-"W"IW'), d from generate_series(timestamp '2020-12-25', timestamp '2021-01-10', interval '1 week') d
select waterbody, max(fish_n) filter (where species like '%trout'), coalesce(sum(fish_n) filter (where year = 2014), 0) from catches group by 1
select string_agg(species || ':' || n, '; ' order by n desc, species) from (select species, count(*) n from catches group by 1) t
select array_agg(distinct species), array_agg(distinct year order by year desc) filter (where year > 1970) from catches
select min(waterbody), max(waterbody), min(first_day), max(first_day) - min(first_day) from surveys
select percentile_cont(0.75) within group (order by length_mm) - percentile_cont(0.25) within group (order by length_mm), percentile_disc(0.5) within group (order by species) from catches
select round(percentile_cont(0.5) within group (order by fish_n)::numeric, 1), mode() within group (order by species desc) from catches group by waterbody
select waterbody, round(regr_slope(value, year)::numeric, 4), round(corr(value, year)::numeric, 3), regr_sxx(value, year), regr_avgy(value, year) from indicators group by waterbody, indicator
select year, sum(n) over (order by year rows unbounded preceding) * 100 / sum(n) over () from (select year, count(*) n from surveys group by 1) t
select year, count(*) over (order by year groups between 1 preceding and current row), sum(year) over (order by year rows between unbounded preceding and unbounded following exclude group) from surveys
select waterbody, year - row_number() over (partition by waterbody order by year) as run from surveys where year is not null
select rank() over (order by area_ha desc), rank() over (order by area_ha nulls first), waterbody from waterbodies
select coalesce(waterbody, 'Total'), sum(fish_n) from catches group by rollup (waterbody) order by grouping(waterbody), 1
select case when grouping(year) = 1 then 'all' else year::text end, count(*) from surveys group by rollup (year)
select current_date - first_day > 365, date_part('year', age(first_day)) > 50, now() > first_day from surveys
select date_trunc('month', first_day) + interval '1 month - 1 day' from surveys
select (date_trunc('month', first_day) + interval '1 month' - interval '1 day')::date, date_trunc('year', first_day) = first_day from surveys
select first_day::text, first_day::timestamp::text, to_char(first_day, 'DD.MM.YYYY'), to_char(first_day, 'Day'), to_char(first_day, 'Q') from surveys
select first_day + interval '1' year, first_day + interval '2 weeks', first_day - interval '1.5 days', first_day + time '06:30' from surveys
select extract(day from observed_at - timestamp '1960-01-01'), extract(isodow from observed_at) in (6, 7), extract(quarter from observed_at) from readings
select to_timestamp(extract(epoch from observed_at)), to_timestamp('05 Jan 2020', 'DD Mon YYYY'), to_date('20200105', 'YYYYMMDD') from readings
select soak_hours * interval '1 hour', (soak_hours || ' hours')::interval, interval '1 day' * nets_n / 7 from net_sets
select count(*) from surveys where first_day in ('1961-06-01', '1962-06-01') or first_day::text like '1963%'
select upper(left(species, 1)) || lower(substr(species, 2)), char_length(species), ascii(species), chr(65) from species
select substring(waterbody for 3), substring(waterbody from position(' ' in waterbody) + 1), substr(waterbody, length(waterbody) - 2) from waterbodies
select trim(leading from '  a'), trim(trailing 'n' from waterbody), regexp_replace(waterbody, '\W+', '_', 'g'), regexp_replace(waterbody, '^.', 'X') from waterbodies
select regexp_replace(lower(waterbody), '[^a-z0-9]+', '-', 'g'), substring(survey from '[0-9]+')::int from surveys
select waterbody from waterbodies where waterbody like 'L_yning%' or waterbody ~~* '%RIVER' or waterbody like '%!%%' escape '!'
select waterbody from waterbodies where lower(waterbody) ~ 'bay|lake' and not waterbody ~ any (array['mesh', 'Sup'])
select (string_to_array(waterbody, ' '))[2], array_length(string_to_array(waterbody, ' '), 1), (regexp_split_to_array(waterbody, '\s'))[1:1] from waterbodies
select format('%s has %s ha', waterbody, coalesce(area_ha::text, 'unknown')), lpad(area_ha::text, 6, '0'), length(area_ha::text) from waterbodies
select format('%-20s|%5s', waterbody, year) from surveys
select concat(round((100 * share)::numeric), '%'), concat(share > 0.1), concat(year, null, 1.50) from length_distributions
select nullif(fish_n, 0)::text, nullif(net_nights, 40)::text, coalesce(biomass_g, 0)::text, greatest(net_nights, 30) || '' from cpue
select case when net_nights > 30 then net_nights else 0 end::text, (case when fish_n > 5 then 1.5 else 2 end)::text from cpue
select (fish_n * 1.5)::text, (fish_n + 0.10)::text, (sum(fish_n) over ())::text, abs(-net_nights)::text from cpue
select note is null or note = '', not is_recommended is true, status not in ('ok', null), fish_n not between symmetric 50 and 5 from cpue
select (fish_n > 5) = is_recommended, fish_n > 5 is null, 2 + 3 * 4 % 5, -2 ^ 2, 2 ^ 3 ^ 2, 10 - 4 - 3, 100 / 7 / 2, 'a' || 1 + 2 from cpue
select num_nonnulls(area_ha, latitude), num_nulls(area_ha, latitude) from waterbodies
select pg_typeof(fish_n)::text, pg_typeof(net_nights)::text, pg_typeof(fish_n / 2.0)::text from cpue
select 6371 * acos(least(1, cos(radians(60)) * cos(radians(length_mm / 10)) + sin(radians(60)) * sin(radians(length_mm / 10)))), pi(), degrees(atan2(1, fish_n)) from catches
select json_agg(json_build_object('year', year, 'day', first_day) order by year, survey) from surveys group by waterbody
select to_json(array_agg(mesh_bar_mm order by mesh_bar_mm)), json_build_array(1, 'a', null) from catches
select j ->> 'area_ha', (j ->> 'area_ha')::float8 / 2, j -> 'waterbody', j #>> '{waterbody}' from (select to_jsonb(w) j from waterbodies w) t
select key, value from waterbodies w, jsonb_each_text(to_jsonb(w))
select e from json_array_elements_text('["a", "b"]') e
select array_agg(year order by year) && array[1969]::bigint[], array_remove(array_agg(year order by year), null), array_agg(first_day order by first_day) from surveys group by waterbody
select 1 as one, 'a' as "Two", null as three, true, 1.0, date '2020-01-01', interval '1 day', 'a'::text, 1::int8, 1::float
select exists (select 1 from cpue), (select count(*) from cpue), not exists (select 1 where false), array(select 1)
select count(*) from catches tablesample bernoulli (100)
select count(*) from (select distinct on (waterbody, species) * from catches order by waterbody, species, fish_n desc) t
select distinct on (1) upper(waterbody), year from surveys order by 1, 2 desc nulls last
select waterbody from only waterbodies limit 1 + 2 * 10 offset null
values (1, 'one'), (2, 'two') order by 1 desc
SELECT "source"."year" AS "year", SUM("source"."count") OVER (ORDER BY "source"."year" ASC ROWS UNBOUNDED PRECEDING) AS "count" FROM (SELECT "main"."surveys"."year" AS "year", COUNT(*) AS "count" FROM "main"."surveys" GROUP BY "main"."surveys"."year") AS "source" ORDER BY "year" ASC
SELECT CAST(extract(month from "readings"."observed_at") AS integer) AS "observed_at", count(distinct "readings"."year") AS "count" FROM "readings" GROUP BY CAST(extract(month from "readings"."observed_at") AS integer) ORDER BY CAST(extract(month from "readings"."observed_at") AS integer) ASC
SELECT DATE_TRUNC('month', CAST("main"."surveys"."first_day" AS timestamp)) AS "first_day", COUNT(*) FROM "main"."surveys" WHERE ("main"."surveys"."first_day" >= timestamp with time zone '1962-01-01 00:00:00.000Z') AND ("main"."surveys"."first_day" < CAST((NOW() + INTERVAL '-30 day') AS date)) GROUP BY DATE_TRUNC('month', CAST("main"."surveys"."first_day" AS timestamp))
SELECT COALESCE(NULLIF(((CAST(extract(dow from "observed_at") AS integer) + 1) % 7), 0), 7) AS "d", CEIL((CAST(extract(doy from "observed_at") AS integer) / 7.0)) AS "w" FROM "readings"
SELECT PERCENTILE_CONT(0.5) WITHIN GROUP (ORDER BY "main"."cpue"."fish_n") AS "median", STDDEV_POP("main"."cpue"."fish_n") AS "stddev" FROM "main"."cpue" WHERE LOWER("main"."cpue"."species") LIKE '%trout%'
select "_"."waterbody" from "main"."cpue" "_" where cast("_"."fish_n" as decimal) >= cast(10 as decimal) and "_"."net_nights" <> 4.00000000000000000E+001 and strpos("_"."species", 'o') - 1 >= 0
select min("rows"."observed_at") as "a0", sum(cast("rows"."temperature_c" as double precision)) as "a1" from "readings" "rows" where "rows"."observed_at" >= timestamp '1900-01-01 00:00:00'
SELECT CAST(FLOOR("c"."length_mm" / 25) AS BIGINT) * 25 AS "bin", SUM(CAST(1 AS BIGINT)) AS "cnt" FROM "main"."catches" "c" WHERE (("c"."species" >= 'A') AND NOT ("c"."length_mm" IS NULL)) GROUP BY 1
SELECT (CAST(DATE_TRUNC('DAY', CAST("t"."observed_at" AS DATE)) AS DATE) + (-EXTRACT(DOW FROM "t"."observed_at") * INTERVAL '1 DAY')) AS "twk", (1 + CAST(EXTRACT(DOW FROM "t"."observed_at") AS INTEGER)) AS "wd" FROM "readings" "t"
SELECT ROUND(CAST(("c"."net_nights" / 16) AS NUMERIC), CAST(1 AS INTEGER)) AS "r", SUBSTR("c"."species", CAST(TRUNC(1.0) AS INTEGER), CAST(TRUNC(3.7) AS INTEGER)) AS "s" FROM "main"."cpue" "c"
SELECT DATE_TRUNC('year', observed_at) AS observed_at, AVG(temperature_c) AS "AVG(temperature_c)" FROM readings WHERE observed_at >= TO_TIMESTAMP('1900-01-01 00:00:00.000000', 'YYYY-MM-DD HH24:MI:SS.US') GROUP BY DATE_TRUNC('year', observed_at) ORDER BY "AVG(temperature_c)" DESC LIMIT 10000
SELECT "species", CASE WHEN ("length_mm" <= 200.0) THEN '(0,200]' WHEN ("length_mm" > 200.0) THEN '(200,Inf]' END AS "class", CAST("year" AS TEXT) AS "y", "fish_n" % 2.0 AS "m", POWER("fish_n", 2.0) AS "p", LOG("fish_n" + 1.0) / LOG(2.0) AS "l" FROM "catches"
SELECT "waterbody", CASE WHEN (NOT(("year" IS NULL))) THEN DENSE_RANK() OVER (PARTITION BY (CASE WHEN (("year" IS NULL)) THEN 1 ELSE 0 END) ORDER BY "year" DESC) END AS "r" FROM "surveys"
SELECT COUNT(*) FROM main.cpue WHERE ((fish_per_net_night = 0.30000000000000004::double precision)) OR ((waterbody ~~ 'L%'::text)) OR ((year = ANY ('{2013,2014}'::bigint[])))

-- Corners
select count(*) from catches where mesh_bar_mm::text in (select survey from surveys union select '32')
select count(*) from catches where mesh_bar_mm || '' = '32' or cast(mesh_bar_mm as varchar(10)) = '26' or mesh_bar_mm::char(5) = '21'
select mesh_bar_mm::text from catches group by mesh_bar_mm order by mesh_bar_mm::text
select m::text from (select unnest(array_agg(mesh_bar_mm)) m from catches) t
select (select max(mesh_bar_mm) from catches)::text, (array_agg(mesh_bar_mm order by mesh_bar_mm))[1]::text, max(mesh_bar_mm) over ()::text from catches group by mesh_bar_mm
select string_agg(mesh_bar_mm::text, ',' order by mesh_bar_mm) filter (where fish_n > 50) from catches
select array_agg(mesh_bar_mm order by mesh_bar_mm)::text[] from catches
select array_agg(mesh_bar_mm order by mesh_bar_mm), array_agg(round(mesh_bar_mm::numeric, 1) order by mesh_bar_mm) from catches where mesh_bar_mm > 40
select sum(round(share::numeric, 2))::text, max(round(share::numeric, 2))::text, avg(round(share::numeric, 2)) from length_distributions
select round(2.5::float8), round(3.5::float8), round(-0.5::float8)::text, round(0.5), round(-2.5), ceil(-0.5::float8)::text, ceil(-0.5)::text
select round(1.005::float8::numeric, 2), round(1.005, 2), round(1234.5, -2)::text, trunc(-1.999, 2), trunc(1234, -2), round(5, 2)::text
select round(1 / 8.0, 2), round(5 / 8.0 * 100), round(avg(x), 1), (7 / 2.0)::int, (5 / 2.0)::int, (5 / 2::float8)::int from (values (1.25), (1.25)) t(x)
select 5 % -3, -5 % 3, -5 / 2, 5.5 % 2, 7 / 2 * 2.0, 1 / 3 * 3, 2147483647::int8 + 1, 32767::int2 + 1
select 1e2::text, 1.50::text, 100.0::float8::text, 1e20::float8::text, .5::text, 5.::text, 0.000001::float8::text, 123456789012345678::float8::text
select 0.1 + 0.2 = 0.3, 0.1::float8 + 0.2 = 0.3, 0.1::real = 0.1, 1.10 = 1.1, 1 / 3.0 > 0.3333
select 'nan'::float8 > 1, 'infinity'::float8::text, 'nan'::float8 = 'nan'::float8, greatest('nan'::float8, 1)
select count(*) from abundance_estimates where abundance = (select max(abundance)::text::float8 from abundance_estimates)
select count(*) from length_distributions where share::numeric(4, 2) = 0.05 or share::numeric > 0.3
select fish_n / 3.0 as k, count(*) from catches group by 1
select count(distinct fish_n / 10.0 * 3 - fish_n * 0.3) from catches
select sum(0.1 / 1.0) = count(*) / 10.0 from catches
select count(*) from cpue where fish_n * 0.3 in (select fish_n / 10.0 * 3 from cpue)
select case fish_n / 10.0 * 3 when fish_n * 0.3 then 1 else 0 end from cpue
select 'B' < 'a', 'a ' = 'a', 'a'::char(3) = 'a  '::char(3), length('a'::char(3)), 'a'::char(3) || 'b', 'a'::char(3)
select 'abc' like 'a%' is true, null like 'a', 'a' like 'A', 'Ø' ilike 'ø', 'a\b' like 'a\\b', 'a%' like 'a\%', 'ab' like 'a' || '%'
select 'a' not like 'b' escape '', 'a\' like 'a\' escape '', 'abc' not similar to 'a_c', 'a.c' similar to 'a.c', 'abc' similar to 'a.c'
select regexp_split_to_array('abc', ''), regexp_split_to_array(' a b ', '\s+'), regexp_split_to_array('', ',')
select regexp_match('ab', '(x)?(b)'), regexp_match('ab', 'x'), substring('abc' from 'x*'), substring('abc' from '(x)?b')
select U&'\00F8', E'\x41\101\u00f8', $a$it's$a$, 'a''b', E'a\\b'
select null::int in (1, 2), 3 not in (1, null), null is distinct from null, (null::int, 1) = (2, 2), (1, null) < (2, 1), row(1, 2) = row(1, 2), (null, null) is null, (1, null) is not null, not (1, null) is null
select array[1, null] = array[1, null], array[1, 2] < array[1, 2, 0], (array[1, 2])[0], (array[1, 2])[-1], (array[1, 2, 3])[2:], (array[1, 2, 3])[:1], (array[1, 2])[5]
select 1 = any (null::int[]), 1 <> all (array[]::int[]), 1 > any (array[0, null]), null::int = any (array[]::int[]), 1 = all (select 1 where false), 1 < some (array[2])
select sum(x), avg(x), count(x), string_agg(x::text, ','), array_agg(x), json_agg(x), bool_and(x > 0), percentile_cont(0.5) within group (order by x), mode() within group (order by x) from (select 1 x where false) t
select stddev(x), var_pop(x), corr(x, x), regr_r2(x, x), covar_pop(x, x), regr_sxy(x, x), regr_slope(x, x) from (values (1.0::float8)) t(x)
select x, sum(x) over (order by x desc), array_agg(x) over (order by x), string_agg(x::text, '') over (order by x desc nulls last), lag(x, -1) over (order by x) from (values (1), (2), (null)) t(x)
select mode() within group (order by x), mode() within group (order by x desc), percentile_disc(0.5) within group (order by x), percentile_disc(0.3) within group (order by x) from (values (2), (1), (null), (null), (null), (3), (1), (2)) t(x)
select sum(distinct fish_n) / 2, avg(distinct fish_n), count(distinct fish_n) filter (where fish_n > 3), sum(distinct fish_n / 2.0) from catches
select date '2020-01-31' + interval '1 month', date '2020-03-01' - 1, timestamp '2020-03-01' - date '2020-01-01', date '2020-01-01' = timestamp '2020-01-01', time '23:00' + interval '2 hours'
select age(date '2020-03-31', date '2020-02-29')::text, age(timestamp '2001-04-10', timestamp '1957-06-13'), age(date '2020-01-01', date '2021-03-15')
select interval '1 day' = interval '24 hours', interval '1 mon' > interval '29 days', interval '36 hours'::text, interval '1.5 months', interval '1.5' hour, interval '90' minute, interval '1 d 2 h', interval '1 m', -interval '1 day 2:00', interval 'P1Y2M3DT4H5M'
select interval '-1 year 2 days', interval '2 days ago', interval '1:30', interval '100', '1 week'::interval
select timestamp '2020-01-01 10:00+05', '2020-01-01T10:00:00.123Z'::timestamp, date '2020-01-01 23:00-05', timestamptz '2020-01-01 10:00 +05:30', '2020-1-5'::date, timestamp '2020-01-01 24:00'
select 'infinity'::date, '-infinity'::timestamp
select to_char(timestamp '2020-01-05 00:07:09', 'HH:MI am'), to_char(date '2020-01-05', 'FMDD/FMMM/YY'), to_char(date '2020-09-05', 'Mon-YY, "wk" WW'), to_char(date '2020-01-05', 'yyyy年mm月')
select to_date('2020-1-5', 'YYYY-MM-DD'), to_date('5 january 2020', 'DD Month YYYY'), to_timestamp('2020-01-05 1:2:3.5', 'YYYY-MM-DD HH24:MI:SS.MS'), to_timestamp('2020-01-05 1:2:3.5', 'YYYY-MM-DD HH24:MI:SS.US')
select to_char(x, '999'), to_char(x, '990.9'), to_char(x, 'FM999.99'), to_char(x, '0999'), to_char(x, '9G999D00'), to_char(x, 'FM9,999.00'), to_char(x, 'S999'), to_char(x, 'FM990.09 "kg"'), to_char(x, '999.') from (values (0), (0.004), (-0.004), (0.5), (-0.5), (12.5), (-123.456), (100)) t(x)
select to_char(x, '999'), to_char(x, '990.9'), to_char(x, 'FM999.99'), to_char(x, '$999.00'), to_char(x, 'FM$990.0') from (values (0::float8), (0.004), (-0.004), (0.5), (-0.5), (12.5), (-123.456), (100), (0.15)) t(x)
select to_char(x, '9,999'), to_char(x, 'FM9999.99'), to_char(x, '00.0'), to_char(x, 'FM0000') from (values (0), (5), (-12)) t(x)
select extract(epoch from interval '1 year 1 day'), extract(hour from interval '36 hours'), extract(week from date '2021-01-03')::text, extract(second from time '10:00:01.5')::text, date_part('epoch', date '2020-01-01')::text
select extract('year' from first_day), extract(YEARS from first_day), date_part('DOY', first_day), date_trunc('MONTH', first_day) from surveys
select 't'::bool, 'yes'::bool, 'off'::bool, 1::bool, true::text, true::int, ' 12 '::int, '1e3'::float8, '1.50'::numeric::text, '1.5'::numeric(3, 0)
select survey::numeric / 7, survey::numeric::int, survey::float8::text from surveys where survey ~ '^\d+$'
select '{"a": 1.0, "b": [1, 2], "c.d": 3, "e": "ø"}'::json ->> 'a', '{"c.d": 3}'::json ->> 'c.d', '[1, 2]'::json ->> -1, '{"a": null}'::json ->> 'a' is null, '{"a": null}'::json -> 'a' is null, '{"0": 1}'::json ->> 0
select json_build_object('n', round(1.5, 2), 'q', 1 / 4.0, 't', timestamp '2020-01-01 10:00', 'a', array[1.0::float8], 'o', json_build_object('x', null))
select a.waterbody from waterbodies a where a.area_ha = (select area_ha from waterbodies b where b.waterbody = a.waterbody) order by a.area_ha limit 1
select waterbody as species, species as waterbody from cpue where species like 'b%' order by waterbody, species, fish_n
select fish_n * 2 as fish_n, fish_n + 1 as more, sum(fish_n) over (order by fish_n) from cpue
select upper(species) as species, count(*) from cpue group by species having species like 'b%'
select max(year) as year from surveys group by waterbody order by max(year), sum(year)
select t.* from (select 1 as a, 2 as a) t
select * from (select count(*), sum(fish_n), 1 + 1 from cpue) t
select 1 union select 2 intersect select 3 order by 1
select 1 as x union all select 2 order by x desc limit 1
select '1' union select 2
select null union all select 1.5 union all select 2
select waterbody from waterbodies order by 1 limit 2.5
select * from generate_series(1, 3) with ordinality
select * from generate_series(timestamp '2020-01-31', '2020-05-31', '1 month')
select * from regexp_split_to_table('a b', ' ') with ordinality as t
select * from lower('A') t
select * from surveys a full join (select 1961::int as year union select 5) b using (year)
select year::text from (select 1.0::float8 as year) a join (select 1 as year) b using (year)
select year / 2 from (select 1 as year) a join (select 1.0 as year) b using (year)
select 5 # 3, 5 & 3, ~5, 1 << 4, @ -5, |/ 16, 5 !=3, 2 * -3, 1 - - 1, - 2 ^ 2, 2 ^ -1
select 1 + 2 || 'a', 'a' || 1 * 2, 1 < 2 and 2 < 3 or false, not false = false, 1 is null is null, 'a' || 'b' like 'ab', 'a' || 'b' ~ 'ab', 2 between 1 and 3 = true
select -fish_n::float8 / 2, - mesh_bar_mm ^ 2 from catches
select current_timestamp::date = current_date, localtimestamp::date = current_date, now() - now(), length(current_time::text) > 8, length(gen_random_uuid()::text), random() < 1
select count(*) from generate_series(1, 1000) where round(random()) not in (0, 1) or substr(random()::text, 1, 0) <> '' or sqrt(random()) > 1
select count(distinct random()::text), count(distinct sqrt(random())) from generate_series(1, 100)
select 'a'::bytea, '\x00ff'::bytea::text, length('ø'::bytea), md5('ø'), encode('a', 'hex'), 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11'::uuid::text
select 1::numeric(5) / 3, 10::numeric(5, 2)::text, 2.5::float8::numeric(3), 99.995::numeric(5, 2), 12345678901234567890 + 1, 9007199254740993::numeric::text, 9007199254740993 / 1.0 = 9007199254740992
select power(2, 10)::text, power(2.0, 10), 2 ^ 0.5, sqrt(4)::text, exp(0)::text, log(100)::text, floor(log(1000)), floor(ln(exp(3))), floor(log(2, 8)), factorial(5) / 7, gcd(4, 6) / 4
select sum(1) / 2, sum(1::int2) / 2, count(*) / 2, sum(count(*)) over () / 2, max(1) / 2, avg(1) / 2 from species
select round(mesh_bar_mm::numeric, 1) * 100 / 3, coalesce(sum(fish_n) over (), 0) + 0.25 from catches
select waterbody, sum(fish_n) / 2.0 > 10, sum(fish_n) between 10.5 and 1000.5, sum(fish_n) in (0.5, 10) from cpue group by 1
select extract(year from first_day) / 2, year / 2 from (select first_day, extract(year from first_day) as year from surveys) a join (select distinct year from surveys) b using (year)
select * from (select extract(year from first_day) as year from surveys) a join (select distinct year from surveys) b using (year)
select year, count(*) from (select extract(year from first_day) as year from surveys) a join (select distinct year from surveys) b using (year) group by year order by year
select round(avg(fish_n) * 1e6, 2), round(sum(fish_n) * 1e9 / 7.0, 3), sum(fish_n)::numeric * 1000000007 from catches
select to_char(observed_at, 'Month DD, YYYY HH12:MI AM'), observed_at::text, observed_at - lag(observed_at) over (order by observed_at) from readings
select sum(fish_n) over (order by year, line rows 2 preceding) / 2, round(avg(fish_n) over (partition by year), 1)::text from catches where waterbody = 'Løyningvatn'
