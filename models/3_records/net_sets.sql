{{ record_view(ref('stg_net_sets'), ref('stg_net_sets')) }}
