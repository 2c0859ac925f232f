//! The resumable sequence of steps. It says what comes next and has it done, and shows nothing.

mod limit;
mod samples;
mod script;
mod solve;
mod solver;

pub use limit::{Limit, LimitCause, LimitedPart, Remedy};
pub(crate) use samples::Samples;
pub use script::Stage;
pub(crate) use script::Task;
pub(crate) use solve::{exact_optimum, run_to_end, watched};
pub use solver::Progress;
pub(crate) use solver::{Listener, Solver};
