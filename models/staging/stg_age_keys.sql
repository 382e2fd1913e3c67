select * replace (lower(length_type) as length_type), {{ class_edges() }}
from ({{ cleaned_rows('age_keys') }})
