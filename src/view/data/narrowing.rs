//! Narrowing: how the bound and the best cost close in, and why edges are ruled out.

use crate::data::data;
use crate::ids::EdgeId;
use crate::narrowing::Reason;

data! {
    /// Narrowing, up to the current step.
    pub struct Narrowing {
        /// How things stood after each of its steps. The first of those is step 1.
        pub history: Vec<Bounds>,
        /// The edges that are out, in the order in which they went.
        pub ruled_out: Vec<RuledOut>,
        /// The edges that the current step's LP buys, each with its share.
        pub shares: Vec<(EdgeId, f64)>,
    }

    /// How things stood after a step.
    #[derive(Copy)]
    pub struct Bounds {
        /// What the best solution costs.
        pub cost: f64,
        /// What no solution costs less than.
        pub lower_bound: f64,
        /// How many edges are left.
        pub edges: usize,
        /// The width of a decomposition of those, with the roots in every bag.
        pub width: usize,
    }

    /// An edge that some optimum does without.
    #[derive(Copy)]
    pub struct RuledOut {
        /// The edge.
        pub edge: EdgeId,
        /// The step that ruled it out.
        pub step: usize,
        /// Why.
        pub reason: Reason,
    }
}
