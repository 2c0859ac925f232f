//! Makes a schedule, from a decomposition or from another arrangement of its pieces.

use super::rearrange::Arrangement;
use super::schedule::{Piece, Schedule, Step, StepId};
use crate::bits::positions;
use crate::decomposition::Decomposition;
use crate::ids::{BagId, VertexId};
use crate::meter::{Exceeded, Meter};
use crate::problem::{Problem, distinct};
use crate::sort::Arrange;

/// A piece, after the vertex that it helps to forget.
type Owned = (VertexId, Piece);

impl Schedule {
    /// Follows the decomposition, and gives up if a boundary has more than `most` vertices. With
    /// `every_bag`, each bag gets a step of its own even if it has nothing to do.
    pub fn new(
        problem: &Problem,
        decomposition: &Decomposition,
        most: usize,
        every_bag: bool,
        meter: &mut Meter,
    ) -> Result<Self, Exceeded> {
        let mut builder = Builder::new(problem, most, Schedule::default(), meter);
        let (pieces, ends) = builder.cut_into_pieces(decomposition)?;
        builder.count(pieces.iter().map(|(_, piece)| piece));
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

    /// The same pieces in another arrangement. The bags then only share out the steps evenly, and
    /// none but the top has a result.
    pub fn rearranged(
        mut self,
        problem: &Problem,
        tree: &Arrangement,
        meter: &mut Meter,
    ) -> Result<Self, Exceeded> {
        self.steps.clear();
        self.vertices.clear();
        let mut builder = Builder::new(problem, usize::MAX, self, meter);
        builder.count(tree.pieces.iter());
        let (mut order, mut stack) = (Vec::new(), vec![tree.top()]);
        while let Some(node) = stack.pop() {
            order.push(node);
            stack.extend(tree.children(node).into_iter().flatten());
        }
        let (bags, mut step_of) = (builder.schedule.results.len(), vec![None; tree.top() + 1]);
        for (done, &node) in order.iter().rev().enumerate() {
            let Some([a, b]) = tree.children(node) else { continue };
            let bag = BagId::new((done as u64 * bags as u64 / order.len() as u64) as usize);
            let [base, other] = if step_of[a].is_some() { [a, b] } else { [b, a] };
            let base = match step_of[base] {
                Some(step) => step,
                None => builder.add(bag, None, tree.pieces[base].clone())?,
            };
            let piece = step_of[other].map_or_else(|| tree.pieces[other].clone(), Piece::Step);
            step_of[node] = Some(builder.add(bag, Some(base), piece)?);
        }
        builder.schedule.results.fill(None);
        builder.schedule.results[bags - 1] = step_of[tree.top()];
        Ok(builder.schedule)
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

impl<'a> Builder<'a> {
    fn new(problem: &'a Problem, most: usize, schedule: Schedule, meter: &'a mut Meter) -> Self {
        let pieces = vec![0; problem.instance.vertex_count()];
        Builder { problem, most, schedule, pieces, counts: Vec::new(), merged: Vec::new(), meter }
    }

    fn count<'p>(&mut self, pieces: impl Iterator<Item = &'p Piece>) {
        pieces
            .flat_map(|piece| self.schedule.vertices_of(self.problem, piece))
            .for_each(|vertex| self.pieces[vertex] += 1);
    }

    /// The pieces of all bags, each with the vertex that it helps to forget, and where each bag's end.
    fn cut_into_pieces(
        &mut self,
        decomposition: &Decomposition,
    ) -> Result<(Vec<Owned>, Vec<usize>), Exceeded> {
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
            edges.arrange_by(|a, b| {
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
            }
            edges.clear();
            for member in decomposition.forgotten(bag) {
                let groups = problem.memberships[member].iter().map(|&at| &problem.requirements[at]);
                for root in distinct(groups.filter(|group| group.group.is_some()).map(|group| group.root)) {
                    pieces.push((member, Piece::Promise { member, root: problem.root_index(root) as u32 }));
                }
            }
            // A promise that comes before its vertex's edges keeps the branches of a tree apart; see `untie`.
            let is_late = |piece: &Piece| problem.has_many_groups() && matches!(piece, Piece::Edges(_));
            pieces[start..].arrange_by_key(|(vertex, piece)| (turn(*vertex), is_late(piece)));
            ends.push(pieces.len());
        }
        Ok((pieces, ends))
    }

    /// A vertex that only one child knows is finished on that side, before the join.
    fn add_bag(
        &mut self,
        bag: BagId,
        mut sides: [Option<StepId>; 2],
        pieces: &[Owned],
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
        let at = positions(*kept).map(|position| span.start as usize + position);
        at.map(|at| (self.schedule.vertices[at], self.counts[at]))
    }

    fn add(&mut self, bag: BagId, base: Option<StepId>, piece: Piece) -> Result<StepId, Exceeded> {
        let problem = self.problem;
        let mut merged = std::mem::take(&mut self.merged);
        let entry = |from_piece| move |(vertex, count)| Entry { vertex, count, from_piece };
        merged.clear();
        merged.extend(base.into_iter().flat_map(|base| self.left_after(base)).map(entry(false)));
        match &piece {
            Piece::Step(other) => merged.extend(self.left_after(*other).map(entry(true))),
            _ => merged.extend(
                self.schedule.vertices_of(problem, &piece).map(|vertex| (vertex, 1)).map(entry(true)),
            ),
        }
        merged.arrange_by_key(|entry| entry.vertex);

        let Schedule { steps, vertices, .. } = &mut self.schedule;
        self.meter.grow(steps, 1)?;
        self.meter.grow(vertices, merged.len())?;
        self.meter.grow(&mut self.counts, merged.len())?;
        self.meter.tick(100)?;
        let start = vertices.len() as u32;
        let mut step = Step {
            bag,
            base,
            piece,
            span: start..start,
            in_base: 0,
            in_piece: 0,
            kept: 0,
            promises: false,
            is_joined: false,
        };
        for (position, same) in merged.chunk_by(|a, b| a.vertex == b.vertex).enumerate() {
            if position == self.most {
                return Err(Exceeded::Width { max: self.most - usize::from(problem.roots.len() > 1) });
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
        if let Piece::Step(_) = step.piece {
            step.inputs().for_each(|input| steps[input].is_joined = true);
        }
        steps.push(step);
        self.merged = merged;
        Ok(StepId::new(steps.len() - 1))
    }
}
