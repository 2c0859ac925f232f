//! The root, the terminals, the groups and the connectivity that the caller asks for.

use crate::formats::draft::{Draft, distinct, to_terminals};
use crate::formats::error::{ReadErrorKind::*, Result, quote};
use crate::formats::names::Names;
use crate::formats::reading::{Group, NoteKind, ReadOptions, Terminals};
use crate::ids::VertexId;
use crate::instance::{Demand, Subset};

pub fn settle(draft: &mut Draft, options: &ReadOptions) -> Result<()> {
    draft.instance.connectivity = options.connectivity.unwrap_or(draft.instance.connectivity);
    let rooted = options.terminals.is_some() || !options.groups.is_empty();
    if rooted || options.subset.is_some() {
        return replace_demands(draft, rooted, options);
    }
    if let Some(name) = &options.root {
        let names = Names::new(&draft.instance, options.by_label);
        let (root, twofold) = (names.find(name, "root")?, twofold(&names, options));
        if draft.bare {
            return Err(NoTerminals.because("the root needs terminals, and the file names none"));
        }
        move_root(draft, root)?;
        note_twofold(twofold, options, draft);
    }
    if let Some(k) = options.k {
        draft.instance.demands.iter_mut().for_each(|demand| demand.k = k);
        draft.instance.subset.iter_mut().for_each(|subset| subset.k = k);
    }
    Ok(())
}

fn replace_demands(draft: &mut Draft, rooted: bool, options: &ReadOptions) -> Result<()> {
    let (names, k) = (Names::new(&draft.instance, options.by_label), options.k.unwrap_or(1));
    let root = options.root.as_ref().map(|name| names.find(name, "root")).transpose()?;
    let terminals = match &options.terminals {
        Some(Terminals::All) => draft.instance.vertex_ids().collect(),
        Some(Terminals::Named(list)) => names.find_all(list, "terminal")?,
        None => Vec::new(),
    };
    let members = |group: &Group, what: &str| match &group.members[..] {
        [] => Err(Options.because(format!("a {what} needs at least one vertex"))),
        [all] if all == "all" && !names.knows(all) => {
            Ok((draft.instance.vertex_ids().collect(), group.k.unwrap_or(k)))
        }
        list => Ok((distinct(names.find_all(list, &format!("{what}'s member"))?), group.k.unwrap_or(k))),
    };
    let groups = options.groups.iter().map(|group| members(group, "group")).collect::<Result<Vec<_>>>()?;
    let subset = options.subset.as_ref().map(|subset| members(subset, "subset")).transpose()?;
    let root = root.or(draft.instance.root.filter(|_| rooted));
    let demands = match root {
        Some(_) if !rooted => {
            return Err(Options.because("a subset has no root: leave the root out, or give it terminals"));
        }
        Some(root) => {
            let single = to_terminals(root, &terminals).into_iter().map(|demand| Demand { k, ..demand });
            single.chain(groups.into_iter().map(|(group, k)| Demand { root, group, k })).collect()
        }
        None if rooted => {
            let what = if options.terminals.is_some() { "terminals" } else { "groups" };
            return Err(NoRoot.because(format!("the {what} need a root, and the file names none")));
        }
        None => Vec::new(),
    };
    note_twofold(twofold(&names, options), options, draft);
    if draft.instance.subset.is_some() || !draft.instance.demands.is_empty() {
        draft.note(NoteKind::Demands, "The chosen terminals replace the demands in the file.");
    }
    draft.instance.subset = subset.map(|(terminals, k)| Subset { terminals, k });
    (draft.instance.root, draft.instance.demands, draft.bare) = (root, demands, false);
    Ok(())
}

/// The first name in the options that could mean two vertices.
fn twofold<'a>(names: &Names, options: &'a ReadOptions) -> Option<&'a String> {
    let terminals = match &options.terminals {
        Some(Terminals::Named(list)) => &list[..],
        Some(Terminals::All) | None => &[],
    };
    let members = options.groups.iter().chain(&options.subset).flat_map(|group| &group.members);
    options.root.iter().chain(terminals).chain(members).find(|name| names.is_twofold(name))
}

fn note_twofold(name: Option<&String>, options: &ReadOptions, draft: &mut Draft) {
    if let Some(name) = name {
        let (taken, other) = if options.by_label { ("Labels", "ids") } else { ("Ids", "labels") };
        let text = format!("{} is one vertex's id and another's label. {taken} come first.", quote(name));
        draft
            .note(NoteKind::Names, text)
            .offer(&format!("Put {other} first"), options, |o| o.by_label ^= true);
    }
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
