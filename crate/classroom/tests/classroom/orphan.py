"""Kill a stand-in for Jupyter's server, and fail unless the kernel that it started ends too."""

import subprocess
import sys
import time

import psutil

SERVER = """
import sys
from jupyter_client.manager import start_new_kernel
kernel = start_new_kernel(startup_timeout=600, kernel_name="rust")
print("ready", file=sys.stderr, flush=True)
input()
"""


def is_alive(process: psutil.Process) -> bool:
    try:
        return bool(process.is_running() and process.status() != psutil.STATUS_ZOMBIE)
    except psutil.NoSuchProcess:
        return False


def main() -> None:
    pipe = subprocess.PIPE
    with subprocess.Popen([sys.executable, "-c", SERVER], stdin=pipe, stderr=pipe) as server:
        assert server.stderr and b"ready\n" in server.stderr
        kernel = psutil.Process(server.pid).children(recursive=True)
        assert len(kernel) >= 2, "there should be a launcher and evcxr"
        server.kill()
    deadline = time.monotonic() + 30
    while (left := list(filter(is_alive, kernel))) and time.monotonic() < deadline:
        time.sleep(0.1)
    for process in left:
        process.kill()
    assert not left, f"these outlived the server: {left}"


if __name__ == "__main__":
    main()
