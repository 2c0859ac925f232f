//! The program as a user runs it.

use std::io::Write;
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};

const TRIANGLE: &str = "from,to,km\nr,a,3\na,b,4\nb,r,5\nb,far,6\n";
const GROUP: &str =
    r#"{"edges": [["r", "a", 3], ["r", "b", 2]], "root": "r", "demands": [{"group": ["a", "b"]}]}"#;

fn start(arguments: &str) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_bagwise"));
    command
        .args(arguments.split(' '))
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/fixtures/formats"));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

/// The exit status, standard output and standard error.
fn finish(mut child: Child, input: &str) -> (i32, String, String) {
    // A program that refuses its flags leaves without reading.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    let done = child.wait_with_output().unwrap();
    (
        done.status.code().unwrap(),
        String::from_utf8(done.stdout).unwrap(),
        String::from_utf8(done.stderr).unwrap(),
    )
}

fn run(arguments: &str, input: &str) -> (i32, String, String) {
    finish(start(arguments), input)
}

fn run_json(arguments: &str, input: &str) -> (i32, Value) {
    let (status, out, err) = run(arguments, input);
    (status, serde_json::from_str(&out).expect(&err))
}

#[test]
fn the_summary_names_the_edges_and_the_paths_and_notes_go_elsewhere() {
    let (status, out, err) = run("solve - --root r --terminals a -k 2", TRIANGLE);
    assert_eq!(status, 0);
    for line in ["Cost 12 (optimal)", "Bought 3 of 4 edges", "  5  b -- r", "    r -- a", "    r -- b -- a"] {
        assert!(out.lines().any(|shown| shown == line), "{line} is not in {out}");
    }
    assert!(err.contains("\"km\"") && err.contains("--cost @unit") && !out.contains("km"), "{err}");
}

#[test]
fn both_engines_give_the_edges_by_position() {
    for engine in ["cut", "paper"] {
        let (status, answer) = run_json(
            &format!("solve - --root r --terminals a,far --engine {engine} --balance --json"),
            TRIANGLE,
        );
        assert_eq!((status, &answer["status"], &answer["engine"]), (0, &json!("optimal"), &json!(engine)));
        assert_eq!((&answer["cost"], &answer["edges"]), (&json!(13.0), &json!([0, 1, 3])));
    }
}

#[test]
fn the_rounding_reports_its_bound_and_its_samples() {
    let (_, answer) = run_json("solve - --method rounding --rounds 3 --seed 9 --json", GROUP);
    assert_eq!((&answer["lower_bound"], answer["rounds"].as_array().unwrap().len()), (&json!(2.0), 3));
    let (_, out, _) = run("solve - --method rounding --rounds 3", GROUP);
    assert!(out.contains("LP bound 2") && out.contains("Drew 3 samples"), "{out}");
}

#[test]
fn an_impossible_demand_exits_with_3_and_a_limit_with_4() {
    let (status, answer) = run_json("solve - --root r --terminals far -k 2 --json", TRIANGLE);
    assert_eq!((status, &answer["status"]), (3, &json!("infeasible")));
    assert!(answer["message"].as_str().unwrap().contains("far"));
    let clique: String =
        (0..70).flat_map(|a| (0..a).map(move |b| format!("v{a} v{b} {}\n", 50 + (a * b) % 7))).collect();
    let (status, answer) =
        run_json("solve - --root v0 --terminals all -k 2 --memory 1 --method exact --json", &clique);
    assert_eq!((status, &answer["status"]), (4, &json!("limit")));
}

/// A cube of 7 dimensions, whose vertices of even parity are to be joined. Its optimum of 77 is far from a proof.
fn hard_instance() -> String {
    let edges: Vec<_> =
        (0..128).flat_map(|u| (0..7).map(move |bit| [u, u ^ 1 << bit])).filter(|[u, v]| u < v).collect();
    let terminals = (1..128u32).filter(|v| v.count_ones() % 2 == 0);
    json!({"edges": edges, "root": 0, "demands": terminals.map(|v| json!({"group": [v]})).collect::<Value>()})
        .to_string()
}

#[test]
fn a_time_limit_gives_a_solution_with_its_gap() {
    let (status, answer) = run_json("solve - --time-limit 0.1 --json", &hard_instance());
    assert_eq!((status, &answer["status"], &answer["rounds"]), (0, &json!("approximate"), &json!([])));
    assert!(answer["lower_bound"].as_f64().unwrap() <= 77.0 && answer["cost"].as_f64().unwrap() >= 77.0);
    let (_, out, _) = run("solve - --time-limit 0", &hard_instance());
    assert!(out.contains("Lower bound") && out.contains("(gap "), "{out}");
    let (status, _, err) = run("solve - --time-limit -1", "");
    assert!(status == 2 && err.contains("seconds"), "{err}");
}

#[test]
#[cfg(target_os = "linux")]
fn ctrl_c_gives_the_best_so_far() {
    let mut child = start("solve - --json");
    child.stdin.take().unwrap().write_all(hard_instance().as_bytes()).unwrap();
    // SIGINT is signal 2, so this bit of the mask tells that solving has begun.
    let is_listening = |status: String| {
        let mask = status.lines().find_map(|line| line.strip_prefix("SigCgt:")).unwrap();
        u64::from_str_radix(mask.trim(), 16).unwrap() & 2 != 0
    };
    while !is_listening(std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap()) {
        assert!(child.try_wait().unwrap().is_none());
    }
    Command::new("sh").args(["-c", &format!("sleep 0.2; kill -INT {}", child.id())]).status().unwrap();
    let answer: Value = serde_json::from_slice(&child.wait_with_output().unwrap().stdout).unwrap();
    assert_eq!(
        (&answer["status"], &answer["limit"]["cause"]["kind"]),
        (&json!("approximate"), &json!("stopped"))
    );
}

#[test]
fn bad_input_exits_with_2_and_one_message() {
    let cases = [
        ("solve -", TRIANGLE, "--root V with --terminals"),
        ("solve - --terminals all", TRIANGLE, "add --root"),
        ("solve - --root r", TRIANGLE, "add --terminals"),
        ("solve - --root r --terminals a,Paris", TRIANGLE, "\"Paris\""),
        ("convert - --cost price", TRIANGLE, "--cost km"),
        ("convert -", "a b 1\nb c -2", "standard input, line 2"),
        ("convert absent.json", "", "cannot read absent.json"),
        ("solve td/five.td", "", "--decomposition"),
        ("decompose - --decomposition td/five.td", TRIANGLE, "td/five.td, line 2"),
    ];
    for (arguments, input, words) in cases {
        let (status, out, err) = run(arguments, input);
        assert_eq!((status, out.as_str(), err.lines().count()), (2, "", 1), "{arguments}: {err}");
        assert!(err.contains(words), "{arguments}: {err}");
    }
    let (status, out, err) = run("solve - --engine fast", "");
    assert!(status == 2 && out.is_empty() && err.contains("cut, paper"), "{err}");
}

#[test]
fn convert_applies_the_flags_and_is_stable() {
    let (_, once, _) = run(
        "convert dimacs/roads.gr --root 1 --terminals 3,5 -k 2 --connectivity vertex --decomposition td/five.td",
        "",
    );
    assert_eq!(run("convert -", &once).1, once);
    let instance: Value = serde_json::from_str(&once).unwrap();
    assert_eq!(instance["demands"], json!([{"group": [3], "k": 2}, {"group": [5], "k": 2}]));
    assert_eq!(
        (&instance["connectivity"], &instance["decomposition"]["edges"]),
        (&json!("vertex"), &json!([[0, 1]]))
    );
}

#[test]
fn the_flag_that_a_note_offers_changes_the_reading() {
    for input in ["a b 3\nb a 3", "3 2\n1 2\n2 3", "Who,Whom\nAnn,Bob", "a;b;1,200"] {
        let (_, first, err) = run("convert -", input);
        let flag = err
            .lines()
            .filter_map(|line| line.split_once("To change that: "))
            .find(|(_, flag)| !flag.starts_with("--cost"));
        let (status, second, _) = run(&format!("convert - {}", flag.unwrap().1), input);
        assert!(status == 0 && first != second, "{input}");
    }
}

#[test]
fn groups_and_subsets_are_posed_on_a_bare_graph() {
    let cost = |flags: &str| run_json(&format!("solve - --json {flags}"), TRIANGLE).1["cost"].as_f64();
    assert_eq!(cost("--root r --group b,far"), Some(5.0));
    assert_eq!(cost("--root r --group far,a:2 --group far"), Some(18.0));
    assert_eq!(cost("--subset a,far"), Some(10.0));
    assert_eq!(cost("--subset a,b:2"), Some(12.0));
    let (status, _, err) = run("solve - --group a,b", TRIANGLE);
    assert!(status == 2 && err.contains("--root"), "{err}");
}

#[test]
fn a_table_in_doubt_is_refused_with_the_flags_that_settle_it() {
    let table = "0 3 5\n4 0 6\n5 6 0\n";
    let (status, _, err) = run("convert -", table);
    assert!(status == 2 && err.contains("--format matrix") && err.contains("--format edges"), "{err}");
    let first_edge = |flags: &str| run_json(&format!("convert - {flags}"), table).1["edges"][0].clone();
    assert_eq!(first_edge("--format matrix"), json!({"source": 1, "target": 2, "cost": 3}));
    assert_eq!(first_edge("--ends 2,3 --cost @unit"), json!({"source": 3, "target": 5, "cost": 1}));
}

#[test]
fn a_label_can_come_before_an_id() {
    let graph = r#"graph [ node [ id 0 label "1" ] node [ id 1 label "2" ] ]"#;
    let root = |flags: &str| {
        run_json(&format!("convert - --root 1 --terminals all{flags}"), graph).1["root"].clone()
    };
    assert_eq!([root(""), root(" --by-label")], [1, 0]);
}

#[test]
fn what_decompose_prints_is_accepted_as_a_decomposition() {
    let (status, td, _) = run("decompose dot/typed.dot", "");
    assert!(status == 0 && td.starts_with("s td "));
    let (_, answer) =
        run_json("solve dot/typed.dot --decomposition - --root Köln --terminals all -k 2 --json", &td);
    assert_eq!(answer["cost"], 25.0);
}

#[test]
fn a_name_cannot_control_the_terminal() {
    let file = r#"{"edges": [["r", "\u001b[2Ja\nb\u202e"]]}"#;
    for arguments in
        ["solve - --root r --terminals all", "solve - --root r --terminals all -k 2", "solve - --root x"]
    {
        let (_, out, err) = run(arguments, file);
        assert!(
            (out.clone() + &err).contains("[2Ja") && !(out + &err).contains(['\x1B', '\u{202E}']),
            "{arguments}"
        );
    }
}

#[test]
fn a_closed_pipe_is_no_fault() {
    let mut child = start("convert -");
    drop((child.stdout.take(), child.stderr.take()));
    assert_eq!(finish(child, TRIANGLE).0, 0);
}
