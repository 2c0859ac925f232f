//! Opens the files, and tells how they were read.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use bagwise::{
    Alternative, CostChoice, MAX_FILE_BYTES, NoteKind, ReadError, ReadErrorKind, ReadOptions, Reading,
};

use crate::arguments::{Input, flag_for, quoted};
use crate::output::{counted, tell};

/// Reads the instance, and says on standard error what was assumed. The error is a message for the user.
pub fn open(input: &Input, needs_demands: bool) -> Result<Reading, String> {
    let (name, options) = (name_of(&input.file), input.options());
    let mut reading = bagwise::read(&bytes_of(&input.file)?, &options)
        .map_err(|error| refusal(error, &input.file, &options))?;
    if let Some(path) = &input.decomposition {
        reading.instance = reading
            .instance
            .with_decomposition(&bytes_of(path)?)
            .map_err(|error| refusal(error, path, &options))?;
    }
    if needs_demands && reading.bare {
        return Err(format!(
            "{name}: the file holds only a graph: add --root V with --terminals A,B,...|all or --group A,B,..., or add --subset A,B,..."
        ));
    }
    let vertices = counted(reading.instance.vertex_count(), "vertex", "vertices");
    let edges = counted(reading.instance.edge_count(), "edge", "edges");
    tell(&format!("Read {name} ({}): {vertices} and {edges}.", reading.format));
    let last_on_costs = reading.notes.iter().rposition(|note| note.kind == NoteKind::Cost);
    for (position, note) in reading.notes.iter().enumerate() {
        let flag = note.alternatives.first().and_then(|other| flag_for(&options, &other.options));
        let costs = || cost_flags(&reading.cost_choices).filter(|_| Some(position) == last_on_costs);
        match flag.or_else(costs) {
            Some(flags) => tell(&format!("{} To change that: {flags}", note.text)),
            None => tell(&note.text),
        }
    }
    Ok(reading)
}

fn name_of(path: &Path) -> String {
    if path == Path::new("-") { "standard input".to_owned() } else { path.display().to_string() }
}

/// One byte past the limit is enough for the library to refuse a file, however long it goes on.
fn bytes_of(path: &Path) -> Result<Vec<u8>, String> {
    let read = || -> io::Result<Vec<u8>> {
        let (source, size): (Box<dyn Read>, _) = match path == Path::new("-") {
            true => (Box::new(io::stdin()), 0),
            false => (Box::new(File::open(path)?), path.metadata()?.len()),
        };
        let most = MAX_FILE_BYTES as u64 + 1;
        let mut bytes = Vec::with_capacity(size.min(most) as usize + 1);
        source.take(most).read_to_end(&mut bytes)?;
        Ok(bytes)
    };
    read().map_err(|error| format!("cannot read {}: {error}", name_of(path)))
}

fn refusal(mut error: ReadError, path: &Path, options: &ReadOptions) -> String {
    error.file = Some(name_of(path));
    let advice = match error.kind {
        ReadErrorKind::NoRoot => Some("add --root V".to_owned()),
        ReadErrorKind::NoTerminals => {
            Some("add --terminals A,B,... or --terminals all, or --group A,B,...".to_owned())
        }
        ReadErrorKind::LoneDecomposition => {
            Some("name the graph, and give this file with --decomposition".to_owned())
        }
        _ if !error.alternatives.is_empty() && error.cost_choices.is_empty() => {
            let choice =
                |other: &Alternative| Some(format!("{}: {}", other.text, flag_for(options, &other.options)?));
            return error
                .alternatives
                .iter()
                .filter_map(choice)
                .fold(error.to_string(), |all, next| format!("{all}. {next}"));
        }
        _ => cost_flags(&error.cost_choices).map(|flags| format!("the file would open with {flags}")),
    };
    advice.map_or_else(|| error.to_string(), |advice| format!("{error}; {advice}"))
}

fn cost_flags(choices: &[CostChoice]) -> Option<String> {
    let flag = |choice: &CostChoice| format!("--cost {}", quoted(&choice.id));
    choices.iter().map(flag).reduce(|list, next| format!("{list} or {next}"))
}
