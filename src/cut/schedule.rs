//! The order in which the engine takes the network in: each bag as a few small steps.
//!
//! A step joins the table of an earlier step with one more piece: another step's table, the edges
//! between two vertices, or a promise. A vertex enters the boundary with its first piece, and is
//! forgotten as soon as its last is in.

use std::ops::Range;

use crate::decomposition::Decomposition;
use crate::ids::{BagId, EdgeId, VertexId, id};
use crate::meter::{Exceeded, Meter};
use crate::problem::{Problem, distinct};

id! {
    /// A step of the schedule. The steps that it builds on have smaller ids.
    pub(super) StepId
}

/// What a step adds.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Piece {
    Nothing,
    Step(StepId),
    /// Some of the parallel edges in this range of [`Schedule::edges`], the cheapest first.
    Edges(Range<u32>),
    /// How many paths to a root (by its position among the roots) a member of groups is to have.
    Promise {
        member: VertexId,
        root: u32,
    },
}

#[derive(Clone, Debug)]
pub(super) struct Step {
    pub bag: BagId,
    /// The step whose table it starts from; none to start from nothing.
    pub base: Option<StepId>,
    pub piece: Piece,
    /// The boundaries of the base and the piece together, as a range of `Schedule::vertices`.
    span: Range<u32>,
    /// The positions in that boundary of the base's, the piece's, and what is left after the step.
    pub in_base: u32,
    pub in_piece: u32,
    pub kept: u32,
    /// Whether a promise is made in it or below it.
    pub promises: bool,
}

impl Step {
    /// The steps of its base and of its piece.
    pub fn sides(&self) -> [Option<StepId>; 2] {
        [self.base, if let Piece::Step(other) = self.piece { Some(other) } else { None }]
    }

    /// The steps that it builds on.
    pub fn inputs(&self) -> impl Iterator<Item = StepId> + use<> {
        self.sides().into_iter().flatten()
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Schedule {
    pub steps: Vec<Step>,
    pub edges: Vec<EdgeId>,
    /// For each bag, the step that gives its table; none if nothing is at or below it.
    pub results: Vec<Option<StepId>>,
    vertices: Vec<VertexId>,
}

impl Schedule {
    /// Gives up if a boundary has more than `most` vertices. With `every_bag`, each bag gets a step
    /// of its own even if it has nothing to do.
    pub fn new(
        problem: &Problem,
        decomposition: &Decomposition,
        most: usize,
        every_bag: bool,
        meter: &mut Meter,
    ) -> Result<Self, Exceeded> {
        let mut builder = Builder {
            problem,
            most,
            schedule: Schedule::default(),
            pieces: vec![0; problem.instance.vertex_count()],
            merged: Vec::new(),
            counts: Vec::new(),
            meter,
        };
        let (pieces, ends) = builder.cut_into_pieces(decomposition)?;
        let mut start = 0;
        for (bag, end) in decomposition.upward().zip(ends) {
            let children = decomposition.bags[bag].children;
            let sides = children.map_or([None; 2], |pair| pair.map(|child| builder.schedule.results[child]));
            let mut result = builder.add_bag(bag, sides, &pieces[start..end])?;
            if every_bag && result.is_none_or(|step| builder.schedule.steps[step].bag != bag) {
                result = Some(builder.add(bag, result, Piece::Nothing)?);
            }
            builder.schedule.results.push(result);
            start = end;
        }
        Ok(builder.schedule)
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = StepId> + use<> {
        (0..self.steps.len()).map(StepId::new)
    }

    /// The vertices that a step works on, the roots first. A lone root is on no boundary.
    pub fn boundary(&self, step: StepId) -> &[VertexId] {
        let span = &self.steps[step].span;
        &self.vertices[span.start as usize..span.end as usize]
    }

    pub fn bundle(&self, range: &Range<u32>) -> &[EdgeId] {
        &self.edges[range.start as usize..range.end as usize]
    }
}

struct Builder<'a> {
    problem: &'a Problem,
    most: usize,
    schedule: Schedule,
    /// How many pieces each vertex is in.
    pieces: Vec<u32>,
    /// Beside `Schedule::vertices`: how many of the vertex's pieces are in.
    counts: Vec<u32>,
    merged: Vec<Entry>,
    meter: &'a mut Meter,
}

/// A vertex of a boundary that is being put together.
#[derive(Clone, Copy)]
struct Entry {
    vertex: VertexId,
    count: u32,
    from_piece: bool,
}

impl Builder<'_> {
    /// The pieces of all bags, each with the vertex that it helps to forget, and where each bag's end.
    fn cut_into_pieces(
        &mut self,
        decomposition: &Decomposition,
    ) -> Result<(Vec<(VertexId, Piece)>, Vec<usize>), Exceeded> {
        let (problem, instance) = (self.problem, &self.problem.instance);
        self.meter.charge(32 * (instance.edge_count() + decomposition.bags.len()) as u64)?;
        let (mut pieces, mut ends, mut edges) = (Vec::new(), Vec::new(), Vec::new());
        for bag in decomposition.upward() {
            let start = pieces.len();
            let turn = |vertex: VertexId| (decomposition.topmost[vertex], problem.is_root(vertex), vertex);
            edges.extend(decomposition.bags[bag].edges.iter().map(|&edge| {
                let [u, v] = instance.edge_ends(edge);
                (if turn(u) < turn(v) { [u, v] } else { [v, u] }, edge)
            }));
            edges.sort_by(|a, b| {
                a.0.cmp(&b.0).then(instance.edge_cost(a.1).total_cmp(&instance.edge_cost(b.1)))
            });
            for parallel in edges.chunk_by(|a, b| a.0 == b.0) {
                let ends = parallel[0].0;
                // Vertex-disjoint paths can share both ends of an edge only if one is their root.
                let single = problem.vertex_disjoint() && !ends.iter().any(|&end| problem.is_root(end));
                let first = self.schedule.edges.len() as u32;
                let useful = parallel.iter().take(if single { 1 } else { problem.k });
                self.schedule.edges.extend(useful.map(|&(_, edge)| edge));
                pieces.push((ends[0], Piece::Edges(first..self.schedule.edges.len() as u32)));
                ends.into_iter().for_each(|end| self.pieces[end] += 1);
            }
            edges.clear();
            for member in decomposition.forgotten(bag) {
                let groups = problem.memberships[member].iter().map(|&at| &problem.requirements[at]);
                for root in distinct(groups.filter(|group| group.group.is_some()).map(|group| group.root)) {
                    pieces.push((member, Piece::Promise { member, root: problem.root_index(root) as u32 }));
                    self.pieces[member] += 1;
                }
            }
            pieces[start..].sort_by_key(|&(vertex, _)| turn(vertex));
            ends.push(pieces.len());
        }
        Ok((pieces, ends))
    }

    /// A vertex that only one child knows is finished on that side, before the join.
    fn add_bag(
        &mut self,
        bag: BagId,
        mut sides: [Option<StepId>; 2],
        pieces: &[(VertexId, Piece)],
    ) -> Result<Option<StepId>, Exceeded> {
        let mut later = Vec::new();
        for own in pieces.chunk_by(|a, b| a.0 == b.0) {
            let knows =
                sides.map(|side| side.is_some_and(|step| self.left_after(step).any(|(v, _)| v == own[0].0)));
            if knows[0] == knows[1] {
                later.extend(own);
                continue;
            }
            let side = &mut sides[usize::from(knows[1])];
            for (_, piece) in own {
                *side = Some(self.add(bag, *side, piece.clone())?);
            }
        }
        let mut result = match sides {
            [Some(left), Some(right)] => Some(self.add(bag, Some(left), Piece::Step(right))?),
            [left, right] => left.or(right),
        };
        for (_, piece) in later {
            result = Some(self.add(bag, result, piece.clone())?);
        }
        Ok(result)
    }

    /// The boundary after a step, with the number of each vertex's pieces that are in.
    fn left_after(&self, step: StepId) -> impl Iterator<Item = (VertexId, u32)> {
        let Step { span, kept, .. } = &self.schedule.steps[step];
        let at = super::labellings::positions(*kept).map(|position| span.start as usize + position);
        at.map(|at| (self.schedule.vertices[at], self.counts[at]))
    }

    fn add(&mut self, bag: BagId, base: Option<StepId>, piece: Piece) -> Result<StepId, Exceeded> {
        let problem = self.problem;
        let mut merged = std::mem::take(&mut self.merged);
        let entry = |from_piece| move |(vertex, count)| Entry { vertex, count, from_piece };
        merged.clear();
        merged.extend(base.into_iter().flat_map(|base| self.left_after(base)).map(entry(false)));
        match &piece {
            Piece::Nothing => {}
            Piece::Step(other) => merged.extend(self.left_after(*other).map(entry(true))),
            Piece::Edges(range) => {
                let ends = problem.instance.edge_ends(self.schedule.bundle(range)[0]);
                merged.extend(ends.map(|end| (end, 1)).map(entry(true)));
            }
            Piece::Promise { member, .. } => merged.push(entry(true)((*member, 1))),
        }
        merged.retain(|entry| problem.roots != [entry.vertex]);
        merged.sort_unstable_by_key(|entry| (!problem.is_root(entry.vertex), entry.vertex));

        let Schedule { steps, vertices, .. } = &mut self.schedule;
        self.meter.grow(steps, 1)?;
        self.meter.grow(vertices, merged.len())?;
        self.meter.grow(&mut self.counts, merged.len())?;
        self.meter.tick(100)?;
        let start = vertices.len() as u32;
        let mut step =
            Step { bag, base, piece, span: start..start, in_base: 0, in_piece: 0, kept: 0, promises: false };
        for (position, same) in merged.chunk_by(|a, b| a.vertex == b.vertex).enumerate() {
            if position == self.most {
                return Err(Exceeded::Width { most: self.most - usize::from(problem.roots.len() > 1) });
            }
            for entry in same {
                *(if entry.from_piece { &mut step.in_piece } else { &mut step.in_base }) |= 1 << position;
            }
            let count = same.iter().map(|entry| entry.count).sum();
            step.kept |= u32::from(count < self.pieces[same[0].vertex]) << position;
            step.span.end += 1;
            vertices.push(same[0].vertex);
            self.counts.push(count);
        }
        step.promises =
            matches!(step.piece, Piece::Promise { .. }) || step.inputs().any(|input| steps[input].promises);
        steps.push(step);
        self.merged = merged;
        Ok(StepId::new(steps.len() - 1))
    }
}
