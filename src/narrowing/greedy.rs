//! A quick solution: each requirement in turn buys its cheapest paths, and what is bought is then free.

use std::cmp::Reverse;

use rand::RngCore;
use rand_pcg::Pcg32;

use super::graph::Graph;
use super::network::{Link, Network, entrance, exit};
use crate::ids::{EdgeId, VertexId};
use crate::meter::{Exceeded, Meter};
use crate::problem::distinct;
use crate::sort::Arrange;

/// At k above 1, this many members of a group are tried besides the nearest, but only as many as fit this size
/// if each takes the whole graph.
const MAX_TRIED: (usize, u64) = (4, 200_000);

/// `shares` says how much of each edge the LP buys, which makes it that much cheaper. `able` names for
/// each requirement a member that has its paths in the graph.
pub(super) fn greedy(
    graph: &Graph,
    shares: &[f64],
    able: &[VertexId],
    rng: &mut Pcg32,
    meter: &mut Meter,
) -> Result<Vec<EdgeId>, Exceeded> {
    let (problem, instance) = (&graph.problem, &graph.problem.instance);
    let mut network = Network::new(graph, graph.edges.iter().copied());
    let load =
        |vertex: VertexId| graph.leaving(vertex).iter().map(|(arc, _)| shares[arc.edge()]).sum::<f64>();
    let loads: Vec<f64> = instance.vertex_ids().map(load).collect();
    let discounted = |cost: f64, share: f64| cost * (1.001 - share.min(1.0));
    let through = if problem.vertex_disjoint() { 1.0 } else { f64::INFINITY };
    let described = network.links.iter().map(|link| match *link {
        Link::Along(arc) => (1.0, discounted(instance.edge_cost(arc.edge()), shares[arc.edge()])),
        Link::Through(vertex) => (through, discounted(problem.price(vertex), loads[vertex] / 2.0)),
    });
    let mut costs: Vec<f64>;
    (network.capacities, costs) = described.unzip();

    let mut order: Vec<usize> = (0..problem.requirements.len()).collect();
    order.arrange_by_cached_key(|&position| {
        let own = &problem.requirements[position];
        // A group that the LP barely reaches leaves the least choice.
        let reach = own.group.map(|_| own.members.iter().map(|&member| loads[member]).sum::<f64>() as u32);
        (own.root, Reverse(own.k), reach, rng.next_u32())
    });
    let (mut bought, mut sinks, mut current) = (Vec::new(), Vec::new(), None);
    for position in order {
        let own = &problem.requirements[position];
        if current.replace(own.root) != Some(own.root) {
            sinks.drain(..).for_each(|node| network.is_sink[node] = false);
            network.is_sink[entrance(own.root)] = true;
            sinks.push(entrance(own.root));
        }
        if own.members.iter().any(|&member| network.is_sink[exit(member)]) {
            continue;
        }
        let mut route = |sources: &[VertexId], k: usize| {
            network.clear();
            let member = (0..k).try_fold(sources[0], |_, _| network.send_cheaply(sources, &costs))?;
            // A vertex's link has the vertex's own number.
            let links = distinct(network.used().chain([member.index()]));
            Some((links.iter().map(|&link| costs[link]).sum::<f64>(), member, links))
        };
        let best = if own.k == 1 || own.group.is_none() {
            route(&own.members, own.k)
        } else {
            let mut members = own.members.clone();
            members.arrange_by_cached_key(|&member| (Reverse((loads[member] * 4.0) as u32), rng.next_u32()));
            members.truncate(MAX_TRIED.0.min((MAX_TRIED.1 / graph.size()) as usize));
            members.extend(route(&own.members, 1).map(|nearest| nearest.1));
            let routes = distinct(members).into_iter().filter_map(|member| route(&[member], own.k));
            routes.min_by(|a, b| a.0.total_cmp(&b.0)).or_else(|| route(&[able[position]], own.k))
        };
        let (_, member, links) = best.expect("an able member has its paths");
        for link in links {
            costs[link] = 0.0;
            match network.links[link] {
                Link::Along(arc) => {
                    costs[if arc.index() % 2 == 0 { link + 1 } else { link - 1 }] = 0.0;
                    bought.push(arc.edge());
                }
                Link::Through(vertex) if own.k == 1 || vertex == member => {
                    network.is_sink[exit(vertex)] = true;
                    sinks.push(exit(vertex));
                }
                Link::Through(_) => {}
            }
        }
        meter.tick(4 * std::mem::take(&mut network.work))?;
    }
    Ok(distinct(bought))
}
