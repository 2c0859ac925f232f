//! Costs as whole numbers, so that every bound is computed without rounding.

use crate::ids::EdgeId;
use crate::problem::{Problem, distinct, total};

/// A cost in units. The solution that sets the scale costs about 2⁵⁴ of them.
pub(super) type Amount = i64;

/// Dearer than any solution of interest. A few of these can still be added.
pub(super) const BEYOND: Amount = 1 << 57;

/// Prepaid vertices are left out of every amount.
#[derive(Clone, Copy, Debug)]
pub(super) struct Units {
    /// Units to a cost of 1. It is a power of two, so multiplying by it is exact.
    scale: f64,
    /// All costs are multiples of this, so two solutions that differ in cost differ by as much. It may be 0.
    grain: f64,
    prepaid: f64,
}

/// What a purchase pays for, besides the prepaid vertices.
pub(super) fn payments(problem: &Problem, edges: &[EdgeId]) -> impl Iterator<Item = f64> {
    let ends = distinct(edges.iter().flat_map(|&edge| problem.instance.edge_ends(edge)));
    let prices = ends.into_iter().map(|vertex| problem.price(vertex));
    edges.iter().map(|&edge| problem.instance.edge_cost(edge)).chain(prices)
}

impl Units {
    /// Units that suit solutions no dearer than this one.
    pub fn new(problem: &Problem, solution: &[EdgeId]) -> Self {
        let cost = total(payments(problem, solution));
        let exponent = (cost.to_bits() >> 52) as i64 - 1023;
        let scale = f64::from_bits(((54 - exponent).min(1023) + 1023).cast_unsigned() << 52);
        Units { scale, grain: problem.grain(cost).unwrap_or(0.0), prepaid: problem.prepaid_cost() }
    }

    /// A cost, rounded down.
    pub fn of(&self, cost: f64) -> Amount {
        ((cost * self.scale) as Amount).min(BEYOND)
    }

    /// What a solution costs, rounded up.
    pub fn of_solution(&self, problem: &Problem, solution: &[EdgeId]) -> Amount {
        let up = |cost: f64| ((cost * self.scale).ceil() as Amount).max((cost > 0.0).into());
        payments(problem, solution).map(up).fold(0, Amount::saturating_add)
    }

    /// The least by which a solution is cheaper than another, if it is cheaper at all.
    pub fn least_gain(&self) -> Amount {
        self.of(0.99 * self.grain).max(1)
    }

    /// The least that a solution can cost in all, if it costs at least this amount.
    pub fn lower_bound(&self, amount: Amount) -> f64 {
        let mut cost = amount as f64 * (1.0 - 4.0 * f64::EPSILON) / self.scale;
        if self.grain > 0.0 {
            cost = (cost / self.grain - 0.005).ceil().max(0.0) * self.grain;
        }
        let prepaid = self.prepaid;
        let is_exact = cost.fract() == 0.0 && prepaid.fract() == 0.0 && cost + prepaid < 9e15;
        (cost + prepaid) * if is_exact { 1.0 } else { 1.0 - 1e-13 }
    }
}
