//! The declarations of the standard library and `num-bigint`, against which cells are typed.
//!
//! They are committed because the pinned rust-analyzer understands only the standard library of its
//! own time.

#[path = "../../../cells/standard/outline.rs"]
mod outline;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail, ensure};
use ferrers_files::write_whole;
use ferrers_process::cargo;
use ferrers_publish::project::Project;
use outline::{has, has_attribute, is_function, is_word, outline_crate, pack};
use proc_macro2::TokenTree;
use serde_json::Value;

use crate::command::printed;
use crate::compiler::{RUST, library_source};
use crate::skip::skip;

const PACKED: &str = "crate/cells/standard/signatures.deflate";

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

fn is_kept(file: &str, heading: &[TokenTree], item: &[TokenTree]) -> bool {
    let is_trait_impl = |tokens| has(tokens, "impl") && has(tokens, "for");
    if is_function(item) {
        // A method is typed by its trait's declaration, and not by any `impl`.
        let is_unstable = has_attribute(item, "unstable") && has(item, "pub");
        let is_called = CALLED_BY_MACROS.iter().any(|start| file.starts_with(start));
        return !is_trait_impl(heading) && (is_called || !is_unstable);
    }
    let before_for = item.split(|token| is_word(Some(token), "for")).next().unwrap_or_default();
    let name = before_for.iter().rfind(|token| matches!(token, TokenTree::Ident(_)));
    let absent_in_call = |token: &TokenTree| match token {
        TokenTree::Group(call) => call
            .stream()
            .into_iter()
            .any(|argument| is_word(Some(&argument), "Wrapping Saturating")),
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

/// Where Cargo has unpacked the `num-bigint` that the library uses.
fn big_integers_source(project: &Project) -> Result<PathBuf> {
    let mut ask = cargo();
    ask.args(["metadata", "--locked", "--format-version=1", "--filter-platform=host-tuple"]);
    let metadata: Value = printed(ask.current_dir(&project.root))?.parse()?;
    let mut packages = metadata["packages"].as_array().into_iter().flatten();
    // They are in order of version, and any other is an older one.
    let package = packages.rfind(|package| package["name"] == "num-bigint");
    let manifest = package.and_then(|package| package["manifest_path"].as_str());
    Ok(Path::new(manifest.context("the library has lost num-bigint")?).with_file_name("src"))
}

/// The file's bytes. `library` is the source of the standard library.
fn generate(project: &Project, library: &Path) -> Result<Vec<u8>> {
    let mut files = Vec::new();
    for (name, left_out) in LEFT_OUT {
        let folder = match name {
            "num_bigint" => big_integers_source(project)?,
            _ => library.join(name).join("src"),
        };
        let is_wanted = |path: &str| {
            path == "num/int_macros.rs"
                || !left_out.split_whitespace().any(|start| path.starts_with(start))
        };
        let outlined = outline_crate(name, &folder, is_wanted, &is_kept);
        files.extend(outlined.map_err(|error| anyhow!("cannot outline {name}: {error}"))?);
    }
    for (_, text) in files.iter_mut().filter(|file| file.0.starts_with("/std/collections/hash/")) {
        *text = without_hashbrown(text);
    }
    for (path, old, new) in CHANGES {
        match files.iter_mut().find(|file| file.0 == path) {
            Some((_, text)) if text.contains(old) => *text = text.replace(old, new),
            Some((_, text)) => bail!("{path} no longer has `{old}`:\n{text}"),
            None => files.push((path.into(), new.into())),
        }
    }
    let vec = files.iter_mut().find(|file| file.0 == "/alloc/vec/mod.rs").context("no Vec")?;
    vec.1 +=
        "#[stable] #[doc(hidden)] pub fn from_array<T, const N: usize>(items: [T; N]) -> Vec<T> {}";
    Ok(pack(&files))
}

/// Fails unless making the file again would give the same bytes.
pub fn check(project: &Project) -> Result<()> {
    let Some(library) = library_source() else {
        return skip(PACKED, &format!("Rust {RUST} and its source"));
    };
    let is_fresh = fs::read(project.root.join(PACKED))? == generate(project, &library)?;
    ensure!(is_fresh, "{PACKED} is stale: run `cargo refresh --upgraded`");
    Ok(())
}

pub fn refresh(project: &Project) -> Result<()> {
    let library =
        library_source().with_context(|| format!("it needs Rust {RUST} and its source"))?;
    write_whole(&project.root.join(PACKED), generate(project, &library)?)
}
