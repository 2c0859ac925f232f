//! Which sites of the DP tree get a bar of their own, and which few levels of those are given.

use crate::decomposition::Decomposition;
use crate::rounding::{Census, Rounding, SiteId};
use crate::sort::Arrange;

/// The levels of bars that are given at once.
const LEVELS: usize = 5;

/// A decomposition with no more bags than this, padding aside, is not folded.
const FEW_BAGS: usize = 4;

/// The bars, each named by its highest site: its *head*.
pub(super) struct Folding {
    /// For each site, the head of its bar.
    pub head: Vec<SiteId>,
    /// For each site, the number of bars above its own.
    depth: Vec<usize>,
    pub focus: SiteId,
}

impl Folding {
    /// A site keeps its bar if it has a choice. So does a bag whose table has one, even if the LP has
    /// settled it, unless the LP's own choices would then be too far apart to be seen together.
    pub fn new(
        census: &Census,
        decomposition: &Decomposition,
        rounding: Option<&Rounding>,
        asked: Option<SiteId>,
        every_bag: bool,
    ) -> Self {
        let bag_count = decomposition.upward().filter(|&bag| decomposition.is_shown(bag)).count();
        let every_bag = every_bag || bag_count <= FEW_BAGS;
        let mut chooses: Vec<bool> = census.sites.iter().map(|site| site.has_choice()).collect();
        let mut bag_chooses = vec![false; decomposition.bags.len()];
        census.sites[1..].iter().for_each(|site| bag_chooses[site.bag] |= site.has_choice());
        if let Some(rounding) = rounding {
            chooses.fill(false);
            let choices = rounding.moves().iter().filter(|one| one.chance < 1.0);
            choices.filter_map(|one| census.site_of(one.cell)).for_each(|site| chooses[site] = true);
        }
        let fold = |keeps_settled: bool| {
            Folding::keeping(census, |site| {
                let bag = census.sites[site].bag;
                let is_shown = every_bag && decomposition.is_shown(bag);
                chooses[site]
                    || asked == Some(site)
                    || census.is_table(site) && (is_shown || keeps_settled && bag_chooses[bag])
            })
        };
        let mut folding = fold(true);
        if rounding.is_some_and(|rounding| !rounding.support().integral) && folding.depth.contains(&LEVELS) {
            folding = fold(false);
        }
        let focus = asked.or_else(|| folding.highest(census, |site| chooses[site]));
        Folding { focus: focus.unwrap_or(Census::TOP), ..folding }
    }

    /// Such a site in the highest bar that has one.
    pub fn highest(&self, census: &Census, is_wanted: impl Fn(SiteId) -> bool) -> Option<SiteId> {
        let wanted = census.ids().skip(1).filter(|&site| is_wanted(site));
        wanted.min_by_key(|&site| (self.depth[site], census.sites[site].bag))
    }

    fn keeping(census: &Census, keeps: impl Fn(SiteId) -> bool) -> Self {
        let (mut head, mut depth): (Vec<SiteId>, _) = (census.ids().collect(), vec![0; census.sites.len()]);
        for site in census.ids().filter(|&site| site > Census::TOP) {
            let parent = census.sites[site].parent.expect("only the source has no parent");
            (head[site], depth[site]) =
                if keeps(site) { (site, depth[parent] + 1) } else { (head[parent], depth[parent]) };
        }
        Folding { head, depth, focus: Census::TOP }
    }

    /// The head of the bar above.
    pub fn above(&self, census: &Census, head: SiteId) -> Option<SiteId> {
        census.sites[head].parent.filter(|_| head != Census::TOP).map(|parent| self.head[parent])
    }

    /// The heads from the focus up to the first bar that is given: two levels, or as many as there is room for.
    pub fn way_up(&self, census: &Census) -> Vec<SiteId> {
        let (mut deepest, mut stack) = (0, vec![self.focus]);
        while let Some(site) = stack.pop() {
            deepest = deepest.max(self.depth[site] - self.depth[self.focus]);
            stack.extend(&census.sites[site].children);
        }
        let count = LEVELS.saturating_sub(deepest).max(3);
        std::iter::successors(Some(self.focus), |&head| self.above(census, head)).take(count).collect()
    }

    /// Whether a bar is within the levels that begin at `first`.
    pub fn is_near(&self, first: SiteId, head: SiteId) -> bool {
        self.depth[head] < self.depth[first] + LEVELS
    }

    /// The sites of a bar from its head down, and the heads of the bars right below it, from left to right.
    pub fn parts(&self, census: &Census, head: SiteId) -> (Vec<SiteId>, Vec<SiteId>) {
        let (mut own, mut below, mut stack) = (Vec::new(), Vec::new(), vec![head]);
        while let Some(site) = stack.pop() {
            if self.head[site] == head {
                own.push(site);
                stack.extend(&census.sites[site].children);
            } else {
                below.push(site);
            }
        }
        below.arrange_by_key(|&site| census.sites[site].bag);
        (own, below)
    }
}
