//! Numbers as spreadsheets show them: `3,5`, `1,200.50`, `1 200`, `€ 12`, `12 km`.

pub const CURRENCIES: [char; 7] = ['$', '€', '£', '¥', '₹', '₽', '₩'];

/// A cell without its currency and its unit, with `-` for any minus sign, and with narrow digits for wide ones.
fn bare(cell: &str) -> String {
    #[rustfmt::skip]
    const UNITS: [&str; 17] = [
        "km", "EUR", "USD", "GBP", "CHF", "SEK", "NOK", "DKK", "PLN", "US$", "R$", "zł", "kr", "Kč", "円", "元", "원",
    ];
    let written = cell;
    let cell =
        UNITS.iter().find_map(|unit| cell.strip_suffix(unit).or(cell.strip_prefix(unit))).unwrap_or(cell);
    let signs = cell.chars().filter(|c| !CURRENCIES.contains(c));
    let ascii = |letter| match letter {
        '−' | '–' => '-',
        '！'..='～' => char::from((letter as u32 - 0xFEE0) as u8),
        _ => letter,
    };
    let text: String = signs.map(ascii).collect();
    // Accountants write a dash for 0 and brackets for a minus. Excel marks text with an apostrophe.
    match text.trim().trim_start_matches('\'') {
        "-" if written.trim().chars().count() > 1 => "0".to_owned(),
        text if text.len() > 2 && (text.ends_with(",-") || text.ends_with(".-")) => {
            format!("{}0", &text[..text.len() - 1])
        }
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

fn has_amount(cell: &str) -> bool {
    cell.contains(char::is_numeric) || cell.contains(CURRENCIES)
}

/// A float as C's `%a` and graph-tool write it: `0x1.8p+3`.
fn hexadecimal(text: &str) -> Option<f64> {
    let (sign, text) = text.strip_prefix('-').map_or((1.0, text), |rest| (-1.0, rest));
    let (digits, exponent) = text.strip_prefix("0x").or(text.strip_prefix("0X"))?.split_once(['p', 'P'])?;
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let mantissa = u128::from_str_radix(&format!("{whole}{fraction}"), 16).ok()? as f64;
    let scaled = mantissa / 16_f64.powi(i32::try_from(fraction.len()).ok()?);
    Some(sign * scaled * 2_f64.powi(exponent.parse().ok()?))
}

/// What a cell says with a decimal point, and what it says with a decimal comma.
#[derive(Clone, Copy)]
pub struct Readings {
    point: Option<f64>,
    comma: Option<f64>,
}

impl Readings {
    pub fn of(cell: &str) -> Self {
        const LONGEST: usize = 400;
        let digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
        if cell
            .split_once('.')
            .is_some_and(|(whole, rest)| rest.len() % 3 > 0 && digits(whole) && digits(rest))
        {
            return Readings { point: cell.parse().ok(), comma: None };
        } else if let Some(number) = hexadecimal(cell) {
            return Readings { point: Some(number), comma: Some(number) };
        } else if cell.len() > LONGEST || !has_amount(cell) || digits(cell) {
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
pub fn is_number(cell: &str) -> bool {
    has_amount(cell) && Readings::of(cell).value(false).is_some()
}

/// A number as programs write it, `NaN` and `inf` included, or in any spelling that has only one meaning.
pub fn number(text: &str) -> Option<f64> {
    let text = text.trim();
    text.parse()
        .ok()
        .or_else(|| Some(Readings::of(text)).filter(|readings| !readings.is_ambiguous())?.value(false))
}
