{{ record_view(ref('stg_catches'), ref('stg_net_sets')) }}
