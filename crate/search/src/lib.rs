//! The identity finder's files. The search itself is in the library.

pub mod checkpoint;
pub mod lines;
pub mod shards;
pub mod space_file;
pub mod terms;
