with density as (
    select *
    from {{ ref('fish_density') }}
    where waterbody in ('Kandalaksha Bay', 'Kronotskoe Lake') and model = 'lobyrev'
),

-- The mart uses the printed probability, which is a setting. This is the model's own.
integrated as (
    select
        species,
        gillnet_density(approached_n, net_length_m, net_height_m, soak_hours, swimming_speed_m_s, 'lobyrev') as fit
    from density
    where scope = 'sum_of_classes'
)

select format('Fish per m³, {}, {:g} mm', species, length_mm) as figure, fish_per_m3 as computed from density
union all select 'Fish per m³, ' || species, fish_per_m3 from density where scope = 'sum_of_classes'
union all select 'Track in m, ' || species, fit.track_m from integrated
union all select 'Volume in m³, ' || species, fit.volume_m3 from integrated
union all select 'Approach probability, ' || species, fit.probability from integrated
union all select 'Fish per m³ with the integrated probability, ' || species, fit.fish_per_m3 from integrated
