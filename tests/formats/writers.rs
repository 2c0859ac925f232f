//! A graph in each form that is read: as programs write it, and as people type or save it.

use std::io::{Cursor, Write};

use rand::Rng;
use rand::seq::{IndexedRandom, SliceRandom};
use rand_pcg::Pcg32;

#[derive(Debug)]
pub struct Graph {
    pub names: Vec<String>,
    /// In order, each with its lower end first.
    pub edges: Vec<(usize, usize, f64)>,
}

/// What a form keeps of the vertices' names.
#[derive(Clone, Copy, PartialEq)]
pub enum Names {
    Any,
    /// Those without a space.
    Words,
    /// It numbers the vertices from here.
    From(usize),
}
use Names::*;

pub struct Form {
    /// For a program's form, the file in `fixtures/written` that the program wrote.
    pub name: &'static str,
    pub names: Names,
    pub has_costs: bool,
    pub write: fn(&Graph, &mut Pcg32) -> String,
}

fn join(items: impl IntoIterator<Item = impl ToString>, glue: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(glue)
}

fn pick<T: Copy>(rng: &mut Pcg32, choices: &[T]) -> T {
    *choices.choose(rng).unwrap()
}

impl Graph {
    fn count(&self) -> usize {
        self.names.len()
    }

    fn cost(&self, u: usize, v: usize) -> f64 {
        self.edges.iter().find(|edge| (edge.0, edge.1) == (u.min(v), u.max(v))).map_or(0.0, |edge| edge.2)
    }

    /// The neighbours of `u` from the vertex `first` on.
    fn near(&self, u: usize, first: usize) -> Vec<(usize, f64)> {
        (first..self.count()).map(|v| (v, self.cost(u, v))).filter(|near| near.1 > 0.0).collect()
    }

    fn by_vertex(&self, glue: &str, item: impl Fn(usize, &str) -> String) -> String {
        join(self.names.iter().enumerate().map(|(u, name)| item(u, name)), glue)
    }

    fn by_edge(&self, glue: &str, item: impl Fn(usize, usize, f64) -> String) -> String {
        join(self.edges.iter().map(|&(u, v, cost)| item(u, v, cost)), glue)
    }

    fn by_named_edge(&self, glue: &str, item: impl Fn(&str, &str, f64) -> String) -> String {
        self.by_edge(glue, |u, v, cost| item(&self.names[u], &self.names[v], cost))
    }

    fn row(&self, u: usize, glue: &str) -> String {
        join((0..self.count()).map(|v| self.cost(u, v)), glue)
    }

    fn numbered_edges(&self, mark: &str) -> String {
        self.by_edge("\n", |u, v, cost| format!("{mark}{} {} {cost}", u + 1, v + 1))
    }

    fn json_nodes(&self) -> String {
        self.by_vertex(", ", |_, name| format!(r#"{{"id": "{name}"}}"#))
    }

    /// NumPy aligns its columns.
    fn numpy(&self, glue: &str, between: &str) -> String {
        let width = self.edges.iter().map(|edge| edge.2.to_string().len()).max().unwrap();
        let row = |u| join((0..self.count()).map(|v| format!("{:width$}", self.cost(u, v))), glue);
        format!("[{}]", self.by_vertex(between, |u, _| format!("[{}]", row(u))))
    }
}

/// As C's `%.18e`.
fn scientific(number: f64) -> String {
    let text = format!("{number:.18e}");
    let (mantissa, exponent) = text.split_once('e').unwrap();
    format!("{mantissa}e{:+03}", exponent.parse::<i32>().unwrap())
}

fn graph6(g: &Graph) -> String {
    let bits: Vec<_> =
        (1..g.count()).flat_map(|v| (0..v).map(move |u| u8::from(g.cost(u, v) > 0.0))).collect();
    let six = |bits: &[u8]| (0..6).fold(0, |byte, at| byte << 1 | bits.get(at).unwrap_or(&0));
    [g.count() as u8].into_iter().chain(bits.chunks(6).map(six)).map(|byte| char::from(byte + 63)).collect()
}

const fn form(name: &'static str, names: Names, write: fn(&Graph, &mut Pcg32) -> String) -> Form {
    Form { name, names, has_costs: true, write }
}

const fn costless(name: &'static str, names: Names, write: fn(&Graph, &mut Pcg32) -> String) -> Form {
    Form { name, names, has_costs: false, write }
}

#[rustfmt::skip]
pub const BY_PROGRAMS: &[Form] = &[
    form("networkx.edgelist", Words, |g, _| g.by_named_edge("\n", |a, b, w| format!("{a} {b} {{'weight': {w}}}"))),
    form("networkx-weighted.edgelist", Words, |g, _| g.by_named_edge("\n", |a, b, w| format!("{a} {b} {w}"))),
    costless("networkx.adjlist", Words, |g, _| {
        g.by_vertex("\n", |u, a| format!("{a} {}", join(g.near(u, u).iter().map(|near| &g.names[near.0]), " ")))
    }),
    form("networkx-multiline.adjlist", Words, |g, _| g.by_vertex("\n", |u, a| {
        let rows = g.near(u, u).into_iter().map(|(v, w)| format!("\n{} {{'weight': {w}}}", g.names[v]));
        format!("{a} {}{}", g.near(u, u).len(), join(rows, ""))
    })),
    form("networkx.gml", Any, |g, _| format!(
        "graph [\n{}\n{}\n]",
        g.by_vertex("\n", |u, a| format!("node [\nid {u}\nlabel \"{a}\"\n]")),
        g.by_edge("\n", |u, v, w| format!("edge [\nsource {u}\ntarget {v}\nweight {w}\n]")),
    )),
    form("networkx.graphml", Any, |g, _| format!(
        "<?xml version='1.0' encoding='utf-8'?>\n<graphml xmlns=\"{space}\" \
         xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\" xsi:schemaLocation=\"{space} {space}/1.0/graphml.xsd\">\n\
         <key id=\"d0\" for=\"edge\" attr.name=\"weight\" attr.type=\"long\" />\n<graph edgedefault=\"undirected\">\n\
         {}\n{}\n</graph>\n</graphml>",
        g.by_vertex("\n", |_, a| format!("<node id=\"{a}\" />")),
        g.by_named_edge("\n", |a, b, w| format!("<edge source=\"{a}\" target=\"{b}\">\n<data key=\"d0\">{w}</data>\n</edge>")),
        space = "http://graphml.graphdrawing.org/xmlns",
    )),
    form("networkx.net", Words, |g, _| {
        let vertices = g.by_vertex("\n", |u, a| format!("{} {a} 0.0 0.0 ellipse", u + 1));
        format!("*vertices {}\n{vertices}\n*edges\n{}", g.count(), g.numbered_edges(""))
    }),
    costless("networkx.g6", From(0), |g, _| format!(">>graph6<<{}", graph6(g))),
    form("networkx.json", Any, |g, _| format!(
        r#"{{"directed": false, "multigraph": false, "graph": {{}}, "nodes": [{}], "links": [{}]}}"#,
        g.json_nodes(),
        g.by_named_edge(", ", |a, b, w| format!(r#"{{"weight": {w}, "source": "{a}", "target": "{b}"}}"#)),
    )),
    form("networkx-adjacency.json", Any, |g, _| {
        let item = |(v, w): (usize, f64)| format!(r#"{{"weight": {w}, "id": "{}"}}"#, g.names[v]);
        let lists = g.by_vertex(", ", |u, _| format!("[{}]", join(g.near(u, 0).into_iter().map(item), ", ")));
        let nodes = g.json_nodes();
        format!(r#"{{"directed": false, "multigraph": false, "graph": [], "nodes": [{nodes}], "adjacency": [{lists}]}}"#)
    }),
    form("networkx-dicts.txt", Any, |g, _| {
        let item = |(v, w): (usize, f64)| format!("'{}': {{'weight': {w}}}", g.names[v]);
        format!("{{{}}}", g.by_vertex(", ", |u, a| format!("'{a}': {{{}}}", join(g.near(u, 0).into_iter().map(item), ", "))))
    }),
    form("pandas-edges.csv", Any, |g, _| {
        let rows = g.by_named_edge("\n", |a, b, w| format!("{a},{b},{w}"));
        format!(",source,target,weight\n{}", join(rows.lines().zip(0..).map(|(row, at)| format!("{at},{row}")), "\n"))
    }),
    form("pandas-matrix.csv", Any, |g, _| {
        format!(",{}\n{}", g.names.join(","), g.by_vertex("\n", |u, a| format!("{a},{}", g.row(u, ","))))
    }),
    form("pandas-matrix.txt", Words, |g, _| {
        format!("    {}\n{}", g.names.join("  "), g.by_vertex("\n", |u, a| format!("{a}  {}", g.row(u, "  "))))
    }),
    form("numpy-savetxt.txt", From(1), |g, _| {
        g.by_vertex("\n", |u, _| join((0..g.count()).map(|v| scientific(g.cost(u, v))), " "))
    }),
    form("numpy-print.txt", From(1), |g, _| g.numpy(" ", "\n ")),
    form("numpy-repr.txt", From(1), |g, _| format!("array({})", g.numpy(", ", ",\n       "))),
    form("igraph.lgl", Words, |g, _| g.by_vertex("", |u, a| {
        let rows = join(g.near(u, u).into_iter().map(|(v, w)| format!("{} {w}\n", g.names[v])), "");
        if rows.is_empty() { rows } else { format!("# {a}\n{rows}") }
    })),
    form("igraph.net", Any, |g, _| {
        let vertices = g.by_vertex("\n", |u, a| format!("{} \"{a}\"", u + 1));
        format!("*Vertices {}\n{vertices}\n*Edges\n{}", g.count(), g.numbered_edges(""))
    }),
    form("igraph-adjacency.txt", From(1), |g, _| g.by_vertex("\n", |u, _| g.row(u, " "))),
    form("graphviz.dot", Any, |g, _| {
        let id = |name: &str| if name.chars().all(char::is_alphanumeric) { name.into() } else { format!("\"{name}\"") };
        let edges = g.by_named_edge("\n", |a, b, w| format!("\t{} -- {}\t[weight={w}];", id(a), id(b)));
        format!("graph G {{\n\tnode [label=\"\\N\"];\n{edges}\n}}")
    }),
];

#[rustfmt::skip]
pub const BY_HAND: &[Form] = &[
    form("an edge list", Any, |g, rng| text(edge_rows(g, rng), rng)),
    form("a matrix with names", Any, |g, rng| text(matrix_rows(g, true, rng), rng)),
    form("a matrix without names", From(1), |g, rng| text(matrix_rows(g, false, rng), rng)),
    form("nested lists", From(1), |g, _| format!("[{}]", g.by_vertex(", ", |u, _| format!("[{}]", g.row(u, ", "))))),
    form("counts and edges", From(1), |g, _| format!("{} {}\n{}", g.count(), g.edges.len(), g.numbered_edges(""))),
    form("typed neighbours", Words, |g, _| g.by_vertex("\n", |u, a| {
        format!("{a}: {}", join(g.near(u, 0).into_iter().map(|(v, w)| format!("{} ({w})", g.names[v])), ", "))
    })),
    costless("bare graph6", From(0), |g, _| graph6(g)),
    costless("METIS", From(1), |g, _| {
        let lists = g.by_vertex("\n", |u, _| join(g.near(u, 0).iter().map(|near| near.0 + 1), " "));
        format!("{} {}\n{lists}", g.count(), g.edges.len())
    }),
    form("METIS with weights", From(1), |g, _| {
        let lists = g.by_vertex("\n", |u, _| join(g.near(u, 0).iter().map(|(v, w)| format!("{} {w}", v + 1)), " "));
        format!("{} {} 001\n{lists}", g.count(), g.edges.len())
    }),
    form("TGF", Any, |g, _| format!("{}\n#\n{}", g.by_vertex("\n", |u, a| format!("{} {a}", u + 1)), g.numbered_edges(""))),
    form("DIMACS", From(1), |g, _| {
        let back = g.by_edge("\n", |u, v, w| format!("a {} {} {w}", v + 1, u + 1));
        format!("c roads\np sp {} {}\n{}\n{back}", g.count(), 2 * g.edges.len(), g.numbered_edges("a "))
    }),
    form("STP", From(1), |g, _| format!(
        "SECTION Graph\nNodes {}\nEdges {}\n{}\nEND\nSECTION Terminals\nTerminals 1\nT 1\nEND\nEOF",
        g.count(), g.edges.len(), g.numbered_edges("E "),
    )),
    form("SNDlib", Words, |g, _| format!(
        "?SNDlib native format; type: network; version: 1.0\nNODES (\n{}\n)\nLINKS (\n{}\n)",
        g.names.join("\n"),
        g.by_named_edge("\n", |a, b, w| format!("{a}_{b} ( {a} {b} ) 0 0 0 {w} ( )\n{b}_{a} ( {b} {a} ) 0 0 0 {w} ( )")),
    )),
    form("GEXF", Any, |g, _| format!(
        "<gexf><graph><nodes>{}</nodes><edges>{}</edges></graph></gexf>",
        g.by_vertex("\n", |u, a| format!("<node id='n{u}' label='{a}'/>")),
        g.by_edge("\n", |u, v, w| format!("<edge source='n{u}' target='n{v}' weight='{w}'/>")),
    )),
];

/// A list of edges in any order and direction, perhaps with a header and with row numbers.
pub fn edge_rows(g: &Graph, rng: &mut Pcg32) -> Vec<Vec<String>> {
    let row = |&(u, v, cost): &(usize, usize, f64)| {
        let mut ends = [u, v].map(|end| g.names[end].clone());
        ends.shuffle(rng);
        [&ends[..], &[cost.to_string()]].concat()
    };
    let mut rows: Vec<_> = g.edges.iter().map(row).collect();
    rows.shuffle(rng);
    let header =
        pick(rng, &["", "from to cost", "Source Target Weight", "u v w", "node1 node2 km", "Von Nach Länge"]);
    let counter = pick(rng, &["", "", "", "id", "No", "pipe"]);
    if !counter.is_empty() {
        rows.iter_mut().zip(1..).for_each(|(row, number)| row.insert(0, i32::to_string(&number)));
    }
    if !header.is_empty() {
        rows.insert(0, format!("{counter} {header}").split_whitespace().map(str::to_owned).collect());
        if rng.random_bool(0.3) {
            rows.iter_mut().for_each(|row| row.rotate_right(1));
        }
    }
    rows
}

/// A whole matrix or one triangle, with any usual mark for no edge. Names go on top, on the left or on both.
pub fn matrix_rows(g: &Graph, named: bool, rng: &mut Pcg32) -> Vec<Vec<String>> {
    let void = pick(rng, &["0", "0", "-", "inf"]);
    let part: fn(usize, usize) -> bool = pick(rng, &[|_, _| true, |_, _| true, |u, v| u <= v, |u, v| u >= v]);
    let cell = |u, v| match g.cost(u, v) {
        _ if !part(u, v) => String::new(),
        _ if u == v => "0".into(),
        0.0 => void.into(),
        cost => cost.to_string(),
    };
    let mut rows: Vec<Vec<_>> =
        (0..g.count()).map(|u| (0..g.count()).map(|v| cell(u, v)).collect()).collect();
    let (top, left) =
        if named { pick(rng, &[(true, true), (true, false), (false, true)]) } else { (false, false) };
    if left {
        rows.iter_mut().zip(&g.names).for_each(|(row, name)| row.insert(0, name.clone()));
    }
    if top {
        let corner = left.then(|| pick(rng, &["", "", "km"]).to_owned());
        rows.insert(0, corner.into_iter().chain(g.names.iter().cloned()).collect());
    }
    rows
}

/// Rows as text, with any usual separator.
fn text(rows: Vec<Vec<String>>, rng: &mut Pcg32) -> String {
    let glue = pick(rng, &[",", ";", "\t", " ", ", "]);
    let cell = |cell: &String| match glue {
        " " if cell.contains(' ') => format!("\"{cell}\""),
        ";" => cell.replace('.', ","),
        _ => cell.clone(),
    };
    let title = pick(rng, &["", "", "", "Roads of the county\n", "# made by hand\n"]);
    title.to_owned() + &join(rows.iter().map(|row| join(row.iter().map(cell), glue)), "\n")
}

/// The least that Excel opens, with a title above the rows.
pub fn workbook(rows: &[Vec<String>]) -> Vec<u8> {
    let cell = |line: usize, (column, text): (char, &String)| match text.parse::<f64>() {
        Ok(number) if number.is_finite() => format!("<c r='{column}{line}'><v>{text}</v></c>"),
        _ => format!("<c r='{column}{line}' t='inlineStr'><is><t>{text}</t></is></c>"),
    };
    let title = vec!["Roads of the county".to_owned()];
    let rows = [(1, &title)].into_iter().chain((3..).zip(rows)).map(|(line, row)| {
        format!("<row r='{line}'>{}</row>", join(('B'..).zip(row).map(|item| cell(line, item)), ""))
    });
    let types = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let link = |kind, to| {
        format!("<Relationships><Relationship Id='r1' Type='{types}/{kind}' Target='{to}'/></Relationships>")
    };
    let sheets = "<sheets><sheet name='Roads' sheetId='1' r:id='r1'/></sheets>";
    let parts = [
        ("_rels/.rels", link("officeDocument", "xl/workbook.xml")),
        ("xl/_rels/workbook.xml.rels", link("worksheet", "worksheets/sheet1.xml")),
        ("xl/workbook.xml", format!("<workbook xmlns:r='{types}'>{sheets}</workbook>")),
        (
            "xl/worksheets/sheet1.xml",
            format!("<worksheet><sheetData>{}</sheetData></worksheet>", join(rows, "")),
        ),
    ];
    zipped(&parts)
}

pub fn zipped(parts: &[(&str, String)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in parts {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(content.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

pub fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packer.write_all(bytes).unwrap();
    packer.finish().unwrap()
}
