-- information_schema.<name> is read from information_schema_<name>.
use memory.postgres;

create view information_schema_schemata as
select datname as catalog_name, nspname as schema_name, 'fishhouse' as schema_owner
from pg_namespace, pg_database;

create view information_schema_tables as
select
    datname as table_catalog, schema as table_schema, name as table_name,
    if(kind = 'r', 'BASE TABLE', 'VIEW') as table_type, 'NO' as is_insertable_into, 'NO' as is_typed
from relations, pg_database;

create view information_schema_views as
select table_catalog, table_schema, table_name, null::text as view_definition
from information_schema_tables where table_type = 'VIEW';

create view information_schema_columns as
select
    datname as table_catalog, schema as table_schema, name as table_name, attname as column_name,
    attnum::int as ordinal_position, null::text as column_default, 'YES' as is_nullable,
    if(typcategory = 'A', 'ARRAY', sql_name) as data_type,
    null::int as character_maximum_length, null::int as character_octet_length,
    map {'int2': 16, 'int4': 32, 'int8': 64, 'float4': 24, 'float8': 53}[typname] as numeric_precision,
    case when typname = 'numeric' then 10 when typcategory = 'N' then 2 end as numeric_precision_radix,
    if(typname like 'int_', 0, null) as numeric_scale,
    case when typname = 'date' then 0 when typcategory = 'D' then 6 end as datetime_precision,
    null::text as collation_name, null::text as domain_name, datname as udt_catalog,
    'pg_catalog' as udt_schema, typname as udt_name, 'NO' as is_identity,
    'NEVER' as is_generated, 'NO' as is_updatable
from relations
join pg_attribute on attrelid = relations.oid
join pg_type on pg_type.oid = atttypid
cross join pg_database;

create table information_schema_character_sets as select 'UTF8' as character_set_name;

create table information_schema_table_constraints (
    constraint_catalog text, constraint_schema text, constraint_name text, table_catalog text,
    table_schema text, table_name text, constraint_type text
);
create table information_schema_key_column_usage (
    constraint_catalog text, constraint_schema text, constraint_name text, table_catalog text,
    table_schema text, table_name text, column_name text, ordinal_position int,
    position_in_unique_constraint int
);
create table information_schema_constraint_column_usage as from information_schema_key_column_usage;
create table information_schema_referential_constraints (
    constraint_catalog text, constraint_schema text, constraint_name text,
    unique_constraint_catalog text, unique_constraint_schema text, unique_constraint_name text,
    match_option text, update_rule text, delete_rule text
);
create table information_schema_routines (
    specific_name text, routine_catalog text, routine_schema text, routine_name text,
    routine_type text, data_type text
);

use memory.main;
