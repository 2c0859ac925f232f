//! Survivable network design on graphs of low treewidth, solved one step at a time.
//!
//! This is the solver behind the bagwise page. It implements *Survivable Network Design for Group
//! Connectivity in Low-Treewidth Graphs* (Chalermsook, Das, Even, Laekhanukit and Vaz, APPROX 2018).
//! Comments cite its sections and lemmas by their numbers in the full version.
//!
//! - [`read`] makes an [`Instance`] of a file in any common graph format.
//! - [`solve`] gives its [`Answer`]: the cheapest edges that meet the demands, or why there are none.
//! - [`Run`] takes the same steps one at a time, and shows each as the data in [`view`].
//!
//! ```
//! use bagwise::{Options, ReadOptions, Terminals};
//!
//! let mut demands = ReadOptions::default();
//! demands.root = Some("a".into());
//! demands.terminals = Some(Terminals::All);
//! demands.k = Some(2);
//! let instance = bagwise::read(b"a b 1\nb c 2\nc d 3\nd a 4\na c 9\n", &demands)?.instance;
//!
//! // The ring survives the loss of any one edge, so the chord is not needed.
//! let answer = bagwise::solve(&instance, &Options::default());
//! assert_eq!(answer.solution().map(|solution| solution.cost), Some(10.0));
//! # Ok::<(), bagwise::ReadError>(())
//! ```

#![warn(missing_docs)]

mod api;
mod bits;
mod cut;
mod data;
mod decomposition;
mod dp;
mod formats;
#[cfg(any(feature = "wasm", test))]
mod hardness;
mod ids;
mod instance;
mod intern;
#[cfg(feature = "js")]
mod js;
mod meter;
mod narrowing;
mod options;
mod paper;
mod problem;
#[cfg(any(feature = "wasm", test))]
mod random;
mod rounding;
mod run;
mod simplex;
mod sort;
#[cfg(any(feature = "wasm", test))]
mod suggest;
#[cfg(test)]
mod testing;
pub mod view;
#[cfg(feature = "wasm")]
mod wasm;
#[cfg(feature = "wasm-readers")]
mod wasm_readers;

pub use api::{Decomposed, Run, decompose, decompose_in_full, solve, solve_in_full, solve_with_progress};
pub use formats::{
    Alternative, CostChoice, FirstRow, Format, Group, MAX_FILE_BYTES, Note, NoteKind, Preview, PreviewRow,
    ReadError, ReadErrorKind, ReadOptions, Reading, Terminals, read, read_files,
};
pub use ids::{BagId, EdgeId, VertexId};
pub use instance::{Connectivity, Instance};
pub use options::{Engine, Method, Options};
pub use run::{Limit, LimitCause, LimitedPart, Progress, Remedy};
pub use view::answer::{Answer, Outcome, Paths, Round, Solution};

/// The manual's example runs as a test.
#[cfg(doctest)]
#[doc = include_str!("../docs/api.md")]
struct Manual;
