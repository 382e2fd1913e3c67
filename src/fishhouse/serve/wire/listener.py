"""Takes clients in: TLS, the password, and the limits on connections and messages."""

import asyncio
import logging
import secrets
import ssl
import struct
import unicodedata
from contextlib import suppress

from pg_mimic import messages
from pg_mimic.auth import ScramSha256AuthPlugin, SimpleIdentityProvider
from pg_mimic.errors import PgError
from pg_mimic.server import PgServer
from pg_mimic.stream import ConnectionClosed, PgStream

from fishhouse.serve import limits
from fishhouse.serve.errors import LIMIT_EXCEEDED, NOT_SUPPORTED, SqlError
from fishhouse.serve.session import Session
from fishhouse.serve.settings import SERVER_VERSION, USER, Settings
from fishhouse.serve.snapshot import Warehouse
from fishhouse.serve.wire.conversation import Conversation
from fishhouse.serve.wire.worker import Worker

log = logging.getLogger(__name__)
# It logs a traceback for every mistyped password.
logging.getLogger("pg_mimic.auth").setLevel(logging.ERROR)

PROTOCOL_VIOLATION = "08P01"


class Stream(PgStream):  # type: ignore[misc]
    """Never buffers a message that is longer than its limit."""

    most_bytes = limits.LOGIN_MESSAGE_BYTES

    async def read_startup_packet(self) -> tuple[int, bytes]:
        length, code = struct.unpack("!Ii", await self._read_exactly(8))
        if not 8 <= length <= self.most_bytes:
            raise SqlError(PROTOCOL_VIOLATION, "This port speaks PostgreSQL's protocol.")
        return code, await self._read_exactly(length - 8)

    async def read_message(self) -> tuple[bytes, bytes]:
        tag, length = struct.unpack("!cI", await self._read_exactly(5))
        if length <= self.most_bytes:
            return tag, await self._read_exactly(max(length - 4, 0))
        if self.most_bytes == limits.MESSAGE_BYTES:
            # A client that is still sending would not hear why it is cut off.
            for left in range(length - 4, 0, -65536):
                await self._read_exactly(min(left, 65536))
        raise SqlError(LIMIT_EXCEEDED, f"A message may have {self.most_bytes:,} bytes at most.")


class Password(SimpleIdentityProvider):  # type: ignore[misc]
    async def get_password(self, username: str) -> str:
        # pg-mimic would let an unknown user in with an empty password.
        return self.users.get(username) or secrets.token_hex()


class Listener(PgServer):  # type: ignore[misc]
    def __init__(self, warehouse: Warehouse, password: str, tls: ssl.SSLContext | None) -> None:
        super().__init__(
            session_factory=None,
            auth_plugin_factory=lambda user: ScramSha256AuthPlugin(),
            identity_provider=Password({USER: unicodedata.normalize("NFKC", password)}),
            server_version=SERVER_VERSION,
        )
        self.parameter_status.pop("TimeZone", None)  # Each session reports its own.
        self._warehouse = warehouse
        self._tls = tls

    async def _handle_client(
        self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter
    ) -> None:
        stream = Stream(reader, writer)
        with suppress(ConnectionClosed, OSError, TimeoutError):
            try:
                async with asyncio.timeout(limits.LOGIN_SECONDS):
                    client = await self._log_in(stream)
                if client:
                    await self._converse(client)
            except (ValueError, struct.error):
                await _turn_away(stream, SqlError(PROTOCOL_VIOLATION, "The login is malformed."))
            except PgError as error:
                await _turn_away(stream, error)

    async def _log_in(self, stream: Stream) -> Conversation | None:
        code, payload = await stream.read_startup_packet()
        while code in (messages.SSL_REQUEST_CODE, messages.GSSENC_REQUEST_CODE):
            if code == messages.SSL_REQUEST_CODE and self._tls:
                await _start_tls(stream, self._tls)
            else:
                stream.write(b"N")
            code, payload = await stream.read_startup_packet()
        if code == messages.CANCEL_REQUEST_CODE:
            self.cancel(*messages.parse_cancel_request(payload))
            return None
        if code >> 16 != 3:
            raise SqlError(NOT_SUPPORTED, "The server speaks version 3 of the protocol.")
        if code & 0xFFFF:
            stream.write(b"v" + struct.pack("!iii", 12, 3 << 16, 0))  # offers 3.0 instead
        if self._tls and not stream.writer.get_extra_info("ssl_object"):
            raise SqlError("28000", "This server takes TLS connections only: sslmode=require.")
        startup = messages.parse_startup_message(payload)
        secret = secrets.randbits(31)
        client = Conversation(stream, None, self, self._allocate_pid(), secret, startup)
        if await client._authenticate():
            return client
        log.warning("A login from %s failed.", stream.writer.get_extra_info("peername")[0])
        return None

    async def _converse(self, client: Conversation) -> None:
        most = self._warehouse.limits.connections
        if len(self._connections) >= most:
            raise SqlError("53300", f"The server has its {most} clients. Raise --connections.")
        stream = client.stream
        stream.most_bytes = limits.MESSAGE_BYTES
        settings = Settings(client.database or USER, client.pid, client.startup_params)
        client.sql = Session(self._warehouse, settings, client.forget)
        client.worker = Worker(
            self._warehouse.limits,
            client.sql,
            lambda: stream.reader.at_eof() or stream.writer.is_closing(),
        )
        self._connections[client.pid] = client
        try:
            client.report_settings()
            await client._send_startup_completion()
            await client._command_loop()
        finally:
            del self._connections[client.pid]
            client.close_results()
            client.worker.later(client.sql.close)
            client.worker.finish()

    async def stop(self) -> None:
        """Drop the clients, and wait until their queries have been interrupted."""
        self._closing = True
        self._server.close()
        for writer in self._writers:
            writer.transport.abort()
        if self._tasks:
            await asyncio.wait(self._tasks)


async def _start_tls(stream: Stream, tls: ssl.SSLContext) -> None:
    # Whatever came in the clear after the request would later pass for encrypted.
    stream.writer.transport.pause_reading()
    if stream.reader._buffer:
        raise SqlError(PROTOCOL_VIOLATION, "Unencrypted data followed the request for TLS.")
    stream.write(b"S")
    await stream.writer.start_tls(tls)


async def _turn_away(stream: Stream, error: PgError) -> None:
    fields = {"S": "FATAL", "V": "FATAL", "C": error.sqlstate, "M": str(error)}
    stream.write(messages.make_error_response(fields))
    await stream.drain()
