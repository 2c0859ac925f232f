//! Bad files are refused by cause and line.

use bagwise::ReadErrorKind::{self, *};
use bagwise::{ReadOptions, Terminals, read};

use crate::{open, options};

/// Each case is a file, the kind of fault, its line or 0, and words of the message.
#[track_caller]
fn check<File: AsRef<[u8]>>(cases: &[(File, ReadErrorKind, usize, &str)]) {
    for (file, kind, line, words) in cases {
        let shown = String::from_utf8_lossy(file.as_ref());
        let error = read(file.as_ref(), &ReadOptions::default()).expect_err(&shown);
        assert_eq!((error.kind, error.line.unwrap_or(0)), (*kind, *line), "{shown:?}: {error}");
        assert!(error.message.contains(words), "{shown:?}: {error}");
    }
}

#[test]
fn what_is_no_graph() {
    check::<&[u8]>(&[
        (b" \r\n", Empty, 0, "empty"),
        (b"from,to,cost\n", Empty, 0, "no edges"),
        (b"\x89PNG\r\n\x1A\n", NotAGraph, 0, "picture"),
        (b"PK\x03\x04", CutShort, 0, "archive"),
        (b"\x7FELF\x02\x01\x01\0\0\0\x03", NotAGraph, 0, "binary"),
        (b"<svg></svg>", NotAGraph, 0, "picture"),
        (b"<!doctype html><p>", NotAGraph, 0, "web page"),
        (b"graph LR\n a --- b --- c", NotAGraph, 1, "Mermaid"),
        (b"graph LR\n a --- b & c", NotAGraph, 1, "Mermaid"),
        (b"graph LR\n a[Ash] -- 3 --- b", NotAGraph, 1, "Mermaid"),
        (b"graph LR\n a -->|3 min| b", NotAGraph, 1, "Mermaid"),
        (b"dl n=2 nm=2 format=edgelist1\ndata:\n1 2", NotAGraph, 1, "UCINET"),
        (b"edges:\n  - [a, b, 3]\n  - [b, c, 4]", NotAGraph, 2, "YAML"),
        (b"DL N=2\nDATA:\n1 2", NotAGraph, 1, "UCINET"),
        (b"id,x,y,demand\n1,5,7,3\n2,6,1,1\n3,9,4,2", NotAGraph, 0, "points"),
        (b"s,89,51\na,68,82\nb,96,23\nc,82,98", Ambiguous, 0, "hardly any vertex"),
        (b"{\"version\": 3}", NotAGraph, 0, "edges"),
        (b"There is no graph\nin these few words", NotAGraph, 1, "a b 3"),
    ]);
}

#[test]
fn faults_in_tables() {
    check(&[
        ("0,1,2\n1,2,5\n2,3,4\n3,1,6", Ambiguous, 1, "pandas"),
        (",a,b,c\na,0,3,5\nb,4,0,6\nc,5,6,0", Ambiguous, 0, "asymmetric"),
        ("0,?,8,6\n3,0,4,9\n8,4,0,2\n6,9,2,0", Ambiguous, 1, "matrix, but \"?\""),
        ("[[0, 0, 1, 1, 2], [1, 2, 2, 3, 3]]", Ambiguous, 0, "long rows"),
        (",a,b,c\n", CutShort, 1, "header of a matrix"),
        ("Distances\n,1,2,3,4\n", CutShort, 2, "header of a matrix"),
        ("Target,Type,Id,Weight\n1,Undirected,0,3\n2,Undirected,1,4", Syntax, 1, "no column for the source"),
        ("Source,Weight\n1,2\n2,3", Syntax, 1, "no column for the target"),
        ("a,b,3\n#DIV/0!,c,4\nc,a,5", Syntax, 2, "spreadsheet's error"),
        ("a,b,3\nb,#N/A,4\nc,a,5", Syntax, 2, "spreadsheet's error"),
        ("cost,from,to\n3,a,b\n#WERT!,b,c", Cost, 3, "#WERT!"),
        ("a,#b,3\n#b,c,4\nc,a,5", Syntax, 2, "in quotes"),
        ("New York Boston {}\nNew York San Jose {}", Syntax, 1, "quotes"),
        (
            "1;2\n2;{'weight': 1}\n3;{'weight': 5}\n2;1\n3;{'weight': 1}\n3;0",
            Syntax,
            2,
            "no name of a vertex",
        ),
        ("source,2,3,4\n1,18,23,55\n2,0,15,11", Ambiguous, 0, "matrix"),
        ("graph LR\na -- 3 --- b\nb --- c", Cost, 3, "missing"),
        ("dl n=2 format=edgelist1\ndata:\n1 3", UnknownVertex, 3, "\"3\""),
        (
            "edge(s, a, 6).\nedge(a, b, 9).\nedge(a, c, 8).\nedge(a, d, 5).\nedge(b, c, 4).\nedge(c, d, 3).",
            Syntax,
            2,
            "no name",
        ),
        ("from,to\na,b\nb,NaN", Syntax, 3, "missing value"),
        ("a: b (3)\nb: a (3), c\nc: b (4)", Cost, 2, "missing"),
        ("a b 3\nb c -4", Cost, 2, "negative"),
        ("a,b,3\r\nb,c,−4", Cost, 2, "negative"),
        ("a b 3\rb c nan", Cost, 2, "not finite"),
        ("a b 1e308\nb c 1e308", Cost, 0, "sum"),
        ("1 2\n2 3 4\n3 1 5", Cost, 1, "missing"),
        ("from,to,hops\n\"a\nb\",c,1\nc,d,\nd,e,2", Cost, 4, "missing"),
        ("from,to,cost\na,b,n/a", Cost, 2, "n/a"),
        ("0 1 {'weight': 2}\n1 2 {}", Cost, 2, "missing"),
        ("from,to,cost\na,b,3,5", Syntax, 2, "4 values"),
        ("Gent Bonn 2\nGent La Spezia 6\nBonn Köln 1", Syntax, 2, "quotes"),
        ("a,b,3\nb,,4\nc,a,5", Syntax, 2, "two vertices"),
        ("a,b,3\n\"b,c,4", CutShort, 2, "quote"),
        ("5 7\n0 1 3\n1 2 4", CutShort, 1, "7 edges"),
        ("3 2\n1 2 3\n2 9 4", UnknownVertex, 3, "9"),
    ]);
}

#[test]
fn faults_in_json() {
    let file = |rest: &str| format!("{{\"nodes\": [{{\"id\": \"r\"}}, {{\"id\": \"a\"}}],\n{rest}}}");
    let edge = |more: &str| file(&format!(r#""edges": [{{"source": "r", {more}}}]"#));
    let posed = |rest: &str| file(&format!("\"edges\": [], \"root\": \"r\",\n{rest}"));
    check(&[
        (edge(r#""target": "x""#), UnknownVertex, 2, "\"x\""),
        (edge(r#""taget": "a""#), Syntax, 2, "target"),
        (edge(r#""target": "a", "cost": -1"#), Cost, 2, "negative"),
        (edge(r#""target": "a", "cost": null"#), Cost, 2, "null"),
        (edge(r#""target": "a", "weight": Infinity"#), Cost, 2, "not finite"),
        (edge(r#""target": "a" "cost": 1"#), Syntax, 2, "comma"),
        ("{\"nodes\": [{\"id\": 1},\n{\"id\": \"1\"}], \"edges\": []}".into(), RepeatedId, 2, "line 1"),
        (posed(r#""demand": []"#), Syntax, 3, "demands"),
        (posed(r#""demands": [{"grup": ["a"]}]"#), Syntax, 3, "grup"),
        (posed(r#""demands": [{"group": []}]"#), Syntax, 3, "empty"),
        (posed(r#""demands": [{"group": ["a"], "k": 1.5}]"#), Syntax, 3, "1.5"),
        (posed(r#""connectivity": "both""#), Syntax, 3, "both"),
        (posed(r#""root": "a""#), Syntax, 3, "repeated"),
        (posed(r#""decomposition": {"bags": [["r"]]}"#), Decomposition, 3, "\"a\""),
        (file(r#""edges": [], "demands": [{"group": ["a"]}]"#), Syntax, 2, "root"),
    ]);
}

#[test]
fn faults_in_the_other_formats() {
    let stp =
        |rest: &str| format!("SECTION Graph\nNodes 2\nEdges 1\nE 1 2 3\nEND\nSECTION Terminals\n{rest}");
    let snd = |link: &str| format!("NODES (\na\nb\n)\nLINKS (\n{link}");
    check(&[
        (stp("T 99\nEND\n"), UnknownVertex, 7, "99"),
        (stp("TP 1 4\nEND\n"), OtherProblem, 7, "prize"),
        (stp("Terminals 2\nT 1\nEND\n"), CutShort, 7, "2 terminals"),
        ("SECTION Graph\nNodes 2\nA 1 2 3 4\nEND\nEOF".into(), OtherProblem, 3, "two costs"),
        (stp("T 1\n"), CutShort, 7, "END"),
        (stp("Groups 1\nTG 1 1\nTG 2 1\nEND\n"), OtherProblem, 0, "Root"),
        ("3 2\n1 2 3\n2 3 4\n2\n1".into(), CutShort, 4, "2 terminals"),
        ("p edge 3 2\ne 1 2\n".into(), CutShort, 1, "2 edges"),
        ("p sp 2 1\na 1 2\n".into(), Cost, 2, "missing"),
        ("p max 2 1\n".into(), OtherProblem, 1, "flow"),
        (snd("L ( a c ) 0 0 0 1 ( )\n)\n"), UnknownVertex, 6, "\"c\""),
        (snd("L ( a b ) 0 0 0 0 ( 5 -1 5 2 )\n)\n"), Cost, 6, "negative"),
        (snd("L ( a b ) 0 0 0 1 ( )\n"), CutShort, 6, "line 5"),
        ("graph [\nnode [ id 1 ]\nnode [ id 1 ] ]".into(), RepeatedId, 3, "line 2"),
        ("graph [ node [ id 1 ]\nedge [ source 1 target 2 ] ]".into(), UnknownVertex, 2, "\"2\""),
        ("\n<graphml><graph>\n<hyperedge/></graph></graphml>".into(), OtherProblem, 3, "hyperedges"),
        ("<graphml>\n<graph></node></graphml>".into(), Syntax, 2, "closed as"),
        ("<!DOCTYPE g [<!ENTITY a 'b'>]><graphml/>".into(), Syntax, 1, "entities"),
        ("graph {\nNew-York -- b }".into(), Syntax, 2, "\"-\""),
        ("graph {\na -- b [weight=-2] }".into(), Cost, 2, "negative"),
    ]);
}

#[test]
fn a_decomposition_is_told_which_rule_it_breaks() {
    let path = open("p tw 3 2\n1 2\n2 3\n").instance;
    let cases = [
        ("s td 1 2 3\nb 1 1 2\n", 1, "no bag holds vertex \"3\""),
        ("s td 2 2 3\nb 1 1 2\nb 2 3\n1 2\n", 1, "no bag holds both \"2\" and \"3\""),
        ("s td 3 2 3\nb 1 1 2\nb 2 2 3\nb 3 1\n1 2\n2 3\n", 4, "vertex \"1\" is in bags 1 and 3"),
        ("s td 2 2 3\nb 1 1 2\nb 2 2 3\n1 2\n2 1\n", 5, "cycle"),
        ("s td 1 3 3\nb 1 1 2 3\n1 2\n", 3, "no bag 2"),
        ("s td 1 3 4\nb 1 1 2 3\n", 1, "4 vertices"),
        ("a b 3\n", 1, "s td"),
    ];
    for (td, line, words) in cases {
        let error = path.with_decomposition(td.as_bytes()).unwrap_err();
        assert!(
            error.kind == Decomposition && error.line == Some(line) && error.message.contains(words),
            "{error}"
        );
    }
}

#[test]
fn options_that_do_not_fit() {
    let file = b"graph [ node [ id 0 label \"x\" ] node [ id 1 label \"x\" ] ]";
    let cases = [
        (options(|o| o.root = Some("Paris".into())), UnknownVertex, "Paris"),
        (options(|o| o.root = Some("x".into())), UnknownVertex, "several"),
        (options(|o| o.root = Some("0".into())), NoTerminals, "terminals"),
        (options(|o| o.terminals = Some(Terminals::All)), NoRoot, "root"),
        (options(|o| o.cost = Some("price".into())), Options, "price"),
        (options(|o| o.cost = Some("@globe".into())), Options, "latitude"),
        (options(|o| o.encoding = Some("morse".into())), Options, "morse"),
    ];
    for (options, kind, words) in cases {
        let error = read(file, &options).unwrap_err();
        assert!(error.kind == kind && error.message.contains(words), "{error}");
    }
}

#[test]
fn a_bad_cost_offers_the_choices_that_work() {
    let error = read(b"from,to,cost,km\na,b,-1,7", &ReadOptions::default()).unwrap_err();
    assert_eq!(
        error.cost_choices.iter().map(|choice| choice.id.as_str()).collect::<Vec<_>>(),
        ["km", "@unit"]
    );
}
