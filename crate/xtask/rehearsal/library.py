"""The library as a dependency: in a Cargo project and through `:dep`, packaged and from git."""

import json
import shutil
import subprocess
import sys

from stage import P_200, Stage, expect

PROGRAM = 'fn main() { println!("{}", ferrers::p(200)); }'


def through_cargo(stage: Stage, name: str, dependency: str) -> None:
    stage.run("cargo", "new", "--quiet", "--vcs=none", name)
    project = stage.work / name
    with (project / "Cargo.toml").open("a", encoding="utf-8") as manifest:
        manifest.write(f"ferrers = {dependency}\n")
    (project / "src" / "main.rs").write_text(PROGRAM)
    expect(P_200 in stage.run("cargo", "run", "--quiet", cwd=project), f"Cargo, from {name}")


def through_dep(stage: Stage, name: str, dependency: str) -> None:
    """In evcxr as it comes, which knows nothing of our kernel."""
    data = stage.top / "stock"
    (data / "kernels" / "rust").mkdir(parents=True, exist_ok=True)
    variables = {
        "EVCXR_CONFIG_DIR": str(data),
        "JUPYTER_PATH": str(data / "nowhere"),
        "LD_LIBRARY_PATH": stage.run("rustc", "--print", "target-libdir").strip(),
    }
    argv = [str(stage.evcxr), "--control_file", "{connection_file}"]
    kernel = {"argv": argv, "display_name": "Rust", "language": "rust", "env": variables}
    (data / "kernels" / "rust" / "kernel.json").write_text(json.dumps(kernel))
    cells = [":opt 0", f":dep ferrers = {dependency}", "use ferrers::prelude::*;\np(200)"]
    outputs = subprocess.check_output(
        [sys.executable, stage.top / "execute.py"],
        input=json.dumps([{"code": code, "may_panic": False} for code in cells]).encode(),
        cwd=stage.work,
        env={**stage.env, "JUPYTER_PATH": str(data)},
    )
    shown = json.loads(outputs)[-1][0].get("data", {})
    expect(shown.get("text/plain") == [P_200] and "text/html" in shown, f":dep, from {name}")


def rehearse(stage: Stage) -> None:
    clone = stage.clone()
    shutil.copy(clone / "crate/classroom/python/execute.py", stage.top)
    stage.run("cargo", "package", "--quiet", "--locked", "--package", "ferrers", cwd=clone)
    stage.run("tar", "-xzf", next(clone.glob("target/package/ferrers-*.crate")))
    package = next(stage.work.glob("ferrers-*"))
    expect((package / "LICENSE-MIT").exists(), "the package has its licences")
    for check in (through_cargo, through_dep):
        check(stage, "git", f'{{ git = "{clone.as_uri()}" }}')
    shutil.rmtree(clone)
    for check in (through_cargo, through_dep):
        check(stage, "package", f'{{ path = "{package}" }}')
