//! Writing a tree decomposition in PACE's `.td` format.

use crate::instance::{Instance, TreeDecomposition};

impl TreeDecomposition {
    /// Bags and vertices are numbered from 1.
    pub(crate) fn to_td(&self, instance: &Instance) -> String {
        let largest = self.bags.iter().map(Vec::len).max().unwrap_or(0);
        let mut text = format!("s td {} {largest} {}\n", self.bags.len(), instance.vertex_count());
        for (position, bag) in self.bags.iter().enumerate() {
            text += &format!("b {}", position + 1);
            text.extend(bag.iter().map(|vertex| format!(" {}", vertex.0 + 1)));
            text.push('\n');
        }
        text.extend(self.links.iter().map(|[a, b]| format!("{} {}\n", a.0 + 1, b.0 + 1)));
        text
    }
}
