//! rust-analyzer's database, loaded with the standard library, `ferrers`, and one file for the cell.

use std::collections::HashMap;

use base_db::target::{Arch, TargetData};
use base_db::*;
use cfg::CfgOptions;
use hir::{ChangeWithProcMacros, Symbol};
use salsa::Durability;
use syntax::Edition;
use triomphe::Arc;

/// The text that is made of a cell.
pub const FILE: FileId = FileId::from_raw(0);

const PACKS: [&[u8]; 2] = [
    include_bytes!("../standard/signatures.deflate"),
    include_bytes!(concat!(env!("OUT_DIR"), "/library.deflate")),
];

const CRATES: [(&str, Edition, &str); 6] = [
    ("core", Edition::Edition2024, ""),
    ("alloc", Edition::Edition2024, "core"),
    ("std", Edition::Edition2024, "core alloc"),
    ("num_bigint", Edition::Edition2021, "core alloc std"),
    ("ferrers", Edition::Edition2024, "core alloc std num_bigint"),
    ("cell", Edition::Edition2024, "core alloc std ferrers"),
];

/// rust-analyzer works out the lengths of arrays, and discriminants, and can do so only with
/// pointers as wide as its own. Nothing else asks: a cell's `usize` always has 64 bits.
const LAYOUT: &str = match usize::BITS {
    32 => "e-m:e-p:32:32-i64:64-i128:128-n32:64-S128",
    _ => "e-m:e-i64:64-i128:128-n8:16:32:64-S128",
};
const SETTINGS: [(&str, &str); 3] =
    [("target_pointer_width", "64"), ("target_endian", "little"), ("feature", "std")];

#[salsa::db]
pub struct Database {
    storage: salsa::Storage<Self>,
    files: Arc<Files>,
    crates: Arc<CratesMap>,
    nonce: Nonce,
}

impl std::fmt::Debug for Database {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("Database")
    }
}

#[salsa::db]
impl salsa::Database for Database {}

#[salsa::db]
impl SourceDatabase for Database {
    fn file_text(&self, file: FileId) -> FileText {
        self.files.file_text(file)
    }

    fn set_file_text(&mut self, file: FileId, text: &str) {
        self.set_file_text_with_durability(file, text, Durability::LOW);
    }

    fn set_file_text_with_durability(&mut self, file: FileId, text: &str, lasts: Durability) {
        self.files.clone().set_file_text_with_durability(self, file, text, lasts);
    }

    fn source_root(&self, id: SourceRootId) -> SourceRootInput {
        self.files.source_root(id)
    }

    fn set_source_root_with_durability(
        &mut self,
        id: SourceRootId,
        root: Arc<SourceRoot>,
        lasts: Durability,
    ) {
        self.files.clone().set_source_root_with_durability(self, id, root, lasts);
    }

    fn file_source_root(&self, file: FileId) -> FileSourceRootInput {
        self.files.file_source_root(self, file)
    }

    fn set_file_source_root_with_durability(
        &mut self,
        file: FileId,
        id: SourceRootId,
        lasts: Durability,
    ) {
        self.files.clone().set_file_source_root_with_durability(self, file, id, lasts);
    }

    fn crates_map(&self) -> Arc<CratesMap> {
        self.crates.clone()
    }

    fn nonce_and_revision(&self) -> (Nonce, salsa::Revision) {
        (self.nonce, salsa::plumbing::ZalsaDatabase::zalsa(self).current_revision())
    }

    /// For `line!` and `column!`, which cells may not use.
    fn line_column(&self, _: FileId, _: syntax::TextSize) -> Result<(u32, u32), ()> {
        Err(())
    }
}

impl Database {
    pub fn new() -> Self {
        let mut db = Self {
            storage: Default::default(),
            files: Default::default(),
            crates: Default::default(),
            nonce: Nonce::new(),
        };
        set_all_crates_with_durability(&mut db, [], Durability::HIGH);
        hir::ProcMacros::init_default(&db, Durability::HIGH);
        hir::db::set_expand_proc_attr_macros(&mut db, false);
        let _ = LibraryRoots::builder(Default::default()).durability(Durability::HIGH).new(&db);
        let _ = LocalRoots::builder(Default::default()).durability(Durability::HIGH).new(&db);

        let mut change = ChangeWithProcMacros::default();
        let (mut local, mut libraries) = (FileSet::default(), FileSet::default());
        let mut files = HashMap::from([("/cell/lib.rs".to_owned(), FILE)]);
        local.insert(FILE, VfsPath::new_virtual_path("/cell/lib.rs".into()));
        change.change_file(FILE, Some(String::new()));
        for pack in PACKS {
            let bytes = miniz_oxide::inflate::decompress_to_vec(pack).expect("it was packed whole");
            let text = String::from_utf8_lossy(&bytes);
            let mut pieces = text.split('\0');
            while let (Some(path), Some(text)) = (pieces.next(), pieces.next()) {
                let file = FileId::from_raw(files.len() as u32);
                files.insert(path.into(), file);
                libraries.insert(file, VfsPath::new_virtual_path(path.into()));
                change.change_file(file, Some(text.into()));
            }
        }
        change.set_roots(vec![SourceRoot::new_local(local), SourceRoot::new_library(libraries)]);
        change.set_crate_graph(crate_graph(&files));
        change.apply(&mut db);
        db
    }

    /// The crate whose one file is [`FILE`].
    pub fn cell(&self) -> hir::Crate {
        let cell = hir::Crate::all(self).into_iter().find(|krate| krate.root_file(self) == FILE);
        cell.expect("the graph has the cell")
    }
}

fn crate_graph(files: &HashMap<String, FileId>) -> CrateGraphBuilder {
    let target = Ok(TargetData { data_layout: LAYOUT.into(), arch: Arch::Other });
    let workspace =
        Arc::new(CrateWorkspaceData { target, toolchain: Some(Version::new(1, 95, 0)) });
    let (mut graph, mut crates) = (CrateGraphBuilder::default(), HashMap::new());
    let is_standard = |name: &str| matches!(name, "core" | "alloc" | "std");
    for (name, edition, needs) in CRATES {
        let mut settings = CfgOptions::default();
        settings.insert_atom(Symbol::intern("debug_assertions"));
        for (key, value) in SETTINGS {
            settings.insert_key_value(Symbol::intern(key), Symbol::intern(value));
        }
        let origin = match name {
            "cell" => CrateOrigin::Local { repo: None, name: None },
            _ if is_standard(name) => CrateOrigin::Lang(name.into()),
            _ => CrateOrigin::Library { repo: None, name: Symbol::intern(name) },
        };
        let id = graph.add_crate_root(
            files[&format!("/{name}/lib.rs")],
            edition,
            Some(CrateDisplayName::from_canonical_name(name)),
            None,
            settings,
            None,
            Env::default(),
            origin,
            Vec::new(),
            false,
            Arc::new(nowhere()),
            workspace.clone(),
        );
        for need in needs.split_whitespace() {
            let (name, is_visible) = (CrateName::normalize_dashes(need), need != "alloc");
            let need =
                DependencyBuilder::with_prelude(name, crates[need], is_visible, is_standard(need));
            graph.add_dep(id, need).expect("each crate needs only earlier ones");
        }
        crates.insert(name, id);
    }
    graph
}

/// A crate must name a folder in which to run procedural macros. We have none of those.
#[cfg(not(target_arch = "wasm32"))]
fn nowhere() -> AbsPathBuf {
    AbsPathBuf::assert(if cfg!(windows) { "C:\\" } else { "/" }.into())
}

/// On `wasm32-unknown-unknown`, an absolute path needs a prefix such as `C:`, and no path has one.
/// Every safe way to an `AbsPathBuf` either asks `is_absolute` or starts from a path that has
/// passed it, and the type has no `Default` and no `Deserialize`.
///
/// So the result breaks its type's promise to be absolute, and dereferencing it would panic. No
/// unsafe code of rust-analyzer's rests on that promise. It clones, compares and hashes the path,
/// none of which dereferences it, and otherwise reads it only to run a procedural macro.
#[cfg(target_arch = "wasm32")]
#[expect(unsafe_code, reason = "no path is absolute on this target, so no safe way will make one")]
fn nowhere() -> AbsPathBuf {
    AbsPathBuf::try_from("/").unwrap_or_else(|refused| {
        let pointer = std::ptr::from_ref(refused.as_path()) as *const vfs::AbsPath;
        // SAFETY: this is the cast in `AbsPath::assert`, without the assertion. `AbsPath` is a
        // `repr(transparent)` wrapper of `Utf8Path`, so the language gives them one layout. The
        // pointer is to a real `Utf8Path`, made by safe code, which `refused` keeps alive.
        //
        // The compiler does not check that `repr`, and the wrapped field is private, so a later
        // version is free to change it. `ra_ap_vfs`, which we pin, pins `ra_ap_paths` to 0.0.347.
        // Read that crate again on raising the version.
        let path = unsafe { &*pointer };
        // Unlike `to_path_buf`, this does not ask `is_absolute`.
        path.to_owned()
    })
}
