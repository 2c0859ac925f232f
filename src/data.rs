//! Plain data that crosses to JavaScript, from any layer.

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
