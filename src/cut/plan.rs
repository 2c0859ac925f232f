//! Choosing the decomposition that the engine will be quickest on.

use crate::decomposition::Plan;
use crate::problem::Problem;

/// The supplied decomposition, or else the elimination that promises the least work.
pub(crate) fn plan(problem: &Problem) -> Plan {
    Plan::new(problem, 6.0)
}

/// As [`plan`], but free to set a supplied decomposition aside.
pub(crate) fn plan_freely(problem: &Problem) -> Plan {
    plan(problem)
}
