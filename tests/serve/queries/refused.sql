-- PostgreSQL answers these, and DuckDB would answer otherwise. Each must fail.

select avg(fish_n)::text from cpue
select fish_n / 2.0 || ' pairs' from cpue
select to_jsonb(s)::text from surveys s
select s::text from surveys s
select (waterbody, year) from surveys
select substring(survey from '1|19') from surveys
select observed_at at time zone 'CET' from readings
select '01/02/03'::date
select to_char(observed_at, 'DDth') from readings
select "A" from (select 1 as a, 2 as "A") t
select count(*) from (select fish_n / 10.0 * 3 as a from cpue) x join (select fish_n * 0.3 as a from cpue) y using (a)
select regexp_replace('abc', '', '-', 'g'), regexp_replace('abc', 'x*', '-', 'g'), regexp_replace('abc', 'b*', '-', 'g'), regexp_replace('a.b', '\.', '\\')
select array[[1, 2], [3, 4]]
select to_timestamp('2020-01-05 12:30', 'YYYY-MM-DD HH:MI'), to_date('20-01-05', 'YYYY-MM-DD')
select '{"b": [1, 2]}'::json ->> 'b'
select '{"a": 1, "b": 2}'::jsonb = '{"b":2,"a":1}'::jsonb
select to_jsonb(year) j from (values (10), (9)) t(year) order by 1
