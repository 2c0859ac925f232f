//! The LP on a graph whose forks may have several parents: a relaxation of the tree LP, and equal
//! to it where the graph is a tree.
//!
//! Each branch has a variable x. A group's flow y is written in terms of x wherever it can be, and
//! has variables of its own only where it may take several ways down or enters a shared fork.

use std::collections::BTreeMap;

use microlp::{ComparisonOp, OptimizationDirection, Variable};

use super::dag::Dag;
use super::simplify::Prospects;
use super::workshop::Workshop;
use crate::meter::Exceeded;
use crate::problem::GroupId;

/// The LP solver cannot be interrupted, and needs seconds for this many rows.
pub(super) const MOST_ROWS: usize = 6000;

/// Columns and coefficients are cheaper than rows: this many count as one.
const TERMS_PER_ROW: usize = 50;

/// A sum of variables, by their columns.
type Sum = Vec<usize>;

/// `more` is at least `less`, or equal to it.
struct Row {
    more: Sum,
    less: Sum,
    op: ComparisonOp,
}

#[derive(Default)]
struct Program {
    /// The branches, the constant 1, and the flow's variables.
    columns: usize,
    rows: Vec<Row>,
    terms: usize,
}

impl Program {
    fn variable(&mut self) -> usize {
        self.columns += 1;
        self.columns - 1
    }

    fn require(&mut self, more: Sum, op: ComparisonOp, less: Sum) {
        self.terms += more.len() + less.len();
        self.rows.push(Row { more, less, op });
    }

    fn weight(&self) -> usize {
        self.rows.len().max(self.terms / TERMS_PER_ROW)
    }

    /// x is 1 at the source, and each fork passes on what it gets.
    fn add_choices(&mut self, dag: &Dag, prospects: &Prospects) {
        self.columns = dag.branches.len();
        let mut inflow = vec![Sum::new(); dag.fork_count()];
        inflow[dag.source()].push(self.variable());
        for fork in dag.forks().rev().filter(|&fork| prospects.parents[fork] > 0) {
            let branches: Sum = dag.span(fork).filter(|&branch| prospects.useful[branch]).collect();
            for &branch in &branches {
                dag.children(branch).iter().for_each(|&child| inflow[child].push(branch));
            }
            self.require(branches, ComparisonOp::Eq, std::mem::take(&mut inflow[fork]));
        }
    }

    /// One unit of flow goes from the source to the branches that cover the group.
    fn add_flow(&mut self, dag: &Dag, prospects: &Prospects, group: GroupId, shop: &Workshop) {
        let has = |set| shop.contains(set, group);
        // What each fork can absorb, and for a shared one what its parents send it.
        let [mut absorbed, mut sent] = [(); 2].map(|()| vec![Sum::new(); dag.fork_count()]);
        let is_open = |fork| has(prospects.may[fork]) && has(prospects.wanted[fork]);
        for fork in dag.forks().filter(|&fork| is_open(fork)) {
            // Where the group is due y = x, and each branch answers for its own share.
            let is_due = has(prospects.due[fork]);
            for branch in dag.span(fork).filter(|&branch| prospects.useful[branch]) {
                if has(prospects.sure[branch]) {
                    absorbed[fork].push(branch);
                    continue;
                }
                let ways: Vec<_> =
                    dag.children(branch).iter().copied().filter(|&child| is_open(child)).collect();
                if let ([child], true) = (&ways[..], is_due) {
                    if !has(prospects.due[*child]) {
                        sent[*child].push(branch);
                    }
                    continue;
                }
                let (mut flow, mut is_bounded) = (Sum::new(), ways.len() <= 1);
                let mut all_shared = true;
                for &child in &ways {
                    if prospects.parents[child] == 1 {
                        append(&mut flow, std::mem::take(&mut absorbed[child]));
                        all_shared = false;
                    } else {
                        flow.push(self.variable());
                        sent[child].push(self.columns - 1);
                        is_bounded = false;
                    }
                }
                if is_due {
                    self.require(flow, ComparisonOp::Ge, vec![branch]);
                    continue;
                }
                if !is_bounded {
                    if !all_shared {
                        let least = vec![self.variable()];
                        self.require(std::mem::replace(&mut flow, least.clone()), ComparisonOp::Ge, least);
                    }
                    self.require(vec![branch], ComparisonOp::Ge, flow.clone());
                }
                append(&mut absorbed[fork], flow);
            }
        }
        for (absorbed, sent) in absorbed.into_iter().zip(sent).filter(|(_, sent)| !sent.is_empty()) {
            self.require(absorbed, ComparisonOp::Ge, sent);
        }
    }
}

/// Adds the shorter sum to the longer, so that a deep graph does not copy one sum at every level.
fn append(sum: &mut Sum, mut more: Sum) {
    if more.len() > sum.len() {
        std::mem::swap(sum, &mut more);
    }
    sum.extend(more);
}

/// An optimal x for each branch; none if the LP has no solution.
pub(super) fn solve(dag: &Dag, most_rows: usize, shop: &mut Workshop) -> Result<Option<Vec<f64>>, Exceeded> {
    let too_large = |rows| Exceeded::LinearProgram { rows, most: most_rows };
    if dag.fork_count() > most_rows {
        return Err(too_large(dag.fork_count()));
    }
    let prospects = Prospects::new(dag, shop)?;
    let mut program = Program::default();
    program.add_choices(dag, &prospects);
    for group in shop.groups(shop.all_groups).collect::<Vec<_>>() {
        shop.tick(20 * dag.size())?;
        program.add_flow(dag, &prospects, group, shop);
        if program.weight() > most_rows {
            return Err(too_large(program.weight()));
        }
    }
    let work = 100 * (program.weight() as u64 + 100).pow(2);
    if !shop.affords(work) {
        return Err(too_large(program.weight()));
    }
    shop.tick(work)?;
    shop.meter.fits(400 * (program.terms + program.columns) as u64)?;
    shop.size = [program.rows.len(), program.columns - 1];
    shop.solves += 1;

    // The solver's tolerances are absolute, so the dearest branch always gets the same cost.
    let dearest = dag.dearest_branch().max(f64::MIN_POSITIVE);
    let mut model = microlp::Problem::new(OptimizationDirection::Minimize);
    let variables: Vec<Variable> = (0..program.columns)
        .map(|column| match dag.branches.get(column) {
            Some(branch) if prospects.useful[column] => {
                model.add_var(branch.cost / dearest * 1e6, (0.0, 1.0))
            }
            Some(_) => model.add_var(0.0, (0.0, 0.0)),
            None if column == dag.branches.len() => model.add_var(0.0, (1.0, 1.0)),
            None => model.add_var(0.0, (0.0, 1.0)),
        })
        .collect();
    for Row { more, less, op } in program.rows {
        let mut terms: BTreeMap<usize, f64> = BTreeMap::new();
        for (sum, sign) in [(more, 1.0), (less, -1.0)] {
            sum.into_iter().for_each(|column| *terms.entry(column).or_default() += sign);
        }
        model.add_constraint(terms.into_iter().map(|(column, factor)| (variables[column], factor)), op, 0.0);
    }
    match model.solve().map(|outcome| outcome.into_solution()) {
        Ok(Ok(solution)) => {
            Ok(Some(variables[..dag.branches.len()].iter().map(|&x| solution.var_value(x)).collect()))
        }
        Err(microlp::Error::Infeasible) => Ok(None),
        Ok(Err(_)) | Err(_) => Err(shop.gave_up()),
    }
}
