//! The root, the terminals and the connectivity that the caller asks for.

use std::borrow::Cow;
use std::cell::OnceCell;

use rustc_hash::{FxHashMap, FxHashSet};

use super::draft::Draft;
use super::error::{ReadErrorKind::*, Result, quote, quote_some};
use super::reading::{Note, NoteKind, ReadOptions, Terminals, note};
use super::text::plain;
use crate::ids::VertexId;
use crate::instance::{Demand, Instance};

pub(super) fn settle(draft: &mut Draft, options: &ReadOptions) -> Result<()> {
    draft.instance.connectivity = options.connectivity.unwrap_or(draft.instance.connectivity);
    if options.root.is_some() || options.terminals.is_some() {
        let names = Names::new(&draft.instance);
        let root =
            options.root.as_ref().map(|name| names.find(name, "root", &mut draft.notes)).transpose()?;
        let terminals = match &options.terminals {
            Some(Terminals::All) => Some(draft.instance.vertex_ids().collect()),
            Some(Terminals::Named(list)) => Some(names.find_all(list, &mut draft.notes)?),
            None => None,
        };
        let Some(root) = root.or(draft.instance.root) else {
            return Err(NoRoot.because("the terminals need a root, and the file names none"));
        };
        match terminals {
            Some(terminals) => replace_demands(draft, root, &terminals),
            None if draft.bare => {
                return Err(NoTerminals.because("the root needs terminals, and the file names none"));
            }
            None => move_root(draft, root)?,
        }
    }
    if let Some(k) = options.k {
        draft.instance.demands.iter_mut().for_each(|demand| demand.k = k);
        draft.instance.subset.iter_mut().for_each(|subset| subset.k = k);
    }
    Ok(())
}

/// Asks for one path from each terminal but the root, once each.
pub(super) fn to_terminals(root: VertexId, terminals: &[VertexId]) -> Vec<Demand> {
    let others = distinct(terminals.to_vec()).into_iter().filter(|&terminal| terminal != root);
    others.map(|terminal| Demand { root, group: vec![terminal], k: 1 }).collect()
}

/// The vertices in their order, without repeats.
pub(super) fn distinct(mut vertices: Vec<VertexId>) -> Vec<VertexId> {
    if !vertices.is_sorted_by(|a, b| a < b) {
        let mut seen = FxHashSet::with_capacity_and_hasher(vertices.len(), Default::default());
        vertices.retain(|&vertex| seen.insert(vertex));
    }
    vertices
}

fn replace_demands(draft: &mut Draft, root: VertexId, terminals: &[VertexId]) {
    if draft.instance.subset.take().is_some() || !draft.instance.demands.is_empty() {
        draft.note(NoteKind::Demands, "The chosen terminals replace the demands in the file.");
    }
    draft.instance.root = Some(root);
    draft.instance.demands = to_terminals(root, terminals);
    draft.bare = false;
}

fn move_root(draft: &mut Draft, root: VertexId) -> Result<()> {
    let Some(old) = draft.instance.root.replace(root) else {
        return Err(Options.because("the file has no common root to replace: choose terminals as well"));
    };
    let demands = &mut draft.instance.demands;
    demands.iter_mut().filter(|demand| demand.root == old).for_each(|demand| demand.root = root);
    if draft.root_is_terminal {
        demands.extend(to_terminals(root, &[old]));
        draft.notes.retain(|note| note.kind != NoteKind::Demands);
    }
    Ok(())
}

/// Finds vertices by id, or else by label.
struct Names<'a> {
    instance: &'a Instance,
    ids: FxHashMap<Cow<'a, str>, VertexId>,
    labels: FxHashMap<&'a str, Vec<VertexId>>,
    skeletons: OnceCell<FxHashMap<String, Vec<VertexId>>>,
}

impl<'a> Names<'a> {
    fn new(instance: &'a Instance) -> Self {
        let mut names = Names {
            instance,
            ids: FxHashMap::default(),
            labels: FxHashMap::default(),
            skeletons: OnceCell::new(),
        };
        for (id, vertex) in instance.vertex_ids().zip(&instance.vertices) {
            names.ids.insert(vertex.key.text(), id);
            if let Some(label) = &vertex.label {
                names.labels.entry(label.trim()).or_default().push(id);
            }
        }
        names
    }

    fn knows(&self, name: &str) -> bool {
        self.ids.contains_key(name)
            || self.ids.contains_key(name.trim())
            || self.labels.contains_key(name.trim())
    }

    fn find(&self, name: &str, role: &str, notes: &mut Vec<Note>) -> Result<VertexId> {
        let labelled = self.labels.get(name.trim()).map_or(&[][..], Vec::as_slice);
        if let Some(&vertex) = self.ids.get(name).or_else(|| self.ids.get(name.trim())) {
            if !labelled.is_empty()
                && !labelled.contains(&vertex)
                && notes.iter().all(|n| n.kind != NoteKind::Names)
            {
                let text = format!("{} is one vertex's id and another's label. Ids come first.", quote(name));
                note(notes, NoteKind::Names, text);
            }
            return Ok(vertex);
        }
        let fault = match labelled {
            [vertex] => return Ok(*vertex),
            [] if let Some(vertex) = self.differently_accented(name) => return Ok(vertex),
            [] => format!("is not the id or the label of any vertex{}", self.hint(name)),
            several => {
                let ids: Vec<_> =
                    several.iter().map(|&vertex| self.instance.vertices[vertex].key.text()).collect();
                let ids: Vec<_> = ids.iter().map(Cow::as_ref).collect();
                format!("is the label of several vertices: name one by its id, {}", quote_some(&ids))
            }
        };
        Err(UnknownVertex.because(format!("the {role} {} {fault}", quote(name))))
    }

    /// A list that was split at commas may have split a name, such as `Washington, DC`.
    fn find_all(&self, list: &[String], notes: &mut Vec<Note>) -> Result<Vec<VertexId>> {
        const MOST_PIECES: usize = 4;
        let (mut found, mut rest) = (Vec::new(), list);
        while !rest.is_empty() {
            let pieces =
                (1..=rest.len().min(MOST_PIECES)).find(|&count| self.knows(&rest[..count].join(",")));
            let (name, after) = rest.split_at(pieces.unwrap_or(1));
            found.push(self.find(&name.join(","), "terminal", notes)?);
            rest = after;
        }
        Ok(found)
    }

    /// An `ö` may be one character in the file and two from the keyboard, or the other way round.
    fn differently_accented(&self, name: &str) -> Option<VertexId> {
        let skeletons = self.skeletons.get_or_init(|| {
            let mut skeletons = FxHashMap::<_, Vec<_>>::default();
            for vertex in self.instance.vertex_ids() {
                skeletons.entry(skeleton(&self.instance.vertex_name(vertex))).or_default().push(vertex);
            }
            skeletons
        });
        let &[vertex] = &skeletons.get(&skeleton(name))?[..] else {
            return None;
        };
        (name.contains(is_accent) != self.instance.vertex_name(vertex).contains(is_accent)).then_some(vertex)
    }

    fn hint(&self, name: &str) -> String {
        let names: Vec<_> =
            self.instance.vertex_ids().map(|vertex| self.instance.vertex_name(vertex)).collect();
        let loosely = plain(name);
        match names.iter().find(|other| plain(other) == loosely) {
            Some(other) => format!("; the nearest is {}", quote(other)),
            None => format!("; there are {}", quote_some(&names.iter().map(Cow::as_ref).collect::<Vec<_>>())),
        }
    }
}

fn is_accent(letter: char) -> bool {
    ('\u{300}'..='\u{36F}').contains(&letter)
}

/// A name with `?` for each accented Latin letter, whether it is one character or several.
fn skeleton(name: &str) -> String {
    let mut skeleton = String::new();
    for letter in name.trim().chars() {
        if is_accent(letter) {
            skeleton.pop();
        }
        skeleton.push(if is_accent(letter) || matches!(letter, 'À'..='ɏ' | 'Ḁ'..='ỿ') {
            '?'
        } else {
            letter
        });
    }
    skeleton
}
