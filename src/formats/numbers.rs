//! Numbers as spreadsheets show them: `3,5`, `1,200.50`, `1 200`, `€ 12`, `12 km`.

/// A cell without its currency and its unit, with `-` for any minus sign, and with narrow digits for wide ones.
fn bare(cell: &str) -> String {
    const UNITS: [&str; 7] = ["km", "EUR", "USD", "GBP", "CHF", "zł", "kr"];
    let cell =
        UNITS.iter().find_map(|unit| cell.strip_suffix(unit).or(cell.strip_prefix(unit))).unwrap_or(cell);
    let signs = cell.chars().filter(|c| !matches!(c, '$' | '€' | '£' | '¥' | '₹' | '₽'));
    let ascii = |letter| match letter {
        '−' | '–' => '-',
        '！'..='～' => char::from((letter as u32 - 0xFEE0) as u8),
        _ => letter,
    };
    let text: String = signs.map(ascii).collect();
    // Accountants put a negative number in brackets, and Excel marks text with an apostrophe.
    match text.trim().trim_start_matches('\'') {
        text if text.starts_with('(') && text.ends_with(')') => {
            format!("-{}", text[1..text.len() - 1].trim())
        }
        text => text.to_owned(),
    }
}

/// The number that `text` spells if `decimal` is its decimal mark. Other marks must part groups of three.
fn with_mark(text: &str, decimal: char) -> Option<f64> {
    let (whole, fraction) = text.split_once(decimal).unwrap_or((text, ""));
    let is_separator = |c: char| c.is_whitespace() || matches!(c, '.' | ',' | '\'' | '’');
    let groups: Vec<_> = whole.split(is_separator).collect();
    if let [first, rest @ ..] = &groups[..]
        && !rest.is_empty()
    {
        let first = first.trim_start_matches(['-', '+']);
        let leads = (1..=3).contains(&first.len()) && !first.starts_with('0');
        let is_three = |group: &&str| group.len() == 3 && group.bytes().all(|byte| byte.is_ascii_digit());
        if !leads || !rest.iter().all(is_three) {
            return None;
        }
    }
    let point = if text.contains(decimal) { "." } else { "" };
    format!("{}{point}{fraction}", groups.concat()).parse().ok()
}

/// What a cell says with a decimal point, and what it says with a decimal comma.
#[derive(Clone, Copy)]
pub(super) struct Readings {
    point: Option<f64>,
    comma: Option<f64>,
}

impl Readings {
    pub fn of(cell: &str) -> Self {
        const LONGEST: usize = 400;
        if cell.len() > LONGEST
            || !cell.contains(char::is_numeric)
            || cell.bytes().all(|byte| byte.is_ascii_digit())
        {
            return Readings { point: cell.parse().ok(), comma: cell.parse().ok() };
        }
        let text = bare(cell);
        Readings { point: with_mark(&text, '.'), comma: with_mark(&text, ',') }
    }

    /// If only one mark makes a number of the cell: whether that is the comma.
    pub fn needs_comma(self) -> Option<bool> {
        (self.point.is_some() != self.comma.is_some()).then_some(self.comma.is_some())
    }

    /// Whether the two marks make two numbers of it, as of `1,234`.
    pub fn is_ambiguous(self) -> bool {
        self.point.zip(self.comma).is_some_and(|(point, comma)| point.to_bits() != comma.to_bits())
    }

    pub fn value(self, decimal_comma: bool) -> Option<f64> {
        if decimal_comma { self.comma.or(self.point) } else { self.point.or(self.comma) }
    }
}

/// Whether a cell is a number with digits, and so is no header and no name such as `Nan`.
pub(super) fn is_number(cell: &str) -> bool {
    cell.contains(char::is_numeric) && Readings::of(cell).value(false).is_some()
}

/// A number as programs write it, `NaN` and `inf` included, or in any spelling that has only one meaning.
pub(super) fn number(text: &str) -> Option<f64> {
    let text = text.trim();
    text.parse()
        .ok()
        .or_else(|| Some(Readings::of(text)).filter(|readings| !readings.is_ambiguous())?.value(false))
}
