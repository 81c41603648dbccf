//! Serving the book and the notebooks: `cargo start`, `ferrers read` and `ferrers class`.

use std::net::{IpAddr, Ipv4Addr, TcpListener};
use std::path::Path;
use std::time::Duration;

use anyhow::{Result, ensure};
use ferrers_process::{self as process, TICK};
use ferrers_publish::parts::{Part, Schedule};
use ferrers_publish::project::Project;
use ferrers_publish::{engine, site};

use crate::handout::{hand_out, untouched};
use crate::serve::{LabPort, listen, listen_on, serve};
use crate::{Classroom, cache, edition, lab, room};

const BOOK_PORT: u16 = 3000;

/// How to serve the book.
#[derive(clap::Args)]
pub struct BookOptions {
    /// The book's port [default: 3000, or the next that is free]
    #[arg(long)]
    port: Option<u16>,
    /// Print the addresses, but open no browser
    #[arg(long)]
    no_browser: bool,
    /// Serve the book to every network that this machine is on. Not with JupyterLab
    #[arg(long)]
    room: bool,
    /// As --room, but only at this IP address of the machine
    #[arg(long, value_name = "ADDRESS", conflicts_with = "room")]
    host: Option<IpAddr>,
}

impl BookOptions {
    /// The address to listen on, if one was asked for.
    fn host(&self) -> Option<IpAddr> {
        self.host.or(self.room.then_some(Ipv4Addr::UNSPECIFIED.into()))
    }
}

/// How to serve the book and JupyterLab.
#[derive(clap::Args)]
pub struct ClassOptions {
    /// How to serve the book.
    #[command(flatten)]
    pub book: BookOptions,
    /// JupyterLab's port [default: 8888, or the next that is free]
    #[arg(long)]
    lab_port: Option<u16>,
}

/// Serves the book until interrupted.
pub fn read(project: &Project, options: &BookOptions) -> Result<()> {
    let listener = match options.host() {
        // Never the next free port, since a browser keeps a student's work under the address.
        Some(host) => listen_on(host, options.port.unwrap_or(BOOK_PORT), "--port")?,
        None => listen(options.port, BOOK_PORT, "--port")?,
    };
    let schedule = open_book(project, listener, None, options)?;
    add_parts(project, schedule);
    while process::pause(TICK).is_ok() {}
    Ok(())
}

/// Serves the book at once, and the notebooks in `dir` when JupyterLab is installed, until
/// interrupted.
pub fn class(project: &Project, dir: &Path, options: &ClassOptions) -> Result<()> {
    ensure!(
        options.book.host().is_none(),
        "JupyterLab runs code on this machine, so it is never served to a room. Give --room or \
         --host to `ferrers read`, or to `cargo start --book-only`"
    );
    let book = listen(options.book.port, BOOK_PORT, "--port")?;
    Classroom::check_tools()?;
    let (lab, lab_port) = (listen(options.lab_port, 8888, "--lab-port")?, LabPort::default());
    let dir = std::path::absolute(dir)?;
    hand_out(project, &dir)?;
    let schedule = open_book(project, book, Some(lab_port.clone()), &options.book)?;

    let is_installed = Classroom::is_installed()?;
    std::thread::scope(|scope| {
        let parts = scope.spawn(|| add_parts(project, schedule));
        // To build evcxr now would take the processors from what the reader needs sooner.
        while !is_installed && !parts.is_finished() && process::pause(TICK).is_ok() {}
        let run = || {
            process::pause(Duration::ZERO)?;
            let classroom = Classroom::set_up(project)?;
            lab::trust(&classroom, &untouched(project, &dir)?)?;
            println!("Your notebooks are in {}. Your edits are never overwritten.", dir.display());
            lab::run(&classroom, &dir, lab, &lab_port, options.book.no_browser)
        };
        let result = run();
        process::interrupt();
        result
    })
}

/// Serves the book, and returns what has yet to be added to it.
fn open_book<'a>(
    project: &'a Project,
    listener: TcpListener,
    lab: Option<LabPort>,
    options: &BookOptions,
) -> Result<Schedule<'a>> {
    build_book(project)?;
    let schedule = Schedule::post(project)?;
    let bound = listener.local_addr()?;
    let address = format!("http://{}/", room::local_address(bound));
    serve(listener, &project.site(), lab);
    let notice = room::notice(bound, &room::interfaces(), engine::path(project).is_some());
    print!("\nThe book is at {address}  (Ctrl+C stops it)\n\n{notice}");
    if !options.no_browser && open::that_detached(&address).is_err() {
        eprintln!("No browser could be opened, so open that address yourself.");
    }
    Ok(schedule)
}

/// A checkout may have been edited, so its book is built every time.
pub(crate) fn build_book(project: &Project) -> Result<()> {
    let build = || {
        eprintln!("Building the book");
        site::build(project)
    };
    if edition::is_edition(project) { cache::make_once(&project.site(), build) } else { build() }
}

/// The book can be read without its parts, so a failure here stops nothing.
pub(crate) fn add_parts(project: &Project, mut schedule: Schedule) {
    let mut has_modules = true;
    while let Some((part, added)) = schedule.build_next() {
        // A build that Ctrl+C has ended needs no comment.
        if process::pause(Duration::ZERO).is_err() {
            return;
        }
        let (gain, loss) = match part {
            Part::Engine => {
                ("The cells now run in the book's pages", "Cells will not run in the page")
            }
            Part::Panels => ("The panels are now live", "The panels will show still figures"),
            Part::Lite => (
                "The notebooks now open in the browser",
                "The notebooks will not open in the browser",
            ),
        };
        has_modules &= part == Part::Lite || matches!(added, Ok(true));
        match added {
            Ok(true) => eprintln!("{gain}."),
            Ok(false) => {}
            Err(error) => eprintln!("{loss}: {error:#}"),
        }
    }
    // An edition's modules are never built again, and what is left of their builds is large.
    if has_modules && edition::is_edition(project) {
        let _ = std::fs::remove_dir_all(project.root.join("target"));
    }
}
