//! Edges as people type them: `a -- b: 3`, `a-b=3`, `- a -> b (3)`.

use std::borrow::Cow;

use super::sheet::Record;

/// What people type between the two ends of an edge.
pub const DASHES: [&str; 14] =
    ["<-->", "<->", "-->", "---", "--", "->", "<-", "=>", "-", "–", "—", "→", "↔", "⟷"];

/// Makes `a b 3` of `a -- b: 3` and of `a to b = 3;`.
pub fn drop_punctuation(records: &mut [Record]) {
    let has_dash = |record: &Record| {
        record.cells.len() >= 3 && (DASHES.contains(&record.cell(1)) || record.cell(1) == "to")
    };
    let is_bullet = |record: &Record| record.cells.len() > 1 && matches!(record.cell(0), "-" | "*" | "•");
    let has_bullets = records.iter().all(is_bullet);
    // In a matrix, a dash stands for no edge, and in any column.
    let is_matrix = !has_bullets && records.iter().any(|record| record.cell(2) == "-");
    for record in records {
        record.cells.drain(..usize::from(has_bullets));
        let is_header = record.cell(1) == "to" && !record.has_number();
        let is_typed = !is_matrix && !is_header && has_dash(record);
        let cells = &mut record.cells;
        if is_typed {
            cells.remove(1);
        }
        if cells.len() == 4 && matches!(cells[2].as_ref(), ":" | "=") {
            cells.remove(2);
        }
        for cell in cells.iter_mut().skip(1).filter(|cell| cell.len() > 1 && cell.ends_with([':', ';', ',']))
        {
            *cell = cell[..cell.len() - 1].to_owned().into();
        }
        if let ([_, _, cost], true) = (&mut cells[..], is_typed)
            && let Some(inner) = cost.strip_prefix(['(', '[']).and_then(|rest| rest.strip_suffix([')', ']']))
        {
            *cost = inner.to_owned().into();
        }
        record.written = cells.len();
    }
}

/// Makes two cells of `a-b`, if every row begins so and at most a number follows.
pub fn split_at_dashes(records: &mut [Record]) {
    split_all(records, 0, |record| {
        let first = record.cell(0).trim_end_matches([':', ',']);
        let (a, b) = DASHES.iter().find_map(|dash| first.split_once(dash))?;
        let alone =
            record.cells.len() == 1 || (record.cells.len() == 2 && record.cell(1).parse::<f64>().is_ok());
        (alone && !b.contains('-')).then_some([a, b])
    });
}

/// Makes two cells of the `b: 3` in `a,b: 3`, if every row ends so and none begins so.
pub fn split_off_costs(records: &mut [Record]) {
    split_all(records, 1, |record| {
        let (name, cost) = record.cell(1).rsplit_once([':', '='])?;
        let is_alone = record.cells.len() == 2 && !record.cell(0).contains([':', '=']);
        (is_alone && !name.contains([':', '=']) && cost.trim().parse::<f64>().is_ok()).then_some([name, cost])
    });
}

fn split_all(records: &mut [Record], column: usize, parts: for<'a> fn(&'a Record) -> Option<[&'a str; 2]>) {
    let cells = |record: &Record| {
        let parts = parts(record)?.map(|part| Cow::from(part.trim().to_owned()));
        parts.iter().all(|part| !part.is_empty()).then_some(parts)
    };
    if let Some(all) = records.iter().map(cells).collect::<Option<Vec<_>>>() {
        for (record, cells) in records.iter_mut().zip(all) {
            record.cells.splice(column..=column, cells);
            record.written += 1;
        }
    }
}
