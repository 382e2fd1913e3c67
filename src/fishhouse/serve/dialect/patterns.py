"""LIKE, SIMILAR TO and regular expressions, which DuckDB runs with RE2."""

import re
from itertools import combinations

from sqlglot import exp

from fishhouse.serve.dialect.casts import adopt
from fishhouse.serve.dialect.kinds import BOOLEAN, INTEGER, TEXT, Kinds, typed
from fishhouse.serve.dialect.nodes import (
    Node,
    call,
    cast,
    constant,
    constant_text,
    template,
    unsupported,
)

FUNCTIONS = {
    f"regexp_{name}"
    for name in "count like match matches replace split_to_array split_to_table substr".split()  # noqa: SIM905
}
# RE2's own classes know only ASCII, and ø is a letter.
WORD = r"\pL\pN_"
CLASSES = {
    "[:alnum:]": r"\pL\pN",
    "[:alpha:]": r"\pL",
    "[:lower:]": r"\p{Ll}",
    "[:upper:]": r"\p{Lu}",
    "[:word:]": WORD,
    r"\w": WORD,
}
BRACKET = r"\[\^?\]?(?:\[:\w+:\]|\\.|[^\]])*\]"
PIECE = re.compile(rf"{BRACKET}|\\.|\(\?[:i]?|[*+?]\??|\{{[\d,]+\}}\??|.", re.DOTALL)


def match(node: Node, escape: Node | None, kinds: Kinds) -> Node:
    text, pattern = adopt(node.this, TEXT, kinds), adopt(node.expression, TEXT, kinds)
    if isinstance(node, exp.Like | exp.ILike):
        # PostgreSQL has a backslash for its escape unless told otherwise; DuckDB has none.
        test, literal = f"{{0}} {node.key} {{1}}", constant(pattern)
        if escape is None and literal is not None and "\\" not in literal.name:
            result = template(test, text, pattern)
        else:
            result = template(f"{test} escape {{2}}", text, pattern, escape or "\\")
    elif isinstance(node, exp.SimilarTo):
        mark = constant_text(escape, "The escape of SIMILAR TO") if escape else "\\"
        similar = constant_text(pattern, "The pattern of SIMILAR TO")
        regex = exp.convert(None if similar is None else _from_similar(similar, mark))
        result = call("regexp_matches", text, _regex(regex, "", takes_text=False)[0])
    else:
        flags = "i" if isinstance(node, exp.RegexpILike) else ""
        result = call("regexp_matches", text, _regex(pattern, flags, takes_text=False)[0])
    return typed(template("not {0}", result) if node.args.get("negate") else result, BOOLEAN)


def function(name: str, arguments: list[Node], kinds: Kinds) -> Node:
    """One of the regexp_ functions, or `substring` with a pattern."""
    if name == "regexp_replace" and any(kinds(each) == INTEGER for each in arguments):
        raise unsupported("regexp_replace takes flags, but no position.")
    text, pattern, *rest = (adopt(each, TEXT, kinds) for each in arguments)
    replacement = rest.pop(0) if name == "regexp_replace" and rest else None
    if rest and (len(rest) > 1 or name in ("regexp_count", "regexp_substr")):
        raise unsupported(f"{name} takes a text and a pattern only.")
    flags = (constant_text(rest[0], "The flags") if rest else "") or ""
    regex, groups_n = _regex(pattern, flags.replace("g", ""), takes_text=name != "regexp_like")
    if name == "regexp_like":
        return call("regexp_matches", text, regex)
    if name == "regexp_count":
        return cast(
            call("len", call("regexp_extract_all", text, call("_never_empty", regex))), "integer"
        )
    erases = replacement is not None and constant(replacement) == exp.convert("")
    if "g" in flags and not erases:
        regex = call("_never_empty", regex)
    if replacement:
        whole = call("replace", replacement, r"\&", r"\0")
        return call("regexp_replace", text, regex, whole, "g" if "g" in flags else "c")
    if name.startswith("regexp_split_to"):
        parts = call("_split_by_pattern", text, regex)
        return parts if name.endswith("array") else call("unnest", parts)
    if groups_n is None:
        raise unsupported(f"The pattern of {name} must be a constant or a parameter.")
    # A list of the matches for each group, with NULL where the group took no part.
    groups = [0] if name == "regexp_substr" or not groups_n else range(1, groups_n + 1)
    found = [f"regexp_extract_all({{0}}, {{1}}, {group})" for group in groups]
    if name in ("regexp_substr", "substring"):
        return template(f"{found[0]}[1]", text, regex)
    members = ", ".join(f"{each}[_n]" for each in found)
    matches = f"list_transform(range(1, len({found[0]}) + 1), lambda _n: [{members}])"
    if name == "regexp_match":
        return template(f"{matches}[1]", text, regex)
    return call("unnest", template(matches if "g" in flags else f"{matches}[:1]", text, regex))


def _regex(pattern: Node, flags: str, *, takes_text: bool) -> tuple[Node, int | None]:
    """RE2's pattern and the number of its groups, if that is known."""
    if set(flags) - set("ics"):
        raise unsupported("A regular expression takes the flags i and g only.")
    options = "(?si)" if "i" in flags else "(?s)"
    literal = constant(pattern)
    if literal is None:
        return call("_computed_pattern", options, pattern), None
    if isinstance(literal, exp.Null):
        return cast(literal.copy(), "varchar"), 0
    pieces = PIECE.findall(literal.name)
    if takes_text:
        _check_same_choice(pieces)
    else:
        # RE2's edge of a word knows only ASCII. At the pattern's ends, a character will do for it.
        if pieces[:1] in ([r"\m"], [r"\y"]) and "".join(pieces[1:]).lstrip("(")[:1].isalnum():
            pieces[0] = "(?:^|[^[:word:]])"
        if pieces[-1:] in ([r"\M"], [r"\y"]) and "".join(pieces[:-1]).rstrip(")")[-1:].isalnum():
            pieces[-1] = "(?:$|[^[:word:]])"
    return exp.convert(options + "".join(map(_piece, pieces))), pieces.count("(")


def _piece(piece: str) -> str:
    if piece in (r"\w", r"\W"):
        return f"[{'^' if piece.isupper() else ''}{WORD}]"
    for escaped in re.findall(r"\\(.)", piece):
        if escaped.isalnum() and escaped not in "dDsSwnrtf":
            raise unsupported(f"A regular expression cannot have \\{escaped} in that place here.")
    return re.sub(r"\[:\w+:\]|\\.", lambda found: CLASSES.get(found[0], found[0]), piece)


def _check_same_choice(pieces: list[str]) -> None:
    """Of two ways to match, PostgreSQL takes the longer and RE2 the earlier."""
    repeats = [each for each in pieces if re.fullmatch(r"([*+?]|\{\d*,\d*\})\??", each)]
    lazy = {len(each) > 1 and each.endswith("?") for each in repeats}
    if len(lazy) > 1:
        raise unsupported("A regular expression cannot mix greedy and lazy repeats here.")
    levels = [[""]]
    for piece in ["(", *pieces, ")"]:
        if piece.startswith("("):
            levels.append([""])
        elif piece == "|":
            levels[-1].append("")
        elif piece == ")" and len(levels) > 1:
            branches = levels.pop()
            for early, late in combinations(branches, 2):
                if late.startswith(early):
                    raise unsupported(f"In the regular expression, put {late} before {early}.")
            levels[-1][-1] += f"({'|'.join(branches)})"
        else:
            levels[-1][-1] += piece


def _from_similar(pattern: str, escape: str | None) -> str:
    escaped = rf"{re.escape(escape)}.|" if escape else ""
    plain = {"%": ".*", "_": ".", ".": r"\.", "^": r"\^", "$": r"\$", "\\": r"\\"}
    pieces = [
        f"\\{piece[1]}" if len(piece) == 2 and piece[0] == escape else plain.get(piece, piece)
        for piece in re.findall(rf"{escaped}{BRACKET}|.", pattern, re.DOTALL)
    ]
    return f"^(?:{''.join(pieces)})$"
