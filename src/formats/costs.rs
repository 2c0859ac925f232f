//! The attributes of the edges, and which of them becomes the cost.

use rustc_hash::FxHashMap;

use super::draft::{Draft, cost_fault};
use super::error::{ReadError, ReadErrorKind::*, Result, counted, quote, quote_some};
use super::numbers;
use super::reading::{CostChoice, NoteKind, ReadOptions};
use super::text::{plain, words};
use crate::ids::EdgeId;

/// What people call a cost, the likeliest first.
#[rustfmt::skip]
const USUAL_NAMES: &[&str] = &[
    "cost", "costs", "weight", "weights", "length", "dist", "distance", "price", "len", "km", "miles", "w",
    "kosten", "gewicht", "länge", "entfernung", "preis", "coût", "poids", "longueur", "coste", "costo",
    "custo", "peso", "distancia", "koszt", "вес",
];

/// Numbers that name an edge or style its drawing.
#[rustfmt::skip]
const NOT_QUANTITIES: &[&str] = &[
    "", "id", "key", "suid", "index", "rootindex", "edgeid", "linkid", "no", "nr", "unnamed0", "r", "g", "b",
    "color", "penwidth", "fontsize", "labelfontsize", "arrowsize", "minlen", "labeldistance", "labelangle",
    "pos", "lp", "xlp", "headlp", "taillp", "directed", "selected",
];

/// The mean radius of the Earth in kilometres.
const EARTH_RADIUS: f64 = 6371.0;

/// One attribute of the edges.
#[derive(Default)]
pub(super) struct Column {
    name: String,
    /// Those values that can be costs, in the order of the edges.
    values: Vec<(EdgeId, f64)>,
    /// The first value that cannot.
    fault: Option<(usize, String, &'static str)>,
    /// A default that cannot, which matters only if an edge needs it.
    bad_default: Option<(usize, String, &'static str)>,
    /// How many values are numbers, and how many are not.
    numbers: usize,
    words: usize,
    /// The value of an edge that has none.
    pub default: Option<f64>,
    /// Whether the format itself makes this the cost, so that nothing is assumed in taking it.
    pub defined: bool,
    /// Whether the format makes this the cost in this file, whatever the others are called.
    pub preferred: bool,
    /// Whether the layout of the file suggests that this is the cost, whatever its name.
    pub likely: bool,
}

#[derive(Default)]
pub(super) struct Columns {
    all: Vec<Column>,
    by_name: FxHashMap<Box<str>, usize>,
}

impl Columns {
    /// The column with this name, which is added if it is new.
    pub fn named(&mut self, name: &str) -> &mut Column {
        let index = self.by_name.get(name).copied().unwrap_or_else(|| {
            self.by_name.insert(name.into(), self.all.len());
            self.all.push(Column { name: name.to_owned(), ..Column::default() });
            self.all.len() - 1
        });
        &mut self.all[index]
    }

    pub fn existing(&mut self, name: &str) -> Option<&mut Column> {
        self.by_name.get(name).map(|&index| &mut self.all[index])
    }

    /// Forgets the columns that hold nothing but zeros.
    pub fn drop_zeros(&mut self) {
        self.all
            .retain(|column| column.fault.is_some() || column.values.iter().any(|&(_, value)| value > 0.0));
        self.by_name =
            self.all.iter().enumerate().map(|(at, column)| (column.name.as_str().into(), at)).collect();
    }

    /// Records a cost that the format defines as one, and that has been checked.
    pub fn set_cost(&mut self, edge: EdgeId, cost: f64) {
        let column = self.named("cost");
        column.defined = true;
        column.set_number(edge, Some(cost), "", 0);
    }
}

impl Column {
    /// Records the value of the newest edge. An empty text is no value.
    pub fn set(&mut self, edge: EdgeId, text: &str, line: usize) {
        if !text.trim().is_empty() {
            self.set_number(edge, numbers::number(text), text, line);
        }
    }

    /// Records `text`, which spells `number`.
    pub fn set_number(&mut self, edge: EdgeId, number: Option<f64>, text: &str, line: usize) {
        *(if number.is_some() { &mut self.numbers } else { &mut self.words }) += 1;
        if let Some(fault) = cost_fault(number) {
            self.fault.get_or_insert_with(|| (line, quote(text), fault));
        } else if let Some(number) = number {
            self.values.pop_if(|last| last.0 == edge);
            self.values.push((edge, number.abs()));
        }
    }

    /// Records the value of the edges that have none.
    pub fn set_default(&mut self, text: &str, line: usize) {
        let number = numbers::number(text);
        self.numbers += usize::from(number.is_some());
        match cost_fault(number) {
            Some(fault) => self.bad_default = Some((line, quote(text), fault)),
            None => self.default = number.map(f64::abs),
        }
    }

    pub fn is_usable(&self, edges: usize) -> bool {
        self.fault.is_none() && (self.values.len() == edges || self.default.is_some())
    }

    fn is_quantity(&self) -> bool {
        is_quantity(&self.name)
    }
}

/// Whether numbers under this name can measure an edge.
pub(super) fn is_quantity(name: &str) -> bool {
    !NOT_QUANTITIES.contains(&plain(name).as_str())
}

/// How usual `name` is for a cost, lowest first: `cost` and `weight`, and then the likes of `Length (km)`.
pub(super) fn usual_rank(name: &str) -> Option<usize> {
    let rank = |word: &str| USUAL_NAMES.iter().position(|&usual| usual == word);
    rank(&plain(name)).or_else(|| {
        let ranks = words(name).into_iter().filter(|word| word.len() > 1).filter_map(|word| rank(&word));
        ranks.min().map(|rank| rank + USUAL_NAMES.len())
    })
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Source {
    Column(usize),
    Globe,
    Plane,
    Unit,
}

/// Gives every edge its cost. Returns the choice taken, and the others on offer.
pub(super) fn settle(draft: &mut Draft, options: &ReadOptions) -> Result<(CostChoice, Vec<CostChoice>)> {
    let offered = offered(draft);
    let source = match &options.cost {
        Some(name) => chosen(draft, name, &offered),
        None => Ok(assumed(draft, &offered)),
    };
    let others = offered.iter().filter(|&other| Ok(other) != source.as_ref());
    let cost_choices: Vec<_> = others.map(|&other| choice(draft, other)).collect();
    let source = match source.and_then(|source| apply(draft, source).map(|()| source)) {
        Ok(source) => source,
        Err(error) => return Err(ReadError { cost_choices, ..error }),
    };
    let text = match source {
        Source::Column(index) if draft.columns.all[index].defined => None,
        Source::Column(index) => {
            Some(format!("The costs of the edges were taken from {}.", quote(&draft.columns.all[index].name)))
        }
        Source::Globe => {
            Some("An edge costs the distance between its ends on the globe, in kilometres.".into())
        }
        Source::Plane => Some("An edge costs the straight distance between its ends.".into()),
        Source::Unit => Some("Every edge costs 1.".into()),
    };
    if let Some(text) = text.filter(|_| !draft.instance.edges.is_empty()) {
        draft.note(NoteKind::Cost, text);
    }
    Ok((choice(draft, source), cost_choices))
}

fn choice(draft: &Draft, source: Source) -> CostChoice {
    let (id, text) = match source {
        Source::Column(index) => {
            (draft.columns.all[index].name.as_str(), draft.columns.all[index].name.as_str())
        }
        Source::Globe => ("@globe", "distance on the globe (km)"),
        Source::Plane => ("@plane", "straight distance"),
        Source::Unit => ("@unit", "1 for every edge"),
    };
    CostChoice { id: id.to_owned(), text: text.to_owned() }
}

fn offered(draft: &Draft) -> Vec<Source> {
    const MOST_COLUMNS: usize = 32;
    let columns = draft.columns.all.iter().enumerate();
    let usable =
        columns.filter(|(_, column)| column.is_usable(draft.edge_lines.len()) && column.is_quantity());
    let mut offered: Vec<_> = usable.take(MOST_COLUMNS).map(|(index, _)| Source::Column(index)).collect();
    let positions = || draft.instance.vertices.iter().map(|vertex| vertex.position);
    if positions().all(|position| position.is_some_and(|[x, y]| x.abs() <= 360.0 && y.abs() <= 90.0)) {
        offered.push(Source::Globe);
    }
    if !draft.on_globe && positions().all(|position| position.is_some()) {
        offered.push(Source::Plane);
    }
    offered.push(Source::Unit);
    offered
}

fn chosen(draft: &Draft, name: &str, offered: &[Source]) -> Result<Source> {
    let columns = &draft.columns.all;
    let loosely = plain(name);
    let alike = || columns.iter().position(|column| !name.starts_with('@') && plain(&column.name) == loosely);
    if let Some(index) = draft.columns.by_name.get(name).copied().or_else(alike) {
        return Ok(Source::Column(index));
    }
    offered.iter().copied().find(|&source| choice(draft, source).id == name).ok_or_else(|| {
        Options.because(match name {
            "@globe" => "a distance on the globe needs a longitude and a latitude for every vertex".into(),
            "@plane" => "a straight distance needs an x and a y for every vertex".into(),
            _ => format!("the edges have no attribute {} to take as the cost", quote(name)),
        })
    })
}

/// A column that was meant as the cost is taken even if it has faults, so that they are reported.
fn assumed(draft: &mut Draft, offered: &[Source]) -> Source {
    let edges = draft.edge_lines.len();
    let columns = || draft.columns.all.iter().enumerate();
    let by_name = columns().filter_map(|(index, column)| {
        let rank = if column.defined || column.preferred { 0 } else { 1 + usual_rank(&column.name)? };
        let exact = rank <= USUAL_NAMES.len();
        (exact || column.numbers > column.words).then_some((column.numbers == 0, rank, index))
    });
    let likely = columns().find(|(_, column)| column.likely).map(|(index, _)| index);
    if let Some(index) = by_name.min().map(|(.., index)| index).or(likely) {
        return Source::Column(index);
    }
    // In a file with demands, only a name makes a cost.
    if !draft.bare {
        return Source::Unit;
    }
    let numeric = || columns().filter(|(_, column)| column.numbers > column.words && column.is_quantity());
    let whole = |column: &Column| column.numbers + column.words >= edges || column.default.is_some();
    let complete: Vec<_> = numeric().filter(|(_, column)| whole(column)).collect();
    if let [(index, _)] = complete[..] {
        return Source::Column(index);
    }
    let names: Vec<_> = numeric().map(|(_, column)| column.name.as_str()).collect();
    if !names.is_empty() {
        let why = if complete.is_empty() { "only some edges have" } else { "there are several numbers:" };
        let text = format!("No attribute was taken as the cost, since {why} {}.", quote_some(&names));
        draft.note(NoteKind::Ignored, text);
    }
    if draft.on_globe && offered.contains(&Source::Globe) { Source::Globe } else { Source::Unit }
}

fn apply(draft: &mut Draft, source: Source) -> Result<()> {
    if let Source::Column(index) = source {
        apply_column(draft, index)?;
    }
    let instance = &mut draft.instance;
    if let Source::Globe | Source::Plane = source {
        for edge in &mut instance.edges {
            let [a, b] = edge.ends.map(|end| instance.vertices[end].position.unwrap_or_default());
            edge.cost = if source == Source::Globe { great_circle(a, b) } else { straight(a, b) };
        }
    }
    let costs = instance.edges.iter().map(|edge| edge.cost).chain(instance.vertices.iter().map(|v| v.cost));
    if !costs.sum::<f64>().is_finite() {
        return Err(Cost.because("the costs are too large: their sum is not finite"));
    }
    Ok(())
}

fn apply_column(draft: &mut Draft, index: usize) -> Result<()> {
    let column = &draft.columns.all[index];
    let under = if column.name == "cost" { String::new() } else { format!(" (in {})", quote(&column.name)) };
    let lacking = draft.edge_lines.len() - column.values.len();
    if let Some((line, text, fault)) =
        column.fault.as_ref().or(column.bad_default.as_ref().filter(|_| lacking > 0))
    {
        return Err(Cost.at(*line, format!("the cost {text}{under} {fault}")));
    }
    let mut values = column.values.iter().peekable();
    for edge in draft.instance.edge_ids() {
        let own = values.next_if(|(owner, _)| *owner == edge).map(|&(_, cost)| cost);
        let Some(cost) = own.or(column.default) else {
            let [a, b] = draft.instance.edge_ends(edge).map(|end| quote(&draft.instance.vertex_name(end)));
            let message = format!("the cost{under} is missing for the edge between {a} and {b}");
            return Err(Cost.at(draft.edge_lines[edge], message));
        };
        draft.instance.edges[edge].cost = cost;
    }
    if let Some(default) = column.default.filter(|_| lacking > 0) {
        let (name, edges) = (quote(&column.name), counted(lacking, "edge"));
        draft.note(NoteKind::Cost, format!("The default {name} of {default} was taken for {edges}."));
    }
    Ok(())
}

fn straight([x1, y1]: [f64; 2], [x2, y2]: [f64; 2]) -> f64 {
    ((x1 - x2) * (x1 - x2) + (y1 - y2) * (y1 - y2)).sqrt()
}

/// The haversine formula, rounded to a metre so that the last bits of a platform's sine do not show.
fn great_circle(a: [f64; 2], b: [f64; 2]) -> f64 {
    let ([lon1, lat1], [lon2, lat2]) = (a.map(f64::to_radians), b.map(f64::to_radians));
    let haversine = |angle: f64| (angle / 2.0).sin().powi(2);
    let central = haversine(lat2 - lat1) + lat1.cos() * lat2.cos() * haversine(lon2 - lon1);
    (2.0 * EARTH_RADIUS * central.clamp(0.0, 1.0).sqrt().asin() * 1000.0).round() / 1000.0
}
