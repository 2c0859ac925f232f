//! Survivable network design on graphs of low treewidth, solved one step at a time.

mod cut;
mod decomposition;
mod dp;
mod formats;
#[cfg(any(feature = "wasm", test))]
mod hardness;
mod ids;
mod instance;
mod intern;
mod meter;
mod options;
mod paper;
mod problem;
#[cfg(any(feature = "wasm", test))]
mod random;
mod rounding;
mod run;
#[cfg(test)]
mod testing;
pub mod view;
#[cfg(feature = "wasm")]
mod wasm;

pub use formats::{
    Alternative, CostChoice, FirstRow, MAX_FILE_BYTES, Note, NoteKind, ReadError, ReadErrorKind, ReadOptions,
    Reading, Terminals, read, read_files,
};
pub use ids::{BagId, EdgeId, VertexId};
pub use instance::{Connectivity, Instance};
pub use options::{Engine, Method, Options};
pub use run::{Answer, Paths, Progress, Round, Run, Solution, decompose, solve, solve_with_progress};
