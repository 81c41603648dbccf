//! Rewrites `standard/signatures.deflate`: the declarations of the standard library and `num-bigint`.
//!
//! The file is committed because the pinned rust-analyzer understands only the standard library of
//! its own time. Run this with the Rust that `standard/README.md` names.

#[path = "../standard/outline.rs"]
mod outline;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::Command;

use outline::{has, has_attribute, is_function, is_word, outline_crate, pack};
use proc_macro2::TokenTree;

/// Each crate, and the files and folders that cells do without. Most of the time before a first
/// result goes in reading what is left.
const LEFT_OUT: [(&str, &str); 4] = [
    (
        "core",
        "arch async_iter bstr ffi future io net os sync task unicode wtf8 random primitive_docs \
         intrinsics contracts profiling ub_checks range num/bignum num/dec2flt/table num/diy_float \
         num/f16 num/f128 num/flt2dec num/niche_types num/nonzero num/saturating num/wrapping \
         num/int_ num/libm slice/sort slice/rotate slice/memchr fmt/nofloat ptr/const_ptr ptr/mut_ptr \
         ascii/ mem/type_info index num/dec2flt/f num/dec2flt/d num/dec2flt/l num/dec2flt/p hash/sip",
    ),
    ("alloc", "bstr ffi sync task wtf8 collections/linked_list"),
    (
        "std",
        "backtrace bstr env ffi fs io/ keyword_docs net os panicking path process random rt sync \
         sys test_helpers thread num/f16 num/f128",
    ),
    ("num_bigint", "bigrand bigint/serde biguint/serde bigint/arbitrary biguint/arbitrary"),
];

/// Types from those files. An `impl` that named one would seem to fit every type.
const ABSENT: &str = "NonZero Wrapping Saturating Arc CStr CString OsStr OsString Path PathBuf \
    ByteStr ByteString LinkedList Poll Simd Future AsyncIterator IpAddr Ipv4Addr Ipv6Addr Mutex RwLock \
    Atomic AtomicBool AtomicPtr Exclusive Waker Nanoseconds Wtf8 Wtf8Buf";

/// Traits by which the standard library only goes faster.
const INTERNAL: &str = "TrustedLen TrustedFused TrustedRandomAccess TrustedRandomAccessNoCoerce \
    TrustedStep InPlaceIterable SourceIter FusedIterator TrivialClone UseCloned UncheckedIterator \
    DispatchFromDyn PinCoerceUnsized DerefPure BytewiseEq SpecToString SpecFromElem IsZero \
    DisjointBitOr";

/// The files whose unstable functions the macros and `?` call.
const CALLED_BY_MACROS: [&str; 4] = ["fmt/", "panicking", "hint", "ops/"];

/// What stands in place of a file's own text, or of a piece of it.
const CHANGES: [(&str, &str, &str); 2] = [
    (
        "/std/io.rs",
        "",
        "pub fn _print(text: crate::fmt::Arguments<'_>) {} pub fn _eprint(text: \
             crate::fmt::Arguments<'_>) {}",
    ),
    (
        "/alloc/macros.rs",
        "$ crate:: boxed:: box_assume_init_into_vec_unsafe($ crate:: intrinsics:: write_box_via_move($ crate:: boxed:: Box:: new_uninit(), [$ ($ x),+ ]))",
        "$crate::vec::from_array([$($x),+])",
    ),
];

fn output(program: &str, arguments: &[&str]) -> Result<String, Box<dyn Error>> {
    Ok(String::from_utf8(Command::new(program).args(arguments).output()?.stdout)?.trim().into())
}

fn is_kept(file: &str, heading: &[TokenTree], item: &[TokenTree]) -> bool {
    let is_trait_impl = |tokens| has(tokens, "impl") && has(tokens, "for");
    if is_function(item) {
        // A method is typed by its trait's declaration, and not by any `impl`.
        let is_unstable = has_attribute(item, "unstable") && has(item, "pub");
        let is_called = CALLED_BY_MACROS.iter().any(|own| file.starts_with(own));
        return !is_trait_impl(heading) && (is_called || !is_unstable);
    }
    let before_for = item.split(|own| is_word(Some(own), "for")).next().unwrap_or_default();
    let name = before_for.iter().rfind(|own| matches!(own, TokenTree::Ident(_)));
    let absent_in_call = |token: &TokenTree| match token {
        TokenTree::Group(call) => {
            call.stream().into_iter().any(|own| is_word(Some(&own), "Wrapping Saturating"))
        }
        _ => false,
    };
    let is_macro_call =
        matches!(item, [TokenTree::Ident(_), TokenTree::Punct(_), TokenTree::Group(_), ..]);
    let is_idle = has(item, ABSENT) || is_word(name, INTERNAL) || has(item, "AsciiChar");
    !(is_trait_impl(item) && is_idle || is_macro_call && item.iter().any(absent_in_call))
}

/// The hashed collections wrap types of `hashbrown`, which is not here. A parameter that no field
/// uses could not be inferred, so each such field becomes a tuple of its arguments.
fn without_hashbrown(text: &str) -> String {
    let mut pieces = text.split("base: base:: ");
    let first = pieces.next().unwrap_or_default().to_owned();
    pieces.filter_map(|piece| piece.split_once('<')?.1.split_once('>')).fold(
        first,
        |text, (arguments, rest)| {
            format!("{text}base: ({},){rest}", arguments.replace("'a", "&'a ()"))
        },
    )
}

fn main() -> Result<(), Box<dyn Error>> {
    let rust = PathBuf::from(output("rustc", &["--print", "sysroot"])?);
    let metadata: serde_json::Value =
        serde_json::from_str(&output("cargo", &["metadata", "--locked", "--format-version=1"])?)?;
    let mut files = Vec::new();
    for (name, left_out) in LEFT_OUT {
        let mut packages = metadata["packages"].as_array().into_iter().flatten();
        let folder = match packages.rfind(|own| own["name"] == name.replace('_', "-")) {
            Some(own) => {
                Path::new(own["manifest_path"].as_str().ok_or("no path")?).with_file_name("src")
            }
            None => rust.join("lib/rustlib/src/rust/library").join(name).join("src"),
        };
        let is_wanted = |path: &str| {
            path == "num/int_macros.rs"
                || !left_out.split_whitespace().any(|own| path.starts_with(own))
        };
        files.extend(outline_crate(name, &folder, is_wanted, &is_kept)?);
    }
    for (_, text) in files.iter_mut().filter(|file| file.0.starts_with("/std/collections/hash/")) {
        *text = without_hashbrown(text);
    }
    for (path, old, new) in CHANGES {
        match files.iter_mut().find(|file| file.0 == path) {
            Some((_, text)) if text.contains(old) => *text = text.replace(old, new),
            Some((_, text)) => return Err(format!("{path} no longer has `{old}`:\n{text}").into()),
            None => files.push((path.into(), new.into())),
        }
    }
    let vec = files.iter_mut().find(|file| file.0 == "/alloc/vec/mod.rs").ok_or("no Vec")?;
    vec.1 +=
        "#[stable] #[doc(hidden)] pub fn from_array<T, const N: usize>(items: [T; N]) -> Vec<T> {}";
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("standard/signatures.deflate");
    Ok(std::fs::write(path, pack(&files))?)
}
