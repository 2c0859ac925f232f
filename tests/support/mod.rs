//! Instances that the tests of the library share.

use bagwise::{Instance, Options};
use serde_json::{Value, json};

pub fn instance(count: usize, edges: impl IntoIterator<Item = (usize, usize, u32)>, rest: Value) -> Instance {
    let mut file = rest;
    file["nodes"] = (0..count).map(|id| json!({"id": id})).collect();
    file["edges"] =
        edges.into_iter().map(|(u, v, cost)| json!({"source": u, "target": v, "cost": cost})).collect();
    file["root"] = json!(0);
    Instance::from_json(&file.to_string()).unwrap()
}

pub fn grid(rows: usize, columns: usize, k: u32) -> Instance {
    let count = rows * columns;
    let across = (0..count).filter(|v| (v + 1) % columns != 0).map(|v| (v, v + 1, 1));
    let down = (columns..count).map(|v| (v - columns, v, 1));
    let demands: Value = (1..count).map(|v| json!({"group": [v], "k": k})).collect();
    instance(count, across.chain(down), json!({"demands": demands}))
}

/// Three sets, each covering two of three groups. Half of each covers them all, at 3; the optimum is 4.
pub fn set_cover() -> Instance {
    let groups = json!([{"group": [1, 2]}, {"group": [2, 3]}, {"group": [3, 1]}]);
    // A bag of the root alone above each set keeps the choices about the sets apart.
    let bags = json!([[0], [0], [0], [0], [0, 1], [0, 2], [0, 3]]);
    let tree = json!({"bags": bags, "edges": [[0, 1], [0, 2], [0, 3], [1, 4], [2, 5], [3, 6]]});
    instance(4, (1..4).map(|v| (0, v, 2)), json!({"demands": groups, "decomposition": tree}))
}

pub fn with(change: impl FnOnce(&mut Options)) -> Options {
    let mut options = Options::default();
    change(&mut options);
    options
}
