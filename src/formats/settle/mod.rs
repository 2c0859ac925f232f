//! What is decided after a reader has finished, in the same way for all formats.

pub mod costs;
pub mod demands;
pub mod shape;
