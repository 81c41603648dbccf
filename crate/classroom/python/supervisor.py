"""Stop a cell that runs away, and tell the student what happened and how to go on."""

import contextlib
import os
import time
from dataclasses import dataclass, field

import psutil
from relay import Message, Relay

# Jupyter itself drops output long before this, and a notebook with much more is slow to save.
MOST_LINES = 10_000
MOST_CHARACTERS = 5_000_000
PATIENCE_SECONDS = 20
TICK_SECONDS = 0.05
# This many lines with no tick between them are more than Jupyter can keep up with.
BURST_LINES = 50

ENDED = "Subprocess terminated with"
# After Unix's signals come Windows's codes for a bad access, a stack overflow and an abort.
CRASHES = ("SIGSEGV", "SIGABRT", "0xc0000005", "0xc00000fd", "0xc0000409")
STILL_RUNNING = "Still running. To stop this cell, choose Interrupt Kernel from the Kernel menu."
LEFT_OUT = "(The rest of this output is left out.)\n"
GO_ON = (
    "Your notebook and its functions are safe, but its variables are gone.\n"
    "To go on, choose Run All Above Selected Cell from the Run menu,\n"
    "and then try this cell again."
)


def most_megabytes() -> int:
    chosen = os.environ.get("FERRERS_CELL_MEMORY", "")
    return int(chosen) if chosen.isdecimal() else psutil.virtual_memory().total // 2_000_000


@dataclass
class Cell:
    request: Message
    started: float = field(default_factory=time.monotonic)
    lines: int = 0
    characters: int = 0
    burst: int = 0
    last_line: float = 0
    has_notice: bool = False
    stopped_because: str = ""

    def is_full(self) -> bool:
        return self.lines > MOST_LINES or self.characters > MOST_CHARACTERS


class Supervisor:
    def __init__(self, relay: Relay, kernel: int, prelude: str) -> None:
        self.relay = relay
        self.prelude = prelude
        self.kernel = psutil.Process(kernel)
        self.megabytes = most_megabytes()
        self.cell: Cell | None = None
        self.runner: psutil.Process | None = None
        self.next_look = 0.0
        self.paused: psutil.Process | None = None

    def step(self) -> None:
        """Pass on one message, if there is one, and look at the cell that is running."""
        if message := self.relay.receive(TICK_SECONDS if self.cell else 0.25):
            self.handle(message)
        elif self.cell:
            self.catch_up(self.cell)
        if self.cell and time.monotonic() > self.next_look:
            self.next_look = time.monotonic() + TICK_SECONDS
            self.look_at(self.cell)

    def handle(self, message: Message) -> None:
        kind, content, cell = message["msg_type"], message["content"], self.cell
        if kind == "execute_input":
            self.cell = Cell(message["parent_header"])
        elif kind == "stream" and cell and not self.admit(content["text"], cell):
            return
        elif kind == "error" and ENDED in content["evalue"] and cell:
            reason = cell.stopped_because or explain(content["evalue"])
            content.update(evalue=reason, traceback=[reason, GO_ON])
            # evcxr starts a new process for the cells, but runs its prelude only in the first.
            self.relay.run_unseen(self.prelude)
        elif kind == "status" and content["execution_state"] == "idle" and cell:
            if cell.has_notice:
                self.notice("update_display_data", "", cell)
            self.resume()
            self.cell = None
        self.relay.forward(message)

    def admit(self, line: str, cell: Cell) -> bool:
        """Whether there is room for a line of output.

        A cell prints far faster than evcxr sends, and evcxr queues the lines without limit. They
        would hold up the cells that follow for minutes, so a fast printer is made to wait.
        """
        was_full, cell.last_line = cell.is_full(), time.monotonic()
        cell.lines += 1
        cell.characters += len(line)
        cell.burst += 1
        if cell.burst > BURST_LINES or cell.is_full():
            self.pause()
        if cell.is_full() and not was_full:
            self.relay.say("stream", {"name": "stdout", "text": LEFT_OUT}, cell.request)
        return not cell.is_full()

    def catch_up(self, cell: Cell) -> None:
        """The queue is empty. A full cell that has not ended with it would go on printing."""
        cell.burst = 0
        if not cell.is_full():
            self.resume()
        elif time.monotonic() - cell.last_line > 1:
            self.stop(cell, "it printed too much.\nLook for a loop that never ends.")

    def pause(self) -> None:
        with contextlib.suppress(psutil.Error):
            if not self.paused and (runner := self.find_runner()):
                runner.suspend()
                self.paused = runner

    def resume(self) -> None:
        paused, self.paused = self.paused, None
        with contextlib.suppress(psutil.Error):
            if paused:
                paused.resume()

    def look_at(self, cell: Cell) -> None:
        if not cell.has_notice and time.monotonic() - cell.started > PATIENCE_SECONDS:
            cell.has_notice = True
            self.notice("display_data", STILL_RUNNING, cell)
        with contextlib.suppress(psutil.Error):
            runner = self.find_runner()
            if runner and runner.memory_info().rss > self.megabytes * 1_000_000:
                limit = f"it used more than {self.megabytes} MB of memory"
                self.stop(cell, f"{limit}.\nTry a smaller case, or count without listing.")

    def notice(self, kind: str, text: str, cell: Cell) -> None:
        content = {"data": {"text/plain": text}, "metadata": {}}
        place = {"transient": {"display_id": cell.request["msg_id"]}}
        self.relay.say(kind, {**content, **place}, cell.request)

    def find_runner(self) -> psutil.Process | None:
        """The copy of itself in which evcxr runs cells. It starts another when this one dies."""
        if not (self.runner and self.runner.is_running()):
            copies = (child for child in self.kernel.children() if is_runner(child))
            self.runner = next(copies, None)
        return self.runner

    def stop(self, cell: Cell, reason: str) -> None:
        with contextlib.suppress(psutil.Error):
            if not cell.stopped_because and (runner := self.find_runner()):
                cell.stopped_because = f"The cell was stopped because {reason}"
                runner.kill()


def is_runner(child: psutil.Process) -> bool:
    return "EVCXR_IS_RUNTIME" in child.environ()


def explain(ending: str) -> str:
    """Put evcxr's report of how the cells' process ended into words."""
    status = ending.rpartition(ENDED)[2].removeprefix(" status:").strip()
    # As evcxr words it on Linux, macOS and Windows.
    if "SIGKILL" in status or status.startswith("signal 9") or status == "exit code: 1":
        return "The cell was interrupted."
    if any(crash in status for crash in CRASHES):
        return "The cell crashed.\nLook for a function that calls itself for ever, or a huge list."
    return f"The cell ended the program ({status})."
