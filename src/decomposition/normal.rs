//! The normal form that the paper's dynamic program runs on (Lemma 2.2, but for the height).

use crate::ids::{BagId, EdgeId, VertexId};
use crate::instance::TreeDecomposition;
use crate::problem::{Problem, distinct};

/// Why a bag is there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum BagKind {
    /// It is a bag of the decomposition that was found or supplied.
    Original,
    /// It is a copy of its parent, so that no bag has more than two children.
    Copy,
    /// It is a leaf of roots alone, so that every inner bag has two children and no leaf an edge.
    Padding,
}

#[derive(Clone, Debug)]
pub(crate) struct Bag {
    pub kind: BagKind,
    /// `X_t`, with the roots, in ascending order.
    pub vertices: Vec<VertexId>,
    pub parent: Option<BagId>,
    /// None at a leaf.
    pub children: Option<[BagId; 2]>,
    /// `E_t`: the edges for which this is the topmost bag with both ends. No loops.
    pub edges: Vec<EdgeId>,
    /// The bags of its subtree are those from `first` up to itself.
    pub first: BagId,
}

/// A binary tree of bags that all hold the roots. Bags are in post-order, so the top is the last.
#[derive(Clone, Debug)]
pub(crate) struct Decomposition {
    pub bags: Vec<Bag>,
    /// `t_v`: the topmost bag that holds each vertex.
    pub topmost: Vec<BagId>,
}

impl Decomposition {
    /// One bag that holds nothing, for a run that needs no tables.
    pub fn empty() -> Self {
        let (vertices, edges) = Default::default();
        let bag =
            Bag { kind: BagKind::Original, vertices, parent: None, children: None, edges, first: BagId(0) };
        Decomposition { bags: vec![bag], topmost: Vec::new() }
    }

    /// Normalises one tree that is a decomposition of the network without its roots.
    pub fn new(problem: &Problem, tree: &TreeDecomposition, top: BagId) -> Self {
        let rooted = tree.rooted_at(top);
        let mut children = vec![Vec::new(); tree.bags.len()];
        let mut topmost = vec![top; problem.instance.vertex_count()];
        for &bag in rooted.order.iter().rev() {
            tree.bags[bag].iter().for_each(|&vertex| topmost[vertex] = bag);
            if let Some(parent) = rooted.parent[bag] {
                children[parent].push(bag);
            }
        }
        problem.roots.iter().for_each(|&root| topmost[root] = top);
        let mut edges = vec![Vec::new(); tree.bags.len()];
        for edge in problem.edges() {
            let [a, b] = problem.instance.edge_ends(edge).map(|end| topmost[end]);
            edges[if rooted.depth[a] > rooted.depth[b] { a } else { b }].push(edge);
        }
        children.iter_mut().for_each(|children| children.reverse());

        let mut built = Decomposition { bags: Vec::with_capacity(2 * tree.bags.len() + 1), topmost };
        let mut placed = vec![top; tree.bags.len()];
        // The subtrees that are built and wait for a parent.
        let mut waiting: Vec<BagId> = Vec::new();
        let mut tasks = vec![Task::Open(top)];
        while let Some(task) = tasks.pop() {
            match task {
                Task::Open(bag) if children[bag].is_empty() && edges[bag].is_empty() => {
                    placed[bag] = built.push(problem, BagKind::Original, &tree.bags[bag], None);
                    waiting.push(placed[bag]);
                }
                Task::Open(bag) => Task::split(&mut tasks, BagKind::Original, bag, &children[bag]),
                Task::Gather(_, []) => waiting.push(built.push(problem, BagKind::Padding, &[], None)),
                Task::Gather(_, &[only]) => tasks.push(Task::Open(only)),
                Task::Gather(bag, some) => Task::split(&mut tasks, BagKind::Copy, bag, some),
                Task::Close(kind, source) => {
                    let pair = [waiting[waiting.len() - 2], waiting[waiting.len() - 1]];
                    waiting.truncate(waiting.len() - 2);
                    let bag = built.push(problem, kind, &tree.bags[source], Some(pair));
                    waiting.push(bag);
                    if kind == BagKind::Original {
                        placed[source] = bag;
                        built.bags[bag].edges = edges[source].split_off(0);
                    }
                }
            }
        }
        built.topmost.iter_mut().for_each(|bag| *bag = placed[*bag]);
        built
    }

    fn push(
        &mut self,
        problem: &Problem,
        kind: BagKind,
        vertices: &[VertexId],
        children: Option<[BagId; 2]>,
    ) -> BagId {
        let id = BagId::new(self.bags.len());
        children.into_iter().flatten().for_each(|child| self.bags[child].parent = Some(id));
        self.bags.push(Bag {
            kind,
            vertices: distinct(vertices.iter().chain(&problem.roots).copied()),
            parent: None,
            children,
            edges: Vec::new(),
            first: children.map_or(id, |[left, _]| self.bags[left].first),
        });
        id
    }

    pub fn top(&self) -> BagId {
        BagId::new(self.bags.len() - 1)
    }

    /// Every bag, each after its children.
    pub fn upward(&self) -> impl DoubleEndedIterator<Item = BagId> + use<> {
        (0..self.bags.len()).map(BagId::new)
    }

    /// The left child and the right one, or none.
    pub fn children(&self, bag: BagId) -> impl Iterator<Item = BagId> + use<> {
        self.bags[bag].children.into_iter().flatten()
    }

    /// The parent of a bag, and which of its children the bag is: 0 or 1.
    pub fn above(&self, bag: BagId) -> Option<(BagId, usize)> {
        let parent = self.bags[bag].parent?;
        Some((parent, self.children(parent).position(|child| child == bag)?))
    }

    /// Whether a bag is drawn, and has a step of its own: all do but padding.
    pub fn is_shown(&self, bag: BagId) -> bool {
        self.bags[bag].kind != BagKind::Padding
    }

    /// Whether `bag` is `ancestor` or lies below it.
    pub fn is_within(&self, bag: BagId, ancestor: BagId) -> bool {
        (self.bags[ancestor].first..=ancestor).contains(&bag)
    }

    /// The vertices whose topmost bag this is: they are tested and paid for here.
    pub fn forgotten(&self, bag: BagId) -> impl Iterator<Item = VertexId> {
        self.bags[bag].vertices.iter().copied().filter(move |&vertex| self.topmost[vertex] == bag)
    }

    /// The lowest bag at or below which all these vertices are forgotten.
    pub fn enclosing(&self, vertices: &[VertexId]) -> BagId {
        let bags = || vertices.iter().map(|&vertex| self.topmost[vertex]);
        let mut ancestors = std::iter::successors(bags().max(), |&bag| self.bags[bag].parent);
        let first = bags().min();
        ancestors.find(|&bag| first >= Some(self.bags[bag].first)).unwrap_or(self.top())
    }

    /// The size of the largest bag, roots included, less one.
    pub fn width(&self) -> usize {
        self.bags.iter().map(|bag| bag.vertices.len()).max().unwrap_or(0).saturating_sub(1)
    }

    /// The number of links from the top down to the deepest bag. Padding, which is not drawn and holds no
    /// member of a group, does not count.
    pub fn height(&self) -> usize {
        let mut heights: Vec<usize> = Vec::with_capacity(self.bags.len());
        for bag in self.upward() {
            let real = self.children(bag).filter(|&child| self.is_shown(child));
            heights.push(real.map(|child| 1 + heights[child]).max().unwrap_or(0));
        }
        heights[self.top()]
    }
}

/// A piece of the walk that builds the normal form. It is a stack, as a tree may be very deep.
enum Task<'a> {
    /// Build the subtree of an original bag.
    Open(BagId),
    /// Build one subtree that holds these children of an original bag.
    Gather(BagId, &'a [BagId]),
    /// Put a bag on top of the last two subtrees.
    Close(BagKind, BagId),
}

impl<'a> Task<'a> {
    /// Halving the children keeps a bag of many from adding more than a logarithm to the height.
    fn split(tasks: &mut Vec<Self>, kind: BagKind, bag: BagId, children: &'a [BagId]) {
        let (left, right) = children.split_at(children.len().div_ceil(2));
        tasks.extend([Task::Close(kind, bag), Task::Gather(bag, right), Task::Gather(bag, left)]);
    }
}
