"""The app answers only to the names of this computer, however it was started."""

import http.client
import socket
import subprocess
import sys

import pytest

from kinship.cli.browser import _names_of
from tests.shared import ROOT
from tests.studies.folders import wait_for

UPGRADE = {
    "Connection": "Upgrade",
    "Upgrade": "websocket",
    "Sec-WebSocket-Version": "13",
    "Sec-WebSocket-Key": "MDEyMzQ1Njc4OWFiY2RlZg==",
}


def status_as(name, port):
    """How our server on 127.0.0.1 answers a browser that knows it by this name."""
    connection = http.client.HTTPConnection("127.0.0.1", port, timeout=60)
    try:
        headers = {**UPGRADE, "Host": f"{name}:{port}", "Origin": f"http://{name}:{port}"}
        connection.request("GET", "/_stcore/stream", headers=headers)
        return connection.getresponse().status
    except ConnectionError:
        return None
    finally:
        connection.close()


@pytest.mark.parametrize(
    "words",
    [
        ["kinship", "app", "--no-browser", "--port"],
        ["streamlit", "run", "app.py", "--server.headless=true", "--server.port"],
    ],
    ids=lambda words: words[0],
)
def test_another_name_for_this_address_is_refused(words):
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    server = subprocess.Popen([sys.executable, "-m", *words, str(port)], cwd=ROOT)
    try:
        wait_for(lambda: server.poll() is not None or status_as("127.0.0.1", port))
        names = ("127.0.0.1", "localhost", "elsewhere.invalid")
        assert [status_as(name, port) for name in names] == [101, 101, 403]
    finally:
        server.kill()
        server.wait()


def test_only_an_app_that_was_opened_to_others_answers_to_any_name():
    assert _names_of("0.0.0.0") == ["*"]
    assert "*" not in _names_of("::1") + _names_of("127.0.0.2")
