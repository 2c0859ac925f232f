//! Survivable network design on graphs of low treewidth, solved one step at a time.

mod decomposition;
mod dp;
mod ids;
mod instance;
mod intern;
mod meter;
mod options;
mod problem;
pub mod view;

pub use ids::{BagId, EdgeId, VertexId};
pub use instance::{Connectivity, Instance};
pub use options::{Engine, Method, Options};
