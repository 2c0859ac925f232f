//! Survivable network design on graphs of low treewidth, solved one step at a time.

mod ids;
mod instance;

pub use ids::{BagId, EdgeId, VertexId};
pub use instance::{Connectivity, Instance};
