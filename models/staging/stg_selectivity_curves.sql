select * replace (lower(material) as material, lower(length_type) as length_type)
from ({{ cleaned_rows('selectivity_curves') }})
