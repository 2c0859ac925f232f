//! The step by which the costs of solutions differ, which lets a bound be rounded up.

use super::Problem;

impl Problem {
    /// The largest decimal number of which every solution's cost up to `most` is a multiple; none if there
    /// is no such number well above the round-off of such a cost.
    pub fn grain(&self, most: f64) -> Option<f64> {
        let edges = self.edges().map(|edge| self.instance.edge_cost(edge));
        let vertices = self.instance.vertices.iter().map(|vertex| vertex.cost);
        let costs: Vec<f64> = edges.chain(vertices).filter(|&cost| cost <= most).collect();
        let decimals = std::iter::successors(Some(1.0), |power| Some(power * 10.0)).take(10);
        // Whole numbers add up exactly; other decimals are not even stored exactly.
        let mut powers = decimals.take_while(|&power| most * power < if power == 1.0 { 9e15 } else { 1e12 });
        powers.find_map(|power| {
            let whole = |&cost: &f64| Some((cost * power).round()).filter(|whole| whole / power == cost);
            let divisor =
                costs.iter().try_fold(0, |divisor, cost| Some(gcd(divisor, whole(cost)? as u64)))?;
            (divisor > 0).then_some(divisor as f64 / power)
        })
    }
}

fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}
