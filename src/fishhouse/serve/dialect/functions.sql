-- PostgreSQL's functions. A query's call of x goes to the macro _x, if there is one here.
-- A parameter must not share its name with a column of the caller, hence the underscores.
-- DuckDB works a macro's argument out wherever it is named, so a list of one binds it once.

-- Numbers

create macro _within(_x, _is_wrong, _what) as if(_is_wrong, error('Cannot take ' || _what || '.'), _x);
create macro _sqrt(_x) as sqrt(_within(_x, _x < 0, 'the square root of a negative number'));
create macro _ln(_x) as ln(_within(_x, _x <= 0, 'the logarithm of zero or less'));
create macro _log10(_x) as log10(_within(_x, _x <= 0, 'the logarithm of zero or less'));
create macro _log(_x) as _log10(_x), (_base, _x) as _ln(_x) // _ln(_base);
create macro _power(_x, _y) as
    power(_within(_x, (_x < 0 and _y <> floor(_y)) or (_x = 0 and _y < 0), 'this power'), _y);
create macro _round_even(_x) as list_transform([_x], lambda _v: round_even(_v, 0))[1];
create macro _factorial(_n) as factorial(_n::int)::decimal(38, 0);
create macro _div(_x, _y) as cast(round((_x - _x % _y) // _y) as decimal(20, 0));
-- To the 15 digits of the larger term, so that 1.005 - 1 is 0.005.
create macro _add_numerics(_a, _b) as list_transform(
    [[_a::double, _b::double]],
    lambda _p: round(
        _p[1] + _p[2], 14 - floor(log10(least(greatest(abs(_p[1]), abs(_p[2]), 1e-280), 1e280)))::int
    )
)[1];
create macro _bucket(_x, _from, _to, _n, _place) as case
    when _n <= 0 or _from = _to then error('width_bucket needs two bounds and a positive count.')
    when _x is null or _from is null or _to is null or _n is null then null
    when if(_from < _to, _x < _from, _x > _from) then 0
    when if(_from < _to, _x >= _to, _x <= _to) then _n + 1
    else floor(_place) + 1
end::int;
create macro _width_bucket(_x, _bounds) as
        if(_x is null, null, len(list_filter(_bounds, lambda _bound: _bound <= _x)))::int,
    (_x, _from, _to, _n) as _bucket(_x, _from, _to, _n, _n * (_x::double - _from) / (_to::double - _from));
create macro _numeric_bucket(_x, _from, _to, _n) as _bucket(
    _x, _from, _to, _n, printf('%.15g', _n * _add_numerics(_x, -_from) / _add_numerics(_to, -_from))::double
);
create macro _numeric_series(_from, _to, _step) as list_transform(
    range(if((_to - _from) * _step < 0, 0, _div(_to - _from, _step)::bigint + 1)), lambda _n: _from + _n * _step
);
create macro _to_hex(_x) as lower(if(typeof(_x) = 'BIGINT', to_hex(_x), right(to_hex(_x), 8)));
create macro _to_number(_text, _pattern) as case
    when _text is null or _pattern is null then null
    -- Only where the text fits the pattern, since PostgreSQL would drop what does not.
    when regexp_full_match(_pattern, '(FM)?S?[90]+([.D][90]+)?') and regexp_full_match(_text, '-?\d+(\.\d+)?')
        and len(split_part(ltrim(_text, '-'), '.', 1)) <= len(regexp_extract(_pattern, '[90]+'))
        and len(split_part(_text, '.', 2)) <= len(regexp_extract(_pattern, '[.D]([90]+)', 1))
        then _text::double
    when regexp_full_match(translate(_text, '123456789', '000000000'), '[0,]+(\.0+)?')
        and translate(_text, '123456789', '000000000') = translate(_pattern, '9GD', '0,.')
        then replace(_text, ',', '')::double
    else error('to_number cannot read "' || _text || '" by that pattern. Cast it to numeric.')
end;

-- Aggregates, from their sorted values

create macro _percentile_disc_of(_sorted, _share) as list_transform(
    [list_filter(_sorted, lambda _v: _v is not null)],
    lambda _s: _s[if(_share = 0, 1, ceil(_within(_share, _share not between 0 and 1, 'this share')::double * len(_s))::bigint)]
)[1];
create macro _between_values(_s, _at) as
    _s[floor(_at)::bigint + 1] + if(_at = floor(_at), 0, (_at - floor(_at)) * (_s[floor(_at)::bigint + 2] - _s[floor(_at)::bigint + 1]));
create macro _percentile_cont_of(_sorted, _share) as list_transform(
    [list_filter(_sorted, lambda _v: _v is not null)],
    lambda _s: _between_values(_s, _within(_share, _share not between 0 and 1, 'this share')::double * (len(_s) - 1))
)[1];
create macro _mode_of(_sorted) as list_mode(_sorted);
create macro _first_of_each(_list) as list_filter(_list, lambda _v, _n: list_position(_list, _v) = _n);

-- Text

create macro _length(_text) as length(_text)::int;
create macro _octet_length(_text) as strlen(_text)::int;
create macro _bit_length(_text) as bit_length(_text)::int;
create macro _strpos(_text, _part) as strpos(_text, _part)::int;
create macro _substr(_text, _from) as substr(_text, if(_from < 1, 1, _from)),
    (_text, _from, _n) as case
        when _n < 0 then error('A substring cannot have a negative length.')
        when _from >= 1 then substr(_text, _from, _n)
        else left(_text, if(_from::bigint + _n < 1, 0, _from::bigint + _n - 1))
    end;
create macro _overlay(_text, _new, _from) as _substr(_text, 1, _from - 1) || _new || _substr(_text, _from + length(_new)),
    (_text, _new, _from, _n) as _substr(_text, 1, _from - 1) || _new || _substr(_text, _from + _n);
create macro _btrim(_text, _characters := ' ') as trim(_text, _characters);
create macro _ltrim(_text, _characters := ' ') as ltrim(_text, _characters);
create macro _rtrim(_text, _characters := ' ') as rtrim(_text, _characters);
create macro _lpad(_text, _n, _fill := ' ') as lpad(_text, _n::int, _fill);
create macro _rpad(_text, _n, _fill := ' ') as rpad(_text, _n::int, _fill);
create macro _upper(_text) as replace(upper(_text), 'ẞ', 'ß');
create macro _initcap(_text) as if(_text = '', '', list_aggregate(
    list_transform(regexp_extract_all(_text, '[\pL\pN]+|[^\pL\pN]+'), lambda _w: _upper(_w[1]) || lower(_w[2:])),
    'string_agg', ''
));
create macro _split_part(_text, _mark, _n) as case
    when _text is null or _mark is null or _n is null then null
    when _n = 0 then error('split_part counts from 1.')
    when _mark = '' then if(abs(_n) = 1, _text, '')
    else split_part(_text, _mark, _n)
end;
create macro _string_to_array(_text, _mark) as
        case when _text = '' then [] when _mark = '' and _text is not null then [_text] else string_split(_text, coalesce(_mark, '')) end,
    (_text, _mark, _null) as list_transform(
        case when _text = '' then [] when _mark = '' and _text is not null then [_text] else string_split(_text, coalesce(_mark, '')) end,
        lambda _v: nullif(_v, _null)
    );
create macro _split_by_pattern(_text, _pattern) as case
    when _text is null or _pattern is null then null
    when _pattern not in ('(?s)', '(?si)') and regexp_matches('', _pattern)
        then error('The pattern to split by must not match an empty text.')
    else regexp_split_to_array(_text, _pattern)
end;
-- After a match, PostgreSQL takes an empty one at the same place, and RE2 does not.
create macro _never_empty(_pattern) as
    if(regexp_matches('', _pattern), error('This regular expression must not match an empty text.'), _pattern);
create macro _computed_pattern(_options, _pattern) as _options || if(
    regexp_matches(_pattern, '\\[^dDsS\W]|\[:'),
    error('A computed regular expression takes no classes but \d and \s.'),
    _pattern
);
create macro _sha256(_bytes) as unhex(sha256(_bytes));
create macro _encode(_bytes, _how) as
    if(_how = 'hex', lower(hex(_bytes)), error('encode takes ''hex'' only.'));
create macro quote_ident(_name) as if(
    regexp_full_match(_name, '[a-z_][a-z0-9_]*') and not list_contains(_reserved_words(), _name),
    _name,
    '"' || replace(_name, '"', '""') || '"'
);
create macro quote_literal(_text) as
    if(contains(_text, '\'), 'E', '') || '''' || replace(replace(_text, '\', '\\'), '''', '''''') || '''';
create macro quote_nullable(_text) as coalesce(quote_literal(_text), 'NULL');

-- Arrays

create macro _is_member(_x, _list) as case
    when list_contains(_list, _x) then true
    when len(_list) = 0 or (_x is not null and list_count(_list) = len(_list)) then false
end;
create macro _slice(_list, _from, _to) as list_slice(_list, if(_from < 1, 1, _from), if(_to < 0, 0, _to));
create macro _array_cat(_a, _b) as if(_a is null and _b is null, null, list_concat(_a, _b));
create macro _array_append(_list, _x) as list_concat(_list, [_x]);
create macro _array_prepend(_x, _list) as list_concat([_x], _list);
create macro _array_remove(_list, _x) as list_filter(_list, lambda _v: _v is distinct from _x);
create macro _array_position(_list, _x) as list_position(_list, _x)::int;
create macro _cardinality(_list) as len(_list)::int;
create macro _array_length(_list, _dimension) as if(_dimension = 1, nullif(len(_list), 0), null)::int;
create macro _array_upper(_list, _dimension) as _array_length(_list, _dimension);
create macro _array_lower(_list, _dimension) as sign(_array_length(_list, _dimension))::int;
create macro _generate_subscripts(_list, _dimension) as
    unnest(generate_series(1, _array_length(_list, _dimension))::int[]);
create macro _join(_texts, _mark) as list_reduce(_texts, lambda _a, _b: _a || _mark || _b, '')[length(_mark) + 1:];
create macro _array_to_string(_texts, _mark) as _join(list_filter(_texts, lambda _v: _v is not null), _mark),
    (_texts, _mark, _null) as
        _join(list_filter(list_transform(_texts, lambda _v: coalesce(_v, _null)), lambda _v: _v is not null), _mark);

-- Dates and times

create macro _zone(_name) as if(
    regexp_matches(_name, '(?i)^(utc|gmt|z)$|/') is not false,
    if(lower(_name) = 'z', 'UTC', _name),
    error('Name a time zone by its place, as in Europe/Oslo.')
);
create macro _date_trunc(_unit, _x) as if(
    regexp_matches(_unit, '(?i)^(cent|millenn)'),
    date_trunc(_unit, _x - interval 1 year) + interval 1 year,
    date_trunc(_unit, _x)
);
create macro _common_era(_y) as _within(_y, _y < 1, 'a year before 1');
create macro _make_date(_y, _m, _d) as make_date(_common_era(_y), _m, _d);
create macro _make_timestamp(_y, _m, _d, _h, _i, _s) as make_timestamp(_common_era(_y), _m, _d, _h, _i, _s);
create macro _make_timestamptz(_y, _m, _d, _h, _i, _s) as make_timestamptz(_common_era(_y), _m, _d, _h, _i, _s),
    (_y, _m, _d, _h, _i, _s, _name) as make_timestamptz(_common_era(_y), _m, _d, _h, _i, _s, _zone(_name));
create macro _months(_span) as 12 * year(_span) + month(_span);
create macro _clock_us(_span) as (hour(_span) * 60 + minute(_span)) * 60000000 + microsecond(_span);
create macro _span(_m, _d, _us) as to_months(_m::int) + to_days(_d::int) + to_microseconds(_us::bigint);
create macro _interval_us(_span) as
    ((year(_span) * 1461 + (month(_span) * 30 + day(_span)) * 4) * 21600000000 + _clock_us(_span));
-- What is left of a month goes to days, and what is left of a day to hours.
create macro _spilt(_m, _d, _us) as list_transform(
    [round((_m - trunc(_m)) * 30, 6)],
    lambda _more: list_transform(
        [round((_d - trunc(_d) + _more - trunc(_more)) * 86400, 6)],
        lambda _s: _span(
            trunc(_m), trunc(_d) + trunc(_more) + trunc(_s / 86400), _us + (_s - trunc(_s / 86400) * 86400) * 1e6
        )
    )[1]
)[1];
create macro _scale_interval(_x, _by, _divides) as list_transform(
    [{'x': _x, 'by': _by}],
    lambda _p: if(
        _divides,
        _spilt(_months(_p['x']) // _p['by'], day(_p['x']) // _p['by'], _clock_us(_p['x']) // _p['by']),
        _spilt(_months(_p['x']) * _p['by'], day(_p['x']) * _p['by'], _clock_us(_p['x']) * _p['by'])
    )
)[1];
create macro _sum_of_spans(_spans) as
    list_reduce(list_concat([null], _spans), lambda _a, _b: coalesce(_a + _b, _a, _b));
create macro _avg_of_spans(_spans) as _scale_interval(_sum_of_spans(_spans), list_count(_spans)::double, true);
create macro _date_bin(_step, _x, _origin) as _x - to_microseconds(
    (
        (epoch_us(_x) - epoch_us(_origin)) % _interval_us(_step)
        + _within(_interval_us(_step), _months(_step) <> 0 or _interval_us(_step) < 0, 'this step')
    ) % _interval_us(_step)
);
create macro _overlaps(_a, _b, _c, _d) as case
    when least(_a, _b) = least(_c, _d) then if(list_count([_a, _b, _c, _d]) = 4, true, null)
    when least(_a, _b) > least(_c, _d)
        then if(least(_a, _b) < greatest(_c, _d), true, if(list_count([_a, _b, _c, _d]) = 4, false, null))
    when least(_a, _b) < least(_c, _d)
        then if(least(_c, _d) < greatest(_a, _b), true, if(list_count([_a, _b, _c, _d]) = 4, false, null))
end;

-- From text

create macro _checked(_text, _pattern, _what) as
    if(not regexp_full_match(_text, _pattern), error('Conversion Error: "' || _text || '" is not ' || _what || '.'), _text);
create macro _read_integer(_text) as _checked(_text, '\s*[+-]?\d+\s*', 'a whole number');
create macro _read_boolean(_text) as
    regexp_replace(regexp_replace(trim(_text), '(?i)^on$', 't'), '(?i)^off$', 'f')::boolean;
create macro _iso(_text) as _checked(
    trim(_text),
    '-?infinity|\d{4}[-/]\d\d?[-/]\d\d?([ T]\d\d?:\d\d(:\d\d(\.\d{1,6}0*)?)?)? ?(Z|UTC|GMT|[+-]\d\d(:?\d\d)?)?',
    'a date or time like 2024-06-30 14:05'
);
-- A zone is dropped, where DuckDB would convert to UTC.
create macro _read_timestamp(_text) as
    regexp_replace(_iso(_text), '^(\d+[-/]\d+[-/]\d+([ T][\d:.]+)?).*', '\1')::timestamp;
create macro _read_date(_text) as regexp_replace(_iso(_text), '^(\d+[-/]\d+[-/]\d+).*', '\1')::date;
create macro _read_timestamptz(_text) as regexp_replace(
    regexp_replace(_iso(_text), '([ T]\d+:\d\d)( ?[^:\d].*)?$', '\1:00\2'), ' ([+-])', '\1'
)::timestamptz;
create macro _read_interval(_text) as
    list_transform([_interval_parts(_text)], lambda _p: _span(_p['months'], _p['days'], _p['microseconds']))[1];
create macro _read_bytea(_text) as
    if(starts_with(_text, '\x'), unhex(_text[3:]), encode(_checked(_text, '[^\\]*', 'plain or hex bytes')));

-- To text. A float has an exponent from 15 digits on, or from 6 for a real, and DuckDB's from 16.

create macro _float_text(_text, _digits) as case
    when _text like '%inf' then replace(_text, 'inf', 'Infinity')
    when _text like '%nan' then 'NaN'
    when strpos(ltrim(_text, '-'), '.') - 1 > _digits
        then regexp_replace(replace(_text, '.', ''), '^(-?\d)(\d*?)0*$', '\1.\2').rtrim('.')
            || printf('e+%02d', strpos(ltrim(_text, '-'), '.') - 2)
    when ends_with(_text, '.0') then _text[:-3]
    else _text
end;
create macro _double_text(_x) as list_transform([_x::varchar], lambda _t: _float_text(_t, 15))[1];
create macro _real_text(_x) as list_transform([_x::varchar], lambda _t: _float_text(_t, 6))[1];
create macro _interval_text(_x) as _spell_interval(_months(_x), day(_x), _clock_us(_x));
create macro _bytea_text(_x) as '\x' || lower(hex(_x));
create macro _array_text(_texts) as '{' || _join(
    list_transform(_texts, lambda _v: case
        when _v is null then 'NULL'
        when regexp_matches(_v, '(?i)^(null)?$|[\s,{}"\\]') then '"' || regexp_replace(_v, '(["\\])', '\\\1', 'g') || '"'
        else _v
    end),
    ','
) || '}';

-- JSON

create macro _json_key(_text) as coalesce(to_json(_text)::varchar, error('A key cannot be NULL.'));
create macro _json_number(_x) as if(isfinite(_x), _double_text(_x), '"' || _double_text(_x) || '"');
create macro _json_moment(_x) as
    '"' || regexp_replace(replace(_x::varchar, ' ', 'T'), '(T.*[+-]\d\d)$', '\1:00') || '"';
create macro _json_member(_document, _key) as
    json_extract(_document, '/' || replace(replace(_key, '~', '~0'), '/', '~1'));
create macro _json_field(_document, _key) as
    if(json_type(_document) = 'OBJECT', _json_member(_document, _key), null);
create macro _json_array_elements(_document) as json_extract(_document, '$[*]');
create macro _json_array_elements_text(_document) as json_extract_string(_document, '$[*]');
create macro _json_scalar(_part) as if(
    json_type(_part) in ('ARRAY', 'OBJECT'),
    error('This part would be spaced otherwise as text. Take it as JSON, with ->.'),
    _part ->> '$'
);
create macro _json_each(_document) as
    list_transform(json_keys(_document), lambda _k: {'key': _k, 'value': _json_member(_document, _k)});
create macro _json_each_text(_document) as
    list_transform(json_keys(_document), lambda _k: {'key': _k, 'value': _json_scalar(_json_member(_document, _k))});
create macro _json_object_keys(_document) as json_keys(_document);
create macro _json_array_length(_document) as json_array_length(_document)::int;
create macro _json_typeof(_document) as
    regexp_replace(replace(lower(json_type(_document)), 'varchar', 'string'), 'u?bigint|double', 'number');
