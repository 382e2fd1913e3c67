{{ cleaned_rows('annulus_lengths') }}
