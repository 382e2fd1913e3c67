"""serve."""

import ipaddress
import os
from pathlib import Path
from typing import Annotated

import typer

from fishhouse.cli.common import WorkspaceOption, open_workspace, say
from fishhouse.errors import FishhouseError
from fishhouse.serve.limits import Limits


def serve(
    context: typer.Context,
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any free one.")] = 5433,
    host: Annotated[str, typer.Option(help="The address to listen on.")] = "127.0.0.1",
    tls_cert: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A PEM certificate. Clients must use TLS.")
    ] = None,
    tls_key: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Its key, unless that file holds it.")
    ] = None,
    allow_unencrypted: Annotated[
        bool, typer.Option("--allow-unencrypted", help="Listen beyond this machine without TLS.")
    ] = False,
    query_seconds: Annotated[
        float, typer.Option(min=0.1, help="The time that a query may compute for.")
    ] = Limits.query_seconds,
    memory_mb: Annotated[
        int, typer.Option(min=64, help="The memory that the queries on a build share.")
    ] = Limits.memory_mb,
    connections: Annotated[
        int, typer.Option(min=1, help="The most clients at a time.")
    ] = Limits.connections,
    workspace: WorkspaceOption = None,
) -> None:
    """Serve the warehouse and the functions to PostgreSQL clients, read-only.

    The user is fishhouse. The password is FISHHOUSE_PASSWORD, or else made up and shown.
    """
    if tls_key and not tls_cert:
        raise FishhouseError("--tls-key needs --tls-cert.")
    if not (_is_loopback(host) or tls_cert or allow_unencrypted):
        raise FishhouseError(
            f'On "{host}", queries and results would cross the network unencrypted. '
            "Give --tls-cert and --tls-key, or accept that with --allow-unencrypted."
        )
    opened = open_workspace(context, workspace).built()

    import asyncio
    import logging
    import secrets

    from fishhouse.serve import server
    from fishhouse.serve.settings import USER
    from fishhouse.serve.snapshot import Warehouse

    tls = server.tls_context(tls_cert, tls_key) if tls_cert else None
    chosen = os.environ.get("FISHHOUSE_PASSWORD")
    password = chosen or secrets.token_hex(12)

    def announce(port: int) -> None:
        shown = "from FISHHOUSE_PASSWORD" if chosen else password
        say(f"Serving {opened.warehouse} on {host}, port {port}{', with TLS' if tls else ''}.")
        say(f"Database: fishhouse  User: {USER}  Password: {shown}")

    logging.basicConfig(format="%(asctime)s %(message)s", level=logging.INFO)
    logging.getLogger("sqlglot").setLevel(logging.ERROR)
    warehouse = Warehouse(opened, Limits(query_seconds, memory_mb, connections))
    asyncio.run(server.serve(warehouse, (host, port), password, tls, announce))


def _is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"
