//! The two refusals in words, which are the solver's only English. Each has its data beside it.

use crate::ids::VertexId;
use crate::instance::Connectivity;
use crate::options::Engine;
use crate::problem::{Blockage, Problem};
use crate::run::{Limit, LimitCause, LimitedPart, Remedy};

/// The most items that a message lists.
const MAX_LISTED: usize = 8;

fn list(items: impl ExactSizeIterator<Item = String>) -> String {
    let more = items.len().saturating_sub(MAX_LISTED);
    let listed = items.take(MAX_LISTED).collect::<Vec<_>>().join(", ");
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

/// Names the limit, the instance's figures, and what to try.
pub(super) fn limit(limit: &Limit) -> String {
    let what = match (limit.part, limit.engine) {
        (LimitedPart::Narrowing, _) => "Narrowing",
        (LimitedPart::Decomposition, _) => "The decomposition",
        (LimitedPart::Tables, Engine::Paper) => "The paper engine",
        (LimitedPart::Tables, Engine::Cut) => "The cut engine",
        (LimitedPart::Cover, _) => "The exact search over sets of groups",
        (LimitedPart::Lp, _) => "The linear program",
        (LimitedPart::Samples, _) => "The list of samples",
    };
    let cause = match limit.cause {
        LimitCause::Memory { megabytes } => format!("would pass the memory limit of {megabytes} MB"),
        LimitCause::Work => "would pass its limit of a few seconds' work".into(),
        LimitCause::Stopped => "was stopped before it was done".into(),
        LimitCause::Width { max } => format!("has a limit of width {max} for this problem"),
    };
    let mut figures = format!("width {} and k = {}", limit.width, limit.k);
    for (count, many) in [(limit.roots, "roots"), (limit.groups, "groups")] {
        if count > 1 {
            figures += &format!(", with {count} {many}");
        }
    }
    let advise = |remedy: &Remedy| match remedy {
        Remedy::FewerRounds => "fewer rounds, ",
        Remedy::CutEngine => "the cut engine, ",
        Remedy::NoBalancing => "no balancing, ",
        Remedy::Rounding => "the rounding, ",
        Remedy::Exact => "the exact method, ",
        Remedy::MoreMemory => "a larger memory budget, ",
        Remedy::MoreTime => "a longer time limit, ",
        Remedy::SmallerK => "a smaller k, ",
        Remedy::FewerRoots => "fewer roots, ",
        Remedy::NarrowerDecomposition => "a narrower decomposition, ",
    };
    let advice: String = limit.remedies.iter().map(advise).collect();
    let or = if advice.is_empty() { "" } else { "or " };
    format!("{what} {cause}. This instance has {figures}. Try {advice}{or}a sparser network.")
}
