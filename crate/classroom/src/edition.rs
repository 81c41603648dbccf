//! The copy of the repository that the `ferrers` command carries inside itself.

use anyhow::Result;
use ferrers_files::write_whole;
use ferrers_publish::project::Project;

use crate::cache;

/// Unpacks these files into the cache, once, where they serve in place of a checkout.
pub fn unpack(files: &[(&str, &[u8])]) -> Result<Project> {
    let pieces = files.iter().flat_map(|&(name, content)| [name.as_bytes(), content]);
    let root = cache::folder()?.join("editions").join(cache::fingerprint(pieces));
    cache::make_once(&root, || {
        files.iter().try_for_each(|(name, content)| write_whole(&root.join(name), content))
    })?;
    cache::retire_others(&root);
    Ok(Project { root })
}

/// Whether the project came from [`unpack`], and so never changes.
pub(crate) fn is_edition(project: &Project) -> bool {
    cache::stamp(&project.root).exists()
}
