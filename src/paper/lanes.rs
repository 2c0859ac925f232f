//! Lanes: the connection sets of single colours, interned, with each change to them computed once.

use rustc_hash::FxHashMap;

use super::connection::{ConnectionSet, Mask};
use super::ids::LaneId;
use super::rules::Scope;
use crate::intern::Interner;
use crate::meter::{Exceeded, Meter};

/// Something done to the lanes of one bag. Slots and scopes are those of [`Lanes::enter`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Change {
    /// Keep these slots only.
    Restrict(Mask),
    /// Put a vertex in Z.
    Colour(u8),
    /// Add an edge, and close.
    Edge([u8; 2]),
    /// Add another lane, and close.
    Join(LaneId),
    /// Take the lane as Δ of the parent, and give Δ of the child on this side, whose Γ is this.
    Delta(u8, LaneId),
}

/// The interned lanes, with the changes to them that are known in the current bag.
#[derive(Default)]
pub(super) struct Lanes {
    sets: Interner<Mask, LaneId>,
    known: FxHashMap<(LaneId, Change), LaneId>,
    scope: Scope,
    children: [Scope; 2],
}

impl Lanes {
    pub fn enter(&mut self, scope: Scope, children: [Scope; 2]) {
        self.known.clear();
        (self.scope, self.children) = (scope, children);
    }

    pub fn get(&self, lane: LaneId) -> ConnectionSet {
        ConnectionSet::from_words(&self.sets[lane])
    }

    pub fn joins(&self, lane: LaneId, [u, v]: [usize; 2]) -> bool {
        self.sets[lane][u] >> v & 1 == 1
    }

    /// Whether it joins nothing.
    pub fn is_empty(&self, lane: LaneId) -> bool {
        self.sets[lane].iter().rev().skip(1).all(|&row| row == 0)
    }

    pub fn z(&self, lane: LaneId) -> Mask {
        self.sets[lane].last().copied().unwrap_or(0)
    }

    pub fn intern(&mut self, set: &ConnectionSet, meter: &mut Meter) -> Result<LaneId, Exceeded> {
        self.sets.intern(set.words(), meter)
    }

    #[inline]
    pub fn apply(&mut self, lane: LaneId, change: Change, meter: &mut Meter) -> Result<LaneId, Exceeded> {
        match self.known.get(&(lane, change)) {
            Some(&changed) => Ok(changed),
            None => self.compute(lane, change, meter),
        }
    }

    fn compute(&mut self, lane: LaneId, change: Change, meter: &mut Meter) -> Result<LaneId, Exceeded> {
        meter.tick(400)?;
        meter.fits(100 * self.known.len() as u64)?;
        let set = self.get(lane);
        let changed = match change {
            Change::Restrict(mask) => set.restricted(mask),
            Change::Colour(slot) => set.with_z(self.z(lane) | 1 << slot),
            Change::Edge(ends) => self.scope.close(set.with_pair(ends.map(usize::from))),
            Change::Join(other) => self.scope.close(set.union(&self.get(other))),
            Change::Delta(side, gamma) => self.children[usize::from(side)].delta(set, &self.get(gamma)),
        };
        let changed = self.intern(&changed, meter)?;
        self.known.insert((lane, change), changed);
        Ok(changed)
    }
}
