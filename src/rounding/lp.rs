//! The LP on a graph whose forks may have several parents: a relaxation of the tree LP, and equal
//! to it where the graph is a tree.
//!
//! Its only variables are the x of the branches. A group's unit of flow exists exactly if every cut
//! between the source and the branches that cover it has x of at least 1, and few of those cuts
//! matter. So they are added one at a time, as a solution falls short of them.

use microlp::{ComparisonOp, OptimizationDirection, Solution, SolveOutcome, Variable};

use super::context::{LpContext, MAX_ROWS};
use super::dag::Dag;
use super::flow::Network;
use crate::meter::Exceeded;

/// Coefficients are cheaper than rows: this many count as one.
const TERMS_PER_ROW: usize = 100;

/// The solver's tolerances are absolute, so the dearest branch is always given this cost.
const DEAREST: f64 = 1e6;

/// The size of the LP so far, and the pivots that it has taken.
#[derive(Default)]
struct LpSize {
    rows: usize,
    terms: usize,
    pivots: u64,
}

/// An optimal x for each branch; none if the value is above the ceiling, or there is no solution.
pub(super) fn solve(dag: &Dag, ceiling: f64, context: &mut LpContext) -> Result<Option<Vec<f64>>, Exceeded> {
    let mut size = LpSize::default();
    size.grow(dag.fork_count(), dag.size() as usize, context)?;
    let unit = dag.dearest_branch().max(f64::MIN_POSITIVE);
    let mut model = microlp::Problem::new(OptimizationDirection::Minimize);
    let variables: Vec<Variable> =
        dag.branches.iter().map(|branch| model.add_var(branch.cost / unit * DEAREST, (0.0, 1.0))).collect();
    let sum = |branches: Vec<usize>| branches.into_iter().map(|branch| (variables[branch], 1.0));

    // x is 1 at the source, and every other fork passes on what it gets.
    let mut balances = vec![Vec::new(); dag.fork_count()];
    for fork in dag.forks().rev() {
        for branch in dag.span(fork) {
            balances[fork].push((variables[branch], 1.0));
            dag.children(branch).iter().for_each(|&child| balances[child].push((variables[branch], -1.0)));
        }
        let supply = if fork == dag.source() { 1.0 } else { 0.0 };
        model.add_constraint(std::mem::take(&mut balances[fork]), ComparisonOp::Eq, supply);
    }
    for group in context.each_group() {
        context.tick(2 * dag.size())?;
        let covers = |&branch: &usize| context.contains(dag.branches[branch].covers, group);
        let covering: Vec<usize> = (0..dag.branches.len()).filter(covers).collect();
        size.grow(1, covering.len(), context)?;
        model.add_constraint(sum(covering), ComparisonOp::Ge, 1.0);
    }

    context.solves += 1;
    let mut outcome = model.solve();
    let mut turns = context.each_group().cycle();
    loop {
        context.size = [size.rows, variables.len()];
        let solution = match outcome.map(SolveOutcome::into_solution) {
            Ok(Ok(solution)) => solution,
            Err(microlp::Error::Infeasible) => return Ok(None),
            Ok(Err(_)) | Err(_) => return Err(context.solver_failed()),
        };
        size.account(&solution, context)?;
        if solution.objective() / DEAREST * unit > ceiling {
            return Ok(None);
        }
        let x: Vec<f64> = variables.iter().map(|&variable| solution.var_value(variable)).collect();
        let network = Network::new(dag, &x);
        let cut = turns
            .by_ref()
            .take(context.group_count)
            .find_map(|group| network.violated_cut(group, context).transpose());
        let Some(cut) = cut.transpose()? else { return Ok(Some(x)) };
        size.grow(1, cut.len(), context)?;
        outcome = solution.add_constraint(sum(cut), ComparisonOp::Ge, 1.0);
    }
}

impl LpSize {
    fn grow(&mut self, rows: usize, terms: usize, context: &LpContext) -> Result<(), Exceeded> {
        self.rows += rows;
        self.terms += terms;
        let rows = self.rows.max(self.terms / TERMS_PER_ROW);
        if rows > MAX_ROWS {
            return Err(Exceeded::LinearProgram { rows, most: MAX_ROWS });
        }
        context.meter.fits(200 * self.terms as u64)
    }

    /// Counts the work of the solver's last call.
    fn account(&mut self, solution: &Solution, context: &mut LpContext) -> Result<(), Exceeded> {
        let pivots = solution.stats().lp_iterations;
        let passes = 50 + 3 * pivots.saturating_sub(std::mem::replace(&mut self.pivots, pivots));
        context.tick(passes * (self.terms + 20 * self.rows) as u64)
    }
}
