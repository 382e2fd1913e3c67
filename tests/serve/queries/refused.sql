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
