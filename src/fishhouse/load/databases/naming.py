"""A database that a command names, by its URL or as a file."""

from pathlib import Path

from fishhouse.config.urls import VARIABLE, checked_url, file_of, is_url
from fishhouse.errors import FishhouseError
from fishhouse.load.databases.address import database_kind
from fishhouse.load.databases.drivers import table_names
from fishhouse.load.problems import quoted
from fishhouse.workspace import Workspace


def url_for_config(workspace: Workspace, argument: str) -> str | None:
    """None if it is no database. A command's path starts here, and a source's in the workspace."""
    if "://" not in argument and not is_url(argument):
        kind = database_kind(Path(argument))
        return f"{kind}:///{workspace.name_of(Path(argument))}" if kind else None
    try:
        checked_url(argument)
    except ValueError as error:
        raise FishhouseError(f"The URL cannot be used. {error}. Nothing was loaded.") from None
    if (file := file_of(argument)) and not VARIABLE.search(file[1]):
        _, mark, options = argument.partition("?")
        return f"{file[0]}:///{workspace.name_of(Path(file[1]))}{mark}{options}"
    return argument


def query_wanted(workspace: Workspace, url: str, name: str) -> FishhouseError:
    tables = table_names(workspace.root / file[1]) if (file := file_of(url)) else []
    listing = f" Its tables are: {', '.join(map(quoted, tables))}." if tables else ""
    return FishhouseError(
        f"{name} is a database. Say which rows to load, as in "
        f'--query "select * from fish".{listing}'
    )
