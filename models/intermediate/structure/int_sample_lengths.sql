-- The fish of each length in each sample.
{{ sample_fish('length_from_mm, length_to_mm, length_mm, length_class_mm', 'length_mm is not null') }}
