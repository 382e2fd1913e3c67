import re
import shutil
import subprocess
import threading

import psycopg
import pytest

from tests.serving import serving
from tests.support import run, unavailable

ENDLESS = "select sum(sqrt(n)) from range(1000000000000) as t(n)"


@pytest.fixture(scope="module")
def tight(demo_folder, demo_output):
    limits = ["--query-seconds", 2, "--memory-mb", 64, "--connections", 3]
    with serving(demo_folder, *limits) as running:
        yield running


@pytest.mark.parametrize(
    "statement",
    [
        "delete from cpue",
        "with gone as (delete from cpue returning *) select * from gone",
        "select * into mine from cpue",
        "create temp table mine as select 1",
        "create or replace macro petersen(a, b, c) as 1",
        "select 1; detach warehouse",
        "attach ':memory:' as mine",
        "install httpfs",
        "load httpfs",
        "copy cpue to '{folder}/copy.csv'",
        "copy (select 1) to program 'touch {folder}/ran'",
        "copy cpue from '{folder}/secret.csv'",
        "copy cpue from stdin",
        "copy (select * from read_csv('{folder}/secret.csv')) to stdout",
        "create view mine as select 1",
        "drop view catches",
        "export database '{folder}'",
        "explain analyze create table mine as select 1",
        "pragma enable_profiling",
        "set threads = 1",
        "set global memory_limit = '1GB'",
        "select set_config('integer_division', 'false', false)",
        "select * from enable_logging()",
        "select * from query('select 1')",
        "select * from read_text('{folder}/secret.csv')",
        "select (select count(*) from glob('{folder}/*'))",
        'select * from "{folder}/secret.csv"',
    ],
)
def test_no_statement_writes_or_reads_another_file(client, tmp_path, statement):
    (tmp_path / "secret.csv").write_text("a\n1\n")
    with pytest.raises(psycopg.Error) as raised:
        client.execute(statement.format(folder=tmp_path))
    assert raised.value.sqlstate in ("25006", "42501")
    assert [file.name for file in tmp_path.iterdir()] == ["secret.csv"]
    assert client.execute("select count(*) > 0 from cpue").fetchall() == [(True,)]


@pytest.mark.parametrize(
    "login", [{"password": "wrong"}, {"password": ""}, {"user": "postgres"}], ids=str
)
def test_a_wrong_login_is_refused(server, login):
    with pytest.raises(psycopg.OperationalError, match="password"):
        server.connect(**login)


def test_a_made_up_password_is_shown_and_tls_is_required(demo_folder, demo_output, tmp_path):
    if not shutil.which("openssl"):
        unavailable("openssl makes the certificate")
    certificate, key = tmp_path / "server.crt", tmp_path / "server.key"
    request = ["openssl", "req", "-x509", "-newkey", "rsa:2048", "-nodes", "-subj", "/CN=127.0.0.1"]
    subprocess.run([*request, "-out", certificate, "-keyout", key], check=True, capture_output=True)
    with serving(demo_folder, "--tls-cert", certificate, "--tls-key", key, password="") as server:
        password = re.search(r"Password: (\w{24})\n", server.banner)[1]
        checked = {"sslmode": "verify-full", "sslrootcert": str(certificate)}
        with server.connect(password=password, require_auth="scram-sha-256", **checked) as client:
            assert client.pgconn.ssl_in_use
            assert client.execute("select 1").fetchall() == [(1,)]
        with pytest.raises(psycopg.OperationalError, match="TLS connections only"):
            server.connect(password=password, sslmode="disable")


@pytest.mark.parametrize("host", ["0.0.0.0", "::", "", "lake.invalid"])
def test_another_address_needs_tls_or_the_override(workspace, host):
    """The workspace has no warehouse, so nothing would listen even if the check let it pass."""
    assert "--allow-unencrypted" in run("serve", "--host", host, cwd=workspace, fails=True)


def test_the_override_passes_that_check(workspace):
    options = ["--host", "lake.invalid", "--allow-unencrypted"]
    assert "Nothing is built yet" in run("serve", *options, cwd=workspace, fails=True)


def test_a_taken_port_is_explained(server, demo_folder):
    assert "another --host or --port" in run(
        "serve", "--port", server.port, cwd=demo_folder, fails=True
    )


def test_a_query_can_be_cancelled(client):
    done = threading.Event()

    def cancel():
        while not done.wait(0.2):
            client.cancel_safe()

    canceller = threading.Thread(target=cancel)
    canceller.start()
    try:
        with pytest.raises(psycopg.errors.QueryCanceled, match="cancelled"):
            client.execute(ENDLESS)
    finally:
        done.set()
        canceller.join()
    assert client.execute("select 1").fetchall() == [(1,)]


def test_rows_arrive_before_the_query_ends(tight):
    with tight.connect() as client:
        rows = client.cursor().stream("select * from range(1000000000000)")
        assert [next(rows) for _ in range(3)] == [(0,), (1,), (2,)]
        rows.close()
        assert client.execute("select 1").fetchall() == [(1,)]


def test_a_session_can_lower_the_time_limit_but_not_raise_it(tight):
    with tight.connect(options="-c statement_timeout=100") as client:
        with pytest.raises(psycopg.errors.QueryCanceled, match=r"0\.1 s.*statement_timeout"):
            client.execute(ENDLESS)
        client.execute("set statement_timeout = '1h'")
        with pytest.raises(psycopg.errors.QueryCanceled, match=r"2 s.*--query-seconds"):
            client.execute(ENDLESS)


def test_memory_is_limited(tight):
    with tight.connect() as client:
        with pytest.raises(psycopg.errors.OutOfMemory, match="64 MB"):
            client.execute("select len(list(n)) from range(50000000) as t(n)")
        assert client.execute("select 1").fetchall() == [(1,)]


def test_messages_are_limited(tight):
    with pytest.raises(psycopg.OperationalError, match="1,048,576 bytes"):
        tight.connect().execute("select %s", ["x" * 3_000_000])


def test_connections_are_limited(tight):
    refused = pytest.raises(psycopg.OperationalError, match="its 3 clients")
    with tight.connect(), tight.connect(), tight.connect(), refused:
        tight.connect()
    tight.connect().close()
