//! Running JupyterLab for one person, on loopback.

use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::path::{Path, PathBuf};
use std::process::Stdio;

use anyhow::{Context, Result, ensure};
use ferrers_files::{write_if_absent, write_whole};
use ferrers_process::{self as process, TICK};

use crate::Classroom;
use crate::serve::LabPort;

/// It keeps JupyterLab on loopback, offline, and on the Rust kernel.
const CONFIG: &str = include_str!("lab.json");

/// First choices, which the student may change: no question about news, and frequent saves.
const PREFERENCES: [(&str, &str); 2] = [
    ("apputils-extension/notification", r#"{"fetchNews": "false"}"#),
    ("docmanager-extension/plugin", r#"{"autosaveInterval": 30}"#),
];

/// JupyterLab hides the pictures in a notebook that it has not been told to trust.
pub(crate) fn trust(classroom: &Classroom, notebooks: &[PathBuf]) -> Result<()> {
    if notebooks.is_empty() {
        return Ok(());
    }
    let mut sign = classroom.command();
    sign.args(["-m", "nbformat.sign", "--log-level=WARN"]).args(notebooks).stdout(Stdio::null());
    process::run(&mut sign, "signing the notebooks")
}

/// Runs it in `dir`, on the `reserved` port, until it stops or the user interrupts.
pub(crate) fn run(
    classroom: &Classroom,
    dir: &Path,
    reserved: TcpListener,
    announced: &LabPort,
    no_browser: bool,
) -> Result<()> {
    let config = classroom.profile.join("lab.json");
    write_whole(&config, CONFIG)?;
    for (plugin, choices) in PREFERENCES {
        let file = format!("config/lab/user-settings/@jupyterlab/{plugin}.jupyterlab-settings");
        write_if_absent(&classroom.profile.join(file), choices)?;
    }
    let port = reserved.local_addr()?.port();
    drop(reserved);
    let mut command = classroom.command();
    // Without -I, a file such as random.py in the folder would be imported in place of the real one.
    command.args(["-I", "-m", "jupyterlab", "--config"]).arg(config);
    command.arg(format!("--port={port}")).args(no_browser.then_some("--no-browser"));
    let mut lab =
        command.current_dir(dir).stdin(Stdio::null()).spawn().context("cannot start JupyterLab")?;

    while process::pause(TICK).is_ok() {
        if let Some(status) = lab.try_wait()? {
            ensure!(status.success(), "JupyterLab stopped ({status}); its own message is above");
            return Ok(());
        }
        if announced.get().is_none() && TcpStream::connect((Ipv4Addr::LOCALHOST, port)).is_ok() {
            announced.get_or_init(|| port);
        }
    }
    // Ctrl+C has reached JupyterLab too, but a signal sent to this process alone has not.
    classroom.command().args(["-m", "jupyter_server", "stop", &port.to_string()]).output()?;
    for _ in 0..50 {
        if lab.try_wait()?.is_none() {
            std::thread::sleep(TICK);
        }
    }
    lab.kill().and_then(|()| lab.wait())?;
    eprintln!("Stopped. The same command brings everything back.");
    Ok(())
}
