-- information_schema.<name> is read from information_schema_<name>.
use memory.postgres;

create view information_schema_schemata as
select datname as catalog_name, nspname as schema_name, 'fishhouse' as schema_owner,
    null::text as default_character_set_catalog, null::text as default_character_set_schema,
    null::text as default_character_set_name, null::text as sql_path
from pg_namespace, pg_database;

create view information_schema_tables as
select
    datname as table_catalog, schema as table_schema, name as table_name,
    if(kind = 'r', 'BASE TABLE', 'VIEW') as table_type, 'NO' as is_insertable_into, 'NO' as is_typed,
    null::text as self_referencing_column_name, null::text as reference_generation, null::text as commit_action,
    null::text as user_defined_type_catalog, null::text as user_defined_type_schema,
    null::text as user_defined_type_name
from relations, pg_database;

create view information_schema_views as
select
    table_catalog, table_schema, table_name, null::text as view_definition, 'NONE' as check_option,
    'NO' as is_updatable, 'NO' as is_insertable_into, 'NO' as is_trigger_updatable,
    'NO' as is_trigger_deletable, 'NO' as is_trigger_insertable_into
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
    'NEVER' as is_generated, 'NO' as is_updatable, 'NO' as is_self_referencing, 'NO' as identity_cycle,
    attnum::text as dtd_identifier, null::int as interval_precision, null::int as maximum_cardinality,
    null::text as interval_type, null::text as character_set_catalog, null::text as character_set_schema,
    null::text as character_set_name, null::text as collation_catalog, null::text as collation_schema,
    null::text as domain_catalog, null::text as domain_schema, null::text as scope_catalog,
    null::text as scope_schema, null::text as scope_name, null::text as identity_generation,
    null::text as identity_start, null::text as identity_increment, null::text as identity_maximum,
    null::text as identity_minimum, null::text as generation_expression
from relations
join pg_attribute on attrelid = relations.oid
join pg_type on pg_type.oid = atttypid
cross join pg_database;

create table information_schema_character_sets as select 'UTF8' as character_set_name;

create view information_schema_table_constraints as
select
    datname as constraint_catalog, 'main' as constraint_schema, name as constraint_name,
    datname as table_catalog, 'main' as table_schema, mart as table_name,
    map {'p': 'PRIMARY KEY', 'u': 'UNIQUE', 'f': 'FOREIGN KEY'}[kind] as constraint_type,
    'NO' as is_deferrable, 'NO' as initially_deferred, 'YES' as enforced,
    if(kind = 'u', 'NO', null) as nulls_distinct
from declared_keys, pg_database;

create view information_schema_key_column_usage as
select
    datname as constraint_catalog, 'main' as constraint_schema, name as constraint_name,
    datname as table_catalog, 'main' as table_schema, mart as table_name, column_name,
    list_position(columns, column_name)::int as ordinal_position,
    if(kind = 'f', ordinal_position, null) as position_in_unique_constraint
from (select *, unnest(columns) as column_name from declared_keys), pg_database;

create view information_schema_constraint_column_usage as
select
    datname as table_catalog, 'main' as table_schema, coalesce(dimension, mart) as table_name,
    unnest(columns) as column_name, datname as constraint_catalog, 'main' as constraint_schema,
    name as constraint_name
from declared_keys, pg_database;

create view information_schema_constraint_table_usage as
select distinct * exclude (column_name) from information_schema_constraint_column_usage;

create view information_schema_referential_constraints as
select
    datname as constraint_catalog, 'main' as constraint_schema, name as constraint_name,
    datname as unique_constraint_catalog, 'main' as unique_constraint_schema,
    dimension_key as unique_constraint_name, 'NONE' as match_option, 'NO ACTION' as update_rule,
    'NO ACTION' as delete_rule
from keys, pg_database where kind = 'f';

create view information_schema_table_privileges as
select
    'fishhouse' as grantor, 'fishhouse' as grantee, table_catalog, table_schema, table_name,
    'SELECT' as privilege_type, 'NO' as is_grantable, 'YES' as with_hierarchy
from information_schema_tables;

create view information_schema_role_table_grants as from information_schema_table_privileges;

create view information_schema_column_privileges as
select
    'fishhouse' as grantor, 'fishhouse' as grantee, table_catalog, table_schema, table_name,
    column_name, 'SELECT' as privilege_type, 'NO' as is_grantable
from information_schema_columns;

create view information_schema_routines as
select
    datname as specific_catalog, 'main' as specific_schema, proname || '_' || pg_proc.oid as specific_name,
    datname as routine_catalog, 'main' as routine_schema, proname as routine_name,
    if(prokind = 'f', 'FUNCTION', null) as routine_type, format_type(prorettype, null) as data_type
from pg_proc, pg_database where pronamespace <> 11;

create view information_schema_parameters as
select
    datname as specific_catalog, 'main' as specific_schema, function || '_' || function_oid as specific_name,
    position::int as ordinal_position, 'IN' as parameter_mode, name as parameter_name,
    format_type(type_oid, null) as data_type, default_sql as parameter_default
from arguments, pg_database;

create table information_schema_check_constraints (
    constraint_catalog text, constraint_schema text, constraint_name text, check_clause text
);
create table information_schema_sequences (sequence_catalog text, sequence_schema text, sequence_name text);
create table information_schema_triggers (
    trigger_catalog text, trigger_schema text, trigger_name text, event_object_schema text,
    event_object_table text
);

use memory.main;
