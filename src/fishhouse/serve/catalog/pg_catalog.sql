-- The tables of PostgreSQL 16's pg_catalog that clients read. `session` is set for each query.
use memory.postgres;

create macro memory.main._session() as getvariable('session')::map(text, text);
create macro memory.main._search_path() as getvariable('search_path')::text[];

create view temporary_columns as
select unnest(getvariable('views')::struct(oid int, view text, name text, position int, type_oid int)[], recursive := true);

-- What a query sees: the listed relations, those on its search path, and those that it names.
create view relations as
select * from all_relations
where is_listed or schema in _search_path() or list_has_any([name, oid::text], getvariable('words')::text[])
union all
select distinct oid, 14, 'pg_temp_1', view, 'v', null, -1, true from temporary_columns;

create table declared_keys (
    oid int, index_oid int, name text, mart text, kind text, columns text[], dimension text
);
create table marts as
select
    any_value(r.oid)::int as oid, any_value(schema_oid)::int as schema_oid, r.name,
    list(a.name order by position) as names
from all_relations as r join attributes as a on relation_oid = r.oid
where schema = 'main' group by r.name;

create view keys as
select
    k.*, m.oid as relation_oid, m.schema_oid, d.oid as dimension_oid,
    own.index_oid as dimension_index_oid, own.name as dimension_key,
    list_transform(k.columns, lambda _c: list_position(m.names, _c)::smallint) as positions,
    if(d.oid is null, null, list_transform(k.columns, lambda _c: list_position(d.names, _c)::smallint))
        as dimension_positions
from declared_keys as k
join marts as m on m.name = k.mart
left join marts as d on d.name = k.dimension
left join declared_keys as own on own.mart = k.dimension and own.kind <> 'f';

create view all_attributes as
select relation_oid, name, position, type_oid from attributes
union all
select oid, name, position, type_oid from temporary_columns
union all
select index_oid, a.name, list_position(columns, a.name), type_oid
from keys join attributes as a on a.relation_oid = keys.relation_oid and a.name in columns
where kind <> 'f';

create view pg_namespace as
select oid::int as oid, name as nspname, 10 as nspowner, null::text[] as nspacl
from (
    from schemas where name = 'main' or name in (select schema from relations)
    union all (select 14, 'pg_temp_1' from temporary_columns limit 1)
    union all values (11, 'pg_catalog'), (13, 'information_schema')
);

create view pg_class as
with classes as (
    select oid, schema_oid, name, kind, rows_n, columns_n, schema = 'main' as is_mart
    from relations
    join (select relation_oid as oid, count(*) as columns_n from all_attributes group by all) using (oid)
    union all
    select index_oid, schema_oid, name, 'i', 0, len(columns), false from keys where kind <> 'f'
)
select
    oid::int as oid, name as relname, schema_oid::int as relnamespace, 0 as reltype, 0 as reloftype,
    10 as relowner, case kind when 'r' then 2 when 'i' then 403 else 0 end as relam,
    0 as relfilenode, 0 as reltablespace,
    0 as relpages, rows_n::float as reltuples, 0 as relallvisible, 0 as reltoastrelid,
    is_mart and name in (select mart from declared_keys where kind <> 'f') as relhasindex,
    false as relisshared, 'p' as relpersistence, kind as relkind, columns_n::smallint as relnatts,
    0::smallint as relchecks, false as relhasrules,
    -- psql looks for foreign keys only where there are triggers, which enforce them in PostgreSQL.
    is_mart and name in (select mart from declared_keys) as relhastriggers,
    false as relhassubclass, false as relrowsecurity, false as relforcerowsecurity,
    true as relispopulated, 'd' as relreplident, false as relispartition, null::text[] as relacl,
    null::text[] as reloptions, null::text as relpartbound
from classes;

-- Drivers know a type by the functions that read and write it.
create table type_stems as
select *, name || if(name in ('date', 'time', 'timestamp', 'timestamptz', 'interval', 'numeric', 'json', 'jsonb', 'uuid'), '_', '') as stem
from types;
create table type_functions as
select 10000 + row_number() over (order by name)::int as oid, name
from (
    select distinct stem || verb as name
    from (select stem from type_stems union all select 'array_'), unnest(['in', 'out', 'recv', 'send']) as t(verb)
);

create table pg_type as
with all_types as (
    select oid, name, sql_name, size, category, 0 as element, array_oid, stem
    from type_stems
    union all
    select array_oid, '_' || name, sql_name || '[]', -1, 'A', oid, 0, 'array_'
    from types
)
select
    oid::int as oid, name as typname, 11 as typnamespace, 10 as typowner, size::smallint as typlen,
    size between 1 and 8 as typbyval, 'b' as typtype, category as typcategory,
    false as typispreferred, true as typisdefined, ',' as typdelim, 0 as typrelid,
    element::int as typelem, array_oid::int as typarray,
    functions[stem || 'in'] as typinput, functions[stem || 'out'] as typoutput,
    functions[stem || 'recv'] as typreceive, functions[stem || 'send'] as typsend,
    'i' as typalign, if(size < 0, 'x', 'p') as typstorage, false as typnotnull, 0 as typbasetype,
    -1 as typtypmod, 0 as typndims, 0 as typcollation, null::text as typdefault, null::text as typdefaultbin,
    null::text[] as typacl, sql_name
from all_types, (select map(list(name), list(oid)) as functions from type_functions);

create view pg_attribute as
select
    relation_oid::int as attrelid, name as attname, type_oid::uinteger as atttypid, typlen as attlen,
    position::smallint as attnum, -1 as atttypmod, (typcategory = 'A')::smallint as attndims,
    typbyval as attbyval, typalign as attalign, typstorage as attstorage, '' as attcompression,
    false as attnotnull, false as atthasdef, false as atthasmissing, '' as attidentity,
    '' as attgenerated, false as attisdropped, true as attislocal, 0 as attinhcount,
    -1 as attstattarget, 0 as attcollation, null::text[] as attacl, null::text[] as attoptions,
    null::text[] as attfdwoptions
from all_attributes
join pg_type on pg_type.oid = type_oid;

create table pg_description as
select objoid::int as objoid, classoid, objsubid::int as objsubid, description::text as description
from (
    select oid as objoid, 1259 as classoid, 0 as objsubid, description from all_relations
    union all
    select relation_oid, 1259, position, description from attributes
    union all
    select distinct function_oid, 1255, 0, summary from arguments
)
where description <> '';

create view pg_tables as
select
    schema as schemaname, name as tablename, 'fishhouse' as tableowner, null::text as tablespace,
    schema = 'main' and name in (select mart from declared_keys where kind <> 'f') as hasindexes,
    false as hasrules, false as hastriggers, false as rowsecurity
from relations where kind = 'r';

create view pg_views as
select schema as schemaname, name as viewname, 'fishhouse' as viewowner, null::text as definition
from relations where kind = 'v';

create view pg_stat_user_tables as
select oid::int as relid, schema as schemaname, name as relname, rows_n as n_live_tup
from relations where kind = 'r';

create table pg_keywords as select keyword_name as word from duckdb_keywords();

create table pg_am as from (values (2, 'heap', 't'), (403, 'btree', 'i')) as t(oid, amname, amtype);

create table pg_language as select 14 as oid, 'sql' as lanname;

create table pg_tablespace as
select 1663 as oid, 'pg_default' as spcname, 10 as spcowner, null::text[] as spcacl, null::text[] as spcoptions;

create table pg_roles as
select
    10 as oid, 'fishhouse' as rolname, false as rolsuper, true as rolinherit, false as rolcreaterole,
    false as rolcreatedb, true as rolcanlogin, false as rolreplication, -1 as rolconnlimit,
    null::timestamptz as rolvaliduntil, false as rolbypassrls, null::text[] as rolconfig;

create table pg_user as select 'fishhouse' as usename, 10 as usesysid, false as usesuper;

create view pg_database as
select
    16384 as oid, _session()['database'] as datname, 10 as datdba, 6 as encoding,
    'c' as datlocprovider, false as datistemplate, true as datallowconn, -1 as datconnlimit,
    1663 as dattablespace, 'C' as datcollate, 'C.UTF-8' as datctype, null::text as daticulocale,
    null::text as daticurules, null::text[] as datacl;

create view pg_settings as
select unnest(map_keys(_session())) as name, unnest(map_values(_session())) as setting;

create table pg_proc as
with estimators as (
    select
        function_oid::int as oid, function as proname, if(is_aggregate, 'a', 'f') as prokind,
        returns::int as prorettype, count(*)::smallint as pronargs,
        count(default_sql)::smallint as pronargdefaults,
        list(arguments.type_oid::int order by position) as proargtypes,
        list(arguments.name order by position) as proargnames,
        (select oid::int from schemas where name = 'main') as pronamespace,
        string_agg(
            arguments.name || ' ' || sql_name || coalesce(' DEFAULT ' || default_sql, ''), ', ' order by position
        ) as signature
    from arguments join pg_type on pg_type.oid = type_oid
    group by function_oid, function, is_aggregate, returns
)
select
    *, 10 as proowner, 14 as prolang, 1::float as procost, 0::float as prorows, 0 as provariadic,
    false as prosecdef, false as proleakproof, false as proisstrict, false as proretset,
    'i' as provolatile, 's' as proparallel, null::int[] as proallargtypes,
    null::text[] as proargmodes, null::text as proargdefaults, proname as prosrc,
    null::text as probin, null::text[] as proconfig, null::text[] as proacl
from (
    from estimators
    union all by name
    select oid, name as proname, 'f' as prokind, 11 as pronamespace from type_functions
);

create table pg_aggregate as
select oid as aggfnoid, 'n' as aggkind, 0 as aggtransfn, 0 as aggfinalfn from pg_proc where prokind = 'a';

-- A warehouse has none of the things below, but clients join to them.
create table pg_attrdef (oid int, adrelid int, adnum smallint, adbin text);
create table pg_auth_members (oid int, roleid int, member int, grantor int, admin_option bool);
create table pg_collation (oid int, collname text, collnamespace int, collowner int, collencoding int);
create table pg_conversion (oid int, conname text, connamespace int, conforencoding int, contoencoding int);
create table pg_event_trigger (oid int, evtname text);
create table pg_foreign_data_wrapper (oid int, fdwname text);
create table no_partitions (relid int, depth int);
create table pg_depend (classid int, objid int, objsubid int, refclassid int, refobjid int, refobjsubid int, deptype text);
create table pg_enum (oid int, enumtypid int, enumsortorder float, enumlabel text);
create table pg_extension (oid int, extname text, extowner int, extnamespace int, extversion text);
create table pg_foreign_server (oid int, srvname text);
create table pg_foreign_table (ftrelid int, ftserver int, ftoptions text[]);
create table pg_inherits (inhrelid int, inhparent int, inhseqno int, inhdetachpending bool);
create table pg_matviews (schemaname text, matviewname text, matviewowner text, definition text);
create table pg_opclass (oid int, opcmethod int, opcname text, opcnamespace int, opcintype int, opcdefault bool);
create table pg_partitioned_table (partrelid int, partstrat text);
create table pg_policy (
    oid int, polname text, polrelid int, polcmd text, polpermissive bool, polroles int[],
    polqual text, polwithcheck text
);
create table pg_policies (
    schemaname text, tablename text, policyname text, permissive text, roles text[], cmd text,
    qual text, with_check text
);
create table pg_publication (oid int, pubname text, puballtables bool);
create table pg_publication_namespace (oid int, pnpubid int, pnnspid int);
create table pg_publication_rel (oid int, prpubid int, prrelid int, prqual text, prattrs smallint[]);
create table pg_range (rngtypid int, rngsubtype int, rngmultitypid int);
create table pg_rewrite (oid int, rulename text, ev_class int, ev_type text, ev_enabled text);
create table pg_sequence (
    seqrelid int, seqtypid int, seqstart bigint, seqincrement bigint, seqmax bigint, seqmin bigint,
    seqcache bigint, seqcycle bool
);
create table pg_shdescription (objoid int, classoid int, description text);
create table pg_statistic_ext (
    oid int, stxrelid int, stxname text, stxnamespace int, stxstattarget int, stxkeys smallint[],
    stxkind text[]
);
create table pg_trigger (oid int, tgrelid int, tgname text, tgenabled text, tgisinternal bool, tgconstraint int, tgparentid int, tgfoid int);

use memory.main;
