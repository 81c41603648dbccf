//! Setting and marking, in a teacher's folder.

mod grading;
mod rosters;
mod school;
mod sheets;
