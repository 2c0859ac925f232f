//! Connection sets, and the closures `tc` and `tc*` (Sections 2 and 6).

use crate::bits::positions;

/// A set of a bag's vertices, one bit for each vertex's slot.
pub(crate) type Mask = u64;

/// A symmetric relation on a bag's vertices, as a bit matrix with an empty diagonal, together with
/// the vertices Z that its paths may pass through. Z is empty for edge connectivity.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ConnectionSet {
    /// One row for each slot, and then Z.
    words: Vec<Mask>,
}

impl ConnectionSet {
    pub fn empty(slots: usize) -> Self {
        ConnectionSet { words: vec![0; slots + 1] }
    }

    pub fn from_words(words: &[Mask]) -> Self {
        ConnectionSet { words: words.to_vec() }
    }

    pub fn words(&self) -> &[Mask] {
        &self.words
    }

    fn slots(&self) -> usize {
        self.words.len() - 1
    }

    pub fn z(&self) -> Mask {
        self.words[self.slots()]
    }

    pub fn with_z(mut self, z: Mask) -> Self {
        let last = self.slots();
        self.words[last] = z;
        self
    }

    /// The slots that this one is joined to.
    pub fn row(&self, slot: usize) -> Mask {
        self.words[slot]
    }

    pub fn with_pair(mut self, [u, v]: [usize; 2]) -> Self {
        self.words[u] |= 1 << v;
        self.words[v] |= 1 << u;
        self
    }

    /// The union of both the pairs and Z.
    pub fn union(mut self, other: &ConnectionSet) -> Self {
        self.words.iter_mut().zip(&other.words).for_each(|(word, other)| *word |= other);
        self
    }

    /// The projection `|t` to some of the slots.
    pub fn restricted(self, to: Mask) -> Self {
        let z = self.z() & to;
        self.filtered(|slot| if to >> slot & 1 == 1 { to } else { 0 }).with_z(z)
    }

    /// Keeps the pairs of each slot with those in `partners(slot)`, which must be symmetric.
    pub fn filtered(mut self, partners: impl Fn(usize) -> Mask) -> Self {
        (0..self.slots()).for_each(|slot| self.words[slot] &= partners(slot));
        self
    }

    /// Joins the ends of every path whose inner vertices are all in `through`: `tc` if that is the
    /// whole bag, and `tc*_Z` if it is Z. This is Warshall's algorithm.
    pub fn tc(mut self, through: Mask) -> Self {
        for inner in positions(through) {
            let around = self.words[inner];
            positions(around).for_each(|slot| self.words[slot] |= around & !(1 << slot));
        }
        self
    }
}
