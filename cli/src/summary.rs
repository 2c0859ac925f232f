//! An answer for people to read.

use bagwise::{Answer, Decomposed, Engine, Instance, Paths, Solution, VertexId};

use crate::output::{counted, harmless};

/// Samples past this many are only counted.
const MAX_SAMPLES: usize = 20;

pub fn summary(instance: &Instance, answer: &Answer) -> String {
    let lines = match answer {
        Answer::Optimal(solution) => solved(instance, solution, "optimal"),
        Answer::Approximate(solution) => solved(instance, solution, "approximate"),
        Answer::Infeasible { message } => vec![format!("Infeasible. {message}")],
        Answer::Limit { message } => vec![format!("Past a limit. {message}")],
        other => vec![format!("{other:?}")],
    };
    lines.iter().map(|line| harmless(line) + "\n").collect()
}

fn solved(instance: &Instance, solution: &Solution, status: &str) -> Vec<String> {
    let engine = if solution.engine == Engine::Paper { "paper" } else { "cut" };
    let mut lines = vec![format!("Cost {} ({status})", number(solution.cost))];
    if let Some(bound) = solution.lower_bound {
        let is_sampled = solution.rounds.as_ref().is_some_and(|rounds| !rounds.is_empty());
        let (kind, gap) = (if is_sampled { "LP" } else { "Lower" }, gap(solution.cost, bound));
        let gap = if bound < solution.cost { format!(" (gap {gap})") } else { String::new() };
        lines.push(format!("{kind} bound {}: no solution costs less{gap}", number(bound)));
    }
    if solution.lp_stopped_early {
        lines.push("The LP was stopped early, so the paper's guarantee on the cost does not hold".to_owned());
    }
    lines.push(format!("Engine {engine}, width {}, height {}", solution.width, solution.height));
    lines.extend(purchase(instance, solution));
    if !solution.paths.is_empty() {
        lines.extend([String::new(), "Disjoint paths".to_owned()]);
        lines.extend(solution.paths.iter().flat_map(|paths| routes(instance, paths)));
    }
    if solution.paths_omitted > 0 {
        lines.push(format!(
            "  and those of {}",
            counted(solution.paths_omitted, "more demand", "more demands")
        ));
    }
    if let Some(rounds) = solution.rounds.as_ref().filter(|rounds| !rounds.is_empty()) {
        let demands = solution.cover_probability.as_ref().map_or(0, Vec::len);
        lines.extend([String::new(), format!("Drew {}", counted(rounds.len(), "sample", "samples"))]);
        for (position, round) in (1..).zip(rounds.iter().take(MAX_SAMPLES)) {
            let (cost, edges) = (number(round.cost), counted(round.edges.len(), "edge", "edges"));
            lines.push(format!(
                "  {position}: cost {cost}, {edges}, meets {} of {demands} demands",
                round.covers.len()
            ));
        }
        if rounds.len() > MAX_SAMPLES {
            lines.push(format!("  and {} more, which --json lists", rounds.len() - MAX_SAMPLES));
        }
    }
    lines
}

fn purchase(instance: &Instance, solution: &Solution) -> Vec<String> {
    let heading =
        format!("Bought {} of {}", solution.edges.len(), counted(instance.edge_count(), "edge", "edges"));
    let mut rows = Vec::new();
    for &edge in &solution.edges {
        let [a, b] = instance.edge_ends(edge).map(|end| instance.vertex_name(end));
        rows.push((number(instance.edge_cost(edge)), format!("{a} -- {b}")));
    }
    let for_vertices =
        solution.cost - solution.edges.iter().map(|&edge| instance.edge_cost(edge)).sum::<f64>();
    if for_vertices > 1e-9 * solution.cost {
        rows.push((number(for_vertices), "for the vertices".to_owned()));
    }
    let width = rows.iter().map(|(cost, _)| cost.len()).max().unwrap_or(0);
    [String::new(), heading]
        .into_iter()
        .chain(rows.iter().map(|(cost, what)| format!("  {cost:>width$}  {what}")))
        .collect()
}

fn routes(instance: &Instance, paths: &Paths) -> Vec<String> {
    let name = |vertex: VertexId| instance.vertex_name(vertex);
    let mut lines = vec![format!("  {} to {}", name(paths.root), name(paths.terminal))];
    for path in &paths.edges {
        let (mut at, mut line) = (paths.root, format!("    {}", name(paths.root)));
        for &edge in path {
            let [a, b] = instance.edge_ends(edge);
            at = if at == a { b } else { a };
            line += &format!(" -- {}", name(at));
        }
        lines.push(line);
    }
    lines
}

/// The share of a cost that the bound leaves in doubt, rounded up.
pub fn gap(cost: f64, bound: f64) -> String {
    format!("{}%", if cost > bound { (1e4 * (1.0 - bound / cost)).ceil() / 100.0 } else { 0.0 })
}

/// Twelve significant digits, which hides the rounding of a sum. Whole numbers are shown in full.
pub fn number(value: f64) -> String {
    if value.fract() == 0.0 && value < 1e16 {
        return value.to_string();
    }
    let rounded: f64 = format!("{value:.11e}").parse().unwrap_or(value);
    if (1e-6..1e16).contains(&rounded) { rounded.to_string() } else { format!("{rounded:e}") }
}

/// How good a decomposition is known to be.
pub fn width(&Decomposed { width, lower_bound, .. }: &Decomposed) -> String {
    if lower_bound == width {
        format!("Width {width}, the least possible")
    } else {
        format!("Width {width}; no decomposition is narrower than {lower_bound}")
    }
}
