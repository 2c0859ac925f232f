//! The decomposition, as it stands at a step.

use super::{Moment, Phase, Tree, TreeBag, TreeForm};
use crate::decomposition::{BagKind, Decomposition, Elimination, Plan, balance, connected};
use crate::ids::{BagId, VertexId};
use crate::instance::TreeDecomposition;
use crate::problem::{Problem, distinct};
use crate::run::{Solver, Stage, Task};
use crate::sort::Arrange;

impl Moment<'_> {
    pub fn tree(self) -> Tree {
        let Solver { problem, decomposition, plan, .. } = self.solver;
        let Some(plan) = plan else { return normal_form(problem, decomposition, |_| (Phase::Unborn, 0)) };
        let task = self.task();
        if task == Task::Normalise || (task.stage() > Stage::Decompose && self.solver.has_normal_form()) {
            let live = |bag: BagId| self.rows(bag).map_or(0, |rows| rows.tables.live_count(rows));
            let tree = normal_form(problem, decomposition, |bag| (self.phase(bag), live(bag)));
            return Tree {
                width_bound: Some(*self.solver.width_bound.get_or_init(|| plan.width_bound(problem))),
                ..tree
            };
        }
        match plan {
            _ if task == Task::Balance => {
                let (tree, top) = plan.tree(problem);
                plain(TreeForm::Balanced, &balance(&tree, top), BagId(0))
            }
            Plan::Eliminated { elimination, .. } => {
                let done = (self.at + 1).saturating_sub(self.solver.steps_of(Stage::Decompose).start);
                growing(problem, elimination, done.min(elimination.order.len()))
            }
            Plan::Supplied => {
                let tree = connected(problem.instance.decomposition.clone().unwrap_or_default());
                plain(TreeForm::Supplied, &tree, BagId(0))
            }
        }
    }

    /// The normal form without tables, whatever the step. A run that narrows has none for the whole network.
    #[cfg(feature = "wasm")]
    pub fn normal_tree(self) -> Tree {
        let none = Decomposition::empty();
        let bags = if self.solver.narrowed.is_none() { &self.solver.decomposition } else { &none };
        normal_form(&self.solver.problem, bags, |_| (Phase::Waiting, 0))
    }
}

/// A bag's vertices as they are shown: the roots first.
pub(super) fn roots_first(problem: &Problem, vertices: &[VertexId]) -> Vec<VertexId> {
    let mut vertices = vertices.to_vec();
    vertices.arrange_by_key(|&vertex| !problem.is_root(vertex));
    vertices
}

/// The normal form, with each bag's phase and number of cells.
fn normal_form(
    problem: &Problem,
    decomposition: &Decomposition,
    state: impl Fn(BagId) -> (Phase, usize),
) -> Tree {
    let describe = |id: BagId| {
        let (bag, (phase, cells)) = (&decomposition.bags[id], state(id));
        TreeBag {
            kind: bag.kind,
            vertices: roots_first(problem, &bag.vertices),
            parent: bag.parent,
            edges: bag.edges.clone(),
            forgotten: decomposition.forgotten(id).collect(),
            phase,
            cells,
            bound: log_log_bound(problem, bag.vertices.len()),
        }
    };
    Tree {
        form: TreeForm::Normal,
        bags: decomposition.upward().map(describe).collect(),
        width: decomposition.width(),
        width_bound: None,
        height: decomposition.height(),
        fill: Vec::new(),
        eliminated: Vec::new(),
    }
}

/// log₁₀ of the number of pairs (Γ⃗, Δ⃗) on a bag; the printed table has a cell for each set of them (Lemma 4.1).
/// Under `tc` a connection set is a partition. Under `tc*` it is any relation, and comes with a Z.
fn log_log_bound(problem: &Problem, size: usize) -> f64 {
    let (k, n) = (problem.k as f64, size as f64);
    if problem.vertex_disjoint() { k * n * n * 2f64.log10() } else { 2.0 * k * log_partitions(size) }
}

/// log₁₀ of a Bell number, by the Bell triangle. Past 200 vertices, where that overflows, of nⁿ.
fn log_partitions(size: usize) -> f64 {
    if size > 200 {
        return size as f64 * (size as f64).log10();
    }
    let mut row = vec![1.0f64];
    for _ in 0..size {
        let mut sum = row[row.len() - 1];
        for entry in &mut row {
            sum += std::mem::replace(entry, sum);
        }
        row.push(sum);
    }
    row[0].log10()
}

/// The bags of an elimination, of which the first `born` have been made.
fn growing(problem: &Problem, elimination: &Elimination, born: usize) -> Tree {
    let bags: Vec<_> = (0..elimination.order.len() + usize::from(!elimination.core.is_empty()))
        .map(|step| elimination.bag(step))
        .collect();
    let (top, mut parents) = (bags.len().saturating_sub(1), elimination.parents());
    parents.truncate(top);
    let links = parents
        .iter()
        .enumerate()
        .map(|(step, parent)| [step, parent.unwrap_or(top)].map(BagId::new))
        .collect();
    // A network of roots alone still has one bag.
    let bags = if bags.is_empty() { vec![Vec::new()] } else { bags };
    let mut tree = plain(TreeForm::Growing, &TreeDecomposition { bags, links }, BagId::new(top));
    tree.bags.iter_mut().skip(born).for_each(|bag| bag.phase = Phase::Unborn);
    let done = &elimination.order[..born];
    tree.fill = elimination.fill(&problem.instance, born).concat();
    tree.eliminated = done.iter().map(|step| step.vertex).collect();
    tree
}

/// A tree before it is normalised.
fn plain(form: TreeForm, tree: &TreeDecomposition, top: BagId) -> Tree {
    let rooted = tree.rooted_at(top);
    let bags: Vec<_> = tree.bags.iter().map(|bag| distinct(bag.iter().copied())).collect();
    let describe = |(vertices, &parent): (&Vec<VertexId>, &Option<BagId>)| TreeBag {
        kind: BagKind::Original,
        vertices: vertices.clone(),
        parent,
        edges: Vec::new(),
        forgotten: vertices
            .iter()
            .copied()
            .filter(|v| parent.is_none_or(|parent| bags[parent].binary_search(v).is_err()))
            .collect(),
        phase: Phase::Waiting,
        cells: 0,
        bound: 0.0,
    };
    Tree {
        form,
        bags: bags.iter().zip(&rooted.parent).map(describe).collect(),
        width: tree.width(),
        width_bound: None,
        height: rooted.depth.iter().copied().max().unwrap_or(0),
        fill: Vec::new(),
        eliminated: Vec::new(),
    }
}
