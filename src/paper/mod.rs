//! The paper's own dynamic program, with its Γ, Δ, Z and Ψ.
//!
//! As printed, the table has a cell for every set Ψ of pairs (Γ⃗, Δ⃗), which is far too many to list.
//! This engine builds only the cells that some purchase reaches, in three passes:
//!
//! 1. [`up`] finds the sets of Γ⃗ that purchases below each bag can give;
//! 2. [`down`] adds Δ⃗ to them, which makes the cells, and tests each terminal at its topmost bag;
//! 3. [`costs`] prunes the cells that lead nowhere, and puts the rest in the DP graph.

mod connection;
mod costs;
mod down;
#[cfg(any(feature = "wasm", test))]
mod global;
mod inspect;
mod lanes;
mod profiles;
mod rules;
#[cfg(test)]
mod tests;
mod trace;
mod up;

use crate::decomposition::Decomposition;
use crate::ids::{BagId, VertexId};
use crate::meter::Exceeded;
use crate::problem::Problem;
pub(crate) use connection::ConnectionSet;
use connection::Mask;
#[cfg(any(feature = "wasm", test))]
pub(crate) use global::global_sets;
pub(crate) use inspect::Purchase;
use lanes::Change;
use profiles::{Move, Profiles};
pub(crate) use rules::{Layout, edge_takes_colour};
pub(crate) use trace::{Colouring, Trace};

/// Beyond this width the tables never fit. Most instances run out of work long before.
const MOST_WIDTH: usize = 20;

/// What the tables are built on.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub problem: &'a Problem,
    pub decomposition: &'a Decomposition,
}

impl<'a> Context<'a> {
    /// The requirements that are tested at a bag, each with the member that it is tested on.
    pub fn tests(self, bag: BagId) -> impl Iterator<Item = (usize, VertexId)> + 'a {
        let of_member = move |member: VertexId| {
            self.problem.memberships[member].iter().map(move |&position| (position, member))
        };
        self.decomposition.forgotten(bag).flat_map(of_member)
    }
}

#[derive(Default)]
struct Table {
    inside: up::Inside,
    cells: down::Cells,
}

/// The tables of all bags, as far as the passes have come.
pub(crate) struct Tables {
    layout: Layout,
    profiles: Profiles,
    bags: Vec<Table>,
}

impl Tables {
    pub fn new(Context { problem, decomposition }: Context) -> Result<Self, Exceeded> {
        let layout = Layout::new(problem, decomposition).filter(|layout| layout.slots <= MOST_WIDTH + 1);
        Ok(Tables {
            layout: layout.ok_or(Exceeded::Width { most: MOST_WIDTH })?,
            profiles: Profiles::default(),
            bags: decomposition.upward().map(|_| Table::default()).collect(),
        })
    }

    fn enter(&mut self, context: Context, bag: BagId) {
        let children = context.decomposition.bags[bag].children.unwrap_or([bag; 2]);
        self.profiles.lanes.enter(self.layout.scopes[bag], children.map(|child| self.layout.scopes[child]));
    }

    /// The vertices that two children share.
    fn common(&self, [left, right]: [BagId; 2]) -> Mask {
        self.layout.scopes[left].shared & self.layout.scopes[right].shared
    }

    /// The move that restricts a child's profiles to its parent.
    fn restriction(&self, child: BagId) -> Move {
        Move { change: Change::Restrict(self.layout.scopes[child].shared), all_colours: true }
    }

    /// The vertices that an inside set pays for at its bag.
    fn paid_vertices(
        &self,
        context: Context,
        bag: BagId,
        state: up::State,
    ) -> impl Iterator<Item = VertexId> {
        let is_paid = move |&vertex: &VertexId| {
            context.problem.price(vertex) > 0.0 && !self.layout.holds(state.absent, vertex)
        };
        context.decomposition.forgotten(bag).filter(is_paid)
    }
}
