//! A cell's `have` and `need`, spelt out labelling by labelling.

use crate::data::data;
use crate::ids::VertexId;
use crate::problem::Cut;

data! {
    /// `have` and `need` of one cell, for one root.
    pub struct CutTable {
        /// The root, which is always on its own side.
        pub root: VertexId,
        /// The vertices that are labelled: those that the part below shares with the rest.
        pub boundary: Vec<VertexId>,
        /// The number of labellings.
        pub total: usize,
        /// All of them, in an order that the bag's cells share, if there are at most 32. Otherwise
        /// the 32 of greatest need.
        pub entries: Vec<CutEntry>,
    }

    /// One labelling of the boundary. Vertices that it does not list are on the root's side.
    pub struct CutEntry {
        /// The boundary vertices on the terminal's side.
        pub sink: Vec<VertexId>,
        /// The boundary vertices in the cut itself.
        pub cut: Vec<VertexId>,
        /// The smallest cut below the bag that agrees with the labelling, counted up to k.
        pub have: usize,
        /// What the rest of the network must add to such a cut, for the terminals below.
        pub need: usize,
        /// What the rest would add if all of it were bought, counted up to k.
        pub rest: usize,
    }

    /// The labelling that leaves a cell most in need, and the cut below the bag that goes with it.
    pub struct TightCut {
        /// The root.
        pub root: VertexId,
        /// The labelling.
        pub entry: CutEntry,
        /// The forgotten terminal that is in need; none if nothing is needed.
        pub terminal: Option<VertexId>,
        /// The cut, among the edges bought at or below the bag.
        pub cut: Cut,
    }
}
