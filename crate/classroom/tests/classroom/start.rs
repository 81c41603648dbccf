//! `cargo start`, as a reader meets it.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::process::{Child, Command, Stdio};

use crate::scratch::Scratch;

fn start(scratch: &Scratch, arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_ferrers-classroom"));
    command.args(["start", "--no-browser"]).args(arguments).current_dir(&scratch.project.root);
    command
}

fn complaint(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert!(!output.status.success());
    String::from_utf8_lossy(&output.stderr).into()
}

/// A running `cargo start`, which is stopped when dropped.
struct Running {
    child: Child,
    book: String,
}

impl Running {
    fn new(command: &mut Command) -> Self {
        let mut child = command.args(["--port", "0"]).stdout(Stdio::piped()).spawn().unwrap();
        let mut lines = BufReader::new(child.stdout.as_mut().unwrap()).lines().map(Result::unwrap);
        let book = lines.find_map(|line| Some(line.split('/').nth(2)?.to_owned())).unwrap();
        Self { child, book }
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        if Command::new("kill").arg(self.child.id().to_string()).status().is_err() {
            self.child.kill().unwrap();
        }
        self.child.wait().unwrap();
    }
}

fn get(address: &str, path: &str) -> String {
    let mut stream = TcpStream::connect(address).unwrap();
    write!(stream, "GET {path} HTTP/1.1\r\nHost: {address}\r\nConnection: close\r\n\r\n").unwrap();
    let mut reply = String::new();
    stream.read_to_string(&mut reply).unwrap();
    reply
}

#[test]
fn a_missing_python_is_named() {
    let scratch = Scratch::new("# Only\n");
    let mut command = start(&scratch, &[]);
    let message = complaint(
        command.env("FERRERS_CACHE", "cache").env("PATH", "").env_remove("FERRERS_PYTHON"),
    );
    assert!(message.contains("needs Python 3.10") && message.contains("--book-only"), "{message}");
}

#[test]
fn a_busy_port_is_named() {
    let taken = TcpListener::bind("127.0.0.1:0").unwrap();
    let port = taken.local_addr().unwrap().port().to_string();
    let message = complaint(&mut start(&Scratch::new("# Only\n"), &["--port", &port]));
    assert!(message.contains(&format!("cannot use port {port}")), "{message}");
}

#[test]
fn a_failed_install_is_never_taken_for_a_whole_one() {
    let scratch = Scratch::new("# Only\n");
    let mut command = start(&scratch, &["--port", "0", "--lab-port", "0"]);
    command.env("FERRERS_CACHE", "cache").env("PIP_NO_INDEX", "1").env("PIP_FIND_LINKS", "");
    assert!(complaint(&mut command).contains("the next run tries again"));
    assert!(complaint(&mut command).contains("is incomplete; making it afresh"));
}

#[test]
fn the_notebooks_are_installed_after_all_that_runs_in_the_browser() {
    let scratch = Scratch::new("# Only\n");
    // It has none of the packages, so the build fails.
    std::fs::remove_file(scratch.project.root.join("crate/web/engine.wasm")).unwrap();
    let mut command = start(&scratch, &["--port", "0", "--lab-port", "0"]);
    command.env("FERRERS_CACHE", "cache").env("PIP_NO_INDEX", "1").env("PIP_FIND_LINKS", "");
    let message = complaint(&mut command);
    let place = |words: &str| message.find(words).expect(&message);
    let order = ["Cells will not run", "will not open in the browser", "Installing JupyterLab"];
    assert!(order.map(place).is_sorted(), "{message}");
}

#[test]
fn a_ready_made_engine_is_there_as_soon_as_the_book() {
    let scratch = Scratch::new("# Only\n");
    let running = Running::new(&mut start(&scratch, &["--book-only"]));
    let manifest = get(&running.book, "/assets/live/cells/engine.json");
    let file = manifest.split('"').find(|word| word.ends_with(".wasm")).expect(&manifest);
    let module = get(&running.book, &format!("/assets/live/cells/{file}"));
    assert!(module.contains("application/wasm") && module.ends_with("Nor has it an engine."));
}

#[test]
fn without_python_the_link_to_a_notebook_says_what_is_lacking() {
    let scratch = Scratch::new("# Only\n");
    std::fs::remove_dir_all(scratch.project.root.join("crate/web/jupyterlite")).unwrap();
    let mut command = start(&scratch, &["--book-only"]);
    command.env("FERRERS_CACHE", "cache").env("PATH", "").env_remove("FERRERS_PYTHON");
    let running = Running::new(&mut command);
    let last = (0..200).find_map(|_| {
        let reply = get(&running.book, "/lite/lab/index.html?path=blank.ipynb");
        std::thread::sleep(std::time::Duration::from_millis(50));
        (!reply.contains("on their way")).then_some(reply)
    });
    assert!(last.is_some_and(|reply| reply.contains("200 OK") && reply.contains("needs Python")));
}

#[test]
fn the_book_is_served_on_loopback_and_nothing_outside_it() {
    let scratch = Scratch::new("# Only\n");
    let running = Running::new(&mut start(&scratch, &["--book-only"]));
    assert!(running.book.starts_with("127.0.0.1:"));
    let _idle: Vec<_> = (0..20).map(|_| TcpStream::connect(&running.book).unwrap()).collect();
    assert!(get(&running.book, "/").contains("Chapter 1"));
    for path in ["/../book.toml", "/%2e%2e/book.toml", "/..%2fbook.toml", "/absent.html"] {
        assert!(get(&running.book, path).starts_with("HTTP/1.1 404"), "{path}");
    }
}

#[test]
fn jupyterlab_is_never_offered_to_a_room() {
    let scratch = Scratch::new("# Only\n");
    for flags in [&["--room"][..], &["--host", "127.0.0.1"]] {
        let message = complaint(start(&scratch, flags).env("PATH", ""));
        assert!(message.contains("never served to a room"), "{message}");
    }
}

#[test]
fn a_host_is_one_ip_address() {
    let scratch = Scratch::new("# Only\n");
    let message = complaint(&mut start(&scratch, &["--book-only", "--host", "laptop"]));
    assert!(message.contains("invalid IP address"), "{message}");
    let message = complaint(&mut start(&scratch, &["--room", "--host", "127.0.0.1"]));
    assert!(message.contains("cannot be used with"), "{message}");
}

/// Other systems give loopback only one address.
#[test]
#[cfg(target_os = "linux")]
fn the_book_is_served_at_the_chosen_host() {
    let scratch = Scratch::new("# Only\n");
    let running = Running::new(&mut start(&scratch, &["--book-only", "--host", "127.0.0.2"]));
    assert!(running.book.starts_with("127.0.0.2:"));
    assert!(get(&running.book, "/").contains("Chapter 1"));
}

#[test]
#[cfg(unix)]
fn a_low_limit_on_open_files_turns_nobody_away() {
    let scratch = Scratch::new("# Only\n");
    let plain = start(&scratch, &["--book-only"]);
    let mut limited = Command::new("sh");
    limited.args(["-c", "ulimit -n 100 && exec \"$@\"", "sh"]).current_dir(&scratch.project.root);
    let running = Running::new(limited.arg(plain.get_program()).args(plain.get_args()));
    let ask = |_| {
        let mut client = crate::client::Client::new(running.book.parse().unwrap());
        client.send("GET / HTTP/1.1\r\n\r\n").unwrap();
        client
    };
    for client in &mut (0..110).map(ask).collect::<Vec<_>>() {
        assert_eq!(client.head().status, 200);
    }
}

#[test]
#[cfg(unix)]
fn jupyterlab_starts_keeps_its_token_and_leaves_a_students_work_alone() {
    use std::time::Duration;

    use ferrers_classroom::Classroom;
    use ferrers_publish::project::Project;

    Classroom::set_up(&Project::find().unwrap()).unwrap();
    let scratch = Scratch::new("# Only\n");
    scratch.write("my-notebooks/01-only.ipynb", "my own work");
    let mut running = Running::new(&mut start(&scratch, &["--lab-port", "0"]));
    assert!(get(&running.book, "/").contains("href=\"/open/blank.ipynb\""));

    let lab = (0..3000).find_map(|_| {
        assert!(running.child.try_wait().unwrap().is_none(), "it stopped");
        std::thread::sleep(Duration::from_millis(200));
        let reply = get(&running.book, "/open/blank.ipynb");
        Some(reply.split_once("Location: http://")?.1.split_once('/')?.0.to_owned())
    });
    let lab = lab.expect("JupyterLab never started");
    assert!(get(&lab, "/api/contents").starts_with("HTTP/1.1 403"));
    assert_eq!(scratch.read("my-notebooks/01-only.ipynb"), "my own work");
    assert_eq!(scratch.read("my-notebooks/blank.ipynb"), scratch.read("notebooks/blank.ipynb"));
    drop(running);
    assert!(TcpStream::connect(lab).is_err(), "JupyterLab outlived the command");
}
