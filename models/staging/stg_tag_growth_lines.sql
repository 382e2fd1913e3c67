{{ cleaned_rows('tag_growth_lines') }}
