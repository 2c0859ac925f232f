//! The LP's support, and the samples drawn from it. Groups are named by their positions in the
//! overview's requirements.

use crate::data::data;
use crate::ids::{BagId, EdgeId, VertexId};

data! {
    /// The part of the DP tree that the LP uses.
    ///
    /// Subtrees that buy, cover and decide nothing are left out, and a run of forced steps within one
    /// bag is one transition.
    pub struct Support {
        /// The LP's value: the mean cost of a sample, and a lower bound on the optimum.
        pub value: f64,
        /// That bound as it is proved, with no reliance on the LP solver's accuracy.
        pub lower_bound: f64,
        /// Whether the LP was too hard to finish, so that this is the solution of a relaxation. The bound
        /// holds, but a group may lack its unit of flow, and then the paper's guarantee does not.
        pub stopped_early: bool,
        /// Whether no cell has two options, so that every sample is the optimum.
        pub integral: bool,
        /// The rows of the last LP that was solved; 0 if the cheapest tree needed none.
        pub rows: usize,
        /// Its columns.
        pub columns: usize,
        /// How many LPs were solved.
        pub solves: usize,
        /// log₁₀ of the number of nodes in the whole DP tree, which is never built.
        pub tree_size: f64,
        /// Cells and transitions, each after its parent. Node 0 is the source, a cell.
        pub nodes: Vec<Node>,
        /// The groups, each with the exact chance that one sample covers it.
        pub chances: Vec<Chance>,
    }

    /// A cell, of which a sample takes one child, or a transition, of which it takes all.
    pub struct Node {
        /// Whether it is a cell.
        pub is_cell: bool,
        /// The node above it.
        pub parent: Option<usize>,
        /// Its bag; none for the source and its transitions.
        pub bag: Option<BagId>,
        /// For a cell, its row in that bag's table, if it has one.
        pub cell: Option<usize>,
        /// Its LP value: the chance that a sample reaches it.
        pub x: f64,
        /// The chance that a sample at its parent goes on to it.
        pub chance: f64,
        /// The edges that a transition buys.
        pub edges: Vec<EdgeId>,
        /// The vertices that it pays for.
        pub vertices: Vec<VertexId>,
        /// What those cost.
        pub cost: f64,
        /// The groups that it covers.
        pub covers: Vec<usize>,
    }

    /// A group's chance of being covered by one sample.
    pub struct Chance {
        /// The group.
        pub requirement: usize,
        /// The exact chance.
        pub chance: f64,
    }

    /// One sample, as far as it has been drawn at the current step.
    pub struct Sample {
        /// Its number, from 0.
        pub number: usize,
        /// Whether it is finished.
        pub complete: bool,
        /// The nodes of the support that its choices so far have settled: cells, each with its transition.
        pub nodes: Vec<usize>,
        /// The edges that it buys.
        pub edges: Vec<EdgeId>,
        /// What they cost.
        pub cost: f64,
        /// The groups that it covers.
        pub covers: Vec<usize>,
    }

    /// The samples that are complete at the current step, or some extra ones, taken together.
    pub struct Tally {
        /// How many.
        pub samples: usize,
        /// Their mean cost; 0 if there are none.
        pub mean_cost: f64,
        /// The cost of their union.
        pub union_cost: f64,
        /// The edges of their union.
        pub union_edges: Vec<EdgeId>,
        /// For each of [`Support::chances`], how many of them cover that group.
        pub covered: Vec<usize>,
        /// How the figures settled, at up to a hundred points along the way.
        pub history: Vec<Average>,
    }

    /// The averages over the first few samples.
    pub struct Average {
        /// How many samples.
        pub samples: usize,
        /// Their mean cost.
        pub mean_cost: f64,
        /// For each of [`Support::chances`], the share of them that cover that group.
        pub frequencies: Vec<f64>,
    }
}
