"""Tie the kernel's life to its launcher's, and the launcher's to the server's.

A server that is killed cannot stop its kernels, which would hold their memory for ever.
"""

import os
import sys
from collections.abc import Callable

if sys.platform == "win32":
    import _winapi
    import ctypes
    from ctypes import wintypes

    JOB_OBJECT_EXTENDED_LIMIT_INFORMATION = 9
    JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE = 0x2000

    class BasicLimits(ctypes.Structure):
        """JOBOBJECT_BASIC_LIMIT_INFORMATION."""

        _fields_ = (
            ("time_limits", ctypes.c_int64 * 2),
            ("flags", ctypes.c_uint32),
            ("working_set_sizes", ctypes.c_size_t * 2),
            ("active_processes", ctypes.c_uint32),
            ("affinity", ctypes.c_size_t),
            ("classes", ctypes.c_uint32 * 2),
        )

    class Limits(ctypes.Structure):
        """JOBOBJECT_EXTENDED_LIMIT_INFORMATION."""

        _fields_ = (
            ("basic", BasicLimits),
            ("io_counters", ctypes.c_uint64 * 6),
            ("memory", ctypes.c_size_t * 4),
        )

    def end_children_with_launcher() -> None:
        """Windows ends a process without a signal, so the system itself must do the tidying.

        This process joins a job, as its children then do. The job's only handle closes when this
        process ends, and that kills the rest.
        """
        system = ctypes.WinDLL("kernel32", use_last_error=True)
        system.CreateJobObjectW.restype = wintypes.HANDLE
        job = wintypes.HANDLE(system.CreateJobObjectW(None, None))
        limits = Limits(basic=BasicLimits(flags=JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE))
        is_joined = system.SetInformationJobObject(
            job, JOB_OBJECT_EXTENDED_LIMIT_INFORMATION, ctypes.byref(limits), ctypes.sizeof(limits)
        ) and system.AssignProcessToJobObject(job, wintypes.HANDLE(_winapi.GetCurrentProcess()))
        if not is_joined:
            error = ctypes.WinError(ctypes.get_last_error())
            print(f"The kernel may outlive its launcher: {error}", file=sys.stderr)

    def watch_server() -> Callable[[], bool]:
        """Return a test of whether the server still runs.

        A process keeps its parent's number here when the parent dies. Despite its name,
        JPY_PARENT_PID is a handle on the server, which is signalled when the server ends.
        """
        handle = os.environ.get("JPY_PARENT_PID", "")

        def is_running() -> bool:
            try:
                return _winapi.WaitForSingleObject(int(handle), 0) != _winapi.WAIT_OBJECT_0
            except (OSError, ValueError):
                # Whatever started the kernel passed no handle, and cannot be watched.
                return True

        return is_running

else:
    import signal

    def end_children_with_launcher() -> None:
        """Turn a request to terminate into an exit, on the way to which the launcher tidies up."""
        signal.signal(signal.SIGTERM, lambda _number, _frame: sys.exit(1))

    def watch_server() -> Callable[[], bool]:
        """Return a test of whether the server still runs. An orphan gets another parent."""
        server = os.getppid()
        return lambda: os.getppid() == server
