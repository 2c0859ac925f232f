//! The types of what is shown. The TypeScript declarations are generated from them.

mod cells;
mod dp_tree;
mod narrowing;
mod samples;
mod steps;
mod trials;

pub use cells::*;
pub use dp_tree::*;
pub use narrowing::*;
pub use samples::*;
pub use steps::*;
pub use trials::*;
