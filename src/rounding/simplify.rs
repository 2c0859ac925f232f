//! Reductions that leave the tree LP's value as it is.

use super::context::{LpContext, NO_GROUPS, SetId};
use super::dag::{Branch, Dag, ForkId};
use crate::meter::Exceeded;
use crate::sort::Arrange;

/// A branch takes in the children of a forced child only while it has no more than this.
const MAX_CHILDREN: usize = 128;

/// A branch takes in the branches of its one child if they are no more than this: first for a child
/// that has other parents, and then for one that has none.
const MAX_COPIED: [usize; 2] = [6, 64];

/// How many of a fork's cheaper branches each one is compared with.
const MAX_RIVALS: usize = 256;

/// What is known of the groups at each fork.
struct Coverage {
    /// For each branch, the groups that every tree through it covers.
    sure: Vec<SetId>,
    /// For each fork, those that, on some way to the fork, are not sure to be covered elsewhere.
    wanted: Vec<SetId>,
    /// For each fork, those that, on every way to the fork, cannot be covered elsewhere.
    due: Vec<SetId>,
    /// For each branch, whether the source reaches it and it can cover all that is due.
    useful: Vec<bool>,
    /// How many useful branches lead to each fork.
    parents: Vec<u32>,
}

impl Coverage {
    fn new(dag: &Dag, context: &mut LpContext) -> Result<Self, Exceeded> {
        context.tick(40 * dag.size())?;
        // Below a fork some tree covers the groups of `may`, and every tree those of `must`.
        let [mut may, mut must, mut wanted, mut due] = [(); 4].map(|()| vec![NO_GROUPS; dag.fork_count()]);
        let (mut sure, mut possible) = (Vec::new(), Vec::new());
        for fork in dag.forks() {
            for branch in dag.span(fork) {
                let [mut some, mut every] = [dag.branches[branch].covers; 2];
                for &child in dag.children(branch) {
                    some = context.union(some, may[child])?;
                    every = context.union(every, must[child])?;
                }
                may[fork] = context.union(may[fork], some)?;
                must[fork] =
                    if branch == dag.span(fork).start { every } else { context.common(must[fork], every)? };
                sure.push(every);
                possible.push(some);
            }
        }

        let (mut useful, mut parents) = (vec![false; dag.branches.len()], vec![0; dag.fork_count()]);
        let source = dag.source();
        (wanted[source], due[source], parents[source]) = (context.all_groups, context.all_groups, 1);
        for fork in dag.forks().rev() {
            for branch in dag.span(fork) {
                useful[branch] = parents[fork] > 0 && context.is_subset(due[fork], possible[branch]);
                if !useful[branch] || dag.children(branch).is_empty() {
                    continue;
                }
                let open = context.without(wanted[fork], sure[branch])?;
                let mut one_way = context.without(due[fork], sure[branch])?;
                if let [first, rest @ ..] = dag.children(branch) {
                    let mut seen = may[*first];
                    for &child in rest {
                        let twice = context.common(seen, may[child])?;
                        one_way = context.without(one_way, twice)?;
                        seen = context.union(seen, may[child])?;
                    }
                }
                for &child in dag.children(branch) {
                    let its_own = context.common(one_way, may[child])?;
                    due[child] =
                        if parents[child] == 0 { its_own } else { context.common(due[child], its_own)? };
                    wanted[child] = context.union(wanted[child], open)?;
                    parents[child] += 1;
                }
            }
        }
        Ok(Coverage { sure, wanted, due, useful, parents })
    }
}

/// Applies the reductions while they pay. None if no tree of the graph can serve every group.
pub(super) fn simplify(mut dag: Dag, context: &mut LpContext) -> Result<Option<Dag>, Exceeded> {
    loop {
        let Some(smaller) = Rebuild::default().run(&dag, context)? else { return Ok(None) };
        let settled = 10 * smaller.size() > 9 * dag.size();
        dag = smaller;
        if settled {
            return Ok(dag.filter(|_| true));
        }
    }
}

/// What a fork has become.
#[derive(Clone, Copy)]
struct Image {
    fork: ForkId,
    /// The cost of its cheapest tree, which has moved up into its parents.
    cost: f64,
}

/// One pass from the leaves up. Every new fork but the source has a tree of cost 0.
#[derive(Default)]
struct Rebuild {
    built: Dag,
    /// For each new fork, the groups that some tree covers, and those that one cheapest tree does.
    reach: Vec<[SetId; 2]>,
    /// The candidate branches of the fork in hand.
    draft: Dag,
    children: Vec<ForkId>,
    order: Vec<usize>,
    rivals: Vec<SetId>,
}

impl Rebuild {
    fn run(mut self, dag: &Dag, context: &mut LpContext) -> Result<Option<Dag>, Exceeded> {
        let coverage = Coverage::new(dag, context)?;
        let mut images: Vec<Option<Image>> = vec![None; dag.fork_count()];
        for fork in dag.forks() {
            self.draft.clear();
            for branch in dag.span(fork).filter(|&branch| coverage.useful[branch]) {
                if dag.children(branch).iter().all(|&child| images[child].is_some()) {
                    let children = dag.children(branch).iter();
                    let children =
                        children.filter_map(|&child| Some((images[child]?, coverage.parents[child])));
                    let branch = Branch { covers: coverage.sure[branch], ..dag.branches[branch] };
                    self.propose(branch, children, coverage.wanted[fork], context)?;
                }
            }
            let cost =
                self.keep_best(coverage.wanted[fork], coverage.due[fork], fork == dag.source(), context)?;
            images[fork] = self.built.end_fork(dag.cell(fork)).map(|fork| Image { fork, cost });
            self.built.check_memory(context)?;
        }
        Ok(images[dag.source()].map(|_| self.built))
    }

    /// Drafts a branch with its forced children taken in. If one child is left, and copying it is
    /// cheap, each of that child's branches gives a draft instead.
    fn propose(
        &mut self,
        mut branch: Branch,
        children: impl Iterator<Item = (Image, u32)>,
        wanted: SetId,
        context: &mut LpContext,
    ) -> Result<(), Exceeded> {
        self.children.clear();
        let mut only_parent = false;
        for (image, parents) in children {
            branch.cost += image.cost;
            let span = self.built.span(image.fork);
            let below = self.built.children(span.start);
            if span.len() == 1 && self.children.len() + below.len() <= MAX_CHILDREN {
                branch = branch.followed_by(self.built.branches[span.start], context)?;
                self.children.extend(below);
            } else {
                self.children.push(image.fork);
                only_parent = parents == 1;
            }
        }
        match self.children[..] {
            [child] if self.built.span(child).len() <= MAX_COPIED[usize::from(only_parent)] => {
                for next in self.built.span(child) {
                    let mut both = branch.followed_by(self.built.branches[next], context)?;
                    both.covers = context.common(both.covers, wanted)?;
                    self.draft.add_branch(both, self.built.children(next).iter().copied());
                }
            }
            _ => {
                branch.covers = context.common(branch.covers, wanted)?;
                self.children.arrange();
                self.draft.add_branch(branch, self.children.iter().copied());
            }
        }
        self.draft.check_memory(context)
    }

    /// Moves the drafts that nothing dominates into the new fork, and gives the cost taken off them.
    ///
    /// A draft is dominated by one that is no dearer, if that one has the same children and covers
    /// as much, or if its cheapest tree covers all that the draft could.
    fn keep_best(
        &mut self,
        wanted: SetId,
        due: SetId,
        is_source: bool,
        context: &mut LpContext,
    ) -> Result<f64, Exceeded> {
        let Rebuild { built, reach, draft, order, rivals, .. } = self;
        // Of two that cost the same, the one that may dominate has to come first.
        let by_cost = |&a: &usize, &b: &usize| {
            let [a, b] = [a, b].map(|branch| draft.branches[branch]);
            a.cost.total_cmp(&b.cost).then_with(|| context.count(b.covers).cmp(&context.count(a.covers)))
        };
        let mut work = 60 * draft.size();
        order.clear();
        order.extend(0..draft.branches.len());
        order.arrange_by(|a, b| draft.children(*a).cmp(draft.children(*b)).then(by_cost(a, b)));
        let mut last: Option<&[ForkId]> = None;
        order.retain(|&branch| {
            if last.replace(draft.children(branch)) != Some(draft.children(branch)) {
                rivals.clear();
            }
            work += 3 * rivals.len() as u64;
            let covers = draft.branches[branch].covers;
            admit(rivals, covers, covers, context)
        });

        order.arrange_by(by_cost);
        rivals.clear();
        let mut cheapest: Option<(f64, SetId)> = None;
        let mut all = NO_GROUPS;
        for &position in order.iter() {
            let branch = draft.branches[position];
            let [mut may, mut free] = [branch.covers; 2];
            for &child in draft.children(position) {
                may = context.union(may, reach[child][0])?;
                free = context.union(free, reach[child][1])?;
            }
            may = context.common(may, wanted)?;
            work += 3 * rivals.len() as u64;
            if context.is_subset(due, may) && admit(rivals, may, free, context) {
                let (saved, _) = *cheapest.get_or_insert((if is_source { 0.0 } else { branch.cost }, free));
                let children = draft.children(position).iter().copied();
                built.add_branch(Branch { cost: branch.cost - saved, ..branch }, children);
                all = context.union(all, may)?;
            }
        }
        context.tick(work)?;
        reach.extend(cheapest.map(|(_, free)| [all, free]));
        Ok(cheapest.map_or(0.0, |(saved, _)| saved))
    }
}

/// Whether no rival covers all of `hope`; if so, `offer` becomes one.
fn admit(rivals: &mut Vec<SetId>, hope: SetId, offer: SetId, context: &LpContext) -> bool {
    let admitted = !rivals.iter().any(|&rival| context.is_subset(hope, rival));
    if admitted && rivals.len() < MAX_RIVALS && !rivals.contains(&offer) {
        rivals.push(offer);
    }
    admitted
}
