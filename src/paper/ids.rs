//! Positions in the paper engine's lists.

use crate::ids::id;

id! {
    /// The connection set of one colour.
    pub(super) LaneId
    /// Γ⃗: a lane for each colour.
    pub(super) TupleId
    /// (Γ⃗, Δ⃗): two lanes for each colour.
    pub(super) PairId
    /// A set of tuples.
    pub(super) TupleSetId
    /// Ψ: a set of pairs.
    pub(super) PsiId
    /// One of a bag's inside sets.
    pub(super) InsideId
    /// One of the classes of a child's inside sets.
    pub(super) ClassId
    /// One of the distinct results of joining two classes.
    pub(super) JoinId
    /// One of a bag's trails.
    pub(super) TrailId
    /// One of a bag's cells, pruned or not.
    pub(super) RowId
    /// One of a bag's lists of cells.
    pub(super) ListId
}
