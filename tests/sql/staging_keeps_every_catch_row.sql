select loaded.rows_n as loaded_n, staged.rows_n as staged_n
from (select count(*) as rows_n from {{ loaded_rows('catches') }}) as loaded
join (select count(*) as rows_n from {{ ref('stg_catches') }}) as staged
    on loaded.rows_n <> staged.rows_n
