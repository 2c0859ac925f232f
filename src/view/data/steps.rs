//! The run as a whole: its steps, its timeline and its decomposition.

use crate::data::data;
use crate::decomposition::BagKind;
use crate::ids::{BagId, EdgeId, VertexId};
use crate::options::{Engine, Method};
use crate::problem::Routes;
use crate::run::{Limit, Stage};

data! {
    /// What is settled when a run is loaded.
    pub struct Overview {
        /// The engine in use.
        pub engine: Engine,
        /// Why that one.
        pub engine_reason: EngineReason,
        /// The method in use.
        pub method: Method,
        /// The largest demand that is not met for free; it is the number of colours.
        pub k: usize,
        /// Whether paths may not share inner vertices, and k is above 1, so that vertices are coloured.
        pub vertex_disjoint: bool,
        /// The vertices that are added to every bag.
        pub roots: Vec<VertexId>,
        /// What must be met.
        pub requirements: Vec<Need>,
        /// The positions of the instance's demands that are met for free.
        pub free_demands: Vec<usize>,
        /// What every solution pays for the roots and terminals.
        pub prepaid_cost: f64,
    }

    /// Why a run uses its engine.
    #[derive(Copy, Eq)]
    pub enum EngineReason {
        /// The options name it.
        Asked,
        /// The paper's tables, and the LP on them if there is one, are small enough to come at once.
        TablesSmall,
        /// They are not, so the cut engine runs.
        TablesLarge,
        /// Only the answer is wanted, so the faster engine runs.
        Faster,
    }

    /// A requirement: one of `members` needs `k` disjoint paths to `root`.
    pub struct Need {
        /// Its position in the instance's demands; none if it stems from the subset.
        pub demand: Option<usize>,
        /// Where the paths start.
        pub root: VertexId,
        /// One vertex for a terminal, several for a group.
        pub members: Vec<VertexId>,
        /// How many paths.
        pub k: usize,
    }

    /// Where a stage lies on the timeline.
    pub struct Span {
        /// The stage.
        pub stage: Stage,
        /// The number of its first step.
        pub first: usize,
        /// How many steps it has. For samples that are still to be drawn, an estimate.
        pub steps: usize,
    }

    /// Where a run stands.
    pub struct Frame {
        /// The current step's number, from 0.
        pub index: usize,
        /// The last step whose work has been done.
        pub reached: usize,
        /// Whether the current step is the run's last.
        pub last: bool,
        /// The current step's stage.
        pub stage: Stage,
        /// The stages of this run, in order.
        pub timeline: Vec<Span>,
        /// What the current step did.
        pub step: Step,
        /// The bag that the step worked on, as a position in [`Tree::bags`].
        pub bag: Option<BagId>,
        /// A cell of that bag that shows the step's rule well, or that the step took.
        pub cell: Option<usize>,
        /// The edges that the traceback or the current sample has bought so far, or the solution's.
        pub bought: Vec<EdgeId>,
        /// The edges of the samples before the current one.
        pub earlier: Vec<EdgeId>,
        /// At the step [`Step::Limit`], its cause and figures.
        pub limit: Option<Limit>,
    }

    /// What one step did. A padding bag has no step: its work is done with its parent's.
    #[serde(tag = "kind")]
    pub enum Step {
        /// Nothing has been computed but the [`Overview`].
        Instance,
        /// Narrowing made headway; see [`Narrowing`](super::Narrowing).
        #[non_exhaustive]
        Narrow {
            /// What it did.
            advance: crate::narrowing::Advance,
        },
        /// Narrowing is over.
        #[non_exhaustive]
        Narrowed {
            /// Whether the run goes on through the bags of the edges that are left.
            goes_on: bool,
        },
        /// A vertex left the graph, and made a bag with its neighbours.
        Eliminate {
            /// The vertex.
            vertex: VertexId,
            /// Its neighbours at that moment, without the roots.
            neighbours: Vec<VertexId>,
            /// The pairs of them that were not yet joined, and now are.
            fill: Vec<[VertexId; 2]>,
        },
        /// The instance's own decomposition was taken.
        Supplied,
        /// The decomposition was rebuilt to be low.
        Balance {
            /// The width before.
            width: usize,
            /// The height before.
            height: usize,
        },
        /// The tree was rooted and made binary, roots were added, and each edge was given its bag.
        Normalise {
            /// The number of bags that are copies.
            copies: usize,
            /// The number of padding leaves.
            padding: usize,
        },
        /// A bag's inside sets were found from those of its children.
        Inside {
            /// How many inside sets it has.
            sets: usize,
            /// In how many ways (left set, right set, edges bought) they arise.
            ways: usize,
        },
        /// A bag's cells were found from those of its parent, and tested.
        Profiles {
            /// How many cells it has, invalid ones included.
            cells: usize,
            /// How many leave a terminal short of paths.
            invalid: usize,
            /// The terminals and group members that are tested here.
            tested: Vec<VertexId>,
        },
        /// A bag's cells got their costs.
        Costs {
            /// How many have a cost.
            kept: usize,
            /// How many valid cells were pruned, having no transition left.
            pruned: usize,
        },
        /// The cut engine joined a bag's children, bought its edges and forgot its vertices.
        Cuts {
            /// How many cells are left.
            kept: usize,
            /// How many were dropped on the way because another is as good and no dearer.
            dominated: usize,
            /// How many were dropped because the rest of the network cannot give what they need.
            hopeless: usize,
            /// The vertices that were forgotten.
            forgotten: Vec<VertexId>,
        },
        /// The cheapest tree that covers every group was searched for, over sets of covered groups.
        Cover {
            /// How many pairs of a cell and a set of groups were kept.
            states: usize,
        },
        /// The traceback took a cell of a bag.
        Traceback {
            /// The edges that it buys there.
            edges: Vec<EdgeId>,
            /// The vertices that it pays for there.
            vertices: Vec<VertexId>,
            /// What those cost.
            cost: f64,
            /// What has been paid so far, with the prepaid cost.
            paid: f64,
        },
        /// The tables were read as one graph of cells and options; see [`DpTree`](super::DpTree).
        #[non_exhaustive]
        Graph {
            /// How many cells it has, with those that will be pruned.
            cells: usize,
            /// How many options, or transitions.
            options: usize,
        },
        /// The cells that no valid tree takes were dropped.
        #[non_exhaustive]
        Prune {
            /// How many have no way down: they fail a terminal, or lead only to cells that do.
            dead: usize,
            /// How many others have no way from the top.
            stranded: usize,
            /// How many are left.
            kept: usize,
        },
        /// Cells were copied, once for each way to them from the top. Nothing is built: the sizes are counted.
        #[non_exhaustive]
        Unfold {
            /// log₁₀ of the number of cells and options before this step.
            before: f64,
            /// And after it.
            after: f64,
            /// log₁₀ of the number of copies of the frame's cell, if it has one.
            copies: Option<f64>,
            /// Whether the graph is now a tree.
            done: bool,
        },
        /// Each option that serves a member of a group was marked with that group.
        Groups,
        /// The linear program was solved; see [`Support`](super::Support).
        Lp,
        /// A sample chose among the transitions of one cell. A cell with only one takes no step.
        Choice {
            /// The sample's number, from 0.
            sample: usize,
            /// The cell, as a position in [`Support::nodes`](super::Support::nodes).
            node: usize,
            /// The transition that it took, likewise.
            taken: usize,
            /// The random number in [0, 1) that decided it. It is always given.
            draw: Option<f64>,
        },
        /// A sample was completed.
        Sample {
            /// Its number, from 0.
            sample: usize,
            /// The groups that no sample has covered yet, as positions in [`Overview::requirements`].
            missing: Vec<usize>,
        },
        /// The samples were united, and then the edges that no demand needs were dropped.
        Union {
            /// What the union costs before that.
            cost: f64,
            /// The edges that were dropped.
            dropped: Vec<EdgeId>,
        },
        /// The solution passed its check by maximum flow. This step is the last.
        Solution {
            /// What it costs.
            cost: f64,
            /// Whether it is proved to be the cheapest.
            optimal: bool,
        },
        /// Buying everything would not do. This step is the last.
        Infeasible {
            /// The requirement that cannot be met, and its cut.
            routes: Routes,
            /// The same in words.
            message: String,
        },
        /// The run would pass a limit. This step is the last.
        Limit {
            /// The limit, the instance's figure, and what to try.
            message: String,
        },
    }

    /// The decomposition as it stands at the current step.
    pub struct Tree {
        /// Which tree this is. Bags keep their positions for as long as the form stays.
        pub form: TreeForm,
        /// The bags. Exactly one has no parent.
        pub bags: Vec<TreeBag>,
        /// The size of the largest bag, less one. The roots are in every bag only in the normal form.
        pub width: usize,
        /// No decomposition with the roots in every bag is narrower than this. Only for the normal form.
        pub width_bound: Option<usize>,
        /// The number of links from the top to the deepest bag that is not padding.
        pub height: usize,
        /// The edges that elimination has added up to the current step, while the form is `Growing`.
        pub fill: Vec<[VertexId; 2]>,
        /// The vertices that have been eliminated so far, while the form is `Growing`.
        pub eliminated: Vec<VertexId>,
    }

    /// The forms that the decomposition goes through.
    #[derive(Copy, Eq)]
    pub enum TreeForm {
        /// One bag for each eliminated vertex; those of later steps are `Unborn`.
        Growing,
        /// As the file gave it.
        Supplied,
        /// After balancing.
        Balanced,
        /// The normal form, which has the tables.
        Normal,
    }

    /// One bag of a [`Tree`].
    pub struct TreeBag {
        /// Why it is there.
        pub kind: BagKind,
        /// Its vertices: the roots first, and then the others, each in ascending order.
        pub vertices: Vec<VertexId>,
        /// The bag above it.
        pub parent: Option<BagId>,
        /// The edges that are decided here (normal form only).
        pub edges: Vec<EdgeId>,
        /// The vertices whose topmost bag this is.
        pub forgotten: Vec<VertexId>,
        /// How far its table is.
        pub phase: Phase,
        /// The number of inside sets or cells that it has in that phase, without the pruned ones.
        pub cells: usize,
        /// log₁₀ of log₂ of the number of cells in the paper's table for this bag, as printed: one
        /// for each set of pairs (Γ⃗, Δ⃗) of k-tuples of connection sets.
        pub bound: f64,
    }

    /// How far a bag's table is.
    #[derive(Copy, Eq, PartialOrd, Ord)]
    pub enum Phase {
        /// A later step makes this bag.
        Unborn,
        /// It has no table yet.
        Waiting,
        /// It has inside sets: Γ, and no Δ.
        Inside,
        /// It has cells: Γ and Δ, and no costs.
        Profiles,
        /// Its cells have costs.
        Costs,
        /// It has the cut engine's cells, with costs.
        Cuts,
    }
}
