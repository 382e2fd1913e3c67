{{ cleaned_rows('strata') }}
