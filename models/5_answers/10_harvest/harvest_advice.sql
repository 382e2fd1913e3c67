with models as (
    select * from {{ ref('int_yield_models') }}
),

fits as materialized (
    select
        waterbody, species, net_nights, natural_mortality_source, limits_remark, advice_replicates,
        maturity_measure, maturity_doubt, recruitment_doubt,
        model.shared_errors is not null and advice_replicates > 0 as expects_limits,
        list_aggregate(list_distinct(efforts), 'quantile_disc', 0.5) as middle_effort,
        mesh_advice(model, meshes_mm, net_nights, replicates := advice_replicates) as fit
    from models, unnest(list_distinct(efforts)) as efforts(net_nights)
    where scenarios_lacking is null
),

efforts as (
    select *, [mesh for mesh in fit.meshes if mesh.is_advised][1].yield_kg as advised_kg from fits
),

-- Where the spawners rule out the best mesh at the middle effort, less effort may give more.
chosen as (
    select
        *,
        coalesce(
            if(
                bool_or(net_nights = middle_effort and fit.advised_mesh_mm is distinct from fit.best_mesh_mm) over stock,
                arg_max(net_nights, (advised_kg, -net_nights)) filter (net_nights <= middle_effort and advised_kg > 0) over stock,
                middle_effort
            ),
            min(net_nights) over stock
        ) as advised_effort,
        format(
            '{:g} mm keeps enough spawners at up to {:.0f} net-nights, and then gives {:.0f} kg.',
            fit.best_mesh_mm, fit.safe_net_nights, fit.safe_yield_kg
        ) as with_less_effort
    from efforts
    window stock as (partition by waterbody, species)
),

advice as (
    select
        waterbody, species, net_nights, mesh.mesh_bar_mm,
        mesh.mesh_bar_mm = fit.best_mesh_mm as is_best,
        mesh.probability_best, mesh.yield_kg, mesh.yield_kg_lower, mesh.yield_kg_upper, mesh.yield_kg_per_ha,
        mesh.marginal_kg_per_net_night, mesh.catch_n, mesh.mean_weight_g, mesh.density_kg_per_ha,
        natural_mortality_source, advice_replicates,
        mesh.is_near_best, mesh.probability_near_best, fit.near_best_from_mm, fit.near_best_to_mm,
        net_nights = advised_effort and coalesce(mesh.mesh_bar_mm = coalesce(fit.advised_mesh_mm, fit.best_mesh_mm), true)
            as is_recommended,
        mesh.spr, mesh.spawners_kg, mesh.sustained_recruits_n, mesh.keeps_spawners, mesh.is_advised,
        if(is_best, fit.safe_net_nights, null) as safe_net_nights, null::varchar as simpler_advice,
        coalesce(nullif(coalesce(mesh.status, fit.status), 'too_few_spawners'), 'ok') as status,
        -- A doubt about the stock is one about its spawners too, and so comes first. The note has both.
        case when mesh.status = 'too_few_spawners' or is_best and not mesh.keeps_spawners
            then {status: 'too_few_spawners', note: null::varchar}
        end as spawners_doubt,
        {{ notes(
            "case when is_best and fit.near_best_from_mm < fit.near_best_to_mm then format("
                ~ "'Meshes of {:g} to {:g} mm give within 5% of this.', fit.near_best_from_mm, fit.near_best_to_mm) end",
            "if(is_recommended and advised_effort < middle_effort, 'The effort is below the middle one tried, for the spawners'' sake.', null)",
            "if(is_best and maturity_measure is null, 'No maturity is known, so the spawners are not guarded.', null)",
            'mesh.note', "if(mesh.is_advised and not is_best, 'It gives the most of the meshes that keep the spawners.', null)",
            'if(is_best or mesh.is_advised, with_less_effort, null)',
            'fit.note', 'if(mesh.yield_kg_lower is null, null, limits_remark)'
        ) }} as note,
        m_doubt, stock_doubt, hindcast_doubt, maturity_doubt, recruitment_doubt, expects_limits
    from chosen
    left join {{ ref('int_yield_doubts') }} using (waterbody, species)
    cross join unnest(coalesce(fit.meshes, [null])) as meshes(mesh)
    union all by name
    select
        waterbody, species, true as is_recommended, simpler_advice, 'missing_input' as status,
        missing || ' ' || advice_in_words as note
    from {{ ref('int_simpler_advice') }}
)

{{ doubted(
    'advice', 'yield_kg',
    'm_doubt',
    'stock_doubt',
    'hindcast_doubt',
    'spawners_doubt',
    'maturity_doubt',
    'recruitment_doubt',
    too_wide('yield_kg'),
    doubt('yield_kg_lower is null and expects_limits', 'too_wide', 'Its doubt has no bounds.'),
    exclude=['m_doubt', 'stock_doubt', 'hindcast_doubt', 'spawners_doubt', 'maturity_doubt', 'recruitment_doubt', 'expects_limits']
) }}
order by waterbody, species, net_nights, mesh_bar_mm
