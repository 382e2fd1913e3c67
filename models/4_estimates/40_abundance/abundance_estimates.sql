{% set census = grain('census') %}

with fits as materialized (
    select *, abundance is not null and status = 'ok' and objection is null as is_sound from {{ ref('int_census_fits') }}
),

checks as (
    select
        {{ census }},
        count(p_value) filter (comparison like 'recaptured%' and first_n >= 5) = 2 as has_length_tests,
        count(*) filter (differs and comparison like 'recaptured%') as selective_samples_n,
        bool_or(differs and comparison = 'marked_share') as has_uneven_marks
    from {{ ref('census_checks') }}
    group by all
),

strata as (
    select
        {{ census }},
        arg_min(scope, (fit.abundance is null, p_value, scope)) filter (fails_pooling) as unmixed,
        string_agg(if(scope = 'by_site', 'sites', 'periods'), ' and ' order by scope) filter (p_value is not null) as tested
    from {{ ref('int_census_strata') }}
    group by all
),

totals as (
    select
        {{ census }},
        list(scope) filter (is_sound) as sound,
        bool_or(scope = 'sum_of_strata') as has_own_strata,
        abs(min(abundance) filter (scope = 'without_recruits') - min(abundance) filter (scope = 'pooled'))
            > min(abundance_se) filter (scope = 'pooled') as has_recruits
    from fits
    where method in ('chapman', 'darroch')
    group by all
),

-- Pooling is sound if either sample took all lengths alike, but the tests miss too much to rely on one.
choices as (
    select
        {{ census }}, unmixed, has_own_strata, tested, has_uneven_marks,
        selective_samples_n = 2 as selects_lengths,
        case
            when list_contains(sound, unmixed) then {
                scope: unmixed, why: 'chances of capture differ between ' || if(unmixed = 'by_site', 'sites', 'periods') || ' in both samples'
            }
            when list_contains(sound, 'sum_of_strata') then {scope: 'sum_of_strata', why: 'census_edges_mm sets these strata'}
            when has_recruits and not (selects_lengths and list_contains(sound, 'sum_of_merged')) and list_contains(sound, 'without_recruits')
                then {scope: 'without_recruits', why: 'the second sample holds many fish that were too small to be marked'}
            when selective_samples_n > 0 and list_contains(sound, 'sum_of_merged')
                then {scope: 'sum_of_merged', why: if(selects_lengths, 'both samples select', 'one sample selects') || ' by length'}
            when selective_samples_n > 0 then {scope: 'pooled', why: 'the length classes give no estimate'}
            when has_length_tests then {scope: 'pooled', why: 'neither sample shows selection by length'}
            else {scope: 'pooled', why: 'too few fish are measured to test for selection'}
        end as choice
    from totals
    left join checks using ({{ census }})
    left join strata using ({{ census }})
),

reported as (
    select
        waterbody, species, survey, {{ survey_year(ref('surveys')) }},
        experiment, method, ci, scope, length_from_mm, length_to_mm, marked_n, marks_lost_n, caught_n, recaptured_n,
        {{ unless_objected('abundance') }},
        {{ unless_objected('fish_per_ha', '1 / area_ha * fits.abundance') }},
        method in ('chapman', 'darroch') and scope = choice.scope as is_recommended,
        coalesce(objection.status, status) as status,
        coalesce(objection.note, {{ notes(
            "case when is_recommended and is_sound then 'Recommended, since ' || choice.why || '.' end",
            "case when is_recommended and is_sound and unmixed is null then 'The tests allow its ' || tested || ' to be pooled.' end",
            "case when is_recommended and is_sound and has_own_strata and method = 'chapman' and scope <> 'sum_of_strata'
                then 'A stratum of census_edges_mm has no estimate.' end",
            "case when is_recommended and is_sound and has_uneven_marks and tested is null
                then 'The marked share differs between places, so the second sample must have covered them evenly.' end",
            'note', 'remark'
        ) }}) as note,
        unmixed is not null and method <> 'darroch' and length_to_mm is null and scope <> 'length_stratum' as is_unmixed,
        is_recommended and selects_lengths and (scope in ('pooled', 'without_recruits') or (method = 'darroch' and not has_own_strata)) as is_selective
    from fits
    join choices using ({{ census }})
)

{{ doubted(
    'reported', 'abundance',
    doubt('is_unmixed', 'not_mixed', 'Chances of capture differ between sites or periods in both samples, which only darroch allows for.'),
    doubt('is_selective', 'not_mixed', 'The samples select by length, which this row does not allow for. Set census_edges_mm.'),
    too_wide('abundance'),
    exclude=['is_unmixed', 'is_selective']
) }}
order by {{ census }}, method, scope, length_from_mm
