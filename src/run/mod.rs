//! The resumable sequence of steps. It says what comes next and has it done, and shows nothing.

mod limit;
mod narrow;
mod samples;
mod script;
mod solve;
mod solver;
mod watch;

pub use limit::{Limit, LimitCause, LimitedPart, Remedy};
pub(crate) use narrow::Record;
pub(crate) use samples::Samples;
pub use script::Stage;
pub(crate) use script::Task;
pub(crate) use solve::{exact_optimum, run_to_end, watched};
pub(crate) use solver::Solver;
pub(crate) use watch::Listener;
pub use watch::Progress;
