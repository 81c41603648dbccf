"""A running Jupyter server, used through its web interface as JupyterLab uses it."""

import json
import time
import uuid
from collections.abc import Callable
from typing import Any, TypeVar
from urllib.error import URLError
from urllib.parse import quote
from urllib.request import ProxyHandler, Request, build_opener

import websocket

T = TypeVar("T")
LONGEST_WAIT = 900


def fetch(url: str, token: str = "", body: object = None, method: str | None = None) -> bytes:
    data = None if body is None else json.dumps(body).encode()
    request = Request(
        url, data, {"Authorization": f"token {token}"} if token else {}, method=method
    )
    with build_opener(ProxyHandler({})).open(request, timeout=LONGEST_WAIT) as reply:
        return bytes(reply.read())


def wait_for(attempt: Callable[[], T | None], what: str) -> T:
    deadline = time.monotonic() + LONGEST_WAIT
    while time.monotonic() < deadline:
        try:
            if result := attempt():
                return result
        except (URLError, ConnectionError):
            pass
        time.sleep(0.25)
    raise TimeoutError(what)


class Server:
    def __init__(self, url: str, token: str) -> None:
        self.url, self.token = url, token

    def api(self, path: str, body: object = None, method: str | None = None) -> Any:  # noqa: ANN401
        return json.loads(fetch(f"{self.url}api/{quote(path)}", self.token, body, method) or "{}")


class Notebook:
    """A notebook that is open, with its kernel."""

    def __init__(self, server: Server, path: str) -> None:
        self.server = server
        cells = server.api(f"contents/{path}")["content"]["cells"]
        self.cells = [cell for cell in cells if cell["cell_type"] == "code"]
        wanted = {"path": path, "type": "notebook", "kernel": {"name": "rust"}}
        self.session = server.api("sessions", wanted)
        url = f"ws{server.url[4:]}api/kernels/{self.session['kernel']['id']}/channels"
        header = [f"Authorization: token {server.token}"]
        self.socket = websocket.create_connection(url, LONGEST_WAIT, header=header)

    def run(self, code: str) -> str:
        """The text of the cell's result, or of its error."""
        name = uuid.uuid4().hex
        header = {"msg_id": name, "msg_type": "execute_request", "session": "", "version": "5.3"}
        request = {"header": header, "parent_header": {}, "metadata": {}, "channel": "shell"}
        self.socket.send(json.dumps({**request, "content": {"code": code, "silent": False}}))
        text = ""
        while True:
            message = json.loads(self.socket.recv())
            content = message["content"]
            if message["parent_header"].get("msg_id") != name:
                continue
            if message["msg_type"] == "execute_result":
                text += content["data"]["text/plain"]
            elif message["msg_type"] == "error":
                text += "error: " + "\n".join(content["traceback"])
            elif content.get("execution_state") == "idle":
                return text

    def differences(self, ran: Callable[[], None] = lambda: None) -> list[str]:
        """Run every cell, and return those whose result is not the one in the book."""
        wrong = []
        for cell in self.cells:
            results = [
                output["data"]["text/plain"] for output in cell["outputs"] if "data" in output
            ]
            if (result := self.run(cell["source"])) != "".join(results):
                wrong.append(f"{cell['source']}\ngave\n{result}")
            ran()
        return wrong
