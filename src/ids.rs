//! Positions in the solver's tables, each its own type so that they cannot be mixed up.

/// A position in some list.
pub(crate) trait Id: Copy {
    fn at(index: usize) -> Self;
    fn position(self) -> usize;
}

impl Id for u32 {
    fn at(index: usize) -> Self {
        index as u32
    }

    fn position(self) -> usize {
        self as usize
    }
}

/// Declares `u32` positions that can index a `Vec` or a slice directly.
macro_rules! id {
    ($($(#[$meta:meta])* $visibility:vis $name:ident)*) => {$(
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $visibility struct $name(pub(crate) u32);

        impl $name {
            /// The id of the item at this position, counted from 0.
            $visibility const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            /// The position, counted from 0.
            $visibility const fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl $crate::ids::Id for $name {
            fn at(index: usize) -> Self {
                Self::new(index)
            }

            fn position(self) -> usize {
                self.index()
            }
        }

        impl<T> std::ops::Index<$name> for [T] {
            type Output = T;
            fn index(&self, id: $name) -> &T {
                &self[id.index()]
            }
        }

        impl<T> std::ops::IndexMut<$name> for [T] {
            fn index_mut(&mut self, id: $name) -> &mut T {
                &mut self[id.index()]
            }
        }

        impl<T> std::ops::Index<$name> for Vec<T> {
            type Output = T;
            fn index(&self, id: $name) -> &T {
                &self[id.index()]
            }
        }

        impl<T> std::ops::IndexMut<$name> for Vec<T> {
            fn index_mut(&mut self, id: $name) -> &mut T {
                &mut self[id.index()]
            }
        }
    )*};
}
pub(crate) use id;

id! {
    /// A vertex, by its position in the instance's list of vertices.
    #[derive(serde::Serialize, serde::Deserialize)]
    #[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
    pub VertexId

    /// An edge, by its position in the instance's list of edges.
    #[derive(serde::Serialize, serde::Deserialize)]
    #[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
    pub EdgeId

    /// A bag, by its position in a tree decomposition.
    #[derive(serde::Serialize, serde::Deserialize)]
    #[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
    pub BagId
}
