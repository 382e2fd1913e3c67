"""A database's URL as it is written, with ${NAME} for what the environment gives."""

import re
from urllib.parse import unquote_plus

VARIABLE = re.compile(r"\$\{(\w+)\}")
SCHEME = re.compile(r"(\w{2,})(\+\w+)?://")
FILE_KINDS = ("sqlite", "duckdb", "access")
SECRET = re.compile(
    r"\w*(?:password|passwd|pwd|secret\w*|token|passphrase|api_?key|passcode)\s*=\s*"
    r"(\{(?:[^}]|\}\})*\}|'[^']*'|[^&;\s]+)",
    re.IGNORECASE,
)
"""An option of a URL, or of a connection string within one."""
NO_PASSWORD = (
    "A password must not be written down. Put it in an environment variable, and name that in the "
    "URL, as in 'postgresql://reader:${FISH_PASSWORD}@server/fish'; in a shell, within single "
    "quotation marks"
)


def is_url(text: str) -> bool:
    return bool(SCHEME.match(text) or VARIABLE.fullmatch(text))


def file_of(url: str) -> tuple[str, str] | None:
    """The kind and the path of a database that is a file."""
    found = re.match(rf"(?i)({'|'.join(FILE_KINDS)})(?:\+pysqlite)?:///([^?]*)", url)
    return (found[1].lower(), found[2]) if found else None


def account_of(url: str) -> str:
    """The user and password. A password may hold any sign, so the last @ ends them."""
    found = None if file_of(url) else re.match(r"[^/]*//([^/:@]*(?:@[^/:@]*)?(?::.*)?)@", url)
    return found[1] if found else ""


def passwords_in(url: str) -> list[str]:
    options = url.partition("?")[2]
    found = [each[1] for text in (options, unquote_plus(options)) for each in SECRET.finditer(text)]
    return [each for each in [account_of(url).partition(":")[2], *found] if each]


def checked_url(url: str) -> str:
    """No message repeats the URL, since messages reach logs."""
    if any(password.strip("{}'") != "\0" for password in passwords_in(VARIABLE.sub("\0", url))):
        raise ValueError(NO_PASSWORD)
    if re.search(r"[\x00-\x1f]", url):
        raise ValueError('Write a Windows path with forward slashes, as in "sqlite:///C:/fish.db"')
    if not is_url(url) or (
        url.startswith(tuple(f"{each}:" for each in FILE_KINDS)) and not file_of(url)
    ):
        raise ValueError(
            'Write it like "sqlite:///data/fish.db", with three slashes for a file, like '
            '"postgresql://reader@server/fish", or as "${NAME}" if a variable holds all of it'
        )
    return url
