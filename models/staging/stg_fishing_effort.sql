{{ cleaned_rows('fishing_effort') }}
