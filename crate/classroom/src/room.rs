//! Telling a teacher where the room finds the book.

use std::net::{IpAddr, Ipv4Addr, SocketAddr};

/// Where this machine's own browser finds a server that listens on `bound`.
pub fn local_address(bound: SocketAddr) -> SocketAddr {
    match bound.ip().is_unspecified() {
        true => SocketAddr::new(Ipv4Addr::LOCALHOST.into(), bound.port()),
        false => bound,
    }
}

/// The name and address of each interface that is up. The system is asked, and no packet is sent.
pub(crate) fn interfaces() -> Vec<(String, IpAddr)> {
    let all = if_addrs::get_if_addrs().unwrap_or_default().into_iter();
    all.filter(|found| found.is_oper_up()).map(|found| (found.name, found.addr.ip())).collect()
}

/// What students type and who else can, for a server that listens on `bound`. On loopback there
/// is nothing to say.
pub fn notice(bound: SocketAddr, interfaces: &[(String, IpAddr)], has_engine: bool) -> String {
    let (host, port) = (bound.ip(), bound.port());
    if host.is_loopback() {
        return String::new();
    }
    let reaches = |ip: &IpAddr| match host.is_unspecified() {
        true => !ip.is_loopback() && (ip.is_ipv4() || host.is_ipv6()),
        false => *ip == host,
    };
    let lines = interfaces.iter().filter(|(_, ip)| reaches(ip));
    let lines: Vec<_> = lines
        .map(|(name, ip)| format!("    http://{}/  (on {name})\n", SocketAddr::new(*ip, port)))
        .collect();
    let mut notice = match lines.len() {
        0 => "This machine seems to be on no network. Join the room's, and start again.\n".into(),
        1 => format!("Students type:\n\n{}\n", lines[0]),
        _ => format!("Students type the address that is on their network:\n\n{}\n", lines.concat()),
    };
    if !has_engine {
        notice += "The engine is not built yet, so no cell will run until this terminal says so.\n";
    }
    notice
        + &format!(
            "Anyone who can reach this machine can read the book there, and nothing else.\n\
             If students cannot, allow port {port} in this machine's firewall.\n\n"
        )
}
