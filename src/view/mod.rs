//! What a run shows: plain data, with no layout.
//!
//! Vertices and edges are positions in the instance. In JavaScript the fields are in camel case, a
//! missing value is `null`, and an enum with data has its variant in `kind`.

pub(crate) mod answer;
#[cfg(any(feature = "wasm", test))]
pub(crate) mod attempt;
mod data;
mod dp_tree;
mod engines;
mod frame;
mod messages;
mod moment;
mod narrowing;
mod picture;
mod rows;
mod samples;
mod tree;
mod trials;
mod witness;

pub use crate::cut::{CutEntry, CutTable, TightCut};
pub use crate::decomposition::BagKind;
pub use crate::dp::{Misfit, Verdict};
pub use crate::narrowing::{Advance, Reason};
pub use crate::problem::{Cut, Routes, Service};
pub use crate::run::Stage;
pub use data::*;
pub(crate) use moment::Moment;
