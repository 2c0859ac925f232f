//! What a run shows: plain data, with no words and no layout.
//!
//! Vertices and edges are positions in the instance. In JavaScript the fields are in camel case, a
//! missing value is `null`, and an enum with data has its variant in `kind`.

/// Declares public data that crosses to JavaScript, and that later releases may add to.
macro_rules! data {
    ($($(#[$meta:meta])* pub $kind:ident $name:ident $body:tt)*) => {$(
        data!(@one $kind [$(#[$meta])*] $name $body);
    )*};
    (@one struct [$($meta:tt)*] $name:ident $body:tt) => {
        #[derive(Clone, Debug, PartialEq, serde::Serialize)]
        #[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
        #[serde(rename_all = "camelCase")]
        #[non_exhaustive]
        $($meta)*
        pub struct $name $body
    };
    (@one enum [$($meta:tt)*] $name:ident $body:tt) => {
        #[derive(Clone, Debug, PartialEq, serde::Serialize)]
        #[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
        #[serde(rename_all = "camelCase", rename_all_fields = "camelCase")]
        #[non_exhaustive]
        $($meta)*
        pub enum $name $body
    };
}
pub(crate) use data;

mod cells;
mod cuts;
mod samples;
mod steps;

pub use crate::decomposition::BagKind;
pub use crate::problem::Cut;
pub use cells::*;
pub use cuts::*;
pub use samples::*;
pub use steps::*;
