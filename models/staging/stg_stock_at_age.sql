{{ cleaned_rows('stock_at_age') }}
