//! What a teacher is told. Nothing here listens.

use ferrers_classroom::room::{local_address, notice};

fn told(bound: &str, interfaces: &[(&str, &str)], has_engine: bool) -> String {
    let parsed = interfaces.iter().map(|(name, ip)| (name.to_string(), ip.parse().unwrap()));
    notice(bound.parse().unwrap(), &parsed.collect::<Vec<_>>(), has_engine)
}

const LAPTOP: [(&str, &str); 4] =
    [("lo", "127.0.0.1"), ("wifi", "192.0.2.7"), ("wifi", "2001:db8::7"), ("vpn", "198.51.100.2")];

#[test]
fn students_are_given_the_addresses_that_reach_the_server() {
    for (bound, expected) in [
        ("127.0.0.1:3000", &[][..]),
        ("0.0.0.0:3000", &["192.0.2.7:3000", "198.51.100.2:3000"]),
        ("192.0.2.7:81", &["192.0.2.7:81"]),
        ("[::]:81", &["192.0.2.7:81", "[2001:db8::7]:81", "198.51.100.2:81"]),
    ] {
        let text = told(bound, &LAPTOP, true);
        let given: Vec<_> = text.lines().filter_map(|line| line.split('/').nth(2)).collect();
        assert_eq!(given, expected, "{bound}");
        assert_eq!(text.contains("firewall"), !expected.is_empty(), "{bound}");
    }
}

#[test]
fn a_missing_network_or_engine_is_named() {
    assert!(told("0.0.0.0:3000", &LAPTOP[..1], true).contains("no network"));
    assert!(told("0.0.0.0:3000", &LAPTOP, false).contains("engine is not built yet"));
    assert!(!told("0.0.0.0:3000", &LAPTOP, true).contains("engine"));
}

#[test]
fn the_teachers_own_browser_is_given_an_address_that_it_can_open() {
    for (bound, local) in [("0.0.0.0:81", "127.0.0.1:81"), ("192.0.2.7:81", "192.0.2.7:81")] {
        assert_eq!(local_address(bound.parse().unwrap()).to_string(), local);
    }
}
