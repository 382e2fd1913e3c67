{{ cleaned_rows('waterbodies') }}
