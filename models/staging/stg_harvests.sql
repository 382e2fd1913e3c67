{{ cleaned_rows('harvests') }}
