"""nbgrader's settings for Rust notebooks on the evcxr kernel."""

from typing import Any

from nbgrader.preprocessors import Execute
from traitlets.config import get_config

c = get_config()
c.CourseDirectory.course_id = "ferrers"
c.ClearSolutions.code_stub = {"rust": "// YOUR CODE HERE"}
# The first kernel compiles the library.
c.Execute.startup_timeout = 600
c.Execute.iopub_timeout = 30

record_error = Execute.on_cell_executed


def record_any_error(self: Execute, **arguments: Any) -> None:  # noqa: ANN401
    """Fill in the fields that evcxr leaves out of an error reply, and that nbgrader reads."""
    content = arguments["execute_reply"]["content"]
    if content["status"] == "error":
        content.update({"ename": "Error", "evalue": "", "traceback": [], **content})
    record_error(self, **arguments)


Execute.on_cell_executed = record_any_error
