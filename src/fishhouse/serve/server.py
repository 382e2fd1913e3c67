"""Starts and stops the server."""

import asyncio
import signal
import ssl
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from fishhouse.errors import FishhouseError
from fishhouse.serve.snapshot import Warehouse
from fishhouse.serve.wire.listener import Listener


def tls_context(certificate: Path, key: Path | None) -> ssl.SSLContext:
    context = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    try:
        context.load_cert_chain(certificate, key)
    except OSError as error:
        raise FishhouseError(
            f"{certificate} and its key cannot be used: {error.strerror}. Both must be PEM files."
        ) from None
    return context


async def serve(
    warehouse: Warehouse,
    address: tuple[str, int],
    password: str,
    tls: ssl.SSLContext | None,
    on_listening: Callable[[int], None],
) -> None:
    """Until the process is told to end."""
    listener = Listener(warehouse, password, tls)
    try:
        await listener.start_server(*address)
    except (OSError, UnicodeError) as error:
        raise FishhouseError(
            f"The server cannot listen on {address[0]}, port {address[1]}: {error}. "
            "Choose another --host or --port."
        ) from None
    told = asyncio.Event()
    with suppress(NotImplementedError):  # on Windows
        for each in (signal.SIGINT, signal.SIGTERM):
            asyncio.get_running_loop().add_signal_handler(each, told.set)
    on_listening(listener.sockets()[0].getsockname()[1])
    try:
        await told.wait()
    finally:  # On Windows, Ctrl+C cancels the wait.
        await listener.stop()
