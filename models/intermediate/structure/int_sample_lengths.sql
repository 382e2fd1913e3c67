-- The fish of each length in each sample.
select * exclude (class_width_mm, class_origin_mm), {{ length_class() }}
from ({{ sample_totals('class_width_mm, class_origin_mm, length_mm, length_class_mm', 'length_mm is not null') }})
