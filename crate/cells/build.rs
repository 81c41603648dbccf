//! Packs the library's signatures, against which cells are typed.

#[path = "standard/outline.rs"]
mod outline;

use std::error::Error;
use std::path::Path;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=../src");
    let files = outline::outline_crate("ferrers", Path::new("../src"), |_| true, &|_, _, _| true)?;
    let packed = Path::new(&std::env::var("OUT_DIR")?).join("library.deflate");
    Ok(std::fs::write(packed, outline::pack(&files))?)
}
