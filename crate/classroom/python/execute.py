"""Run cells in a fresh Rust kernel.

Standard input is a JSON list of {"code": ..., "may_panic": ...}. Standard output is a JSON list
with each cell's outputs, in nbformat's shape.
"""

import json
import queue
import sys
import tempfile
import time
from typing import Any

from jupyter_client.blocking.client import BlockingKernelClient
from jupyter_client.manager import KernelManager

Output = dict[str, Any]

# The first start compiles the library, perhaps on a slow and busy machine.
START_SECONDS = 600
CELL_SECONDS = 300
SENTINEL = "ferrers: standard error is drained\n"


def add_output(outputs: list[Output], kind: str, content: dict[str, Any]) -> None:
    """Record one message, joining it to earlier text from the same stream."""
    if kind == "stream":
        for output in outputs:
            if output.get("name") == content["name"]:
                break
        else:
            output = {"output_type": kind, "name": content["name"], "text": []}
            outputs.append(output)
        output["text"] += content["text"].splitlines(keepends=True)
    elif kind == "execute_result":
        data = {mime: str(text).splitlines(keepends=True) for mime, text in content["data"].items()}
        outputs.append({"output_type": kind, "data": data})
    elif kind == "error":
        outputs.append({"output_type": kind, **content})


def execute(client: BlockingKernelClient, code: str, outputs: list[Output], drain: bool) -> None:
    """Run one cell. With `drain`, it is the sentinel's, and is over only when that arrives."""
    request = client.execute(code, allow_stdin=False)
    deadline = time.monotonic() + CELL_SECONDS
    busy = True
    while busy or drain:
        try:
            message = client.get_iopub_msg(timeout=1)
        except queue.Empty:
            message = None
        if time.monotonic() > deadline or (message is None and not client.is_alive()):
            sys.exit(f"The kernel died, or took over {CELL_SECONDS} s, in this cell:\n{code}")
        if message is None:
            continue
        kind, content = message["msg_type"], message["content"]
        if kind == "stream" and content["text"] == SENTINEL:
            drain = False
        elif kind == "status" and message["parent_header"].get("msg_id") == request:
            busy = content["execution_state"] != "idle"
        else:
            add_output(outputs, kind, content)
    # A slow start leaves earlier replies waiting on this channel.
    while (reply := client.get_shell_msg(timeout=60))["parent_header"]["msg_id"] != request:
        pass
    failed = reply["content"]["status"] != "ok"
    if failed and not any(output["output_type"] == "error" for output in outputs):
        add_output(outputs, "error", {"ename": "Error", "evalue": "no reason", "traceback": []})


def run(client: BlockingKernelClient, cells: list[dict[str, Any]]) -> list[list[Output]]:
    """Run all the cells.

    evcxr replies `ok` to a panic, and the message on standard error may come after the reply.
    Arriving late, it is charged to the next cell and still fails the run. Where that would not
    do (at the end, and around a cell that is meant to panic) a sentinel flushes the stream.
    """
    results: list[list[Output]] = []
    for index, cell in enumerate(cells):
        outputs: list[Output] = []
        execute(client, cell["code"], outputs, drain=False)
        if index + 1 == len(cells) or any(near["may_panic"] for near in cells[index : index + 2]):
            execute(client, f"eprint!({json.dumps(SENTINEL)});", outputs, drain=True)
        # Streams and results travel separately, so their order of arrival means nothing.
        results.append(sorted(outputs, key=lambda o: (o.get("name") != "stdout", "name" not in o)))
    return results


def main() -> None:
    cells = json.loads(sys.stdin.buffer.read())
    manager = KernelManager(kernel_name="rust", shutdown_wait_time=60)
    with tempfile.TemporaryFile() as log:
        manager.start_kernel(stdout=log, stderr=log)
        client = manager.client()
        client.start_channels()
        try:
            client.wait_for_ready(timeout=START_SECONDS)
            json.dump(run(client, cells), sys.stdout)
            # The first kernel keeps its build as it ends, so it must not be killed.
            manager.shutdown_kernel()
        except RuntimeError as error:
            log.seek(0)
            sys.exit(f"{error}. The kernel said:\n{log.read().decode(errors='replace')}")
        finally:
            client.stop_channels()
            if manager.has_kernel:
                manager.shutdown_kernel(now=True)


if __name__ == "__main__":
    main()
