with models as (
    select * from {{ ref('int_yield_models') }}
),

-- Sorted, since the joins alone would hand the function a few scenarios at a time.
grid as (
    select
        waterbody, species, meshes, net_nights, recruits, celsius, natural_mortality_source,
        recruits = recruits_n and celsius is not distinct from temperature_c as is_usual,
        recruitment_doubt, model, if(recruits = recruits_n, null, recruits) as other_recruits
    from models
    cross join unnest(list_distinct([[mesh] for mesh in meshes_mm]
        || [list_sort(fleet) for fleet in coalesce(scenario_fleets_mm, [])])) as fleets(meshes)
    cross join unnest(list_distinct(efforts)) as efforts(net_nights)
    cross join unnest(list_distinct(list_append(scenario_recruits_n, recruits_n))) as recruitments(recruits)
    cross join unnest([temperature_c] || list_distinct([
        each for each in coalesce(scenario_temperatures_c, []) if each is distinct from temperature_c
    ])) as temperatures(celsius)
    where scenarios_lacking is null
    order by waterbody, species
),

scenarios as materialized (
    select * exclude (model), equilibrium_yield(model, meshes, net_nights, other_recruits, celsius) as fit from grid
),

yields as (
    select
        waterbody, species,
        array_to_string([regexp_replace(mesh::varchar, '\.0$', '') for mesh in meshes], ', ') as meshes_mm,
        if(len(meshes) = 1, meshes[1], null) as mesh_bar_mm,
        net_nights, recruits as recruits_n, celsius as temperature_c, is_usual, natural_mortality_source,
        fit.*, m_doubt, stock_doubt, hindcast_doubt, if(other_recruits is null, recruitment_doubt, null) as recruitment_doubt
    from scenarios
    left join {{ ref('int_yield_doubts') }} using (waterbody, species)
    union all by name
    select waterbody, species, 'missing_input' as status, scenarios_lacking as note
    from models
    where scenarios_lacking is not null
)

{{ doubted(
    'yields', 'yield_kg',
    'm_doubt',
    'stock_doubt',
    'hindcast_doubt',
    'recruitment_doubt',
    exclude=['m_doubt', 'stock_doubt', 'hindcast_doubt', 'recruitment_doubt']
) }}
order by waterbody, species, recruits_n, temperature_c, net_nights, mesh_bar_mm, meshes_mm
