-- The tables of PostgreSQL 16's pg_catalog that clients read. `session` is set for each query.
use memory.postgres;

create table pg_namespace as
select oid::int as oid, name as nspname, 10 as nspowner, null::text[] as nspacl
from (from schemas union all values (11, 'pg_catalog'), (13, 'information_schema'));

create table pg_class as
select
    oid::int as oid, name as relname, schema_oid::int as relnamespace, 0 as reltype, 0 as reloftype,
    10 as relowner, if(kind = 'r', 2, 0) as relam, 0 as relfilenode, 0 as reltablespace,
    0 as relpages, rows_n::float as reltuples, 0 as relallvisible, 0 as reltoastrelid,
    false as relhasindex, false as relisshared, 'p' as relpersistence, kind as relkind,
    (select count(*) from attributes where relation_oid = oid)::smallint as relnatts,
    0::smallint as relchecks, false as relhasrules, false as relhastriggers,
    false as relhassubclass, false as relrowsecurity, false as relforcerowsecurity,
    true as relispopulated, 'd' as relreplident, false as relispartition, null::text[] as relacl,
    null::text[] as reloptions, null::text as relpartbound
from relations;

create table pg_type as
with all_types as (
    select oid, name, sql_name, size, category, 0 as element, array_oid, 2401 as receive
    from types
    union all
    select array_oid, '_' || name, sql_name || '[]', -1, 'A', oid, 0, 2400
    from types
)
select
    oid::int as oid, name as typname, 11 as typnamespace, 10 as typowner, size::smallint as typlen,
    size between 1 and 8 as typbyval, 'b' as typtype, category as typcategory,
    false as typispreferred, true as typisdefined, ',' as typdelim, 0 as typrelid,
    element::int as typelem, array_oid::int as typarray,
    if(category = 'A', 'array_in', name || 'in') as typinput,
    if(category = 'A', 'array_out', name || 'out') as typoutput, receive as typreceive,
    'i' as typalign, if(size < 0, 'x', 'p') as typstorage, false as typnotnull, 0 as typbasetype,
    -1 as typtypmod, 0 as typndims, 0 as typcollation, null::text as typdefault,
    null::text[] as typacl, sql_name
from all_types;

create table pg_attribute as
select
    relation_oid::int as attrelid, name as attname, type_oid::int as atttypid, typlen as attlen,
    position::smallint as attnum, -1 as atttypmod, (typcategory = 'A')::smallint as attndims,
    typbyval as attbyval, typalign as attalign, typstorage as attstorage, '' as attcompression,
    false as attnotnull, false as atthasdef, false as atthasmissing, '' as attidentity,
    '' as attgenerated, false as attisdropped, true as attislocal, 0 as attinhcount,
    -1 as attstattarget, 0 as attcollation, null::text[] as attacl, null::text[] as attoptions,
    null::text[] as attfdwoptions
from attributes
join pg_type on pg_type.oid = type_oid;

create table pg_description as
select objoid::int as objoid, 1259 as classoid, objsubid::int as objsubid, description::text as description
from (
    select oid as objoid, 0 as objsubid, description from relations
    union all
    select relation_oid, position, description from attributes
)
where description <> '';

create table pg_tables as
select
    schema as schemaname, name as tablename, 'fishhouse' as tableowner, null::text as tablespace,
    false as hasindexes, false as hasrules, false as hastriggers, false as rowsecurity
from relations where kind = 'r';

create table pg_views as
select schema as schemaname, name as viewname, 'fishhouse' as viewowner, null::text as definition
from relations where kind = 'v';

create table pg_stat_user_tables as
select oid::int as relid, schema as schemaname, name as relname, rows_n as n_live_tup
from relations where kind = 'r';

create table pg_keywords as select keyword_name as word from duckdb_keywords();

create table pg_am as select 2 as oid, 'heap' as amname, 't' as amtype;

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
    16384 as oid, getvariable('session')['database'] as datname, 10 as datdba, 6 as encoding,
    'c' as datlocprovider, false as datistemplate, true as datallowconn, -1 as datconnlimit,
    1663 as dattablespace, 'C' as datcollate, 'C' as datctype, null::text as daticulocale,
    null::text as daticurules, null::text[] as datacl;

create view pg_settings as
select unnest(map_keys(getvariable('session'))) as name, unnest(map_values(getvariable('session'))) as setting;

-- A warehouse has none of the things below, but clients join to them.
create table pg_attrdef (oid int, adrelid int, adnum smallint, adbin text);
create table pg_auth_members (oid int, roleid int, member int, grantor int, admin_option bool);
create table pg_collation (oid int, collname text, collnamespace int, collowner int, collencoding int);
create table pg_constraint (
    oid int, conname text, connamespace int, contype text, condeferrable bool, condeferred bool,
    convalidated bool, conrelid int, contypid int, conindid int, conparentid int, confrelid int,
    confupdtype text, confdeltype text, confmatchtype text, conislocal bool, coninhcount int,
    connoinherit bool, conkey smallint[], confkey smallint[], conbin text
);
create table pg_depend (classid int, objid int, objsubid int, refclassid int, refobjid int, refobjsubid int, deptype text);
create table pg_enum (oid int, enumtypid int, enumsortorder float, enumlabel text);
create table pg_extension (oid int, extname text, extowner int, extnamespace int, extversion text);
create table pg_foreign_server (oid int, srvname text);
create table pg_foreign_table (ftrelid int, ftserver int, ftoptions text[]);
create table pg_index (
    indexrelid int, indrelid int, indnatts smallint, indnkeyatts smallint, indisunique bool,
    indnullsnotdistinct bool, indisprimary bool, indisexclusion bool, indimmediate bool,
    indisclustered bool, indisvalid bool, indisready bool, indislive bool, indisreplident bool,
    indkey smallint[], indcollation int[], indclass int[], indoption smallint[], indexprs text,
    indpred text
);
create table pg_indexes (schemaname text, tablename text, indexname text, tablespace text, indexdef text);
create table pg_inherits (inhrelid int, inhparent int, inhseqno int, inhdetachpending bool);
create table pg_language (oid int, lanname text);
create table pg_matviews (schemaname text, matviewname text, matviewowner text, definition text);
create table pg_opclass (oid int, opcmethod int, opcname text, opcnamespace int, opcintype int, opcdefault bool);
create table pg_partitioned_table (partrelid int, partstrat text);
create table pg_policy (
    oid int, polname text, polrelid int, polcmd text, polpermissive bool, polroles int[],
    polqual text, polwithcheck text
);
create table pg_proc (
    oid int, proname text, pronamespace int, proowner int, prolang int, prokind text,
    proretset bool, pronargs smallint, prorettype int, proargtypes int[], proallargtypes int[],
    proargmodes text[], proargnames text[], prosrc text
);
-- Npgsql knows an array type by the function that receives it.
insert into pg_proc (oid, proname, pronamespace) values (2400, 'array_recv', 11), (2401, 'recv', 11);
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
create table pg_trigger (oid int, tgrelid int, tgname text, tgenabled text, tgisinternal bool);

use memory.main;
