//! The choices that a run leaves to its caller.

use serde::{Deserialize, Serialize};

/// What builds the DP graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Engine {
    /// The paper's own tables of Γ, Δ, Z and Ψ. They suit a dozen vertices.
    Paper,
    /// Tables of cuts, which solve the same problems far faster.
    Cut,
}

/// What turns the DP graph into a solution.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Method {
    /// The cheapest tree that covers every group.
    Exact,
    /// The union of random trees, drawn as a linear program directs.
    Rounding,
}

/// How to solve an instance. Start from `Options::default()`, and set what you need.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase", default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Options {
    /// Without one, `solve` takes the cut engine, and a `Run` the paper's if its tables are small.
    pub engine: Option<Engine>,
    /// Without one, `solve` is exact if that fits, and a `Run` rounds if there is a group.
    pub method: Option<Method>,
    /// The least number of samples; by default ln(2h) for h groups, rounded up. More are drawn until
    /// every group is covered.
    pub rounds: Option<u32>,
    /// One seed gives one answer, on every platform. The default is 1.
    pub seed: u64,
    /// Whether to rebuild the decomposition to height O(log n), at up to three times the width.
    pub balance: bool,
    /// The memory budget, in MB of 2²⁰ bytes. The default is 1024.
    pub memory: u32,
    /// Seconds of solving, after which a run ends with the best solution that it has. Only then may the
    /// answer depend on a clock. The exact method and the paper's engine end in a limit instead.
    pub time_limit: Option<f64>,
}

impl Default for Options {
    fn default() -> Self {
        Options {
            engine: None,
            method: None,
            rounds: None,
            seed: 1,
            balance: false,
            memory: 1024,
            time_limit: None,
        }
    }
}

impl Options {
    /// Half of what the platform can address: 2 GB in a browser.
    pub(crate) const MAX_MEGABYTES: u32 = if usize::BITS > 32 { u32::MAX } else { 2048 };

    /// The budget in force.
    pub(crate) fn megabytes(&self) -> u32 {
        Ord::min(self.memory, Options::MAX_MEGABYTES)
    }

    pub(crate) fn memory_bytes(&self) -> u64 {
        u64::from(self.megabytes()) << 20
    }
}
