-- PostgreSQL's functions that DuckDB lacks or answers for itself. Most serve the catalog queries.
-- A parameter must not share its name with a column of the caller, hence the underscores.

create macro _setting(_name) as getvariable('session')[lower(_name)];
create macro _search_path() as getvariable('search_path');

-- A sum of bigints is numeric in PostgreSQL, and so is not cut short when it is divided.
create macro _sum_like(_sum, _term integer) as _sum::bigint,
    (_sum, _term smallint) as _sum::bigint,
    (_sum, _term bigint) as _sum::decimal(38, 0),
    (_sum, _term hugeint) as _sum::decimal(38, 0),
    (_sum, _term double) as _sum,
    (_sum, _term boolean) as _sum::bigint,
    (_sum, _term interval) as _sum;

create macro _regclass(_name) as coalesce(
    try_cast(_name as int),
    map {'pg_class': 1259, 'pg_namespace': 2615, 'pg_proc': 1255, 'pg_type': 1247,
        'pg_constraint': 2606, 'pg_database': 1262}[replace(_name::text, 'pg_catalog.', '')],
    (
        select min(_r.oid)::int from memory.postgres.relations as _r
        where replace(_name::text, '"', '') = _r.schema || '.' || _r.name
            or (replace(_name::text, '"', '') = _r.name and _r.schema in _search_path())
    )
);
create macro to_regclass(_name) as _regclass(_name);
create macro to_regtype(_name) as (
    select min(_t.oid) from memory.postgres.pg_type as _t where _name in (_t.typname, _t.sql_name)
);
create macro format_type(_oid, _modifier) as (
    select min(_t.sql_name) from memory.postgres.pg_type as _t where _t.oid = _oid
);
create macro col_description(_oid, _position) as (
    select min(_d.description) from memory.postgres.pg_description as _d
    where _d.objoid = _oid and _d.objsubid = _position
);
create macro obj_description(_oid, _catalog := null) as col_description(_oid, 0);
create macro pg_table_is_visible(_oid) as _oid in (
    select _r.oid from memory.postgres.relations as _r where _r.schema in _search_path()
);
create macro quote_ident(_name) as
    if(regexp_full_match(_name, '[a-z_][a-z0-9_]*'), _name, '"' || replace(_name, '"', '""') || '"');
create macro parse_ident(_name) as string_split(replace(_name, '"', ''), '.');
create macro quote_literal(_text) as '''' || replace(_text::text, '''', '''''') || '''';
create macro _pg_expandarray(_list) as
    unnest(list_transform(_list, lambda _x, _n: {'x': _x, 'n': _n}));
create macro array_lower(_list, _dimension) as if(len(_list) > 0, 1, null);
create macro array_upper(_list, _dimension) as nullif(len(_list), 0);
create macro btrim(_text, _characters := ' ') as trim(_text, _characters);
create macro pg_sleep(_seconds) as sleep_ms((_seconds * 1000)::bigint);
create macro pg_backend_pid() as _setting('pid')::int;
create macro pg_encoding_to_char(_encoding) as 'UTF8';
create macro pg_client_encoding() as 'UTF8';
create macro pg_get_userbyid(_oid) as 'fishhouse';
create macro pg_is_in_recovery() as false;
create macro pg_my_temp_schema() as 0;
create macro pg_is_other_temp_schema(_oid) as false;
create macro pg_type_is_visible(_oid) as true;
create macro pg_function_is_visible(_oid) as true;
create macro pg_collation_is_visible(_oid) as true;
create macro pg_relation_is_publishable(_oid) as false;
create macro has_table_privilege(_on, _right) as lower(_right) like '%select%',
    (_who, _on, _right) as lower(_right) like '%select%';
create macro has_any_column_privilege(_on, _right) as lower(_right) like '%select%',
    (_who, _on, _right) as lower(_right) like '%select%';
create macro has_schema_privilege(_on, _right) as lower(_right) like '%usage%',
    (_who, _on, _right) as lower(_right) like '%usage%';
create macro has_database_privilege(_on, _right) as lower(_right) like '%connect%',
    (_who, _on, _right) as lower(_right) like '%connect%';

-- Of things that a warehouse lacks, or does not measure.
create macro pg_get_constraintdef(_oid, _pretty := null) as null::text;
create macro pg_get_expr(_tree, _oid, _pretty := null) as null::text;
create macro pg_get_function_arguments(_oid) as null::text;
create macro pg_get_function_result(_oid) as null::text;
create macro pg_get_indexdef(_oid, _column := null, _pretty := null) as null::text;
create macro pg_get_partkeydef(_oid) as null::text;
create macro pg_get_serial_sequence(_table, _column) as null::text;
create macro pg_get_statisticsobjdef_columns(_oid) as null::text;
create macro pg_get_viewdef(_oid, _pretty := null) as null::text;
create macro pg_indexes_size(_oid) as null::bigint;
create macro pg_relation_size(_oid) as null::bigint;
create macro pg_table_size(_oid) as null::bigint;
create macro pg_total_relation_size(_oid) as null::bigint;
create macro pg_tablespace_location(_oid) as '';
create macro shobj_description(_oid, _catalog) as null::text;
