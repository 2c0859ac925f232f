//! Sets of profiles, and how one change to a purchase maps them up and down.
//!
//! Everything is interned. A *lane* is the connection set of one colour, a *tuple* is Γ⃗, a *pair* is
//! (Γ⃗, Δ⃗), and sets are sorted lists of tuples or of pairs. Every set is closed under swapping colours,
//! so it holds one member of each orbit: the one whose lanes are in ascending order.

use std::hash::Hash;

use super::connection::{ConnectionSet, Mask};
use super::ids::{LaneId, PairId, PsiId, TupleId, TupleSetId};
use super::lanes::{Change, Lanes};
use crate::ids::Id;
use crate::intern::Interner;
use crate::meter::{Exceeded, Meter};
use crate::problem::distinct;

/// A change to one colour of a tuple, any one, or to all of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Move {
    pub change: Change,
    pub all_colours: bool,
}

/// Which tuples lead to which: each entry is a tuple *after* some change, and a tuple *before* it with
/// its lanes put in the order that the first has. Sorted.
pub(super) type Links = Vec<(TupleId, TupleId)>;

/// All the sets of one run.
#[derive(Default)]
pub(super) struct Profiles {
    pub lanes: Lanes,
    /// Tuples in sets are sorted; those in [`Links`] need not be.
    tuples: Interner<LaneId, TupleId>,
    /// Each colour of a pair is `[Γ, Δ]`.
    pairs: Interner<[LaneId; 2], PairId>,
    /// The Γ⃗ of each pair.
    gammas: Vec<TupleId>,
    sets: Interner<TupleId, TupleSetId>,
    psis: Interner<PairId, PsiId>,
}

impl Profiles {
    pub fn tuples(&self, set: TupleSetId) -> &[TupleId] {
        &self.sets[set]
    }

    pub fn pairs(&self, psi: PsiId) -> &[PairId] {
        &self.psis[psi]
    }

    pub fn tuple(&self, tuple: TupleId) -> &[LaneId] {
        &self.tuples[tuple]
    }

    pub fn pair(&self, pair: PairId) -> &[[LaneId; 2]] {
        &self.pairs[pair]
    }

    /// The set {(∅, …, ∅)}.
    pub fn nothing(&mut self, slots: usize, k: usize, meter: &mut Meter) -> Result<TupleSetId, Exceeded> {
        let lane = self.lanes.intern(&ConnectionSet::empty(slots), meter)?;
        let tuple = self.tuples.intern(&vec![lane; k], meter)?;
        self.sets.intern(&[tuple], meter)
    }

    /// The set of the tuples that some links lead to.
    pub fn image(&mut self, links: &Links, meter: &mut Meter) -> Result<TupleSetId, Exceeded> {
        set_of(&mut self.sets, links.iter().map(|&(after, _)| after).collect(), meter)
    }

    /// The links of a move, from a set of tuples. If `back` is off, they only say where they lead.
    pub fn links(
        &mut self,
        set: TupleSetId,
        step: Move,
        back: bool,
        meter: &mut Meter,
    ) -> Result<Links, Exceeded> {
        let mut found = LinkList::new(back);
        let (mut before, mut rows) = (Vec::new(), Vec::new());
        for position in 0..self.sets[set].len() {
            before.clear();
            before.extend_from_slice(&self.tuples[self.sets[set][position]]);
            for colour in 0..if step.all_colours { 1 } else { before.len() } {
                if colour > 0 && before[colour] == before[colour - 1] {
                    continue;
                }
                rows.clear();
                for (other, &lane) in before.iter().enumerate() {
                    let changes = step.all_colours || other == colour;
                    rows.push([
                        if changes { self.lanes.apply(lane, step.change, meter)? } else { lane },
                        lane,
                        lane,
                    ]);
                }
                found.add(&mut self.tuples, &mut rows, 1, meter)?;
            }
        }
        Ok(found.finish().into_iter().next().unwrap_or_default())
    }

    /// The links of the join of two sets, to each of them. Tuples combine in every matching of their
    /// colours that agrees on Z in the `common` slots.
    pub fn join(
        &mut self,
        sets: [TupleSetId; 2],
        common: Mask,
        back: bool,
        meter: &mut Meter,
    ) -> Result<[Links; 2], Exceeded> {
        // Every arrangement of each right tuple, filed under its colouring of the common slots.
        let mut colourings: Interner<Mask> = Interner::default();
        let mut arrangements: Vec<Vec<LaneId>> = Vec::new();
        let (mut lanes, mut key, mut rows) = (Vec::new(), Vec::new(), Vec::new());
        let before = meter.bytes();
        for &tuple in &self.sets[sets[1]] {
            lanes.clear();
            lanes.extend_from_slice(&self.tuples[tuple]);
            loop {
                meter.tick(20 + 10 * lanes.len() as u64)?;
                key.clear();
                key.extend(lanes.iter().map(|&lane| self.lanes.z(lane) & common));
                let colouring = colourings.intern(&key, meter)? as usize;
                arrangements.resize(colourings.len(), Vec::new());
                meter.grow(&mut arrangements[colouring], lanes.len())?;
                arrangements[colouring].extend_from_slice(&lanes);
                if !next_arrangement(&mut lanes) {
                    break;
                }
            }
        }
        let mut partners = Vec::new();
        for &tuple in &self.sets[sets[0]] {
            key.clear();
            key.extend(self.tuples[tuple].iter().map(|&lane| self.lanes.z(lane) & common));
            partners.push((tuple, colourings.intern(&key, meter)? as usize));
        }
        let scratch = meter.bytes() - before;

        let mut found = LinkList::new(back);
        for (tuple, colouring) in partners {
            lanes.clear();
            lanes.extend_from_slice(&self.tuples[tuple]);
            for partner in arrangements.get(colouring).into_iter().flat_map(|all| all.chunks(lanes.len())) {
                rows.clear();
                for (&left, &right) in lanes.iter().zip(partner) {
                    rows.push([self.lanes.apply(left, Change::Join(right), meter)?, left, right]);
                }
                found.add(&mut self.tuples, &mut rows, 2, meter)?;
            }
        }
        meter.release(scratch);
        Ok(found.finish())
    }

    /// The set of pairs that gives each tuple of a set the Δ⃗ that `delta` makes of its lanes.
    pub fn paired(
        &mut self,
        set: TupleSetId,
        delta: impl Fn(ConnectionSet) -> ConnectionSet,
        meter: &mut Meter,
    ) -> Result<PsiId, Exceeded> {
        let mut members = Vec::new();
        for position in 0..self.sets[set].len() {
            let mut pair = Vec::new();
            for &lane in &self.tuples[self.sets[set][position]] {
                meter.tick(100)?;
                pair.push([lane, self.lanes.intern(&delta(self.lanes.get(lane)), meter)?]);
            }
            members.push(self.intern_pair(&mut pair, meter)?);
        }
        set_of(&mut self.psis, members, meter)
    }

    /// Takes a set of pairs back along some links: each Γ⃗ gives way to every tuple that leads to
    /// it, and each Δ goes through the change that `delta` names for its new Γ.
    pub fn pull_back(
        &mut self,
        psi: PsiId,
        links: &Links,
        delta: impl Fn(LaneId) -> Option<Change>,
        meter: &mut Meter,
    ) -> Result<PsiId, Exceeded> {
        let (mut members, mut after, mut before) = (Vec::new(), Vec::new(), Vec::new());
        for position in 0..self.psis[psi].len() {
            let pair = self.psis[psi][position];
            let gamma = self.gammas[pair];
            let sources = &links[links.partition_point(|&(tuple, _)| tuple < gamma)..];
            let sources = &sources[..sources.iter().take_while(|&&(tuple, _)| tuple == gamma).count()];
            after.clear();
            after.extend_from_slice(&self.pairs[pair]);
            // Colours with equal Γ can trade their Δ, so each way of doing that is a pair too.
            loop {
                meter.tick(20 + (sources.len() * (15 + 10 * after.len())) as u64)?;
                meter.fits(12 * (members.len() + sources.len()) as u64)?;
                for &(_, source) in sources {
                    before.clear();
                    for (&lane, &[_, old]) in self.tuples[source].iter().zip(&after) {
                        let new =
                            delta(lane).map_or(Ok(old), |change| self.lanes.apply(old, change, meter))?;
                        before.push([lane, new]);
                    }
                    members.push(self.intern_pair(&mut before, meter)?);
                }
                if !after.chunk_by_mut(|a, b| a[0] == b[0]).any(next_arrangement) {
                    break;
                }
            }
        }
        set_of(&mut self.psis, members, meter)
    }

    #[inline]
    fn intern_pair(&mut self, pair: &mut [[LaneId; 2]], meter: &mut Meter) -> Result<PairId, Exceeded> {
        pair.sort_unstable();
        let id = self.pairs.intern(pair, meter)?;
        if id.index() == self.gammas.len() {
            meter.tick(250)?;
            let gamma: Vec<LaneId> = pair.iter().map(|&[gamma, _]| gamma).collect();
            meter.grow(&mut self.gammas, 1)?;
            self.gammas.push(self.tuples.intern(&gamma, meter)?);
        }
        Ok(id)
    }
}

fn set_of<T: Copy + Ord + Hash, I: Id>(
    sets: &mut Interner<T, I>,
    members: Vec<T>,
    meter: &mut Meter,
) -> Result<I, Exceeded> {
    meter.tick(100 + 12 * members.len() as u64)?;
    sets.intern(&distinct(members), meter)
}

/// Links as they are found, to one or two sources.
struct LinkList {
    back: bool,
    links: [Links; 2],
    lanes: Vec<LaneId>,
}

impl LinkList {
    fn new(back: bool) -> Self {
        LinkList { back, links: Default::default(), lanes: Vec::new() }
    }

    /// Each row is one colour: its lane after the change, and then its lane in each source.
    fn add(
        &mut self,
        tuples: &mut Interner<LaneId, TupleId>,
        rows: &mut [[LaneId; 3]],
        sources: usize,
        meter: &mut Meter,
    ) -> Result<(), Exceeded> {
        meter.tick((25 + 10 * rows.len() as u64) * if self.back { 1 + sources as u64 } else { 1 })?;
        meter.fits(48 * self.links[0].len() as u64)?;
        rows.sort_unstable();
        let mut column = |column: usize| {
            self.lanes.clear();
            self.lanes.extend(rows.iter().map(|row| row[column]));
            tuples.intern(&self.lanes, meter)
        };
        let after = column(0)?;
        if self.back {
            for source in 0..sources {
                self.links[source].push((after, column(1 + source)?));
            }
        } else {
            self.links[0].push((after, after));
        }
        Ok(())
    }

    fn finish(mut self) -> [Links; 2] {
        for links in &mut self.links {
            links.sort_unstable();
            links.dedup();
            links.shrink_to_fit();
        }
        self.links
    }
}

/// Steps to the next distinct permutation. After the last, goes back to the sorted one and says no.
pub(super) fn next_arrangement<T: Ord>(items: &mut [T]) -> bool {
    let Some(pivot) = items.windows(2).rposition(|two| two[0] < two[1]) else {
        items.reverse();
        return false;
    };
    let larger = items.iter().rposition(|item| *item > items[pivot]).unwrap_or(pivot);
    items.swap(pivot, larger);
    items[pivot + 1..].reverse();
    true
}
