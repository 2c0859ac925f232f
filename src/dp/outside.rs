//! The cheapest valid tree through a given cell.

use super::{CellId, DpGraph, TransitionId, Tree};

/// For each cell of a closed graph, the cheapest way to it from the source.
pub(crate) struct Outside {
    /// The cost of the whole tree that way, and the cell and transition above; none if out of reach.
    best: Vec<Option<(f64, CellId, TransitionId)>>,
}

impl Outside {
    /// One pass down the graph.
    pub fn new(graph: &DpGraph) -> Self {
        let source = graph.source();
        let mut best = vec![None; graph.cell_count()];
        best[source] = Some((graph.cost(source), source, graph.cheapest(source)));
        for cell in graph.cells().rev() {
            let Some((through, ..)) = best[cell] else { continue };
            for transition in graph.transitions(cell) {
                let cost = through + (graph.cost_through(transition) - graph.cost(cell));
                for &child in graph.children(transition) {
                    if best[child].is_none_or(|(known, ..)| cost < known) {
                        best[child] = Some((cost, cell, transition));
                    }
                }
            }
        }
        Outside { best }
    }

    /// The cost of the cheapest valid tree through a cell, if there is one.
    pub fn cost(&self, cell: CellId) -> Option<f64> {
        self.best[cell].map(|(cost, ..)| cost)
    }

    /// That tree, in no particular order.
    pub fn tree(&self, graph: &DpGraph, mut cell: CellId) -> Option<Tree> {
        let mut tree = graph.cheapest_tree(cell);
        while cell != graph.source() {
            let (_, above, transition) = self.best[cell]?;
            tree.push((above, transition));
            let siblings = graph.children(transition).iter().filter(|&&child| child != cell);
            tree.extend(siblings.flat_map(|&sibling| graph.cheapest_tree(sibling)));
            cell = above;
        }
        Some(tree)
    }
}
