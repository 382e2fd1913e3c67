{{ cleaned_rows('growth_coefficients') }}
