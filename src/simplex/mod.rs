//! A dual simplex method for rows `a·x ≥ b` and columns between two bounds.
//!
//! It may be stopped after any pivot, rows and bounds may change between solves, and it always has
//! duals to give. Nothing here is trusted: a proof must check those duals itself.

mod lu;

use crate::meter::{Exceeded, Meter};
use crate::sort::Arrange;
use lu::{Entry, Lu, NOISE};

/// A value this far past its bound counts as within it.
const FEASIBLE: f64 = 1e-7;

const SMALLEST_PIVOT: f64 = 1e-7;

/// The memory for an entry of the matrix or of its factors, in all its copies.
const ENTRY_BYTES: u64 = 64;

/// The same for a row or a column.
const LINE_BYTES: u64 = 320;

/// The sum of the terms is at least `least`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Row {
    /// Distinct columns, each with its coefficient.
    pub terms: Vec<(u32, i32)>,
    pub least: i32,
}

impl Row {
    pub fn new(mut terms: Vec<(u32, i32)>, least: i32) -> Self {
        terms.arrange();
        Row { terms, least }
    }

    /// How far a point falls short of it.
    pub fn shortfall(&self, values: &[f64]) -> f64 {
        let terms = self.terms.iter().map(|&(column, a)| f64::from(a) * values[column as usize]);
        f64::from(self.least) - terms.sum::<f64>()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    Optimal,
    /// The value has passed the cutoff, or there is no solution.
    CutOff,
    Unfinished,
}

/// A column, or the surplus of a row.
#[derive(Clone, Copy)]
struct Variable {
    /// Shifted a little whenever that keeps the duals feasible.
    cost: f64,
    lower: f64,
    upper: f64,
    value: f64,
    reduced: f64,
    /// The squared norm of its row of the inverse, while it is basic.
    weight: f64,
    is_basic: bool,
}

impl Variable {
    fn new(cost: f64, lower: f64, upper: f64, is_basic: bool) -> Self {
        Variable { cost, lower, upper, value: lower, reduced: cost, weight: 1.0, is_basic }
    }

    #[inline]
    fn excess(&self) -> f64 {
        (self.value - self.lower).min(0.0) + (self.value - self.upper).max(0.0)
    }
}

/// A point to come back to, while the rows stay the same.
#[derive(Clone)]
pub(crate) struct Basis {
    /// The columns, and then the rows.
    variables: Vec<Variable>,
    basic: Vec<usize>,
}

pub(crate) struct Simplex {
    costs: Vec<f64>,
    /// A reduced cost this far on the wrong side counts as zero.
    tolerance: f64,
    rows: Vec<Row>,
    /// The entries of each variable.
    columns: Vec<Vec<Entry>>,
    basis: Basis,
    lu: Lu,
    /// The work of the last factorisation; none if the rows have changed since.
    factored: Option<usize>,
    /// What to add to the duals, after a solve that found no solution.
    ray: Vec<f64>,
    objective: f64,
    charged: u64,
}

impl Simplex {
    /// Columns between 0 and 1, and no rows.
    pub fn new(costs: Vec<f64>, tolerance: f64) -> Self {
        let variables = costs.iter().map(|&cost| Variable::new(cost, 0.0, 1.0, false)).collect();
        Simplex {
            columns: vec![Vec::new(); costs.len()],
            costs,
            tolerance,
            rows: Vec::new(),
            basis: Basis { variables, basic: Vec::new() },
            lu: Lu::default(),
            factored: None,
            ray: Vec::new(),
            objective: 0.0,
            charged: 0,
        }
    }

    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    pub fn objective(&self) -> f64 {
        self.objective
    }

    pub fn values(&self) -> Vec<f64> {
        self.basis.variables[..self.costs.len()].iter().map(|column| column.value.clamp(0.0, 1.0)).collect()
    }

    /// One for each row, none of them negative.
    pub fn duals(&self) -> impl Iterator<Item = f64> {
        let surpluses = self.basis.variables[self.costs.len()..].iter().enumerate();
        surpluses.map(|(row, own)| (own.reduced - own.cost + self.ray.get(row).unwrap_or(&0.0)).max(0.0))
    }

    /// Whether a column must be bought, and whether it may be.
    pub fn bounds(&self, column: u32) -> (bool, bool) {
        let own = &self.basis.variables[column as usize];
        (own.lower > 0.0, own.upper > 0.0)
    }

    pub fn set_bounds(&mut self, column: u32, must: bool, may: bool) {
        let own = &mut self.basis.variables[column as usize];
        (own.lower, own.upper) = (f64::from(u8::from(must)), f64::from(u8::from(may)));
    }

    pub fn set_least(&mut self, row: usize, least: i32) {
        self.rows[row].least = least;
        self.basis.variables[self.costs.len() + row].lower = least.into();
    }

    /// Whether the row has no part in the duals, so that it may be removed.
    pub fn is_idle(&self, row: usize) -> bool {
        self.basis.variables[self.costs.len() + row].is_basic
    }

    pub fn add(&mut self, row: Row, meter: &mut Meter) -> Result<(), Exceeded> {
        let bytes = LINE_BYTES + ENTRY_BYTES * row.terms.len() as u64;
        meter.charge(bytes)?;
        self.charged += bytes;
        self.basis.basic.push(self.basis.variables.len());
        self.basis.variables.push(Variable::new(0.0, row.least.into(), f64::INFINITY, true));
        self.rows.push(row);
        self.factored = None;
        Ok(())
    }

    /// Adds a row whose terms must sum to just its `least`.
    pub fn add_equation(&mut self, row: Row, meter: &mut Meter) -> Result<(), Exceeded> {
        self.add(row, meter)?;
        self.basis.variables.last_mut().into_iter().for_each(|own| own.upper = own.lower);
        Ok(())
    }

    /// Removes the rows that are not `kept`, which must be idle, and the terms of columns that are 0 for good.
    pub fn retain(&mut self, kept: &[bool], is_closed: impl Fn(u32) -> bool, meter: &mut Meter) {
        let Basis { variables, basic } = &mut self.basis;
        let stays = |variable: usize| variable.checked_sub(self.costs.len()).is_none_or(|row| kept[row]);
        let (mut renamed, mut count) = (Vec::with_capacity(variables.len()), 0);
        for variable in 0..variables.len() {
            renamed.push(count);
            variables[count] = variables[variable];
            count += usize::from(stays(variable));
        }
        variables.truncate(count);
        basic.retain(|&variable| stays(variable));
        basic.iter_mut().for_each(|variable| *variable = renamed[*variable]);
        let mut kept = kept.iter();
        self.rows.retain(|_| kept.next() == Some(&true));
        let mut bytes = 0;
        for row in &mut self.rows {
            row.terms.retain(|&(column, _)| variables[column as usize].is_basic || !is_closed(column));
            bytes += LINE_BYTES + ENTRY_BYTES * row.terms.len() as u64;
        }
        meter.release(std::mem::replace(&mut self.charged, bytes) - bytes);
        self.ray.clear();
        self.factored = None;
    }

    pub fn basis(&self) -> Basis {
        self.basis.clone()
    }

    pub fn restore(&mut self, basis: &Basis) {
        self.basis.clone_from(basis);
        let surpluses = &self.basis.variables[self.costs.len()..];
        self.rows.iter_mut().zip(surpluses).for_each(|(row, own)| row.least = own.lower as i32);
        self.factored = self.factored.map(|_| 0);
    }

    /// Pivots until the point is optimal or its value passes `cutoff`, at most `max_pivots` times.
    pub fn solve(&mut self, cutoff: f64, max_pivots: usize, meter: &mut Meter) -> Result<Outcome, Exceeded> {
        self.ray.clear();
        if self.factored.is_none_or(|work| work == 0) || self.lu.sizes().1 > self.lu.sizes().0 {
            self.factor(meter)?;
        }
        self.recompute(meter)?;
        let mut scratch = Scratch::new(self.rows.len(), self.basis.variables.len());
        let (mut since, mut update_work) = (0, 0);
        for _ in 0..max_pivots {
            if self.objective > cutoff {
                return Ok(Outcome::CutOff);
            }
            let Some(position) = self.leaving() else { return Ok(Outcome::Optimal) };
            let work = self.price(position, &mut scratch);
            let is_sound = match self.entering(position, &scratch) {
                Some(entering) => self.pivot(position, entering, &mut scratch),
                None if since == 0 => {
                    let excess = self.basis.variables[self.basis.basic[position]].excess();
                    let step = 2.0 * cutoff.min(self.costs.iter().sum()).max(1.0) / excess;
                    self.ray = scratch.inverse_row.iter().map(|value| value * step).collect();
                    return Ok(Outcome::CutOff);
                }
                None => false,
            };
            let (triangles, updates) = self.lu.sizes();
            meter.tick((2 * work + 14 * self.rows.len() + triangles + 2 * updates + 200) as u64)?;
            (since, update_work) = (since + 1, update_work + updates);
            if !is_sound || since >= 200 || update_work > 2 * self.factored.unwrap_or(0) {
                self.factor(meter)?;
                self.recompute(meter)?;
                (since, update_work) = (0, 0);
            }
        }
        Ok(Outcome::Unfinished)
    }

    /// Factors the basis. If that fails, starts again from the basis of all surpluses.
    fn factor(&mut self, meter: &mut Meter) -> Result<(), Exceeded> {
        let count = self.costs.len();
        if self.factored.is_none() {
            self.columns.resize_with(count + self.rows.len(), Vec::new);
            self.columns.iter_mut().for_each(Vec::clear);
            for (index, row) in self.rows.iter().enumerate() {
                let entry = |coefficient: i32| (index as u32, f64::from(coefficient));
                row.terms.iter().for_each(|&(column, a)| self.columns[column as usize].push(entry(a)));
                self.columns[count + index].push(entry(-1));
            }
            meter.tick(self.charged / 16)?;
        }
        let Basis { variables, basic } = &mut self.basis;
        let max_entries = ((meter.room() + self.charged) / ENTRY_BYTES).min(1 << 28) as usize;
        loop {
            let columns = basic.iter().map(|&variable| &self.columns[variable][..]);
            if let Some(work) = self.lu.factor(columns, max_entries) {
                self.factored = Some(work + 1);
                return meter.tick(3 * work as u64);
            }
            *basic = (count..variables.len()).collect();
            for (variable, own) in variables.iter_mut().enumerate() {
                let cost = self.costs.get(variable).copied().unwrap_or(0.0);
                *own = Variable::new(cost, own.lower, own.upper, variable >= count);
            }
        }
    }

    /// Computes the duals and the point afresh, with each column at the bound that its reduced cost favours.
    fn recompute(&mut self, meter: &mut Meter) -> Result<(), Exceeded> {
        let Basis { variables, basic } = &mut self.basis;
        let mut right: Vec<f64> = basic.iter().map(|&variable| variables[variable].cost).collect();
        let mut solved = vec![0.0; basic.len()];
        self.lu.solve_transposed(&mut right, &mut solved);
        for (own, entries) in variables.iter_mut().zip(&self.columns) {
            if own.is_basic {
                own.reduced = 0.0;
                continue;
            }
            own.reduced = own.cost - entries.iter().map(|&(row, a)| a * solved[row as usize]).sum::<f64>();
            let is_clear = own.reduced.abs() > 10.0 * self.tolerance;
            let is_high =
                own.upper.is_finite() && if is_clear { own.reduced < 0.0 } else { own.value > own.lower };
            own.value = if is_high { own.upper } else { own.lower };
            if own.lower < own.upper && is_high == (own.reduced > 0.0) {
                own.cost -= std::mem::take(&mut own.reduced);
            }
            if own.value != 0.0 {
                entries.iter().for_each(|&(row, a)| right[row as usize] -= a * own.value);
            }
        }
        self.lu.solve(&mut right, &mut solved);
        basic.iter().zip(solved).for_each(|(&variable, value)| variables[variable].value = value);
        self.objective = variables.iter().map(|own| own.cost * own.value).sum();
        meter.tick(self.charged / 40 + 10 * variables.len() as u64)
    }

    /// The position of the basic variable that is out of bounds by most, in the steepest-edge norm.
    fn leaving(&self) -> Option<usize> {
        let (mut best, mut most) = (None, 0.0);
        for (position, &variable) in self.basis.basic.iter().enumerate() {
            let own = &self.basis.variables[variable];
            let excess = own.excess();
            if excess.abs() > FEASIBLE && excess * excess > most * own.weight {
                (best, most) = (Some(position), excess * excess / own.weight);
            }
        }
        best
    }

    /// Computes the row of the tableau at a position, and gives the work done.
    fn price(&self, position: usize, scratch: &mut Scratch) -> usize {
        let Scratch { right, inverse_row, sums, tableau_row, .. } = scratch;
        right[position] = 1.0;
        self.lu.solve_transposed(right, inverse_row);
        tableau_row.clear();
        let mut work = self.costs.len() / 2;
        for (row, &value) in inverse_row.iter().enumerate().filter(|(_, value)| value.abs() > NOISE) {
            let terms = &self.rows[row].terms;
            terms.iter().for_each(|&(column, a)| sums[column as usize] += value * f64::from(a));
            tableau_row.push(((self.costs.len() + row) as u32, -value));
            work += terms.len();
        }
        for (column, sum) in sums[..self.costs.len()].iter_mut().enumerate().filter(|(_, sum)| **sum != 0.0) {
            tableau_row.push((column as u32, std::mem::take(sum)));
        }
        tableau_row
            .retain(|&(variable, a)| a.abs() > NOISE && !self.basis.variables[variable as usize].is_basic);
        work + 5 * tableau_row.len()
    }

    /// Harris's ratio test: the largest pivot among the variables whose reduced costs run out about first.
    fn entering(&self, position: usize, scratch: &Scratch) -> Option<Entry> {
        let sign = self.basis.variables[self.basis.basic[position]].excess().signum();
        let candidates = scratch.tableau_row.iter().filter_map(|&(variable, a)| {
            let own = &self.basis.variables[variable as usize];
            let direction = if own.value > own.lower { -1.0 } else { 1.0 };
            (own.lower < own.upper && sign * direction * a > SMALLEST_PIVOT).then_some((
                variable,
                a,
                (direction * own.reduced).max(0.0),
            ))
        });
        let ratios = candidates.clone().map(|(_, a, room)| (room + self.tolerance) / a.abs());
        let step = ratios.fold(f64::INFINITY, f64::min);
        let first = candidates.filter(|&(_, a, room)| room <= step * a.abs());
        first.max_by(|a, b| a.1.abs().total_cmp(&b.1.abs())).map(|(variable, a, _)| (variable, a))
    }

    /// Exchanges two variables, unless the factors have become too inexact.
    fn pivot(&mut self, position: usize, (entering, pivot): Entry, scratch: &mut Scratch) -> bool {
        let Scratch { right, inverse_row, tableau_row, solved, column, .. } = scratch;
        let (Basis { variables, basic }, entering) = (&mut self.basis, entering as usize);
        self.columns[entering].iter().for_each(|&(row, a)| right[row as usize] = a);
        self.lu.solve(right, solved);
        if (solved[position] - pivot).abs() > 1e-6 * pivot.abs() {
            return false;
        }
        column.clear();
        column.extend((0..).zip(solved.iter().copied()).filter(|entry| entry.1.abs() > NOISE));
        right.copy_from_slice(inverse_row);
        self.lu.solve(right, solved);
        self.lu.replace(position, column);

        let leaving = std::mem::replace(&mut basic[position], entering);
        let excess = variables[leaving].excess();
        let own = &mut variables[entering];
        if own.reduced * pivot * excess < 0.0 {
            own.cost -= std::mem::take(&mut own.reduced);
        }
        let (dual_step, step) = (own.reduced / pivot, excess / pivot);
        tableau_row.iter().for_each(|&(variable, a)| variables[variable as usize].reduced -= dual_step * a);
        let weight: f64 = inverse_row.iter().map(|value| value * value).sum();
        for &(other, a) in column.iter().filter(|entry| entry.0 as usize != position) {
            let (own, ratio) = (&mut variables[basic[other as usize]], a / pivot);
            own.value -= step * a;
            own.weight = (own.weight + ratio * (ratio * weight - 2.0 * solved[other as usize])).max(1e-2);
        }
        let own = &mut variables[entering];
        (own.value, own.reduced, own.is_basic) = (own.value + step, 0.0, true);
        own.weight = (weight / (pivot * pivot)).max(1e-2);
        let own = &mut variables[leaving];
        (own.reduced, own.is_basic) = (-dual_step, false);
        own.value = if excess < 0.0 { own.lower } else { own.upper };
        self.objective += dual_step * excess;
        true
    }
}

/// The vectors of one pivot. `right` and `sums` are zero between uses.
struct Scratch {
    right: Vec<f64>,
    inverse_row: Vec<f64>,
    solved: Vec<f64>,
    sums: Vec<f64>,
    tableau_row: Vec<Entry>,
    column: Vec<Entry>,
}

impl Scratch {
    fn new(rows: usize, variables: usize) -> Self {
        let [right, inverse_row, solved, sums] = [rows, rows, rows, variables].map(|count| vec![0.0; count]);
        Scratch { right, inverse_row, solved, sums, tableau_row: Vec::new(), column: Vec::new() }
    }
}
