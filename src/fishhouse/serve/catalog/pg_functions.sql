-- The functions of PostgreSQL's catalog and session.
-- A parameter must not share its name with a column of the caller, hence the underscores.

create macro _setting(_name) as _session()[lower(_name)];

create macro _regclass(_name) as coalesce(
    try_cast(_name as int),
    map {'pg_class': 1259, 'pg_namespace': 2615, 'pg_proc': 1255, 'pg_type': 1247,
        'pg_constraint': 2606, 'pg_database': 1262}[replace(_name::text, 'pg_catalog.', '')],
    (
        select min(_r.oid)::int from memory.postgres.all_relations as _r
        where regexp_replace(replace(_name::text, '"', ''), '^public\.', 'main.') = _r.schema || '.' || _r.name
            or (replace(_name::text, '"', '') = _r.name and _r.schema in _search_path())
    )
);
create macro _regclass_name(_oid) as (
    select min(if(_n.nspname in _search_path(), '', quote_ident(_n.nspname) || '.') || quote_ident(_c.relname))
    from memory.postgres.pg_class as _c join memory.postgres.pg_namespace as _n on _n.oid = _c.relnamespace
    where _c.oid = _oid
);
create macro _regnamespace(_name) as coalesce(
    try_cast(_name as int), (select min(_n.oid) from memory.postgres.pg_namespace as _n where _n.nspname = _name::text)
);
create macro _regnamespace_name(_oid) as (
    select min(_n.nspname) from memory.postgres.pg_namespace as _n where _n.oid = _oid
);
create macro _regproc(_name) as coalesce(
    try_cast(_name as int),
    (select min(_p.oid) from memory.postgres.pg_proc as _p where _p.proname = replace(_name::text, 'pg_catalog.', ''))
);
create macro _regproc_name(_oid) as (
    select min(_p.proname) from memory.postgres.pg_proc as _p where _p.oid = _oid
);
create macro _vector(_text) as string_split(_text::text, ' ')::int[];
create macro _vector_name(_list) as _join(_list::text[], ' ');
create macro to_regclass(_name) as _regclass(_name);
create macro to_regtype(_name) as (
    select min(_t.oid) from memory.postgres.pg_type as _t
    where replace(_name::text, 'pg_catalog.', '') in (_t.typname, _t.sql_name)
);
create macro _regtype(_name) as coalesce(
    try_cast(_name as int),
    to_regtype(_name),
    map {'record': 2249, 'cstring': 2275, 'void': 2278, 'trigger': 2279, 'internal': 2281,
        'event_trigger': 3838}[replace(_name::text, 'pg_catalog.', '')]
);
create macro _regtype_names(_oids) as (
    select list_transform(_oids, lambda _o: _t.names[_o])
    from (select map(list(oid), list(sql_name)) as names from memory.postgres.pg_type) as _t
);
create macro format_type(_oid, _modifier) as (
    select min(_t.sql_name) from memory.postgres.pg_type as _t where _t.oid = _oid
);
create macro _regtype_name(_oid) as format_type(_oid, null);
create macro pg_get_function_arguments(_oid) as (
    select min(_p.signature) from memory.postgres.pg_proc as _p where _p.oid = _oid
);
create macro pg_get_function_identity_arguments(_oid) as pg_get_function_arguments(_oid);
create macro pg_get_function_result(_oid) as (
    select min(format_type(_p.prorettype, null)) from memory.postgres.pg_proc as _p where _p.oid = _oid
);
create macro col_description(_oid, _position) as (
    select min(_d.description) from memory.postgres.pg_description as _d
    where _d.objoid = _oid and _d.objsubid = _position
);
create macro obj_description(_oid, _catalog := null) as col_description(_oid, 0);
create macro pg_table_is_visible(_oid) as _oid in (
    select _r.oid from memory.postgres.all_relations as _r where _r.schema in _search_path()
    union all
    select _k.index_oid from memory.postgres.declared_keys as _k where 'main' in _search_path()
);
create macro parse_ident(_name) as string_split(replace(_name, '"', ''), '.');
create macro _pg_expandarray(_list) as
    unnest(list_transform(_list, lambda _x, _n: {'x': _x, 'n': _n}));
create macro pg_sleep(_seconds) as sleep_ms((_seconds * 1000)::bigint);
create macro pg_backend_pid() as _setting('pid')::int;
create macro pg_encoding_to_char(_encoding) as 'UTF8';
create macro pg_client_encoding() as 'UTF8';
create macro pg_get_userbyid(_oid) as 'fishhouse';
create macro pg_is_in_recovery() as false;
create macro pg_my_temp_schema() as if(len(getvariable('views')::struct(oid int)[]) > 0, 14, 0);
create macro pg_is_other_temp_schema(_oid) as false;
create macro pg_type_is_visible(_oid) as true;
create macro pg_function_is_visible(_oid) as true;
create macro pg_collation_is_visible(_oid) as true;
create macro pg_relation_is_publishable(_oid) as false;
create macro has_table_privilege(_on, _right) as lower(_right) like '%select%',
    (_who, _on, _right) as lower(_right) like '%select%';
create macro has_any_column_privilege(_on, _right) as lower(_right) like '%select%',
    (_who, _on, _right) as lower(_right) like '%select%';
create macro has_column_privilege(_on, _column, _right) as lower(_right) like '%select%',
    (_who, _on, _column, _right) as lower(_right) like '%select%';
create macro has_schema_privilege(_on, _right) as lower(_right) like '%usage%',
    (_who, _on, _right) as lower(_right) like '%usage%';
create macro has_database_privilege(_on, _right) as lower(_right) like '%connect%',
    (_who, _on, _right) as lower(_right) like '%connect%';

-- Of things that a warehouse lacks, or does not measure.
create macro pg_get_expr(_tree, _oid, _pretty := null) as null::text;
create macro pg_get_functiondef(_oid) as null::text;
create macro pg_get_triggerdef(_oid, _pretty := null) as null::text;
create macro pg_get_ruledef(_oid, _pretty := null) as null::text;
create macro pg_database_size(_name) as null::bigint;
create macro pg_stat_get_numscans(_oid) as null::bigint;
create macro pg_advisory_unlock_all() as '';
create macro pg_partition_ancestors(_oid) as null::int;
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
