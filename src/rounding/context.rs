//! What the stages of one solve share: sets of groups, plans, and the count of their work.

use crate::bits;
use crate::dp::{DpGraph, TransitionId};
use crate::ids::id;
use crate::intern::Interner;
use crate::meter::{Exceeded, Meter};
use crate::problem::GroupId;
use crate::sort::Arrange;

/// The work that one solve may do, whatever the meter allows: this much, and more for a large graph.
const MIN_WORK: u64 = 1_500_000_000;
const WORK_PER_TRANSITION: u64 = 10_000;
const MAX_WORK: u64 = 12_000_000_000;

/// A set of groups. Equal sets have equal ids.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct SetId(u32);

id! {
    /// A set of transitions of the DP graph that are taken together. A transition's own number is
    /// the plan that holds just it.
    pub(super) PlanId
}

pub(super) const NO_GROUPS: SetId = SetId(0);

pub(super) struct LpContext<'a> {
    pub meter: &'a mut Meter,
    pub group_count: usize,
    pub all_groups: SetId,
    /// The rows and columns of the last LP that was solved.
    pub size: [usize; 2],
    pub solves: usize,
    /// The meter's count at which the LP has to stop; none once it has ended.
    last_work: Option<u64>,
    /// Work that the meter has yet to be told of.
    untold: u64,
    sets: Interner<u64>,
    scratch: Vec<u64>,
    transitions: usize,
    /// The two halves of each plan that is not a single transition.
    unions: Vec<[PlanId; 2]>,
}

impl<'a> LpContext<'a> {
    pub fn new(groups: usize, graph: &DpGraph, meter: &'a mut Meter) -> Result<Self, Exceeded> {
        let (mut sets, scratch) = (Interner::default(), vec![0; groups.div_ceil(64)]);
        sets.intern(&scratch, meter)?;
        let transitions = graph.transitions(graph.source()).last().map_or(0, |last| last.index() + 1);
        let allowance = (MIN_WORK + WORK_PER_TRANSITION * transitions as u64).min(MAX_WORK);
        let mut context = LpContext {
            last_work: None,
            meter,
            group_count: groups,
            all_groups: NO_GROUPS,
            size: [0; 2],
            solves: 0,
            untold: 0,
            sets,
            scratch,
            transitions,
            unions: Vec::new(),
        };
        context.all_groups = context.set(context.each_group())?;
        context.last_work = Some(context.meter.work() + allowance);
        Ok(context)
    }

    pub fn tick(&mut self, work: u64) -> Result<(), Exceeded> {
        let outcome = self.meter.tick(work + std::mem::take(&mut self.untold));
        match self.last_work {
            Some(last) if self.meter.work() > last => Err(Exceeded::Work),
            Some(_) => outcome,
            None => Ok(()),
        }
    }

    /// Ends the LP. What follows is needed for any answer at all, so no count of work stops it.
    pub fn finish(&mut self) {
        self.last_work = None;
    }

    pub fn each_group(&self) -> impl Iterator<Item = GroupId> + Clone + use<> {
        (0..self.group_count).map(GroupId::new)
    }

    pub fn set(&mut self, groups: impl IntoIterator<Item = GroupId>) -> Result<SetId, Exceeded> {
        self.scratch.fill(0);
        groups.into_iter().for_each(|group| bits::insert(&mut self.scratch, group.index()));
        self.intern_scratch()
    }

    #[inline]
    pub fn union(&mut self, a: SetId, b: SetId) -> Result<SetId, Exceeded> {
        if a == b || a == NO_GROUPS || b == NO_GROUPS { Ok(a.max(b)) } else { self.mix(a, b, |a, b| a | b) }
    }

    #[inline]
    pub fn common(&mut self, a: SetId, b: SetId) -> Result<SetId, Exceeded> {
        if a == b || a == NO_GROUPS || b == NO_GROUPS { Ok(a.min(b)) } else { self.mix(a, b, |a, b| a & b) }
    }

    #[inline]
    pub fn without(&mut self, a: SetId, b: SetId) -> Result<SetId, Exceeded> {
        if a == NO_GROUPS || b == NO_GROUPS { Ok(a) } else { self.mix(a, b, |a, b| a & !b) }
    }

    fn mix(&mut self, a: SetId, b: SetId, word: impl Fn(u64, u64) -> u64) -> Result<SetId, Exceeded> {
        let (mut is_a, mut is_b) = (true, true);
        for ((mixed, &a), &b) in self.scratch.iter_mut().zip(&self.sets[a.0]).zip(&self.sets[b.0]) {
            *mixed = word(a, b);
            is_a &= *mixed == a;
            is_b &= *mixed == b;
        }
        self.untold += self.scratch.len() as u64;
        match (is_a, is_b) {
            (true, _) => Ok(a),
            (_, true) => Ok(b),
            _ => self.intern_scratch(),
        }
    }

    fn intern_scratch(&mut self) -> Result<SetId, Exceeded> {
        self.tick(20 + 2 * self.scratch.len() as u64)?;
        self.sets.intern(&self.scratch, self.meter).map(SetId)
    }

    #[inline]
    pub fn is_subset(&self, small: SetId, large: SetId) -> bool {
        small == large || bits::is_subset(&self.sets[small.0], &self.sets[large.0])
    }

    #[inline]
    pub fn contains(&self, set: SetId, group: GroupId) -> bool {
        bits::contains(&self.sets[set.0], group.index())
    }

    pub fn count(&self, set: SetId) -> u32 {
        self.sets[set.0].iter().map(|word| word.count_ones()).sum()
    }

    /// Whether every group is in one of the sets.
    pub fn make_all_groups(&self, sets: impl Iterator<Item = SetId>) -> bool {
        let mut missing = self.sets[self.all_groups.0].to_vec();
        sets.for_each(|set| missing.iter_mut().zip(&self.sets[set.0]).for_each(|(word, has)| *word &= !has));
        missing.iter().all(|&word| word == 0)
    }

    /// The groups of a set, in ascending order.
    pub fn groups(&self, set: SetId) -> impl Iterator<Item = GroupId> {
        self.sets[set.0].iter().enumerate().flat_map(|(position, &word)| {
            bits::positions(word).map(move |bit| GroupId::new(64 * position + bit))
        })
    }

    /// The plan that takes the transitions of both.
    pub fn join(&mut self, a: PlanId, b: PlanId) -> Result<PlanId, Exceeded> {
        self.meter.grow(&mut self.unions, 1)?;
        self.unions.push([a, b]);
        Ok(PlanId::new(self.transitions + self.unions.len() - 1))
    }

    /// The transitions of a plan, in ascending order.
    pub fn transitions(&self, plan: PlanId) -> Vec<TransitionId> {
        let (mut found, mut stack) = (Vec::new(), vec![plan]);
        while let Some(plan) = stack.pop() {
            match plan.index().checked_sub(self.transitions) {
                Some(union) => stack.extend(self.unions[union]),
                None => found.push(TransitionId(plan.0)),
            }
        }
        found.arrange();
        found
    }
}
