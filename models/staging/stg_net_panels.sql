select * replace (
    round(mesh_bar_mm, 6) as mesh_bar_mm,
    coalesce(lower(material), 'unspecified') as material
)
from ({{ cleaned_rows('net_panels') }})
