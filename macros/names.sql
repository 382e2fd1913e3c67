{# What is left of a name when case and spacing are set aside. #}
{% macro name_key(name) -%}
    lower(trim(regexp_replace(nfc_normalize({{ name }}), '[\s_\x{a0}]+', ' ', 'g')))
{%- endmacro %}
