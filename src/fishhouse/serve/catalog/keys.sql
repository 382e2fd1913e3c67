-- The keys in pg_catalog. A primary or unique key has an index there, by which drivers find it.
use memory.postgres;

create view pg_constraint as
select
    oid, name as conname, schema_oid as connamespace, kind as contype, false as condeferrable,
    false as condeferred, true as convalidated, relation_oid as conrelid, 0 as contypid,
    coalesce(dimension_index_oid, index_oid) as conindid, 0 as conparentid,
    coalesce(dimension_oid, 0) as confrelid, if(kind = 'f', 'a', ' ') as confupdtype,
    confupdtype as confdeltype, if(kind = 'f', 's', ' ') as confmatchtype, true as conislocal,
    0 as coninhcount, true as connoinherit, positions as conkey, dimension_positions as confkey,
    null::text as conbin
from keys;

create view pg_index as
select
    index_oid as indexrelid, relation_oid as indrelid, len(columns)::smallint as indnatts,
    indnatts as indnkeyatts, true as indisunique, kind = 'u' as indnullsnotdistinct,
    kind = 'p' as indisprimary, false as indisexclusion, true as indimmediate,
    false as indisclustered, true as indisvalid, true as indisready, true as indislive,
    false as indisreplident, positions as indkey,
    list_transform(positions, lambda _p: 0) as indcollation, indcollation as indclass,
    indcollation::smallint[] as indoption, null::text as indexprs, null::text as indpred
from keys where kind <> 'f';

create view key_texts as
select
    *,
    list_transform(columns, lambda _c: quote_ident(_c)) as quoted,
    '(' || list_aggregate(quoted, 'string_agg', ', ') || ')' as listed,
    case kind
        when 'p' then 'PRIMARY KEY ' || listed
        when 'u' then 'UNIQUE NULLS NOT DISTINCT ' || listed
        else 'FOREIGN KEY ' || listed || ' REFERENCES '
            || if('main' in _search_path(), '', 'main.') || quote_ident(dimension) || listed
    end as definition,
    'CREATE UNIQUE INDEX ' || quote_ident(name) || ' ON main.' || quote_ident(mart) || ' USING btree '
        || listed || if(kind = 'u', ' NULLS NOT DISTINCT', '') as index_definition
from keys;

create view pg_indexes as
select
    'main' as schemaname, mart as tablename, name as indexname, null::text as tablespace,
    index_definition as indexdef
from key_texts where kind <> 'f';

use memory.main;

create macro pg_get_constraintdef(_oid, _pretty := null) as (
    select min(_k.definition) from memory.postgres.key_texts as _k where _k.oid = _oid
);
create macro pg_get_indexdef(_oid, _column := 0, _pretty := null) as (
    select min(list_prepend(_k.index_definition, _k.quoted)[_column + 1])
    from memory.postgres.key_texts as _k where _k.index_oid = _oid
);
