//! The first pass: Γ goes up.
//!
//! An *inside set* is the set of Γ⃗ over all colourings of one purchase at or below a bag. A bag
//! restricts its children's sets to itself, joins them two by two, and then makes its own
//! decisions one at a time, so that purchases with a common beginning share their work.

use rustc_hash::FxHashMap;

use super::Tables;
use super::connection::Mask;
use super::ids::{ClassId, InsideId, JoinId, TrailId, TupleSetId};
use super::lanes::Change;
use super::profiles::Move;
use super::rules::{edge_takes_colour, vertex_takes_colour};
use crate::dp::Context;
use crate::ids::{BagId, EdgeId, VertexId};
use crate::meter::{Exceeded, Meter};
use crate::sort::Arrange;

/// Stands for the classes of a leaf, which has no children.
pub(super) const NO_CLASSES: [ClassId; 2] = [ClassId::new(0); 2];

/// The identity of an inside set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct State {
    pub tuples: TupleSetId,
    /// The bag's vertices that are not bought. Only those with a price can be.
    pub absent: Mask,
}

pub(super) struct InsideSet {
    pub state: State,
    /// The ends of the trails that give it.
    pub trails: Vec<TrailId>,
    /// Its cheapest purchase, whatever the demands, which serves as its witness.
    pub cost: f64,
    pub cheapest: Way,
}

/// A trail, and one of the pairs of classes that its join stems from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Way {
    pub trail: TrailId,
    pub classes: [ClassId; 2],
}

/// The inside sets of a child that look alike from its parent.
pub(super) struct Class {
    pub state: State,
    /// The cheapest first.
    pub members: Vec<InsideId>,
}

/// The end of a sequence of decisions that starts at a join.
pub(super) struct Trail {
    pub join: JoinId,
    pub state: State,
    /// The trail that this one extends, and the move that does; none at the join itself.
    pub from: Option<(TrailId, Move)>,
    /// The edge that the move buys.
    pub edge: Option<EdgeId>,
    /// The cost of its edges.
    pub cost: f64,
}

/// What the first pass records of a bag.
#[derive(Default)]
pub(super) struct Inside {
    pub sets: Vec<InsideSet>,
    pub classes: [Vec<Class>; 2],
    /// For each distinct result of a join, the pairs of classes that give it.
    pub joins: Vec<Vec<[ClassId; 2]>>,
    pub trails: Vec<Trail>,
    /// The number of ways (A′, A″, Y).
    pub ways: usize,
}

impl Inside {
    /// The trail and those that it extends, back to its join.
    pub fn back_from(&self, trail: TrailId) -> impl Iterator<Item = &Trail> {
        let before = |trail: &&Trail| trail.from.map(|(before, _)| &self.trails[before]);
        std::iter::successors(Some(&self.trails[trail]), before)
    }

    /// Y: the edges that a trail buys.
    pub fn edges(&self, trail: TrailId) -> impl Iterator<Item = EdgeId> {
        self.back_from(trail).filter_map(|trail| trail.edge)
    }

    pub fn class(&self, side: usize, classes: [ClassId; 2]) -> &Class {
        &self.classes[side][classes[side]]
    }
}

/// A choice that a bag makes.
#[derive(Clone, Copy)]
enum Decision {
    /// Whether to buy a vertex that neither child has.
    Vertex(VertexId),
    /// Whether to buy an edge; only if the cheaper parallel one before it was bought.
    Edge { edge: EdgeId, after: Option<EdgeId> },
}

impl Tables {
    /// Finds a bag's inside sets. Its children must have theirs.
    pub fn go_up(&mut self, context: Context, bag: BagId, meter: &mut Meter) -> Result<(), Exceeded> {
        self.enter(context, bag);
        let mut inside = Inside::default();
        self.join_children(context, bag, &mut inside, meter)?;
        let mut ends: Vec<TrailId> = (0..inside.trails.len()).map(TrailId::new).collect();
        for decision in self.decisions(context, bag) {
            ends = self.decide(context, decision, &ends, &mut inside, meter)?;
        }

        let sources: Vec<_> =
            inside.joins.iter().map(|pairs| self.sources(context, bag, &inside, pairs)).collect();
        let mut numbers: FxHashMap<State, usize> = FxHashMap::default();
        for trail in ends {
            meter.tick(100)?;
            let Trail { join, state, cost, .. } = inside.trails[trail];
            let (below, classes, ways) = sources[join];
            let vertices =
                self.paid_vertices(context, bag, state).map(|vertex| context.problem.price(vertex));
            let (cost, cheapest) =
                (vertices.fold(below + cost, |sum, price| sum + price), Way { trail, classes });
            let number = *numbers.entry(state).or_insert(inside.sets.len());
            if number == inside.sets.len() {
                meter.charge(200)?;
                inside.sets.push(InsideSet { state, trails: Vec::new(), cost, cheapest });
            }
            let set = &mut inside.sets[number];
            set.trails.push(trail);
            if cost < set.cost {
                (set.cost, set.cheapest) = (cost, cheapest);
            }
            inside.ways = inside.ways.saturating_add(ways);
        }
        self.bags[bag].inside = inside;
        Ok(())
    }

    /// Starts one trail for each distinct join of a left class with a right class.
    fn join_children(
        &mut self,
        context: Context,
        bag: BagId,
        inside: &mut Inside,
        meter: &mut Meter,
    ) -> Result<(), Exceeded> {
        let mut starts: FxHashMap<State, usize> = FxHashMap::default();
        let mut start = |inside: &mut Inside, state: State, classes: [ClassId; 2], meter: &mut Meter| {
            let join = *starts.entry(state).or_insert(inside.joins.len());
            if join == inside.joins.len() {
                meter.charge(200)?;
                inside.joins.push(Vec::new());
                inside.trails.push(Trail {
                    join: JoinId::new(join),
                    state,
                    from: None,
                    edge: None,
                    cost: 0.0,
                });
            }
            meter.grow(&mut inside.joins[join], 1).map(|()| inside.joins[join].push(classes))
        };
        let Some(children) = context.decomposition.bags[bag].children else {
            let tuples = self.profiles.nothing(self.layout.slots, context.problem.k, meter)?;
            return start(inside, State { tuples, absent: 0 }, NO_CLASSES, meter);
        };
        inside.classes = [self.classes(children[0], meter)?, self.classes(children[1], meter)?];
        let common = self.common(children);
        // Counting every pair in advance refuses a hopeless join at once.
        meter.tick(30 * inside.classes[0].len() as u64 * inside.classes[1].len() as u64)?;
        for a in (0..inside.classes[0].len()).map(ClassId::new) {
            for b in (0..inside.classes[1].len()).map(ClassId::new) {
                let [left, right] = [0, 1].map(|side| inside.class(side, [a, b]).state);
                if (left.absent ^ right.absent) & common == 0 {
                    meter.tick(800)?;
                    let [links, _] = self.profiles.join([left.tuples, right.tuples], common, false, meter)?;
                    let tuples = self.profiles.image(&links, meter)?;
                    start(inside, State { tuples, absent: left.absent | right.absent }, [a, b], meter)?;
                }
            }
        }
        Ok(())
    }

    fn classes(&mut self, child: BagId, meter: &mut Meter) -> Result<Vec<Class>, Exceeded> {
        let sets = &self.bags[child].inside.sets;
        let mut order: Vec<InsideId> = (0..sets.len()).map(InsideId::new).collect();
        order.arrange_by(|&a, &b| sets[a].cost.total_cmp(&sets[b].cost));
        let (mut classes, mut numbers): (Vec<Class>, FxHashMap<State, usize>) = Default::default();
        for member in order {
            let State { tuples, absent } = sets[member].state;
            let links = self.profiles.links(tuples, self.restriction(child), false, meter)?;
            let state = State {
                tuples: self.profiles.image(&links, meter)?,
                absent: absent & self.layout.scopes[child].shared,
            };
            let number = *numbers.entry(state).or_insert(classes.len());
            if number == classes.len() {
                meter.charge(150)?;
                classes.push(Class { state, members: Vec::new() });
            }
            classes[number].members.push(member);
        }
        Ok(classes)
    }

    /// The bag's new vertices, and then its edges. Of parallel edges only the cheapest few can
    /// matter: k if each serves one colour, and otherwise one.
    fn decisions(&self, Context { problem, decomposition }: Context, bag: BagId) -> Vec<Decision> {
        let inherited =
            decomposition.children(bag).fold(0, |mask, child| mask | self.layout.scopes[child].shared);
        let bag = &decomposition.bags[bag];
        let new = bag.vertices.iter().filter(|&&vertex| !self.layout.holds(inherited, vertex));
        let mut decisions: Vec<Decision> = new.map(|&vertex| Decision::Vertex(vertex)).collect();

        let ends = |edge: EdgeId| self.layout.mask(problem.instance.edge_ends(edge));
        let mut edges = bag.edges.clone();
        edges.arrange_by(|&a, &b| {
            ends(a)
                .cmp(&ends(b))
                .then(problem.instance.edge_cost(a).total_cmp(&problem.instance.edge_cost(b)))
        });
        for parallel in edges.chunk_by(|&a, &b| ends(a) == ends(b)) {
            let useful = if edge_takes_colour(problem, parallel[0]) { problem.k } else { 1 };
            let earlier = std::iter::once(None).chain(parallel.iter().copied().map(Some));
            decisions.extend(
                parallel
                    .iter()
                    .zip(earlier)
                    .take(useful)
                    .map(|(&edge, after)| Decision::Edge { edge, after }),
            );
        }
        decisions
    }

    /// Extends each trail in the ways that a decision allows. What is free is always bought.
    fn decide(
        &mut self,
        context: Context,
        decision: Decision,
        ends: &[TrailId],
        inside: &mut Inside,
        meter: &mut Meter,
    ) -> Result<Vec<TrailId>, Exceeded> {
        let problem = context.problem;
        let mut images: FxHashMap<TupleSetId, TupleSetId> = FxHashMap::default();
        let mut extended = Vec::new();
        for &end in ends {
            meter.tick(80)?;
            meter.grow(&mut inside.trails, 2)?;
            meter.charge(16)?;
            let Trail { join, state, from, edge: last, cost } = inside.trails[end];
            let mut push = |trail: Trail| {
                inside.trails.push(trail);
                TrailId::new(inside.trails.len() - 1)
            };
            let (step, edge) = match decision {
                Decision::Vertex(vertex) => {
                    let slot = self.layout.slot(vertex);
                    if problem.price(vertex) > 0.0 {
                        let state = State { absent: state.absent | 1 << slot, ..state };
                        extended.push(push(Trail { join, state, from, edge: None, cost }));
                    }
                    if !vertex_takes_colour(problem, vertex) {
                        extended.push(end);
                        continue;
                    }
                    (Move { change: Change::Colour(slot as u8), all_colours: false }, None)
                }
                Decision::Edge { edge, after } => {
                    let can_buy = state.absent & self.layout.mask(problem.instance.edge_ends(edge)) == 0
                        && (after.is_none() || after == last);
                    if !can_buy || problem.instance.edge_cost(edge) > 0.0 {
                        extended.push(end);
                    }
                    if !can_buy {
                        continue;
                    }
                    let change = Change::Edge(self.layout.pair(problem, edge).map(|slot| slot as u8));
                    (Move { change, all_colours: !edge_takes_colour(problem, edge) }, Some(edge))
                }
            };
            let tuples = match images.get(&state.tuples) {
                Some(&image) => image,
                None => {
                    let links = self.profiles.links(state.tuples, step, false, meter)?;
                    *images.entry(state.tuples).or_insert(self.profiles.image(&links, meter)?)
                }
            };
            let cost = cost + edge.map_or(0.0, |edge| problem.instance.edge_cost(edge));
            extended.push(push(Trail {
                join,
                state: State { tuples, ..state },
                from: Some((end, step)),
                edge,
                cost,
            }));
        }
        Ok(extended)
    }

    /// Of the pairs of classes that give a join: the least cost, the pair that has it, and the number
    /// of pairs of inside sets in them all.
    fn sources(
        &self,
        context: Context,
        bag: BagId,
        inside: &Inside,
        pairs: &[[ClassId; 2]],
    ) -> (f64, [ClassId; 2], usize) {
        let Some(children) = context.decomposition.bags[bag].children else { return (0.0, NO_CLASSES, 1) };
        let mut best = (f64::INFINITY, pairs[0], 0usize);
        for &classes in pairs {
            let members = [0, 1].map(|side| &inside.class(side, classes).members);
            let [left, right] =
                [0, 1].map(|side| self.bags[children[side]].inside.sets[members[side][0]].cost);
            if left + right < best.0 {
                (best.0, best.1) = (left + right, classes);
            }
            best.2 = best.2.saturating_add(members[0].len().saturating_mul(members[1].len()));
        }
        best
    }
}
