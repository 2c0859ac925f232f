//! Positions in the paper engine's lists.

use crate::ids::id;

id! {
    /// The connection set of one colour.
    pub(super) LaneId
}
id! {
    /// Γ⃗: a lane for each colour.
    pub(super) TupleId
}
id! {
    /// (Γ⃗, Δ⃗): two lanes for each colour.
    pub(super) PairId
}
id! {
    /// A set of tuples.
    pub(super) TupleSetId
}
id! {
    /// Ψ: a set of pairs.
    pub(super) PsiId
}
id! {
    /// One of a bag's inside sets.
    pub(super) InsideId
}
id! {
    /// One of the classes of a child's inside sets.
    pub(super) ClassId
}
id! {
    /// One of the distinct results of joining two classes.
    pub(super) JoinId
}
id! {
    /// One of a bag's trails.
    pub(super) TrailId
}
id! {
    /// One of a bag's cells, pruned or not.
    pub(super) RowId
}
id! {
    /// One of a bag's lists of cells.
    pub(super) ListId
}
