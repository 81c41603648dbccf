"""Run nbgrader on the course that `ferrers grade` made, and write its scores to marks.csv.

The working directory is the course's folder.
"""

import csv
import json
import os
import subprocess
import sys
from pathlib import Path
from typing import Any

from nbgrader.api import Gradebook


def comment(cell: dict[str, Any]) -> str:
    """Say what a test cell's outputs mean for the student."""
    errors = {output.get("ename") for output in cell["outputs"]} - {None}
    if "CellTimeoutError" in errors:
        return "Your function was stopped because it ran for too long."
    if errors:
        return "Your function did not compile, or it crashed the kernel."
    printed = [output["text"] for output in cell["outputs"] if output.get("name") == "stdout"]
    lines = "".join("".join(text) for text in printed).splitlines()
    verdicts = [line.partition("Not yet. ")[2] for line in lines if line.startswith(("✓", "✗"))]
    if verdicts == [""] and any(output.get("name") == "stderr" for output in cell["outputs"]):
        return "Your function is right, but nbgrader gives nothing to code that uses eprintln."
    return verdicts[-1] if verdicts else ""


def marks(gradebook: Gradebook, student: str) -> dict[str, str]:
    notebook = Path("autograded", student, "sheet", "code.ipynb").read_text(encoding="utf-8")
    row = {"id": student}
    for cell in json.loads(notebook)["cells"]:
        role = cell["metadata"].get("nbgrader", {})
        if role.get("grade"):
            name = role["grade_id"]
            row[name] = f"{gradebook.find_grade(name, 'code', 'sheet', student).score:g}"
            row[f"{name} comment"] = comment(cell)
    return row


def main() -> int:
    # nbgrader runs alembic by name.
    os.environ["PATH"] = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    nbgrader = [sys.executable, "-m", "nbgrader"]
    subprocess.run([*nbgrader, "generate_assignment", "sheet", "--force"], check=True)
    # If one submission defeats nbgrader, it says so and fails, but it has graded the others.
    status = subprocess.run([*nbgrader, "autograde", "sheet", "--force"], check=False).returncode
    graded = sorted(path.parts[1] for path in Path("autograded").glob("*/sheet/code.ipynb"))
    with Gradebook("sqlite:///gradebook.db", "ferrers") as gradebook:
        rows = [marks(gradebook, student) for student in graded]
    if rows:
        with open("marks.part", "w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, list(rows[0]))
            writer.writeheader()
            writer.writerows(rows)
        Path("marks.part").replace("marks.csv")
    return status


if __name__ == "__main__":
    sys.exit(main())
