{{ cleaned_rows('fleet_efficiencies') }}
