//! Narrowing, as it stands at a step.

use super::{Bounds, Moment, Narrowing, RuledOut};
use crate::narrowing::Advance;
use crate::run::{Record, Stage};

impl<'a> Moment<'a> {
    /// The steps of narrowing up to this one.
    pub(super) fn records(self) -> &'a [Record] {
        let records = self.solver.narrowed.as_ref().map_or(&[][..], |narrowed| &narrowed.records);
        &records[..records.len().min(self.at)]
    }

    pub fn narrowing(self) -> Option<Narrowing> {
        let records = self.records();
        let shares = &records.last()?.shares;
        let bounds = |record: &Record| Bounds {
            cost: self.solver.problem.cost(&record.best),
            lower_bound: record.lower_bound,
            edges: record.edges,
            width: record.width,
        };
        let mut ruled_out = Vec::new();
        for (step, record) in (1..).zip(records) {
            if let Some(Advance::RuleOut { edges }) = &record.action {
                ruled_out.extend(edges.iter().map(|&(edge, reason)| RuledOut { edge, step, reason }));
            }
        }
        Some(Narrowing {
            history: records.iter().map(bounds).collect(),
            ruled_out,
            shares: if self.task().stage() == Stage::Narrow { shares.clone() } else { Vec::new() },
        })
    }
}
