//! Γ and Δ of one coloured purchase, in the form that is drawn.

use super::tree::roots_first;
use super::{Blocks, Lane, Rule};
use crate::bits::positions;
use crate::dp::Context;
use crate::ids::{BagId, EdgeId, VertexId};
use crate::paper::{Colouring, ConnectionSet, Layout, Scope, Trace, edge_takes_colour};

/// A bag's vertices in the order in which they are shown, with their slots.
pub(super) struct Shown(Vec<(VertexId, usize)>, Scope);

impl Shown {
    pub fn new(context: Context, layout: &Layout, bag: BagId) -> Self {
        let vertices = roots_first(context.problem, &context.decomposition.bags[bag].vertices);
        Shown(vertices.into_iter().map(|vertex| (vertex, layout.slot(vertex))).collect(), layout.scopes[bag])
    }

    fn vertices(&self, mask: u64) -> Vec<VertexId> {
        self.0.iter().filter(|(_, slot)| mask >> slot & 1 == 1).map(|&(vertex, _)| vertex).collect()
    }

    /// Covers the pairs greedily with cliques. Of a partition, that gives its classes.
    pub fn blocks(&self, set: &ConnectionSet) -> Blocks {
        let mut covered = [0u64; 64];
        let mut blocks = Vec::new();
        for &(_, first) in &self.0 {
            while let Some(&(_, second)) =
                self.0.iter().find(|(_, slot)| (set.row(first) & !covered[first]) >> slot & 1 == 1)
            {
                let mut block: u64 = 1 << first | 1 << second;
                for &(_, slot) in &self.0 {
                    block |= u64::from(set.row(slot) & block == block) << slot;
                }
                positions(block).for_each(|slot| covered[slot] |= block);
                blocks.push(self.vertices(block));
            }
        }
        blocks
    }

    pub fn lane(&self, context: Context, gamma: &ConnectionSet, delta: Option<&ConnectionSet>) -> Lane {
        // Δ holds all of Γ.
        let joined = delta.unwrap_or(gamma).clone().with_z(gamma.z());
        let useful = self.1.useful(joined.clone());
        let pairs =
            self.0.iter().enumerate().flat_map(|(at, &a)| self.0[at + 1..].iter().map(move |&b| (a, b)));
        let idle = pairs.filter(|&((_, a), (_, b))| (joined.row(a) & !useful.row(a)) >> b & 1 == 1);
        Lane {
            idle: idle.map(|((a, _), (b, _))| [a, b]).collect(),
            z: context.problem.vertex_disjoint().then(|| self.vertices(gamma.z())),
            gamma: self.blocks(gamma),
            delta: delta.map(|delta| self.blocks(delta)),
        }
    }
}

/// Every colour of a purchase, followed through every bag by the local rules.
pub(super) struct Picture<'a> {
    context: Context<'a>,
    pub layout: Layout,
    colouring: &'a Colouring,
    /// One for each colour.
    pub traces: Vec<Trace>,
    /// Off for a purchase that stops at a bag, and so has no Δ.
    whole: bool,
}

impl<'a> Picture<'a> {
    /// None if a bag is too large to trace.
    pub fn new(context: Context<'a>, colouring: &'a Colouring, whole: bool) -> Option<Self> {
        let Context { problem, decomposition } = context;
        let layout = Layout::new(problem, decomposition)?.literal();
        let traces = (0..problem.k)
            .map(|colour| Trace::new(problem, decomposition, &layout, colouring, colour))
            .collect();
        Some(Picture { context, layout, colouring, traces, whole })
    }

    fn shown(&self, bag: BagId) -> Shown {
        Shown::new(self.context, &self.layout, bag)
    }

    pub fn profile(&self, bag: BagId) -> Vec<Lane> {
        let shown = self.shown(bag);
        let lane = |trace: &Trace| {
            shown.lane(self.context, &trace.gamma[bag], self.whole.then_some(&trace.delta[bag]))
        };
        self.traces.iter().map(lane).collect()
    }

    pub fn rules(&self, bag: BagId) -> Vec<Rule> {
        let Context { problem, decomposition } = self.context;
        let own = &decomposition.bags[bag];
        let rule = |(colour, trace): (usize, &Trace)| {
            let gamma = |child: BagId| self.shown(child).blocks(&trace.gamma[child]);
            let delta = |parent: BagId| self.shown(parent).blocks(&trace.delta[parent]);
            let is_usable = |&edge: &EdgeId| self.colouring.may_use(problem, edge, colour);
            Rule {
                children: decomposition.children(bag).map(gamma).collect(),
                edges: own.edges.iter().copied().filter(is_usable).collect(),
                parent: own.parent.filter(|_| self.whole).map(delta),
            }
        };
        self.traces.iter().enumerate().map(rule).collect()
    }
}

/// The colour in which to draw a bought edge. One that serves all colours is drawn in its own if that
/// colour can pass along it.
pub(super) fn drawn_colour(context: Context, colouring: &Colouring, edge: EdgeId) -> Option<usize> {
    let problem = context.problem;
    let is_passable = |colour: &usize| {
        let is_usable = |end: VertexId| {
            colouring.vertices[end] == Some(*colour)
                || problem.is_root(end)
                || !problem.memberships[end].is_empty()
        };
        edge_takes_colour(problem, edge) || problem.instance.edge_ends(edge).into_iter().all(is_usable)
    };
    colouring.edges[edge].filter(is_passable)
}
