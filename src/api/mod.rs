//! The library's front door: a run to step through, and the calls that go straight to the end.

mod decompose;
mod run;
mod solve;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod trial_tests;

pub use decompose::{Decomposed, decompose, decompose_in_full};
pub use run::Run;
pub use solve::{solve, solve_in_full, solve_with_progress};
