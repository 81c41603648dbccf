"""Stand between evcxr and Jupyter on the channel that carries a cell's output."""

import socket
from typing import Any

import zmq
from jupyter_client.session import Session

Message = dict[str, Any]


class Relay:
    """Publishes on the port where Jupyter listens, and gives evcxr another."""

    def __init__(self, connection: dict[str, Any]) -> None:
        host = connection["ip"]
        self.context = zmq.Context()
        self.jupyter = self.context.socket(zmq.PUB)
        self.jupyter.sndhwm = 0
        self.jupyter.bind(f"tcp://{host}:{connection['iopub_port']}")
        # evcxr has yet to bind its other ports, so the system may offer one of them.
        port = connection["iopub_port"]
        while port in connection.values():
            with socket.create_server((host, 0)) as probe:
                port = probe.getsockname()[1]
        self.kernel_connection = {**connection, "iopub_port": port}
        self.kernel = self.context.socket(zmq.SUB)
        self.kernel.rcvhwm = 0
        self.kernel.subscribe(b"")
        self.kernel.connect(f"tcp://{host}:{port}")
        self.requests = self.context.socket(zmq.DEALER)
        self.requests.connect(f"tcp://{host}:{connection['shell_port']}")
        self.session = Session(key=connection["key"].encode())

    def receive(self, seconds: float) -> Message | None:
        """The next message about one of the notebook's cells, if one comes in time."""
        while self.kernel.poll(int(seconds * 1000)):
            _, frames = self.session.feed_identities(self.kernel.recv_multipart())
            message = self.session.deserialize(frames)
            is_ours = message["parent_header"].get("session") == self.session.session
            # evcxr charges a line that comes late to the cell after the one that printed it.
            if not is_ours or message["msg_type"] == "stream":
                return message
        return None

    def run_unseen(self, code: str) -> None:
        """Run a cell of our own, of which the notebook hears nothing."""
        while self.requests.poll(0):
            self.requests.recv_multipart()
        self.session.send(self.requests, "execute_request", {"code": code, "silent": True})

    def forward(self, message: Message) -> None:
        self.session.send(self.jupyter, message)

    def say(self, kind: str, content: dict[str, Any], request: Message) -> None:
        """Add an output to the cell whose request has this header."""
        self.session.send(self.jupyter, kind, content, parent=request)

    def close(self) -> None:
        self.context.destroy(linger=200)
