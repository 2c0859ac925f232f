//! The two refusals in words: the command line and the JSON answer both carry them.

use super::Solver;
use super::script::Task;
use crate::ids::VertexId;
use crate::instance::Connectivity;
use crate::meter::Exceeded;
use crate::options::{Engine, Method};
use crate::problem::{Blockage, Problem};

/// The most items that a message lists.
const MOST_LISTED: usize = 8;

fn list(items: impl ExactSizeIterator<Item = String>) -> String {
    let more = items.len().saturating_sub(MOST_LISTED);
    let listed = items.take(MOST_LISTED).collect::<Vec<_>>().join(", ");
    if more > 0 { format!("{listed} and {more} more") } else { listed }
}

fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

/// Names the demand that cannot be met, and its cut.
pub(super) fn infeasible(problem: &Problem, Blockage { requirement, member, cut }: &Blockage) -> String {
    let instance = &problem.instance;
    let name = |&vertex: &VertexId| instance.vertex_name(vertex).into_owned();
    let requirement = &problem.requirements[*requirement];
    let (root, member) = (name(&requirement.root), name(member));
    let subject =
        requirement.demand.map_or("The subset demand".into(), |position| format!("Demand {}", position + 1));
    let who = match requirement.group {
        Some(_) => format!("one of {}", list(requirement.members.iter().map(name))),
        None => member.clone(),
    };
    let paths = match (requirement.k, instance.connectivity) {
        (1, _) => "a path".into(),
        (k, Connectivity::Edge) => format!("{k} edge-disjoint paths"),
        (k, Connectivity::Vertex) => format!("{k} vertex-disjoint paths"),
    };
    let mut failures = Vec::new();
    if !cut.vertices.is_empty() {
        let kind = if cut.vertices.len() == 1 { "vertex" } else { "vertices" };
        failures.push(format!("the {kind} {}", list(cut.vertices.iter().map(name))));
    }
    if !cut.edges.is_empty() {
        let edges = cut.edges.iter().map(|&edge| instance.edge_ends(edge).each_ref().map(name).join("–"));
        failures.push(format!("the {} {}", if cut.edges.len() == 1 { "edge" } else { "edges" }, list(edges)));
    }
    let size = cut.vertices.len() + cut.edges.len();
    let best = if requirement.group.is_some() { "at best " } else { "" };
    let reason = if size == 0 {
        format!(
            "no edge leaves the part of the network that holds {}: the cut is empty",
            list(cut.side.iter().map(name))
        )
    } else {
        let has = counted(size, "path", "paths");
        format!("{best}{member} has {has}: removing {} cuts it off from {root}", failures.join(" and "))
    };
    format!("{subject} cannot be met: {who} needs {paths} to {root}. Even with everything bought, {reason}.")
}

/// Names the limit that `task` ran into, the instance's figures, and what to try.
pub(super) fn limit(solver: &Solver, task: Task, exceeded: Exceeded) -> String {
    let what = match (task, solver.engine) {
        (Task::Lp, _) => "The linear program",
        (Task::Draw, _) => "The list of samples",
        (Task::Cover, _) => "The exact search over sets of groups",
        (_, Engine::Paper) => "The paper engine",
        (_, Engine::Cut) => "The cut engine",
    };
    let limit = match exceeded {
        Exceeded::Memory => format!("would pass the memory limit of {} MB", solver.options.memory),
        Exceeded::Work => "would pass its limit of a few seconds' work".into(),
        Exceeded::Width { most } => format!("has a limit of width {most} for this problem"),
        Exceeded::LinearProgram { rows, most } if rows > most => {
            format!("has {rows} rows, and the limit is {most}")
        }
        Exceeded::LinearProgram { rows, .. } => {
            format!("has {rows} rows, and is past the limit of the LP solver")
        }
    };
    let problem = &solver.problem;
    let mut figures = format!("width {} and k = {}", solver.decomposition.width(), problem.k);
    for (count, many) in [(problem.roots.len(), "roots"), (problem.groups.len(), "groups")] {
        if count > 1 {
            figures += &format!(", with {count} {many}");
        }
    }
    let has_groups = !problem.groups.is_empty() && !matches!(exceeded, Exceeded::Width { .. });
    let advice = [
        (task == Task::Draw, "fewer rounds"),
        (solver.engine == Engine::Paper, "the cut engine"),
        (solver.options.balance, "no balancing"),
        (has_groups && solver.method == Method::Exact, "the rounding"),
        (has_groups && solver.method == Method::Rounding, "the exact method"),
        (exceeded == Exceeded::Memory, "a larger memory budget"),
        (problem.k > 1, "a smaller k"),
        (problem.roots.len() > 1, "fewer roots"),
        (problem.instance.decomposition.is_some(), "a narrower decomposition"),
    ];
    let advice: String =
        advice.iter().filter(|(applies, _)| *applies).map(|(_, advice)| format!("{advice}, ")).collect();
    let or = if advice.is_empty() { "" } else { "or " };
    format!("{what} {limit}. This instance has {figures}. Try {advice}{or}a sparser network.")
}
