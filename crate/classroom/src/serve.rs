//! Serving the built book on loopback.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use anyhow::{Result, anyhow, bail, ensure};
use ferrers_publish::page::LAB_LINK_PLACE;
use percent_encoding::percent_decode_str;

const LONGEST_REQUEST: u64 = 1_000_000;
const WAITING: &str = include_str!("waiting.html");

/// JupyterLab's port, once it has started.
pub type LabPort = Arc<OnceLock<u16>>;

/// Listens on the `chosen` port, or else on the first free one from `usual` up. `flag` is the
/// option that chooses it.
pub fn listen(chosen: Option<u16>, usual: u16, flag: &str) -> Result<TcpListener> {
    let bind = |port| TcpListener::bind((Ipv4Addr::LOCALHOST, port));
    if let Some(port) = chosen {
        return bind(port).map_err(|error| {
            anyhow!("cannot use port {port}: {error}. Close what uses it, or give another {flag}")
        });
    }
    for port in usual..usual + 50 {
        if let Ok(listener) = bind(port) {
            if port != usual {
                eprintln!("Port {usual} is busy, so using {port}");
            }
            return Ok(listener);
        }
    }
    bail!("the 50 ports from {usual} up are all busy; choose one with {flag}")
}

/// Serves `site` in the background. With a `lab`, each page also links into JupyterLab.
pub fn serve(listener: TcpListener, site: &Path, lab: Option<LabPort>) {
    let site = site.to_owned();
    std::thread::spawn(move || {
        // A thread for each connection, since a browser opens some that it never uses.
        for stream in listener.incoming().flatten() {
            let (site, lab) = (site.clone(), lab.clone());
            // A browser that has gone away needs no answer.
            std::thread::spawn(move || answer(&stream, &site, lab.as_ref()).ok());
        }
    });
}

/// Answers one request, and closes the connection.
fn answer(mut stream: &TcpStream, site: &Path, lab: Option<&LabPort>) -> Result<()> {
    stream.set_read_timeout(Some(Duration::from_secs(60)))?;
    let (mut reader, mut head) = (BufReader::new(stream.take(LONGEST_REQUEST)), Vec::new());
    while reader.read_until(b'\n', &mut head)? > "\r\n".len() {}
    let mut headers = [httparse::EMPTY_HEADER; 100];
    let mut request = httparse::Request::new(&mut headers);
    ensure!(request.parse(&head)?.is_complete());
    let Reply { status, header, body } = respond(site, request.path.unwrap_or("/"), lab);
    let length = body.len();
    let head = format!(
        "HTTP/1.1 {status}\r\n{header}\r\nContent-Length: {length}\r\nConnection: close\r\n\r\n"
    );
    Ok(stream.write_all(
        &[head.as_bytes(), if request.method == Some("HEAD") { &[] } else { &body }].concat(),
    )?)
}

struct Reply {
    status: &'static str,
    header: String,
    body: Vec<u8>,
}

fn respond(site: &Path, url: &str, lab: Option<&LabPort>) -> Reply {
    let path = url.split(['?', '#']).next().unwrap_or_default();
    if let (Some(name), Some(lab)) = (path.strip_prefix("/open/"), lab) {
        // The address has no token: anyone on this machine can read the book's port.
        return match lab.get() {
            Some(port) => with(
                "302 Found",
                "Location",
                &format!("http://127.0.0.1:{port}/lab/tree/{name}"),
                Vec::new(),
            ),
            None => with("503 Service Unavailable", "Content-Type", "text/html", WAITING.into()),
        };
    }
    let found = file_for(site, path).and_then(|file| Some((std::fs::read(&file).ok()?, file)));
    let Some((mut body, file)) = found else {
        let page = std::fs::read(site.join("404.html")).unwrap_or_default();
        return with("404 Not Found", "Content-Type", "text/html", page);
    };
    let mime = mime_guess::from_path(&file).first_or_octet_stream();
    if lab.is_some() && mime == "text/html" {
        body = link_to_lab(&String::from_utf8_lossy(&body)).into_bytes();
    }
    with("200 OK", "Content-Type", mime.as_ref(), body)
}

fn with(status: &'static str, field: &str, value: &str, body: Vec<u8>) -> Reply {
    Reply { status, header: format!("{field}: {value}"), body }
}

/// The file that a path names, unless it lies outside the site.
fn file_for(site: &Path, path: &str) -> Option<PathBuf> {
    let mut file = site.to_owned();
    for part in percent_decode_str(path).decode_utf8().ok()?.split('/') {
        if part == ".." || part.contains(['\\', ':']) {
            return None;
        }
        file.push(part);
    }
    Some(if file.is_dir() { file.join("index.html") } else { file })
}

fn link_to_lab(page: &str) -> String {
    let (before, after) = LAB_LINK_PLACE;
    let mut pieces = page.split(before);
    let mut linked = pieces.next().unwrap_or_default().to_owned();
    for (name, rest) in pieces.filter_map(|piece| piece.split_once(after)) {
        linked +=
            &format!("<a href=\"/open/{name}\" target=\"_blank\">Open in JupyterLab</a>{rest}");
    }
    linked
}
