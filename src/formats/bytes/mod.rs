//! From bytes to text whose lines end in `\n`.

pub mod archive;
mod legacy;

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

use crate::formats::error::{ReadErrorKind::*, Result};
use crate::formats::limits::check_size;
use crate::formats::reading::{Note, ReadOptions};

/// How files that are not text begin, and what they are.
const SIGNATURES: [(&[u8], &str); 15] = [
    (b"\x89PNG", "a PNG picture"),
    (b"\xFF\xD8\xFF", "a JPEG picture"),
    (b"GIF87a", "a GIF picture"),
    (b"GIF89a", "a GIF picture"),
    (b"II*\0", "a TIFF picture"),
    (b"MM\0*", "a TIFF picture"),
    (b"%PDF-", "a PDF document"),
    (b"{\\rtf", "a rich-text document (save it as plain text)"),
    (b"\xD0\xCF\x11\xE0", "an old or encrypted Office file (save the sheet as .xlsx or CSV)"),
    (b"\x1F\x8B", "a gzip archive within another (unpack it first)"),
    (b"BZh91AY", "a bzip2 archive (unpack it first)"),
    (b"\xFD7zXZ", "an xz archive (unpack it first)"),
    (b"\x28\xB5\x2F\xFD", "a Zstandard archive (unpack it first)"),
    (b"7z\xBC\xAF", "a 7-Zip archive (unpack it first)"),
    (b"Rar!\x1A", "a RAR archive (unpack it first)"),
];

pub fn decode<'a>(bytes: &'a [u8], options: &ReadOptions, notes: &mut Vec<Note>) -> Result<Cow<'a, str>> {
    if let Some((_, what)) = SIGNATURES.iter().find(|(signature, _)| bytes.starts_with(signature)) {
        return Err(NotAGraph.because(format!("this is {what}, not a graph")));
    }
    check_size(bytes)?;
    let chosen = options.encoding.as_deref().map(legacy::named).transpose()?;
    let text = match wide_units(bytes) {
        Some((width, big_endian)) => Cow::Owned(decode_wide(bytes, width, big_endian)?),
        None => {
            let bytes = bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes);
            str::from_utf8(bytes)
                .map_or_else(|_| legacy::decode(bytes, chosen, options, notes).into(), Cow::from)
        }
    };
    tidy(text)
}

/// Text in which an accented letter and a space are always written in the same way, so that a name is one vertex.
pub fn composed(text: Cow<'_, str>) -> Cow<'_, str> {
    let text = if text.contains('\u{A0}') { text.replace('\u{A0}', " ").into() } else { text };
    if text.is_ascii() || unicode_normalization::is_nfc(&text) { text } else { text.nfc().collect() }
}

/// JSON with its letters past ASCII written out, and not as `\u0308`.
pub fn unescaped(json: &str) -> String {
    let (mut text, mut rest) = (String::new(), json);
    while let Some((before, after)) = rest.split_once('\\') {
        let code = after.strip_prefix('u').and_then(|hex| u32::from_str_radix(hex.get(..4)?, 16).ok());
        let letter = code.and_then(char::from_u32).filter(|letter| !letter.is_ascii());
        let length = if letter.is_some() { 5 } else { usize::from(after.starts_with('\\')) };
        text += before;
        text.push(letter.unwrap_or('\\'));
        text += if letter.is_some() { "" } else { &after[..length] };
        rest = &after[length..];
    }
    text + rest
}

/// Removes what editors, chats and terminals add to a text.
pub fn tidy(mut text: Cow<'_, str>) -> Result<Cow<'_, str>> {
    // DOS ends a file with Control-Z, and a file that was saved twice can have two byte-order marks.
    if text.contains('\r') || text.starts_with('\u{FEFF}') || text.ends_with(['\x1A', '\0']) {
        let inner = text.trim_start_matches('\u{FEFF}').trim_end_matches(['\x1A', '\0']);
        text = inner.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n").into();
    }
    // Text that is pasted from a chat or a manual comes in a Markdown fence. Its lines keep their numbers.
    if let Some(fenced) = text.strip_prefix("```").and_then(|rest| rest.trim_end().strip_suffix("```")) {
        text = fenced[fenced.find('\n').unwrap_or(0)..].to_owned().into();
    }
    // What is copied from a terminal may have its colours, as `ESC[32m`.
    if text.contains("\x1B[") {
        let mut parts = text.split("\x1B[");
        let first = parts.next();
        let rest = parts.map(|part| part.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';'));
        text = first
            .into_iter()
            .chain(rest.map(|part| part.get(1..).unwrap_or(part)))
            .collect::<String>()
            .into();
    }
    let head = &text.as_bytes()[..text.len().min(4096)];
    if head.contains(&0) || head.iter().filter(|&&byte| byte < 9 || (14..27).contains(&byte)).count() > 16 {
        return Err(NotAGraph.because("this is a binary file, such as a picture or an archive, not a graph"));
    }
    if text.trim_start().is_empty() {
        return Err(Empty.because("the file is empty"));
    }
    Ok(text)
}

/// For UTF-16 and UTF-32: the bytes in a unit, and whether the high one comes first.
fn wide_units(bytes: &[u8]) -> Option<(usize, bool)> {
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] => Some((4, false)),
        [0, 0, 0xFE, 0xFF, ..] => Some((4, true)),
        [0xFF, 0xFE, ..] => Some((2, false)),
        [0xFE, 0xFF, ..] => Some((2, true)),
        _ => {
            // Without a mark, the separators and digits give it away: every other byte of them is zero.
            let head = &bytes[..bytes.len().min(512)];
            let zeros = |from: usize| head.iter().skip(from).step_by(2).filter(|&&byte| byte == 0).count();
            let (even, odd) = (zeros(0), zeros(1));
            (even.max(odd) > head.len() / 16 + 4 * even.min(odd) + 1).then_some((2, even > odd))
        }
    }
}

fn decode_wide(bytes: &[u8], width: usize, big_endian: bool) -> Result<String> {
    if !bytes.len().is_multiple_of(width) {
        let message = "the file is cut short or is binary: it ends in the middle of a character";
        return Err(CutShort.because(message));
    }
    let append = |unit: u32, &byte: &u8| unit << 8 | u32::from(byte);
    let units = bytes
        .chunks(width)
        .map(|unit| if big_endian { unit.iter().fold(0, append) } else { unit.iter().rfold(0, append) });
    let text: Option<String> = match width {
        2 => char::decode_utf16(units.map(|unit| unit as u16)).map(|letter| letter.ok()).collect(),
        _ => units.map(char::from_u32).collect(),
    };
    text.ok_or_else(|| NotAGraph.because("this is a binary file or damaged Unicode text, not a graph"))
}
