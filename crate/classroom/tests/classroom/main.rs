//! Installing and serving, with the real JupyterLab and the real kernel.

#[path = "../../../publish/tests/publish/failure.rs"]
mod failure;
mod handout;
#[path = "../../../publish/tests/publish/scratch.rs"]
mod scratch;
mod start;
mod supervisor;
