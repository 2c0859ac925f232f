//! No bytes make a reader panic, and writing an instance loses nothing.

use bagwise::{Instance, ReadOptions, read};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;
use serde_json::{Value, json};

use crate::{edges, json, open, samples};

#[rustfmt::skip]
const PIECES: [&str; 30] = [
    "\n", " ", "\t", ",", ";", "\"", "'", "\\", "[", "]", "{", "}", "(", ")", "<", ">", "&#", "#", "--", "-", "0",
    "1e999", "4294967296", "18446744073709551615", "é", "\u{A0}", "END\n", "null", "/*", "\0",
];

/// Reads any bytes. What opens must survive being written, and a refusal must be one line.
fn survives(bytes: &[u8]) -> Result<(), TestCaseError> {
    match read(bytes, &ReadOptions::default()) {
        Ok(reading) => {
            prop_assert_eq!(Instance::from_json(&reading.instance.to_json()), Ok(reading.instance))
        }
        Err(error) => prop_assert!(!error.message.is_empty() && !error.message.contains('\n')),
    }
    Ok(())
}

/// A sample in which some stretches are replaced.
fn damaged() -> impl Strategy<Value = Vec<u8>> {
    let edits = prop::collection::vec((any::<Index>(), 0..12_usize, select(&PIECES[..])), 1..5);
    (select(samples()), edits).prop_map(|((_, mut bytes), edits)| {
        for (place, length, piece) in edits {
            let start = place.index(bytes.len());
            bytes.splice(start..bytes.len().min(start + length), piece.bytes());
        }
        bytes
    })
}

/// An instance in the form in which it is written, with every feature and with awkward names.
fn written_instance() -> impl Strategy<Value = Value> {
    let cost =
        || prop_oneof![(1..100).prop_map(Value::from), (1e-9..1e9).prop_map(Value::from), Just(json!(1e300))];
    let id = prop_oneof![(-9..9).prop_map(Value::from), "(?s).{0,5}|007|1\\.0|9{20}".prop_map(Value::from)];
    let distinct = |ids: &Vec<Value>| {
        let text = |id: &Value| id.as_str().map_or_else(|| id.to_string(), str::to_owned);
        ids.iter().map(text).collect::<std::collections::BTreeSet<_>>().len() == ids.len()
    };
    let ids = prop::collection::vec(id, 2..6).prop_filter("ids must differ", distinct);
    let links = prop::collection::vec((any::<[Index; 2]>(), cost()), 0..8);
    (ids, links, [cost(), cost(), cost()], "(?s)a.{0,8}", any::<u32>()).prop_map(|(ids, links, [cost, x, y], text, k)| {
        let mut nodes: Vec<_> = ids.iter().map(|id| json!({"id": id})).collect();
        nodes[0] = json!({"id": ids[0], "label": text, "cost": cost, "x": x, "y": y});
        let edge = |([a, b], cost): &([Index; 2], Value)| json!({"source": a.get(&ids), "target": b.get(&ids), "cost": cost});
        json!({
            "name": text, "connectivity": "vertex", "nodes": nodes, "edges": links.iter().map(edge).collect::<Vec<_>>(),
            "root": ids[0], "demands": [{"group": ids[1..], "k": k}, {"group": [ids[0]], "k": 0, "root": ids[1]}],
            "subset": {"terminals": ids, "k": 2}, "decomposition": {"bags": [[], ids], "edges": [[1, 0]]},
        })
    })
}

#[test]
fn a_row_that_is_all_margin_heads_no_matrix() {
    survives(b"target    a  sink  target\nsource\nsource  1.5  29.8    20.2").unwrap();
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn any_bytes(bytes: Vec<u8>) {
        survives(&bytes)?;
    }

    #[test]
    fn any_jumble(pieces in prop::collection::vec(select(&PIECES[..]), 0..20)) {
        survives(pieces.concat().as_bytes())?;
    }

    #[test]
    fn any_damage_to_a_sample(bytes in damaged()) {
        survives(&bytes)?;
    }

    #[test]
    fn converting_loses_nothing(written in written_instance()) {
        prop_assert_eq!(json(&Instance::from_json(&written.to_string()).unwrap()), written);
    }

    #[test]
    fn a_table_gives_back_any_names(
        rows in prop::collection::vec(("[a-zé#][a-z ,;|\t\"'({]{0,6}[a-z]", "[A-ZЖ][a-z ,;\n]{0,6}[a-z]", 0..4000_u32), 1..6),
        separator in select(&[",", ";", "\t"][..]),
    ) {
        let quoted = |name: &str| format!("\"{}\"", name.replace('"', "\"\""));
        let line = |(a, b, cost): &(String, String, u32)| [quoted(a), quoted(b), (f64::from(*cost) / 4.0).to_string()].join(separator);
        let lines: Vec<_> = [["from", "to", "cost"].join(separator)].into_iter().chain(rows.iter().map(line)).collect();
        let expected: Vec<_> = rows.iter().map(|(a, b, cost)| format!("{a}~{b}:{}", f64::from(*cost) / 4.0)).collect();
        prop_assert_eq!(edges(&open(lines.join("\n")).instance), expected.join(" "));
    }
}
