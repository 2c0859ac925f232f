//! From bytes to text whose lines end in `\n`.

use std::borrow::Cow;

use yore::code_pages::{CP1250, CP1251, CP1252, CP1253, CP1254, CP1255, CP1256, CP1257};

use super::error::{ReadErrorKind::*, Result, quote};
use super::limits::MAX_FILE_BYTES;
use super::reading::{Note, NoteKind, ReadOptions, note};

struct CodePage {
    name: &'static str,
    script: &'static str,
    decode: fn(&[u8]) -> Cow<'_, str>,
}

static CODE_PAGES: [CodePage; 8] = [
    CodePage { name: "windows-1252", script: "Western European", decode: |bytes| CP1252.decode(bytes) },
    CodePage { name: "windows-1250", script: "Central European", decode: |bytes| CP1250.decode(bytes) },
    CodePage { name: "windows-1251", script: "Cyrillic", decode: |bytes| CP1251.decode(bytes) },
    CodePage { name: "windows-1253", script: "Greek", decode: |bytes| CP1253.decode_lossy(bytes) },
    CodePage { name: "windows-1254", script: "Turkish", decode: |bytes| CP1254.decode(bytes) },
    CodePage { name: "windows-1255", script: "Hebrew", decode: |bytes| CP1255.decode_lossy(bytes) },
    CodePage { name: "windows-1256", script: "Arabic", decode: |bytes| CP1256.decode(bytes) },
    CodePage { name: "windows-1257", script: "Baltic", decode: |bytes| CP1257.decode_lossy(bytes) },
];

/// How files that are not text begin, and what they are.
const SIGNATURES: [(&[u8], &str); 16] = [
    (b"\x89PNG", "a PNG picture"),
    (b"\xFF\xD8\xFF", "a JPEG picture"),
    (b"GIF87a", "a GIF picture"),
    (b"GIF89a", "a GIF picture"),
    (b"II*\0", "a TIFF picture"),
    (b"MM\0*", "a TIFF picture"),
    (b"%PDF-", "a PDF document"),
    (b"{\\rtf", "a rich-text document (save it as plain text)"),
    (b"PK\x03\x04", "a ZIP archive or a workbook (unpack it, or save the sheet as CSV)"),
    (b"\xD0\xCF\x11\xE0", "an Office workbook or document (save the sheet as CSV)"),
    (b"\x1F\x8B", "a gzip archive (unpack it first)"),
    (b"BZh91AY", "a bzip2 archive (unpack it first)"),
    (b"\xFD7zXZ", "an xz archive (unpack it first)"),
    (b"\x28\xB5\x2F\xFD", "a Zstandard archive (unpack it first)"),
    (b"7z\xBC\xAF", "a 7-Zip archive (unpack it first)"),
    (b"Rar!\x1A", "a RAR archive (unpack it first)"),
];

pub(super) fn decode<'a>(
    bytes: &'a [u8],
    options: &ReadOptions,
    notes: &mut Vec<Note>,
) -> Result<Cow<'a, str>> {
    if let Some((_, what)) = SIGNATURES.iter().find(|(signature, _)| bytes.starts_with(signature)) {
        return Err(NotAGraph.because(format!("this is {what}, not a graph")));
    }
    if bytes.len() > MAX_FILE_BYTES {
        return Err(
            Limit.because(format!("the file is larger than the limit of {} MB", MAX_FILE_BYTES >> 20))
        );
    }
    let chosen = options.encoding.as_deref().map(code_page_named).transpose()?;
    let mut text = match wide_units(bytes) {
        Some((width, big_endian)) => Cow::Owned(decode_wide(bytes, width, big_endian)?),
        None => {
            let bytes = bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes);
            str::from_utf8(bytes).map_or_else(|_| decode_legacy(bytes, chosen, options, notes), Cow::from)
        }
    };
    // DOS ends a file with Control-Z, and a file that was saved twice can have two byte-order marks.
    if text.contains('\r') || text.starts_with('\u{FEFF}') || text.ends_with(['\x1A', '\0']) {
        let inner = text.trim_start_matches('\u{FEFF}').trim_end_matches(['\x1A', '\0']);
        text = inner.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n").into();
    }
    // Text that is pasted from a chat or a manual comes in a Markdown fence. Its lines keep their numbers.
    if let Some(fenced) = text.strip_prefix("```").and_then(|rest| rest.trim_end().strip_suffix("```")) {
        text = fenced[fenced.find('\n').unwrap_or(0)..].to_owned().into();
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
        return Err(
            CutShort.because("the file is cut short or is binary: it ends in the middle of a character")
        );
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

fn decode_legacy<'a>(
    bytes: &'a [u8],
    chosen: Option<&'static CodePage>,
    options: &ReadOptions,
    notes: &mut Vec<Note>,
) -> Cow<'a, str> {
    let declared = declared_code_page(bytes);
    let page = chosen.or(declared).unwrap_or_else(|| likely_code_page(bytes));
    if chosen.is_some() || declared.is_none() {
        let text = format!("The file is not Unicode, and was read as {} ({}).", page.name, page.script);
        let note = note(notes, NoteKind::Encoding, text);
        for other in CODE_PAGES.iter().filter(|other| other.name != page.name) {
            note.offer(other.script, options, |options| options.encoding = Some(other.name.to_owned()));
        }
    }
    let mut text = String::new();
    for line in bytes.split_inclusive(|&byte| byte == b'\n') {
        // A file that was pieced together can be UTF-8 but for a few bytes. Chance seldom makes such a line.
        let sound: usize =
            line.utf8_chunks().map(|chunk| chunk.valid().chars().filter(|c| !c.is_ascii()).count()).sum();
        if sound >= line.utf8_chunks().map(|chunk| chunk.invalid().len()).sum() {
            text.extend(
                line.utf8_chunks().flat_map(|chunk| [chunk.valid().into(), (page.decode)(chunk.invalid())]),
            );
        } else {
            text += &(page.decode)(line);
        }
    }
    text.into()
}

fn code_page_named(name: &str) -> Result<&'static CodePage> {
    let lower = name.to_ascii_lowercase();
    let number = match lower.as_str() {
        "latin1" | "latin-1" | "iso-8859-1" => "1252",
        other => other.trim_start_matches("windows-").trim_start_matches("cp"),
    };
    CODE_PAGES.iter().find(|page| page.name.strip_prefix("windows-") == Some(number)).ok_or_else(|| {
        Options.because(format!("the encoding {} is not one of windows-1250 to windows-1257", quote(name)))
    })
}

fn declared_code_page(bytes: &[u8]) -> Option<&'static CodePage> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(120)]);
    let (_, rest) = head.strip_prefix("<?xml")?.split_once("encoding")?;
    code_page_named(rest.split(['"', '\'']).nth(1)?).ok()
}

fn likely_code_page(bytes: &[u8]) -> &'static CodePage {
    let high = bytes.iter().filter(|byte| !byte.is_ascii()).count();
    let in_runs = bytes.windows(3).filter(|run| run.iter().all(|&byte| byte >= 0xC0)).count();
    // Ł, ł, ą, Ś, ś, ť, ź, ľ and ż are signs or rare letters in the Western page, and no part of its words.
    let central = |pair: &[u8]| {
        b"\xA3\xB3\xB9\x8C\x9C\x9D\x9F\xBE\xBF".contains(&pair[0]) && pair[1].is_ascii_lowercase()
    };
    if 3 * in_runs > high {
        &CODE_PAGES[2]
    } else if bytes.windows(2).any(central) {
        &CODE_PAGES[1]
    } else {
        &CODE_PAGES[0]
    }
}

/// A name in lower case and with only its letters and digits, so that `Edge_Weight` is `edgeweight`.
pub(super) fn plain(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The words of a name, in lower case: `FromNodeId` and `from_node_id` have the same three.
pub(super) fn words(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    for letter in name.chars() {
        let begins_word = letter.is_uppercase() && spaced.ends_with(char::is_lowercase);
        spaced.extend(begins_word.then_some(' ').into_iter().chain([letter]));
    }
    spaced.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()).map(plain).collect()
}

/// Whether `word` is one of `words`, in any letter case.
pub(super) fn is_one_of(word: &str, words: &[&str]) -> bool {
    words.iter().any(|other| word.eq_ignore_ascii_case(other))
}
