"""Eight made-up students run a chapter at once on the JupyterHub of `notebooks/hub`.

Run as a program, this is the class itself. It then has a network and an /etc of its own, so its
accounts and ports never touch the machine's.
"""

import json
import os
import pwd
import secrets
import statistics
import subprocess
import sys
import time
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from http.cookiejar import CookieJar
from itertools import pairwise
from pathlib import Path
from urllib.error import HTTPError
from urllib.parse import urlencode
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener

import psutil
from server import Notebook, Server, fetch, wait_for
from stage import Stage, expect, offline

HUB = "http://127.0.0.1:8000/"
STUDENTS = [f"student{number}" for number in range(1, 9)]
CHAPTER = "07-euler-recurrence.ipynb"
PASSWORD = secrets.token_hex()


def make_accounts(top: Path) -> None:
    subprocess.check_call(["cp", "-a", "/etc", top / "etc"])
    subprocess.check_call(["mount", "--bind", top / "etc", "/etc"])
    subprocess.check_call(["groupadd", "ferrers"])
    (top / "home").mkdir()
    for name in [*STUDENTS, "teacher"]:
        group = [] if name == "teacher" else ["--groups", "ferrers"]
        add = ["useradd", "--no-log-init", "--create-home", "--base-dir", str(top / "home")]
        subprocess.check_call([*add, *group, name])
        subprocess.run(["chpasswd"], input=f"{name}:{PASSWORD}", text=True, check=True)
        # As open as some systems leave it.
        (top / "home" / name).chmod(0o755)


def log_in(name: str, password: str = PASSWORD) -> Server:
    """Fill in the hub's form, as a student does, and wait for the server."""
    cookies = CookieJar()
    browser = build_opener(ProxyHandler({}), HTTPCookieProcessor(cookies))
    browser.open(f"{HUB}hub/login").close()
    form = {"username": name, "password": password, "_xsrf": next(iter(cookies)).value}
    browser.open(f"{HUB}hub/login", urlencode(form).encode()).close()
    # A token lets this script do what the student's page would.
    user = f"{HUB}hub/api/users/{name}"
    login = {"auth": {"username": name, "password": password}}
    token = json.loads(fetch(f"{user}/tokens", body=login))["token"]
    wait_for(lambda: json.loads(fetch(user, token))["server"], f"{name} got no server")
    return Server(f"{HUB}user/{name}/", token)


def is_refused(attempt: Callable[..., object], *arguments: str) -> bool:
    try:
        attempt(*arguments)
    except HTTPError as error:
        return error.code == 403
    return False


def usage() -> tuple[Counter[str], Counter[str]]:
    """Each student's megabytes, with shared pages shared out, and seconds of processor."""
    memory: Counter[str] = Counter()
    seconds: Counter[str] = Counter()
    for process in psutil.process_iter():
        with suppress(psutil.Error):
            if (name := process.username()) in STUDENTS:
                memory[name] += process.memory_full_info().pss // 1_000_000
                seconds[name] += round(sum(process.cpu_times()[:4]))
    return memory, seconds


def work_chapter(server: Server) -> tuple[Notebook, list[str], list[float]]:
    """The times are those at which the notebook was opened and each cell ended."""
    times = [time.monotonic()]
    notebook = Notebook(server, CHAPTER)
    return notebook, notebook.differences(lambda: times.append(time.monotonic())), times


def measure_chapter(servers: list[Server]) -> list[Notebook]:
    (idle, before), peak = usage(), Counter[str]()
    with ThreadPoolExecutor(len(servers)) as pool:
        work = [pool.submit(work_chapter, server) for server in servers]
        while wait(work, timeout=2).not_done:
            peak |= usage()[0]
    notebooks, wrong, times = zip(*(done.result() for done in work), strict=True)
    expect(not any(wrong), f"all eight get the book's {len(notebooks[0].cells)} results {wrong[0]}")
    resting, after = usage()
    cells = [b - a for moments in times for a, b in pairwise(moments[1:])]
    print(f"| For each student, on {os.cpu_count()} cores | Median | Most |\n| --- | --: | --: |")
    rows: list[tuple[str, list[float]]] = [
        ("MB, logged in", [*idle.values()]),
        ("MB, with the chapter run", [*resting.values()]),
        ("MB at the peak", [*peak.values()]),
        ("seconds of processor for the chapter", [*(after - before).values()]),
        ("seconds until the first cell has run", [moments[1] - moments[0] for moments in times]),
        ("seconds for a later cell", cells),
        ("seconds for the chapter", [moments[-1] - moments[0] for moments in times]),
    ]
    for what, values in rows:
        print(f"| {what} | {statistics.median(values):.1f} | {max(values):.1f} |", flush=True)
    return list(notebooks)


def check_privacy(top: Path, servers: list[Server], notebook: Notebook) -> None:
    def reading(path: Path) -> str:
        return notebook.run(
            f"std::fs::read({json.dumps(str(path))}).map(drop).map_err(|e| e.kind())"
        )

    home = top / "home"
    expect(reading(home / "student1/ferrers" / CHAPTER) == "Ok(())", "a cell reads its own files")
    for path in [
        home / "teacher/week/teacher/key.json",
        home / "teacher/week/teacher/key.html",
        home / "student2/ferrers" / CHAPTER,
        top / "opt/hub/cookie_secret",
    ]:
        is_closed = path.exists() and reading(path) == "Err(PermissionDenied)"
        expect(is_closed, f"it cannot read {path.relative_to(top)}")
    neighbour = f"{servers[1].url}api/contents"
    expect(is_refused(fetch, neighbour, servers[0].token), "a student cannot use another's server")
    expect(is_refused(log_in, "student1", "wrong"), "a wrong password is refused")
    expect(is_refused(log_in, "teacher"), "an account outside the group is refused")


def hold_class(top: Path) -> None:
    make_accounts(top)
    teacher, sheet = pwd.getpwnam("teacher"), next(top.glob("*/notebooks/sheets/laboratory.toml"))
    set_sheet = [f"{top}/opt/bin/ferrers", "sheet", str(sheet), "--out", "week"]
    subprocess.run(set_sheet, cwd=teacher.pw_dir, user=teacher.pw_uid, umask=0o022, check=True)
    with (top / "hub.log").open("w") as log:
        start = [f"{top}/opt/bin/jupyterhub", "-f", f"{top}/opt/hub/jupyterhub_config.py"]
        hub = subprocess.Popen(start, stdout=log, stderr=log)
    try:
        wait_for(lambda: hub.poll() is not None or fetch(f"{HUB}hub/api"), "no hub")
        with ThreadPoolExecutor(len(STUDENTS)) as pool:
            servers = list(pool.map(log_in, STUDENTS))
        notebooks = measure_chapter(servers)
        check_privacy(top, servers, notebooks[0])
        greedy = notebooks[0].run(
            "let mut v = vec![1_u64];\nwhile v[0] > 0 { v.extend([1; 999]); }"
        )
        expect("more than 1000 MB" in greedy, "a cell that eats memory is stopped")
        expect(notebooks[1].run("p(5)") == "7", "the next student works on")
    except BaseException:
        print(*(top / "hub.log").read_text().splitlines()[-40:], sep="\n")
        raise
    finally:
        hub.terminate()
        hub.wait()
    wait_for(lambda: not usage()[0], "a student's kernel outlived the hub")


def rehearse(stage: Stage) -> None:
    expect(sys.platform == "linux" and os.geteuid() == 0, "this is root, on Linux")
    stage.top.chmod(0o755)
    unpacked = stage.unpack_archive()
    stage.lend_evcxr(stage.top / "opt/cache")
    stage.env["PATH"] = f"{unpacked}:{stage.env['PATH']}"
    stage.env.setdefault("FERRERS_PYTHON", "/usr/bin/python3")
    stage.run(unpacked / "notebooks/hub/set-up.sh", stage.top / "opt")
    subprocess.check_call(offline(sys.executable, __file__, stage.top), env=stage.env)


if __name__ == "__main__":
    hold_class(Path(sys.argv[1]))
