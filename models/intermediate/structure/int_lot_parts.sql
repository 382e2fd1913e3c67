select lot_id, part_id, set_key
from ({{ sampled_lots() }}) as lots
join {{ ref('int_catch_parts') }} as parts on {{ same('lots', 'parts', part_columns()) }}
