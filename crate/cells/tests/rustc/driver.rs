// The start of a batch's crate root, and no module of the test. `CELLS` is appended to it.
//
// `batch INDEX FILE` runs one cell. If the cell panics, FILE receives the message.

fn main() {
    let arguments: Vec<String> = std::env::args().collect();
    let index: usize = arguments[1].parse().unwrap();
    std::thread::spawn(|| {
        std::thread::sleep(std::time::Duration::from_secs(60));
        eprintln!("still running after a minute");
        std::process::exit(1);
    });
    std::panic::set_hook(Box::new(|_| {}));
    let (_, cell) = CELLS.iter().find(|(number, _)| *number == index).unwrap();
    if let Err(payload) = std::panic::catch_unwind(cell) {
        let text = payload.downcast_ref::<String>().map(String::as_str);
        let text = text.or(payload.downcast_ref::<&str>().copied());
        std::fs::write(&arguments[2], text.unwrap_or("Box<dyn Any>")).unwrap();
    }
}
