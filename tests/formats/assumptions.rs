//! What is assumed about a file, that it is said, and that it can be overruled.

use bagwise::{EdgeId, NoteKind, Terminals, read};
use serde_json::json;

use crate::{edges, json, notes, open, options};

#[track_caller]
fn check(cases: &[(&str, &str)]) {
    for (file, expected) in cases {
        assert_eq!(edges(&open(file).instance), *expected, "{file:?}");
    }
}

#[test]
fn typed_lists() {
    check(&[
        ("u v\nv w", "u~v:1 v~w:1"),
        ("a b 3 # a remark\n% another\nb\tc  4", "a~b:3 b~c:4"),
        ("a\t\tb\t3\nb\t\tc\t4", "a~b:3 b~c:4"),
        ("a b 3,5\nb c 4", "a~b:3.5 b~c:4"),
        ("A-B 3\nB-C 4", "A~B:3 B~C:4"),
        ("a -- b: 3\nb -> c: 4", "a~b:3 b~c:4"),
        ("a,b: 3\nb,c: 4", "a~b:3 b~c:4"),
        ("a-b=3\nb-c=4", "a~b:3 b~c:4"),
        ("- 1 -> 2 (3)\n- 2 -> 3 (4)", "1~2:3 2~3:4"),
        ("3 3 2\n1 2 5\n2 3 6", "1~2:5 2~3:6"),
        ("a,b 3\nb,c 4", "a~b:3 b~c:4"),
        ("Depot,Shop 3\nDepot,Shop 4", "Depot~Shop 3:1 Depot~Shop 4:1"),
        ("1|x 2|x 3\n2|x 3|x 4", "1|x~2|x:3 2|x~3|x:4"),
        ("source target 3\nsource to 4", "source~target:3 source~to:4"),
        (
            "source target {}\ntarget a {}\na from {}\nfrom to {}",
            "source~target:1 target~a:1 a~from:1 from~to:1",
        ),
        ("City A  City B  Cost\n     1       2     5\n     2       3     6", "1~2:5 2~3:6"),
        ("City A City B  Cost\nAachen   Bonn     5\n  Bonn  Celle     6", "Aachen~Bonn:5 Bonn~Celle:6"),
        ("No;Node;Neighbour;Cost\n1;0;1;133\n2;1;3;347\n3;4;0;18", "0~1:133 1~3:347 4~0:18"),
        ("p q 3\nq c 4\nc s 1", "p~q:3 q~c:4 c~s:1"),
        ("My plan for 2030\na b 3\nb c 4", "a~b:3 b~c:4"),
        ("(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}", "(0, 0)~(0, 1):1 (0, 1)~(1, 1):1"),
        ("1 2 3 1700000000\n2 3 4 1700000001", "1~2:3 2~3:4"),
        ("3\n2\n0 1 .5\n1 2 .25", "0~1:0.5 1~2:0.25"),
        ("%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 5\n3 2 6", "2~1:5 3~2:6"),
        ("0 1 2\n1 2 3\n2 0 4", "0~1:2 1~2:3 2~0:4"),
        ("graph\na b 3\nb c 4", "a~b:3 b~c:4"),
        ("\x1B[1;32m# source target weight\x1B[0m\na \x1B[31mb\x1B[m 3\nb c 4", "a~b:3 b~c:4"),
    ]);
}

#[test]
fn spreadsheets() {
    check(&[
        ("cost,to,from\n3,1,2\n4,2,3", "2~1:3 3~2:4"),
        ("3,A,B\n4,B,C", "A~B:3 B~C:4"),
        ("#,from,to,cost\n1,a,b,3\n2,b,c,4", "a~b:3 b~c:4"),
        ("node1,node2\nParis,Lyon\nLyon,Nice", "Paris~Lyon:1 Lyon~Nice:1"),
        ("New York\tBoston\nBoston\tSan Jose", "New York~Boston:1 Boston~San Jose:1"),
        ("\"Washington, DC\",\"The \"\"Hub\"\"\",3", "Washington, DC~The \"Hub\":3"),
        ("a,b,3,old; slow\nb,c,4,new; fast", "a~b:3 b~c:4"),
        ("sep=|\na,b|c|3", "a,b~c:3"),
        ("from,to,km\n,,(km)\na,b,3\nfrom,to,km\nb,c,4\nTotal,,7", "a~b:3 b~c:4"),
        ("Links from depots to shops,,\nfrom,to,price\na,b,\"$1,200.50\"", "a~b:1200.5"),
        ("a;b;1.234,5\nb;c;2.000\nc;d;1 200", "a~b:1234.5 b~c:2000 c~d:1200"),
        ("起点,终点,距离\n北京,上海,１２", "北京~上海:12"),
        ("source,target,capacity,Length (km)\na,b,100,3", "a~b:3"),
        ("a;b;600,- €\nb;c;1.200,- €", "a~b:600 b~c:1200"),
        ("a\tb\t400 €\nb\tc\t1.200 €", "a~b:400 b~c:1200"),
        ("A|1,B|2,3\nB|2,C|3,4", "A|1~B|2:3 B|2~C|3:4"),
        ("source,target\nsource,a\na,target\nsource,target", "source~a:1 a~target:1 source~target:1"),
        ("Z,Do,Cena\n1,2,30\n2,3,40", "1~2:30 2~3:40"),
        (",X1,X2,X3\n1,10,20,7\n2,10,30,8\n3,30,40,9", "10~20:7 10~30:8 30~40:9"),
        ("Pipe,u,v,w\n1,12,13,1\n2,13,15,9\n3,11,14,5\n4,11,12,7", "12~13:1 13~15:9 11~14:5 11~12:7"),
        ("level_0,level_1,0\na,b,3\nb,c,4", "a~b:3 b~c:4"),
        ("Depot,Destination,km\nx,a,3\nx,b,4", "x~a:3 x~b:4"),
        ("a,b,3\n#b,c,4\n#TODO!\nc,a,5", "a~b:3 c~a:5"),
        ("source,a,3\na,target,4", "source~a:3 a~target:4"),
        ("Ko\u{308}ln,a b,3\nKöln,a\u{A0}b,4", "Köln~a b:3 Köln~a b:4"),
        ("Link ID;x;y;z\n1;0;4;42\n2;4;8;79\n3;8;0;50", "0~4:42 4~8:79 8~0:50"),
        ("No,Node,Neighbour\n1,2,1\n2,2,3\n3,1,3\n4,0,1", "2~1:1 2~3:1 1~3:1 0~1:1"),
        ("|Départ|Arrivée|Durée|\n|--|--|---|\n|1|2|1|\n|1|3|4|\n|1|4|1|", "1~2:1 1~3:4 1~4:1"),
        (
            "|site|peer|lag|\n|10|20|38|\n|10|30|72|\n|10|40|87|\n|20|30|11|\n|30|40|36|",
            "10~20:38 10~30:72 10~40:87 20~30:11 30~40:36",
        ),
        ("Node,Neighbour,Cost\ns,a,5 km\na,b,3 km", "s~a:5 a~b:3"),
        (",0,1,2\n0,0,1,2\n1,0,3,2\n2,1,2,1\n3,1,3,0\n4,2,3,1", "0~1:2 0~3:2 1~2:1 1~3:0 2~3:1"),
        (",i,j,c\n,0,1,2\n,0,3,5\n,1,3,4", "0~1:2 0~3:5 1~3:4"),
        ("<b>a</b>,b,3\nb,c,4", "<b>a</b>~b:3 b~c:4"),
    ]);
}

#[test]
fn a_sheet_that_lists_the_vertices_is_passed_over() {
    assert_eq!(edges(&open(include_bytes!("../fixtures/two-sheets.xlsx")).instance), "1~2:30 2~3:40");
}

#[test]
fn a_table_beside_the_edges_gives_no_costs() {
    check(&[
        ("From,To,Fare,,Nodes\n1,2,8,,1\n2,3,4,,2\n3,1,5,,3", "1~2:8 2~3:4 3~1:5"),
        ("From,To,Fare,,Town,Cost\na,b,8,,a,70\nb,c,4,,b,80\n,,,,c,90", "a~b:8 b~c:4"),
        ("Town,Cost,,From,To,Fare\na,70,,a,b,8\nb,80,,b,c,4\nc,90", "a~b:8 b~c:4"),
        ("From,To,Fare,,Year,Budget\na,b,8,,2030,70\nb,c,4,,2031,80", "a~b:8 b~c:4"),
        ("From,To,Fare,,Year\na,b,8,,2030\n,,,,2031\nb,c,4,,2032", "a~b:8 b~c:4"),
        ("From,To,,Nodes\n1,2,,1\n2,3,,2\n3,1,,3", "1~2:1 2~3:1 3~1:1"),
        // An empty column alone makes no second table.
        ("From,To,,Fare\n1,2,,3\n2,3,,1", "1~2:3 2~3:1"),
        ("From,To,Lanes,,Remark,Cost\na,b,2,,old,8\nb,c,1,,,4", "a~b:8 b~c:4"),
    ]);
}

#[test]
fn matrices_and_lists_of_neighbours() {
    check(&[
        ("0 1 2 3\n1 0 0 0\n2 0 0 0\n3 0 0 0", "1~2:1 1~3:2 1~4:3"),
        (",a,b,c\na,0,3,0\nb,3,0,4\nc,0,4,0\nTotal,3,7,4", "a~b:3 b~c:4"),
        ("0,a,b,c\na,0,3,0\nb,3,0,4\nc,0,4,0", "a~b:3 b~c:4"),
        ("0 1 2 3 4\n1 0 83 0 70\n2 83 0 63 0\n3 0 63 0 0\n4 70 0 0 0", "1~2:83 1~4:70 2~3:63"),
        ("0 1 2 3 4\n1 0 5 0 0\n2 5 0 8 0\n3 0 8 0 9\n4 0 0 9 0", "1~2:5 2~3:8 3~4:9"),
        (
            "0 10 20 30 40\n10 0 1 2 3\n20 1 0 4 5\n30 2 4 0 6\n40 3 5 6 0",
            "10~20:1 10~30:2 10~40:3 20~30:4 20~40:5 30~40:6",
        ),
        ("0,98,41,47\n98,0,,\n41,,0,\n47,,,0", "1~2:98 1~3:41 1~4:47"),
        ("s a, b, c\na s, b, c\nb s, a\nc s, a", "s~a:1 s~b:1 s~c:1 a~b:1 a~c:1"),
        ("    a  b  c\n a  0    15\n b     0  4\n c 15  4  0", "a~c:15 b~c:4"),
        ("  a b c d\na 0\nb 100 0\nc 120 0 0\nd 0 5 0 0", "b~a:100 c~a:120 d~b:5"),
        ("[[1], [0, 2], [1, 3], [2]]", "0~1:1 1~2:1 2~3:1"),
        ("node,neighbours\nnode,\"a, b\"\na,node\nb,node", "node~a:1 node~b:1"),
        ("0 0 1 2 3\n0 0 8 0 7\n1 8 0 6 0\n2 0 6 0 0\n3 7 0 0 0", "0~1:8 0~3:7 1~2:6"),
        (",1,2,3,4\n1,2,8,0,7\n2,8,5,6,0\n3,0,6,9,0\n4,7,0,0,5", "1~2:8 1~4:7 2~3:6"),
        ("  1 2 3 4\n1\n2 8\n3 0 6\n4 7 0 0", "2~1:8 3~2:6 4~1:7"),
        (",8,5,7,9\n,,6,0,0\n,,,4,0\n,,,,3", "1~2:8 1~3:5 1~4:7 1~5:9 2~3:6 3~4:4 4~5:3"),
        (",a,b,c\na,0,3,0\nb,3,0,4\nc,0,4,0\n\nSource: a survey", "a~b:3 b~c:4"),
        (",,To\n,,a,b,c\nFrom,a,0,3,0\n,b,3,0,4\n,c,0,4,0", "a~b:3 b~c:4"),
        ("# a,b,c\n0,3,0\n3,0,4\n0,4,0", "a~b:3 b~c:4"),
        ("# distances by road\n0 3 0\n3 0 4\n0 4 0", "1~2:3 2~3:4"),
        ("0 2400 9999\n2400 0 800\n9999 800 0", "1~2:2400 2~3:800"),
        ("d = [[0, 3, float('inf')], [3, 0, 4], [float('inf'), 4, 0]]", "1~2:3 2~3:4"),
        ("0:1 2 3\n1:0 2 3\n2:0 1 3\n3:0 1 2", "0~1:1 0~2:1 0~3:1 1~2:1 1~3:1 2~3:1"),
        ("s = a, b, c\na = s\nb = s, c\nc = s, b", "s~a:1 s~b:1 s~c:1 b~c:1"),
        ("99 3 99\n3 99 4\n99 4 99", "1~2:3 2~3:4"),
        ("0 1\n1 5\n1 1\n2 7\n2 1\n3 9\n3 0", "0~1:5 1~2:7 2~3:9"),
        ("a\n3,b\n5,4,c", "b~a:3 c~a:5 c~b:4"),
        ("3\na  0 3 5\nb  3 0 4\nc  5 4 0", "a~b:3 a~c:5 b~c:4"),
        ("int g[3][3] = {{0, 3, 5}, {3, 0, 4}, {5, 4, 0}};", "1~2:3 1~3:5 2~3:4"),
        ("[[1, 2, 3], [0, 2], [0, 1], [0]]", "0~1:1 0~2:1 0~3:1 1~2:1"),
        ("4\n3 2 3 4\n2 1 3\n2 1 2\n1 1", "1~2:1 1~3:1 1~4:1 2~3:1"),
        ("a -> b -> c\nb -> a\nc -> a", "a~b:1 a~c:1"),
        (
            "NAME: t\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n3 1 1",
            "1~2:5 1~3:1 2~3:4",
        ),
        (
            "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: LOWER_DIAG_ROW\nEDGE_WEIGHT_SECTION\n0 3 0 5\n4 0",
            "1~2:3 1~3:5 2~3:4",
        ),
        (":Fa@x^", "0~1:1 0~2:1 1~2:1 5~6:1"),
    ]);
}

#[test]
fn what_only_a_drawing_or_a_program_needs_is_left_out() {
    let boxed = "<graphml><graph><node id='g'><graph><node id='a'/><node id='b'/></graph></node><edge source='a' target='b'/></graph></graphml>";
    let parent = r#"[{"data": {"id": "g"}}, {"data": {"id": "a", "parent": "g"}}, {"data": {"id": "b"}}, {"data": {"source": "a", "target": "b"}}]"#;
    let keyed = "graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 _nx_multiedge_key 0 ] ]";
    for file in [boxed, parent, keyed] {
        let instance = open(file).instance;
        assert_eq!((instance.vertex_count(), instance.edge_cost(EdgeId::new(0))), (2, 1.0), "{file}");
    }
}

#[test]
fn names_survive_excels_encodings() {
    use encoding_rs::{BIG5, EUC_KR, GBK, MACINTOSH, SHIFT_JIS, WINDOWS_1250, WINDOWS_1252};
    let cases = [
        (WINDOWS_1250, ["Plzeň", "Děčín", "Brno"]),
        (WINDOWS_1250, ["Příbram", "Zlín", "Cheb"]),
        (WINDOWS_1250, ["Łódź", "Toruń", "Kielce"]),
        (WINDOWS_1250, ["Plzeň", "Brno", "Cheb"]),
        (WINDOWS_1250, ["Přerov", "Opava", "Most"]),
        (WINDOWS_1250, ["Kroměříž", "Brno", "Cheb"]),
        (WINDOWS_1250, ["Győr", "Pécs", "Eger"]),
        (WINDOWS_1250, ["Szűcsi", "Pécs", "Eger"]),
        (WINDOWS_1250, ["Gdańsk", "Kraków", "Kielce"]),
        (WINDOWS_1252, ["Võru", "Camões", "Vandœuvre"]),
        (WINDOWS_1252, ["Mûr Guimarães", "Jõgeva Göteborg", "Forlì"]),
        (WINDOWS_1252, ["Genève", "Tromsø", "Šibenik"]),
        (WINDOWS_1252, ["Forlì", "Cefalù", "Århus"]),
        (WINDOWS_1252, ["Besançon Göteborg", "Reykjavík Málaga", "Forlì Liège"]),
        (MACINTOSH, ["Köln", "Zürich", "Bonn"]),
        (MACINTOSH, ["Genève", "Málaga", "Orléans"]),
        (GBK, ["北京", "上海", "广州"]),
        (GBK, ["甲", "乙", "丙"]),
        (BIG5, ["台北", "高雄", "花蓮"]),
        (SHIFT_JIS, ["東京", "大阪", "名古屋"]),
        (EUC_KR, ["서울", "부산", "대구"]),
    ];
    for (encoding, [a, b, c]) in cases {
        let text = format!("{a},{b},3\r\n{b},{c},4\r\n{c},{a},5\r\n");
        assert_eq!(edges(&open(encoding.encode(&text).0).instance), format!("{a}~{b}:3 {b}~{c}:4 {c}~{a}:5"));
    }
}

#[test]
fn dialects_of_the_structured_formats() {
    check(&[
        (
            r#"{"edges": [{"u": 1, "v": 2, "w": 9, "key": 0}, {"u": 1, "v": 3, "w": 8, "key": 0},
                {"u": 2, "v": 4, "w": 7, "key": 0}, {"u": 2, "v": 5, "w": 6, "key": 0}]}"#,
            "1~2:9 1~3:8 2~4:7 2~5:6",
        ),
        (r#"[["a", "b", 3], ["b", "c", 4]]"#, "a~b:3 b~c:4"),
        (
            r#"{"nodes": [{"id": [0, 0], "x": NaN}, {"id": [0, 1]}], "links": [{"source": [0, 0], "target": [0, 1]}]}"#,
            "(0, 0)~(0, 1):1",
        ),
        (
            r#"{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": {"id": "a"}, "target": {"id": "b"}, "index": 0}]}"#,
            "a~b:1",
        ),
        (
            r#"{"nodes": [{"id": 1}, {"id": 0}], "links": [{"source": 0, "target": 1, "key": 0}, {"source": "0", "target": 1.0, "key": 1}]}"#,
            "0~1:1 0~1:1",
        ),
        (r#"{"edges": [{"from": "\ud83d\ude00", "to": "b\"", "weight": "2.5"},]}"#, "😀~b\":2.5"),
        (r#"[["o\u0308", "a\\u00f6", 3], ["\u00f6", "b", "0x1.8p+3"]]"#, r"ö~a\u00f6:3 ö~b:12"),
        ("graph { a -- b [n=0]; b -- c [n=1]; c -- a [n=2] }", "a~b:1 b~c:1 c~a:1"),
        ("graph { 1 -- 2 -- {3 4} }", "1~2:1 2~3:1 2~4:1"),
        ("graph { a -- b [weight=2]; b -- c }", "a~b:2 b~c:1"),
        ("graph { a -- b [label=5, weight=9]; b -- c [label=\"6 km\"] }", "a~b:5 b~c:6"),
        ("graph { { edge [len=4]; a -- b } b -- c }", "a~b:4 b~c:1"),
        ("graph { subgraph s { a } subgraph s { b } c -- subgraph s {} }", "c~a:1 c~b:1"),
        ("graph [ edge [ source 1 target 2 ] node [ id 1 label \"x\" ] node [ id 2 label \"x\" ] ]", "x~x:1"),
        (
            "<graphml><graph><node id='g'><graph><node id='a'/></graph></node><edge source='a' target='g'/></graph></graphml>",
            "a~g:1",
        ),
        ("p edge 3 2\ne 0 1\ne 1 2", "0~1:1 1~2:1"),
    ]);
}

#[test]
fn the_cost_is_a_usual_name_or_the_only_number_or_the_distance_or_one() {
    let gml = |nodes: [&str; 2], edge: &str| {
        format!(
            "graph [ node [ id 0 {} ] node [ id 1 {} ] edge [ source 0 target 1 {edge} ] ]",
            nodes[0], nodes[1]
        )
    };
    let placed = ["Longitude 0 Latitude 0", "Longitude 90 Latitude 0"];
    let cases = [
        (gml(placed, "speed 9 dist 2"), "dist", "0~1:2"),
        (gml(placed, "speed 9 id 4"), "speed", "0~1:9"),
        // A quarter of the equator.
        (gml(placed, "speed 9 delay 4"), "@globe", "0~1:10007.543"),
        (gml([placed[0], ""], ""), "@unit", "0~1:1"),
        (gml(["x 0 y 0", "x 3 y 4"], ""), "@unit", "0~1:1"),
    ];
    for (file, id, expected) in cases {
        let reading = open(&file);
        assert_eq!((reading.cost.id.as_str(), edges(&reading.instance).as_str()), (id, expected));
        assert!(notes(&reading, NoteKind::Cost));
        for choice in reading.cost_choices {
            assert_eq!(
                read(file.as_bytes(), &options(|o| o.cost = Some(choice.id.clone()))).unwrap().cost,
                choice
            );
        }
    }
    let plane =
        read(gml(["x 0 y 0", "x 3 y 4"], "").as_bytes(), &options(|o| o.cost = Some("@plane".into())));
    assert_eq!(edges(&plane.unwrap().instance), "0~1:5");
}

#[test]
fn each_guess_offers_the_other_reading() {
    let cases: [(&[u8], _, _, _); 10] = [
        (
            b"0 1 2 3\n1 0 4 0\n2 4 0 5\n3 0 5 0",
            NoteKind::Layout,
            "1~2:1 1~3:2 1~4:3 2~3:4 3~4:5",
            "1~2:4 2~3:5",
        ),
        (b"a b 3\nb a 3", NoteKind::BothDirections, "a~b:3", "a~b:3 b~a:3"),
        (b"3 2\n1 2\n1 3", NoteKind::Layout, "1~2:1 1~3:1", "3~2:1 1~2:1 1~3:1"),
        (b"Who,Whom\nAnn,Bob", NoteKind::Layout, "Who~Whom:1 Ann~Bob:1", "Ann~Bob:1"),
        (b"a,b,\"1,200\"", NoteKind::Numbers, "a~b:1200", "a~b:1.2"),
        (b"a;b;1,200", NoteKind::Numbers, "a~b:1.2", "a~b:1200"),
        (b"Tel\xE8,b,3", NoteKind::Encoding, "Telè~b:3", "Telč~b:3"),
        (b"a\tb\t1.500", NoteKind::Numbers, "a~b:1.5", "a~b:1500"),
        (b"a,b\ns,a\ns,b", NoteKind::Layout, "a~b:1 s~a:1 s~b:1", "s~a:1 s~b:1"),
        (b"\xA3\xF3d\x9F,Wroc\xB3aw,3", NoteKind::Encoding, "Łódź~Wrocław:3", "£ódŸ~Wroc³aw:3"),
    ];
    for (file, kind, taken, other) in cases {
        let reading = open(file);
        assert_eq!(edges(&reading.instance), taken);
        let note = reading.notes.iter().find(|note| note.kind == kind).unwrap();
        assert_eq!(edges(&read(file, &note.alternatives[0].options).unwrap().instance), other);
    }
    assert_eq!(edges(&open(b"\xCE\xEC\xF1\xEA,\xD3\xF4\xE0,3").instance), "Омск~Уфа:3");
}

#[test]
fn a_doubt_is_asked_about_with_both_readings() {
    let cases = [
        (
            "source,target\nsource,a\na,target",
            ["source~a:1 a~target:1", "source~target:1 source~a:1 a~target:1"],
        ),
        (
            "0 1 2 3 4\n1 0 5 6 7\n2 5 0 8 9\n3 6 8 0 1\n4 7 9 1 0",
            [
                "1~2:5 1~3:6 1~4:7 2~3:8 2~4:9 3~4:1",
                "1~2:1 1~3:2 1~4:3 1~5:4 2~3:5 2~4:6 2~5:7 3~4:8 3~5:9 4~5:1",
            ],
        ),
        ("a,b\ns,a\ns,b\na,b", ["s~a:1 s~b:1 a~b:1", "a~b:1 s~a:1 s~b:1 a~b:1"]),
        ("[[1,2],[0,3],[0,3],[1,2]]", ["0~1:1 0~2:1 1~3:1 2~3:1", "1~2:1 0~3:1 0~3:1 1~2:1"]),
        ("a;b;1.500\nb;c;2.250", ["a~b:1.5 b~c:2.25", "a~b:1500 b~c:2250"]),
        ("a\tb\t1.500 Euro\nb\tc\t2.250 Euro", ["a~b:1.5 b~c:2.25", "a~b:1500 b~c:2250"]),
        ("L1,a,b,4\nL2,a,c,8\nL3,d,c,6", ["a~b:4 a~c:8 d~c:6", "L1~a:4 L2~a:8 L3~d:6"]),
        ("a\tpp\tb\na\tpp\tc\na\tpp\td", ["a~b:1 a~c:1 a~d:1", "a~pp:1 a~pp:1 a~pp:1"]),
        (
            "site,delay,peer\n11,7,12\n11,5,13\n12,7,13",
            ["11~12:7 11~13:5 12~13:7", "11~7:12 11~5:13 12~7:13"],
        ),
    ];
    for (file, expected) in cases {
        let offered = read(file.as_bytes(), &options(|_| ())).unwrap_err().alternatives;
        let readings =
            offered.iter().map(|other| edges(&read(file.as_bytes(), &other.options).unwrap().instance));
        assert_eq!(readings.collect::<Vec<_>>(), expected);
    }
}

#[test]
fn a_doubt_offers_the_likelier_reading_first() {
    let cases = [
        ("id,x,y\n1,0,4\n2,4,8\n3,8,0", "0~4:1 4~8:1 8~0:1"),
        ("site,lag,peer\n1,9,2\n2,4,3\n3,1,4\n3,4,5", "1~2:9 2~3:4 3~4:1 3~5:4"),
        // Pivot tables, whose vertices are called as the columns of a list of edges are.
        (
            "source,a,sink,to\nsink,7,,\nsource,9,6,5\nto,2,1,",
            "sink~a:7 source~sink:6 source~to:5 source~a:9 to~sink:1 to~a:2",
        ),
        ("source,a,b,cost\na,0,2,3\ns,4,0,0\nb,0,0,5", "a~b:2 a~cost:3 s~a:4 b~cost:5"),
    ];
    for (file, expected) in cases {
        let offered = read(file.as_bytes(), &options(|_| ())).unwrap_err().alternatives;
        assert_eq!(edges(&read(file.as_bytes(), &offered[0].options).unwrap().instance), expected);
    }
}

#[test]
fn mermaid_and_ucinet_are_read_as_plain_lists_of_edges() {
    check(&[
        ("flowchart LR\nv1 -- 7.5 --- v2\n%% a remark\nv2 ---|3| v3;", "v1~v2:7.5 v2~v3:3"),
        ("---\ntitle: Roads\n---\ngraph TD\ns -- 6 --> a\na--5-->s\na == 4 ==> Köln", "s~a:5 a~Köln:4"),
        ("graph TD; a-->b; b -.- c", "a~b:1 b~c:1"),
        ("DL\nN=4\nformat = edgelist1\ndata:\n1 2 30\n3 2 11", "1~2:30 3~2:11"),
        ("dl n=3 format=edgelist1\nlabels embedded\ndata:\na \"b c\"\na d", "a~b c:1 a~d:1"),
    ]);
    assert_eq!(open("dl n=4 format=edgelist1 data:\n1 2").instance.vertex_count(), 4);
}

#[test]
fn an_id_with_two_encodings_is_one_vertex_unless_an_instance_declares_both() {
    let graph = r#""nodes": [{"id": "\u00f6"}, {"id": "o\u0308"}, {"id": "a"}],
        "edges": [{"source": "\u00f6", "target": "a"}, {"source": "o\u0308", "target": "a", "cost": 2}]"#;
    for (more, count, expected) in
        [("", 2, "ö~a:1 ö~a:2"), (r#", "connectivity": "edge""#, 3, "ö~a:1 o\u{308}~a:2")]
    {
        let reading = open(format!("{{{graph}{more}}}"));
        assert_eq!((reading.instance.vertex_count(), edges(&reading.instance).as_str()), (count, expected));
        assert!(notes(&reading, NoteKind::Names));
    }
}

#[test]
fn both_directions_are_merged_pair_by_pair() {
    check(&[
        ("digraph { a -> b; a -> b; b -> a; b -> a; a -> a }", "a~b:1 a~b:1 a~a:1"),
        ("a b 3\nb a 3\nb c 4", "a~b:3 b~c:4"),
        ("digraph { a -> b [len=3]; b -> a [len=2]; b -> c [len=4] }", "a~b:2 b~c:4"),
        ("a b 3\nb a 4", "a~b:3 b~a:4"),
        ("graph { a -- b; b -- a; b -- c; c -- b; c -- d }", "a~b:1 b~c:1 c~d:1"),
        ("graph { a -- b; b -- a }", "a~b:1 b~a:1"),
    ]);
    assert!(notes(&open("digraph { a -> b }"), NoteKind::Directions));
}

#[test]
fn a_vertex_is_named_by_its_id_or_its_label() {
    let file = "graph [ node [ id 0 label \"Ko\u{308}ln\" ] node [ id 1 label \"Washington, DC\" ] node [ id 2 label \"1\" ] ]";
    let pose = |root: &str, terminals: &[&str]| {
        let terminals = Terminals::Named(terminals.iter().map(|&name| name.into()).collect());
        read(file.as_bytes(), &options(|o| (o.root, o.terminals) = (Some(root.into()), Some(terminals))))
            .unwrap()
    };
    let posed = json(&pose("Köln", &["Washington", " DC", "2", "2", "0"]).instance);
    assert_eq!(
        (&posed["root"], &posed["demands"]),
        (&json!(0), &json!([{"group": [1], "k": 1}, {"group": [2], "k": 1}]))
    );
    let clash = pose("1", &["0"]);
    assert!(json(&clash.instance)["root"] == 1 && notes(&clash, NoteKind::Names));
}
