//! Narrowing: bounds rule out edges until the network is narrow enough for the tables.
//!
//! At every moment there is a solution and a lower bound to give. `docs/narrowing.md` has the whole picture.

mod ascent;
mod cuts;
mod graph;
mod greedy;
mod model;
mod network;
mod outlook;
mod reductions;
mod relaxation;
mod search;
mod standing;
mod tables;
#[cfg(test)]
mod tests;
mod units;

use std::rc::Rc;

use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;

use crate::data::data;
use crate::ids::EdgeId;
use crate::meter::{Exceeded, Meter, unmetered};
use crate::problem::Problem;
use ascent::Cut;
use graph::ArcId;
pub(crate) use outlook::outlook;
use relaxation::Relaxation;
use search::Search;
use standing::Standing;
use tables::Tables;
use units::Amount;

/// The memory for each vertex, edge and member of a requirement, apart from the LP and the tables.
const ITEM_BYTES: u64 = 400;

/// One move raises the bound for about as long as all before it, within these limits.
const STRETCH: (u64, u64) = (100_000, 200_000_000);

/// The most work of a short turn. Those of the local search are always short.
const MAX_TURN_WORK: u64 = 500_000_000;

/// Before branching, a row goes once it has been idle for this many solves.
const MAX_IDLE: u32 = 3;

/// The LP has stalled if this many rounds close less than a fiftieth of the gap.
const STALL_ROUNDS: usize = 20;

/// The tables get one unit of work for this many that the bounds have had.
const TABLES_SHARE: u64 = 2;

/// Tables for all that is left get one unit of work for this many that everything else has had.
const FINISH_SHARE: u64 = 3;

/// Dual ascent starts from this many terminals too.
const OTHER_ROOTS: usize = 2;

/// The local search gets one unit of work for this many that the bounds have had. With many groups,
/// the tables are of little help and it gets as many as they.
const SEARCH_SHARE: u64 = 8;

/// It waits until it has saved this much for each edge of the best solution.
const MIN_SEARCH_WORK: u64 = 500_000;

/// It also waits for the work of one move, which cannot be cut short: this much for each root, vertex and arc.
const MOVE_WORK: u64 = 50;

data! {
    /// Why an edge was ruled out.
    #[derive(Copy)]
    #[serde(tag = "kind")]
    pub enum Reason {
        /// There are k edges between its ends that cost no more.
        Parallel,
        /// A way round costs no more.
        Detour,
        /// It leads to a vertex that has no other edge, and where no path may end.
        DeadEnd,
        /// With it, the lower bound leaves no room for a better solution.
        #[non_exhaustive]
        Bound {
            /// That bound; none if it is far beyond the best solution's cost.
            floor: Option<f64>,
        },
        /// The best solution is proved optimal, and does without it.
        Unused,
    }

    /// What one step of narrowing did.
    #[serde(tag = "kind")]
    pub enum Advance {
        /// Cheapest paths, bought for one requirement after another, gave a better solution.
        Greedy,
        /// Local search gave a better solution.
        Improve,
        /// Dual ascent gave a bound.
        #[non_exhaustive]
        Ascent {
            /// How many cuts have a share in it.
            cuts: usize,
        },
        /// The cut LP gave a bound.
        #[non_exhaustive]
        Lp {
            /// How many rows it has.
            rows: usize,
            /// Whether its point leaves no cut too small.
            solved: bool,
        },
        /// The solutions were split into cases, each with a bound of its own.
        #[non_exhaustive]
        Branch {
            /// How many cases have been looked at so far.
            done: usize,
            /// How many may still hold a better solution.
            open: usize,
        },
        /// The tables found the optimum on a narrow part of the network.
        #[non_exhaustive]
        Tables {
            /// The part.
            edges: Vec<EdgeId>,
            /// Its width.
            width: usize,
        },
        /// Edges were ruled out.
        #[non_exhaustive]
        RuleOut {
            /// Each with its reason.
            edges: Vec<(EdgeId, Reason)>,
        },
    }
}

/// The kinds of move, in the order in which they take turns.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Turn {
    Greedy,
    Improve,
    Floors,
    Tests,
    Tables,
    Finish,
    Bound,
}

impl Turn {
    fn next(self) -> Turn {
        match self {
            Turn::Bound => Turn::Greedy,
            Turn::Greedy => Turn::Improve,
            Turn::Improve => Turn::Floors,
            Turn::Floors => Turn::Tests,
            Turn::Tests => Turn::Tables,
            Turn::Tables => Turn::Finish,
            Turn::Finish => Turn::Bound,
        }
    }
}

/// Where the bound comes from. Each source takes over once the one before has stalled.
enum Source {
    /// With the number of edges at the last ascent, and its cuts.
    Ascent(usize, Vec<Cut>),
    /// With the LP's bound after each round.
    Lp(Box<Relaxation>, Vec<Amount>),
    Search(Box<Relaxation>, Search),
}

pub(crate) struct Narrowing {
    standing: Standing,
    /// None until the first move.
    turn: Option<Turn>,
    source: Source,
    tables: Tables,
    rng: Pcg32,
    /// The work spent on bounds, on greedy solutions, on tables for parts, on local search and on tables for the whole.
    spent: [u64; 5],
    /// The most work of one turn.
    max_turn: u64,
    /// The work that the tables wait for.
    next_tables: u64,
    /// The number of edges after the last simple tests.
    tested: usize,
    /// Whether the floors have been applied since the best solution was proved.
    is_sifted: bool,
}

impl Narrowing {
    /// The problem must be feasible. This takes about as long as one check, and has a solution already.
    pub fn new(problem: Rc<Problem>, seed: u64) -> Self {
        Narrowing {
            standing: Standing::new(problem.with_fewer_roots().map_or(problem, Rc::new)),
            turn: None,
            source: Source::Ascent(usize::MAX, Vec::new()),
            tables: Tables::new(),
            rng: Pcg32::seed_from_u64(seed),
            spent: [0; 5],
            max_turn: u64::MAX,
            next_tables: 0,
            tested: usize::MAX,
            is_sifted: false,
        }
    }

    /// Takes a solution of the edges that are left as the best, if it is cheaper.
    pub fn offer(&mut self, solution: &[EdgeId]) {
        unmetered(|meter| self.standing.offer(solution, meter));
    }

    /// Keeps every turn short, for someone who waits for it.
    pub fn keep_turns_short(&mut self) {
        self.max_turn = MAX_TURN_WORK;
    }

    /// The memory that it takes before it has an LP.
    pub fn bytes(problem: &Problem) -> u64 {
        let members: usize = problem.requirements.iter().map(|own| own.members.len()).sum();
        ITEM_BYTES * (problem.instance.vertex_count() + problem.instance.edge_count() + members / 4) as u64
    }

    /// Whether a bound has been found, and all the edges that it rules out are gone.
    pub fn is_tidy(&self) -> bool {
        self.turn == Some(Turn::Tables) && (self.has_ascended() || self.is_proved())
    }

    fn has_ascended(&self) -> bool {
        !matches!(self.source, Source::Ascent(usize::MAX, _))
    }

    /// The work that the tables promise on the edges that are left, with the roots of the problem as it was given.
    pub fn outlook(&self, given: &Problem) -> f64 {
        outlook(&tables::part(given, self.left(), &[])).0
    }

    /// The cheapest solution so far, in ascending order.
    pub fn best(&self) -> &[EdgeId] {
        &self.standing.best
    }

    pub fn cost(&self) -> f64 {
        self.standing.graph.problem.cost(self.best())
    }

    /// No solution costs less.
    pub fn lower_bound(&self) -> f64 {
        let Standing { units, bound, .. } = &self.standing;
        if self.is_proved() { self.cost() } else { units.lower_bound(*bound).min(self.cost()) }
    }

    pub fn is_proved(&self) -> bool {
        self.standing.is_proved()
    }

    /// The edges that are not ruled out, in ascending order. They hold the best solution, and an optimum.
    pub fn left(&self) -> &[EdgeId] {
        &self.standing.graph.edges
    }

    /// How much of each edge the latest bound buys.
    pub fn shares(&self) -> &[f64] {
        &self.standing.shares
    }

    /// Takes the next turn, and says what it did, unless that is not worth a step. After an error all that
    /// is known still holds.
    pub fn advance(&mut self, meter: &mut Meter) -> Result<Option<Advance>, Exceeded> {
        let Some(turn) = self.turn else { return self.begin(meter) };
        let before = meter.work();
        let (done, account) = match turn {
            Turn::Bound => (self.raise_bound(meter)?, 0),
            Turn::Greedy => (self.greedy(meter)?, 1),
            Turn::Improve => (self.improve(meter)?, 3),
            Turn::Floors => (self.rule_out_by_floors(), 0),
            Turn::Tests => (self.rule_out_by_tests(meter)?, 0),
            Turn::Tables => (self.explore(meter)?, 2),
            Turn::Finish => (self.finish(meter)?, 4),
        };
        self.spent[account] += meter.work() - before;
        self.turn = Some(turn.next());
        Ok(done)
    }

    fn begin(&mut self, meter: &mut Meter) -> Result<Option<Advance>, Exceeded> {
        let standing = &mut self.standing;
        standing.bound = ascent::degree_bound(&standing.graph, standing.units);
        meter.charge(Narrowing::bytes(&standing.graph.problem))?;
        let edges =
            greedy::greedy(&standing.graph, &standing.shares, &standing.served, &mut self.rng, meter)?;
        standing.offer(&edges, meter)?;
        standing.rescale();
        standing.bound = ascent::degree_bound(&standing.graph, standing.units);
        self.turn = Some(Turn::Tests);
        Ok(Some(Advance::Greedy))
    }

    fn raise_bound(&mut self, meter: &mut Meter) -> Result<Option<Advance>, Exceeded> {
        let is_sifted = self.is_sifted;
        let Narrowing { standing, source, tables, rng, spent, .. } = self;
        let until = meter.work() + (spent[0] / 2).clamp(STRETCH.0, STRETCH.1);
        let count = standing.graph.edges.len();
        match source {
            _ if standing.is_proved() => {
                let unused = standing.graph.edges.iter().filter(|&&edge| !standing.is_in_best(edge));
                let unused = unused.filter(|_| is_sifted).map(|&edge| (edge, Reason::Unused)).collect();
                Ok(self.rule_out(unused))
            }
            Source::Ascent(before, cuts) if count < *before - *before / 20 => {
                let bound = standing.bound;
                (*before, *cuts) = (count, ascend(standing, rng, meter)?);
                Ok((standing.bound > bound).then_some(Advance::Ascent { cuts: cuts.len() }))
            }
            Source::Ascent(_, cuts) => {
                let lp = Relaxation::new(standing, std::mem::take(cuts), rng, meter)?;
                *source = Source::Lp(Box::new(lp), Vec::new());
                self.raise_bound(meter)
            }
            Source::Lp(lp, bounds) => {
                let (mut is_solved, mut has_stalled) = (false, false);
                while !is_solved && !has_stalled && meter.work() < until {
                    lp.reset_bounds(standing);
                    lp.forget(MAX_IDLE, meter);
                    let solved = lp.solve(standing.target(), meter);
                    lp.report(standing);
                    solved?;
                    meter.tick(60 * standing.graph.size())?;
                    is_solved = standing.is_proved() || !lp.tighten(standing, meter)?;
                    bounds.push(lp.bound);
                    let gain = bounds.iter().rev().nth(STALL_ROUNDS).map(|earlier| lp.bound - earlier);
                    has_stalled = gain.is_some_and(|gain| gain < (standing.target() - lp.bound) / 50);
                }
                standing.shares = lp.shares(standing);
                let rows = lp.simplex.rows().len();
                if (is_solved || has_stalled)
                    && let Source::Lp(lp, _) = std::mem::replace(source, Source::Ascent(0, Vec::new()))
                {
                    *source = Source::Search(lp, Search::new(standing.bound));
                }
                Ok(Some(Advance::Lp { rows, solved: is_solved }))
            }
            Source::Search(lp, search) => {
                while !standing.is_proved() && meter.work() < until {
                    search.advance(lp, standing, tables, meter)?;
                }
                Ok(Some(Advance::Branch { done: search.done, open: search.open(standing.target()) }))
            }
        }
    }

    /// Greedy solutions that follow the latest bound, for a tenth of the time.
    fn greedy(&mut self, meter: &mut Meter) -> Result<Option<Advance>, Exceeded> {
        let Narrowing { standing, rng, spent, .. } = self;
        let (until, ceiling) = (meter.work() + (spent[0] / 10).saturating_sub(spent[1]), standing.ceiling);
        for _ in 0..10 {
            if standing.is_proved() || meter.work() > until {
                break;
            }
            let edges = greedy::greedy(&standing.graph, &standing.shares, &standing.served, rng, meter)?;
            standing.offer(&edges, meter)?;
        }
        Ok((standing.ceiling < ceiling).then_some(Advance::Greedy))
    }

    /// Local search from the best solution, in ever longer runs.
    fn improve(&mut self, meter: &mut Meter) -> Result<Option<Advance>, Exceeded> {
        let Narrowing { standing, spent, .. } = self;
        let (problem, ceiling) = (standing.graph.problem.clone(), standing.ceiling);
        let share = if problem.has_many_groups() { 1 } else { SEARCH_SHARE };
        let saved = (spent[0] / share).saturating_sub(spent[3]).min(MAX_TURN_WORK);
        let least = (MIN_SEARCH_WORK * standing.best.len() as u64).max(spent[3] / 2).min(MAX_TURN_WORK);
        let one_move = MOVE_WORK * problem.roots.len() as u64 * standing.graph.size();
        if standing.is_proved() || saved < least.max(one_move) {
            return Ok(None);
        }
        let edges = problem.improve(&standing.graph.edges, &standing.best, saved, meter);
        standing.offer(&edges, meter)?;
        Ok((standing.ceiling < ceiling).then_some(Advance::Improve))
    }

    /// The tables get a share of the time, in ever longer runs.
    fn explore(&mut self, meter: &mut Meter) -> Result<Option<Advance>, Exceeded> {
        let least = 20_000 * self.standing.best.len() as u64;
        let saved = (self.spent[0] / TABLES_SHARE + least).saturating_sub(self.spent[2]).min(self.max_turn);
        if self.is_proved() || saved < self.next_tables.max(least) || !self.has_ascended() {
            return Ok(None);
        }
        self.next_tables = (saved + saved / 4).min(self.max_turn);
        let trial = self.tables.explore(&mut self.standing, saved, &mut self.rng, meter)?;
        Ok(trial.map(|tables::Trial { edges, width }| Advance::Tables { edges, width }))
    }

    /// The tables on all that is left may take as long as everything before them. After a failure they wait their turn.
    fn finish(&mut self, meter: &mut Meter) -> Result<Option<Advance>, Exceeded> {
        let work = self.spent[..4].iter().sum::<u64>();
        if self.is_proved()
            || work < FINISH_SHARE * self.spent[4]
            || !self.has_ascended()
            || self.standing.graph.problem.has_many_groups()
        {
            return Ok(None);
        }
        let trial = self.tables.finish(&mut self.standing, work.min(self.max_turn), self.max_turn, meter)?;
        Ok(trial.map(|tables::Trial { edges, width }| Advance::Tables { edges, width }))
    }

    fn rule_out_by_floors(&mut self) -> Option<Advance> {
        self.is_sifted = self.is_proved();
        let standing = &self.standing;
        // Once the best solution is proved, the edges that tie with it are left for the tables to decide.
        let most = if standing.is_proved() { standing.ceiling } else { standing.target() };
        let dear =
            self.left().iter().filter(|&&edge| standing.floor(edge) > most && !standing.is_in_best(edge));
        let cost = |amount: Amount| standing.units.lower_bound(amount);
        let floor =
            |edge: EdgeId| Some(standing.floor(edge)).filter(|&floor| floor < units::BEYOND).map(cost);
        self.rule_out(dear.map(|&edge| (edge, Reason::Bound { floor: floor(edge) })).collect())
    }

    fn rule_out_by_tests(&mut self, meter: &mut Meter) -> Result<Option<Advance>, Exceeded> {
        if self.left().len() == self.tested {
            return Ok(None);
        }
        let done = self.rule_out(reductions::reduce(&self.standing.graph, self.best(), meter)?);
        self.tested = self.left().len();
        Ok(done)
    }

    fn rule_out(&mut self, edges: Vec<(EdgeId, Reason)>) -> Option<Advance> {
        (!edges.is_empty()).then(|| {
            self.standing.remove(edges.iter().map(|own| own.0));
            Advance::RuleOut { edges }
        })
    }
}

/// A tree ascends from two terminals and then from the root, since each finds other floors. Gives the root's cuts.
fn ascend(standing: &mut Standing, rng: &mut Pcg32, meter: &mut Meter) -> Result<Vec<Cut>, Exceeded> {
    let problem = standing.graph.problem.clone();
    let terminals: Vec<_> = problem.requirements.iter().filter(|own| own.group.is_none()).collect();
    let others = (0..if standing.graph.wants_tree() { terminals.len().min(OTHER_ROOTS) } else { 0 })
        .map(|_| terminals[rng.random_range(0..terminals.len() as u32) as usize].members[0]);
    let mut cuts = Vec::new();
    for root in others.chain([problem.roots[0]]) {
        // The floors of arcs are those of a tree directed away from the problem's own root.
        let is_own = root == problem.roots[0];
        let is_open = |arc: ArcId| standing.is_open(arc) || (!is_own && standing.is_open(arc.reversed()));
        let ascent = ascent::ascend(&standing.graph, standing.units, root, is_open, meter)?;
        let floors = ascent::floors(&standing.graph, root, ascent.bound, &ascent.reduced);
        for edge in standing.graph.edges.clone() {
            for arc in ArcId::both(edge) {
                standing.raise_floor(
                    arc,
                    if is_own { floors[arc] } else { floors[arc].min(floors[arc.reversed()]) },
                );
            }
            let is_tight = ArcId::both(edge).iter().any(|&arc| ascent.reduced[arc] == 0);
            standing.shares[edge] = if is_tight { 0.9 } else { 0.0 };
        }
        standing.raise_bound(ascent.bound);
        meter.tick(60 * standing.graph.size())?;
        cuts = ascent.cuts;
    }
    Ok(cuts)
}
