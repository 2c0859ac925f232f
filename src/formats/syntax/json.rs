//! The syntax of JSON, and of the Python literals in a NetworkX edge list.
//!
//! A general JSON library would refuse the `NaN` that Python writes, and could not tell on which line
//! a value stood. This one also lets comments and a comma after the last item pass.

use std::borrow::Cow;
use std::ops::Range;

use super::tape::{Kind, Tape, Value};
use crate::formats::error::{ReadError, ReadErrorKind::*, Result, quote};

/// Parses one value, which begins on line `line`.
pub fn parse(text: &str, line: usize) -> Result<Tape<'_>> {
    let mut tape = Tape::new(text, unescape);
    let mut parser = Parser { text, at: 0, line };
    parser.value(&mut tape, 0..0)?;
    let mut just_opened = true;
    while let Some(kind) = tape.innermost().map(|open| open.kind()) {
        let closes = |byte| if kind == Kind::Object { byte == b'}' } else { byte == b']' || byte == b')' };
        if !just_opened && !parser.peek().is_some_and(closes) {
            parser.expect(b',', if kind == Kind::Object { "a comma or }" } else { "a comma or ]" })?;
        }
        if parser.peek().is_some_and(closes) {
            parser.at += 1;
            tape.close(parser.at);
            just_opened = false;
        } else {
            let key = if kind == Kind::Object { parser.key()? } else { 0..0 };
            just_opened = parser.value(&mut tape, key)?;
        }
    }
    match parser.peek() {
        Some(_) => Err(parser.unexpected("the end")),
        None => Ok(tape),
    }
}

/// The id that a value stands for. NetworkX writes a tuple as a list, and d3 puts a whole node in a link.
pub fn id_text(value: Value<'_>) -> Cow<'_, str> {
    match value.kind() {
        Kind::Text => value.text(),
        // pandas makes 1.0 of 1.
        Kind::Word => match value.text() {
            Cow::Borrowed(word) => word.strip_suffix(".0").unwrap_or(word).into(),
            word => word,
        },
        Kind::List => format!("({})", value.children().map(id_text).collect::<Vec<_>>().join(", ")).into(),
        Kind::Object => value.first_of(&["id", "name", "index"]).map_or_else(|| value.text(), id_text),
    }
}

struct Parser<'a> {
    text: &'a str,
    at: usize,
    line: usize,
}

impl Parser<'_> {
    /// The next byte that is not white space or in a comment.
    fn peek(&mut self) -> Option<u8> {
        loop {
            let rest = &self.text.as_bytes()[self.at..];
            match *rest.first()? {
                b' ' | b'\t' => self.at += 1,
                b'\n' => (self.at, self.line) = (self.at + 1, self.line + 1),
                b'/' if rest.starts_with(b"//") => {
                    self.at += self.text[self.at..].find('\n').unwrap_or(rest.len())
                }
                b'/' if rest.starts_with(b"/*") => {
                    let length = self.text[self.at..].find("*/").map_or(rest.len(), |end| end + 2);
                    self.line += rest[..length].iter().filter(|&&byte| byte == b'\n').count();
                    self.at += length;
                }
                // Text that is copied from a web page is indented with no-break spaces.
                0xC2 if rest.starts_with("\u{A0}".as_bytes()) => self.at += 2,
                byte => return Some(byte),
            }
        }
    }

    fn unexpected(&self, wanted: &str) -> ReadError {
        match self.text[self.at..].lines().next() {
            Some(found) => Syntax
                .at(self.line, format!("this is not valid JSON: {wanted} should come at {}", quote(found))),
            None => self.cut_short(),
        }
    }

    fn cut_short(&self) -> ReadError {
        CutShort.at(self.line, "the JSON is cut short: it ends before all its brackets are closed")
    }

    fn expect(&mut self, byte: u8, wanted: &str) -> Result<()> {
        if self.peek() != Some(byte) {
            return Err(self.unexpected(wanted));
        }
        self.at += 1;
        Ok(())
    }

    fn key(&mut self) -> Result<Range<usize>> {
        let key = match self.peek() {
            Some(mark @ (b'"' | b'\'')) => self.string(mark)?,
            _ => self.word("a key in quotes")?,
        };
        self.expect(b':', "a colon")?;
        Ok(key)
    }

    /// Returns whether the value is an object or a list, and so is still open.
    fn value(&mut self, tape: &mut Tape, key: Range<usize>) -> Result<bool> {
        let (kind, text) = match self.peek() {
            Some(bracket @ (b'{' | b'[' | b'(')) => {
                self.at += 1;
                (if bracket == b'{' { Kind::Object } else { Kind::List }, self.at - 1..self.at)
            }
            Some(mark @ (b'"' | b'\'')) => (Kind::Text, self.string(mark)?),
            _ => (Kind::Word, self.scalar()?),
        };
        tape.push(kind, key, text, self.line)?;
        Ok(matches!(kind, Kind::Object | Kind::List))
    }

    fn scalar(&mut self) -> Result<Range<usize>> {
        let mut range = self.word("a value")?;
        // NumPy writes a number as `np.float64(2.5)`.
        if self.text[range.clone()].starts_with("np.") && self.peek() == Some(b'(') {
            self.at += 1;
            range = self.word("a number")?;
            self.expect(b')', "a )")?;
        }
        let word = &self.text[range.clone()];
        let known = word.bytes().all(|byte| byte.is_ascii_digit())
            || word.parse::<f64>().is_ok()
            || matches!(word, "true" | "false" | "null" | "True" | "False" | "None");
        if !known && self.at < self.text.len() {
            self.at = range.start;
            return Err(self.unexpected("a number, or text in quotes,"));
        }
        Ok(range)
    }

    fn word(&mut self, wanted: &str) -> Result<Range<usize>> {
        let start = self.at;
        let part = |byte: &u8| byte.is_ascii_alphanumeric() || matches!(byte, b'.' | b'-' | b'+' | b'_');
        self.at += self.text.as_bytes()[start..].iter().take_while(|byte| part(byte)).count();
        if self.at == start { Err(self.unexpected(wanted)) } else { Ok(start..self.at) }
    }

    fn string(&mut self, mark: u8) -> Result<Range<usize>> {
        let (start, mut escaped) = (self.at + 1, false);
        for (at, &byte) in (start..).zip(&self.text.as_bytes()[start..]) {
            if byte == b'\n' {
                return Err(Syntax.at(self.line, "this is not valid JSON: a closing quote is missing"));
            } else if byte == mark && !escaped {
                self.at = at + 1;
                return Ok(start..at);
            }
            escaped = byte == b'\\' && !escaped;
        }
        Err(self.cut_short())
    }
}

fn unescape(text: &str) -> Cow<'_, str> {
    if !text.bytes().any(|byte| byte == b'\\') {
        return text.into();
    }
    // UTF-16 units, so that the two halves of a surrogate pair find each other.
    let (mut units, mut letters) = (Vec::new(), text.chars());
    while let Some(mut letter) = letters.next() {
        if letter == '\\' {
            letter = letters.next().unwrap_or('\\');
            let digits = letters.as_str().get(..4).and_then(|digits| u16::from_str_radix(digits, 16).ok());
            letter = match (letter, digits) {
                ('u', Some(unit)) => {
                    units.push(unit);
                    letters.nth(3);
                    continue;
                }
                ('n', _) => '\n',
                ('t', _) => '\t',
                ('r', _) => '\r',
                ('b', _) => '\x08',
                ('f', _) => '\x0C',
                _ => letter,
            };
        }
        units.extend_from_slice(letter.encode_utf16(&mut [0; 2]));
    }
    String::from_utf16_lossy(&units).into()
}
