{% set stock = grain('stock') %}

with reported as (
    select
        {{ stock }}, scope, reward, full_reward,
        {% for count in ['released_n', 'returned_n', 'reward_released_n', 'reward_returned_n'] %}
        {{ whole_count(count) }} as {{ count }},
        {% endfor %}
        {{ unless_objected('reporting_rate', 'fit.reporting_rate') }},
        scope = 'standard' as is_recommended,
        coalesce(objection.status, fit.status) as status,
        coalesce(objection.note, {{ notes(
            'fit.note', "format('Every tag with a reward of {:g} is taken to be reported.', full_reward)"
        ) }}) as note
    from {{ ref('int_tag_reporting') }}
    where scope = 'standard' or reward < full_reward
)

{{ doubted(
    'reported', 'reporting_rate',
    doubt('least(returned_n, reward_returned_n) < 5', 'too_few_fish', 'Under five tags of one kind came back.'),
    too_wide('reporting_rate')
) }}
order by {{ stock }}, scope desc, reward
