//! Text that is not Unicode, as Excel still saves it.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::*;
use rustc_hash::FxHashSet;

use crate::formats::error::{ReadErrorKind::Options, Result, quote};
use crate::formats::reading::{Note, NoteKind, ReadOptions, note};

/// The encodings that are offered: those of Windows and the old Mac's, with their numbers in Windows.
static OFFERED: [(&Encoding, &str, &str); 14] = [
    (WINDOWS_1252, "1252", "Western European"),
    (WINDOWS_1250, "1250", "Central European"),
    (WINDOWS_1251, "1251", "Cyrillic"),
    (WINDOWS_1253, "1253", "Greek"),
    (WINDOWS_1254, "1254", "Turkish"),
    (WINDOWS_1255, "1255", "Hebrew"),
    (WINDOWS_1256, "1256", "Arabic"),
    (WINDOWS_1257, "1257", "Baltic"),
    (WINDOWS_874, "874", "Thai"),
    (GBK, "936", "Simplified Chinese"),
    (BIG5, "950", "Traditional Chinese"),
    (SHIFT_JIS, "932", "Japanese"),
    (EUC_KR, "949", "Korean"),
    (MACINTOSH, "10000", "Mac Roman"),
];

pub fn named(name: &str) -> Result<&'static Encoding> {
    let lower = name.to_ascii_lowercase().replace("latin-", "latin");
    let number = lower.trim_start_matches("windows-").trim_start_matches("cp");
    let numbered = OFFERED.iter().find(|offered| offered.1 == number).map(|offered| offered.0);
    numbered.or_else(|| Encoding::for_label_no_replacement(lower.as_bytes())).ok_or_else(|| {
        let known = "windows-1250 to windows-1258, macintosh, GBK, Big5, Shift_JIS or EUC-KR";
        Options.because(format!("the encoding {} is not known: try {known}", quote(name)))
    })
}

pub fn decode(
    bytes: &[u8],
    chosen: Option<&'static Encoding>,
    options: &ReadOptions,
    notes: &mut Vec<Note>,
) -> String {
    let declared = declared(bytes);
    let encoding = chosen.or(declared).unwrap_or_else(|| likely(bytes));
    if chosen.is_some() || declared.is_none() {
        let script = OFFERED.iter().find(|offered| offered.0 == encoding);
        let script = script.map(|offered| format!(" ({})", offered.2)).unwrap_or_default();
        let mut cells = bytes.split(|byte| b"\r\n\t,;\"<>".contains(byte));
        let example = quote(&encoding.decode(cells.find(|cell| !cell.is_ascii()).unwrap_or_default()).0);
        let text = format!("The file is not Unicode, and was read as {}{script}.", encoding.name());
        let text = format!("{text} If {example} is misspelt, choose another encoding.");
        let note = note(notes, NoteKind::Encoding, text);
        for (other, _, script) in OFFERED.iter().filter(|other| other.0 != encoding && fits(other.0, bytes)) {
            note.offer(script, options, |options| options.encoding = Some(other.name().to_owned()));
        }
    }
    let decode = |bytes| encoding.decode_without_bom_handling(bytes).0;
    if !encoding.is_single_byte() {
        return decode(bytes).into_owned();
    }
    let mut text = String::new();
    for line in bytes.split_inclusive(|&byte| byte == b'\n') {
        // A file that was pieced together can be UTF-8 but for a few bytes. Chance seldom makes such a line.
        let sound: usize =
            line.utf8_chunks().map(|chunk| chunk.valid().chars().filter(|c| !c.is_ascii()).count()).sum();
        if sound >= line.utf8_chunks().map(|chunk| chunk.invalid().len()).sum() {
            text.extend(line.utf8_chunks().flat_map(|chunk| [chunk.valid().into(), decode(chunk.invalid())]));
        } else {
            text += &decode(line);
        }
    }
    text
}

fn fits(encoding: &'static Encoding, bytes: &[u8]) -> bool {
    encoding.decode_without_bom_handling_and_without_replacement(bytes).is_some()
}

fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(120)]);
    let (_, rest) = head.strip_prefix("<?xml")?.split_once("encoding")?;
    named(rest.split(['"', '\'']).nth(1)?)
        .ok()
        .filter(|encoding| ![UTF_8, UTF_16LE, UTF_16BE].contains(encoding))
}

/// The Mac has its small letters where Windows has capitals and signs, and Excel ends its lines with CR alone.
fn is_mac_roman(bytes: &[u8]) -> bool {
    let is_inside = |run: &[u8]| {
        let is_second = run[0].is_ascii_uppercase() && run[2].is_ascii_lowercase();
        matches!(run[1], 0x87..=0x90 if is_second || run[0].is_ascii_lowercase())
            || (run[1] == 0x9F && is_second)
    };
    let ends_in_cr = bytes.contains(&b'\r') && !bytes.contains(&b'\n');
    let has_letter =
        bytes.windows(2).any(|pair| pair[0].is_ascii_alphabetic() && (0x87..=0x9F).contains(&pair[1]));
    bytes.iter().all(|&byte| byte < 0xDF) && ((ends_in_cr && has_letter) || bytes.windows(3).any(is_inside))
}

/// Whether the Western page makes of a word what no Western language has, and a Central European one does.
fn is_central(word: &[u8]) -> bool {
    const LONGEST: usize = 40;
    let word = WINDOWS_1252.decode_without_bom_handling(&word[..word.len().min(LONGEST)]).0;
    let has = |letters: &str| word.contains(|letter| letters.contains(letter));
    let letters: Vec<_> = format!(" {word} ").chars().collect();
    letters.array_windows().any(|&[before, letter, after]| match letter {
        // Ł, ł, ą, Ś, ś, ť, ź, ľ and ż come out as signs and rare letters.
        'Œ' | 'œ' if "ui".contains(after) => false,
        '£' | '³' | '¹' | 'Œ' | 'œ' | '\u{9D}' | 'Ÿ' | '¾' | '¿' => {
            after.is_ascii_lowercase() || after == 'ó'
        }
        // ě and ů come out as letters that only end a word, and ń as one that needs a vowel after it.
        'ì' | 'ù' => after != ' ',
        'ñ' => before.is_ascii_lowercase() && " cks".contains(after),
        // č, ř and ň.
        'è' | 'È' | 'ø' | 'Ø' | 'ò' if has("šŠžŽíý") || after == 'á' => true,
        'è' | 'È' => "aeikou".contains(after),
        'ø' => "PpTto".contains(before) && "ei".contains(after),
        'ò' => "aeou".contains(after) || ("eo".contains(before) && after == ' '),
        // ő and ű. Portuguese has õ only before e, and Estonian not with these letters.
        'õ' | 'Õ' => after == ' ' || (after != 'e' && has("cCyzáéíóöúû")),
        'û' => !" clmnrt".contains(after) || has("kyzáóõö"),
        _ => false,
    })
}

/// In Latin script, bytes past ASCII stand alone among letters. In any other, they make whole words.
fn likely(bytes: &[u8]) -> &'static Encoding {
    const SAMPLE: usize = 1 << 16;
    let high = bytes.iter().filter(|byte| !byte.is_ascii()).count();
    let mut words = bytes.split(|byte| byte.is_ascii() && !byte.is_ascii_alphabetic());
    let in_runs = bytes.windows(3).filter(|run| run.iter().all(|byte| !byte.is_ascii())).count();
    let start = bytes.iter().position(|byte| !byte.is_ascii()).unwrap_or(0).saturating_sub(8);
    let end = bytes.len().min(start + SAMPLE);
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&bytes[start..end], end == bytes.len());
    let guess = detector.guess(None, Utf8Detection::Deny);
    // The second byte of a Japanese or Chinese character may be ASCII, which breaks up the runs.
    let in_pairs = bytes.windows(3).filter(|run| !run[0].is_ascii() && !run[2].is_ascii()).count();
    let is_paired = !guess.is_single_byte() && 3 * in_pairs > high;
    // A name of one Chinese character makes no run. The detector needs several letters to tell Latin pages apart.
    let has_short_words =
        4 * words.clone().filter(|word| word.len() == 2 && !word.iter().any(u8::is_ascii)).count() > high;
    let letters: FxHashSet<_> = bytes[start..end].iter().filter(|byte| !byte.is_ascii()).collect();
    // Names from several Western countries mislead it, so it needs a letter that is rare there.
    let has = |rare: &[u8]| rare.iter().any(|byte| letters.contains(byte));
    let has_signs = letters.iter().any(|&&byte| byte < 0xC0);
    let is_eastern =
        [WINDOWS_1254, WINDOWS_1257].contains(&guess) && (has_signs || has(b"\xD0\xDD\xDE\xF0\xFB\xFD\xFE"));
    if is_paired || (4 * in_runs > high && OFFERED[2..].iter().any(|offered| offered.0 == guess)) {
        guess
    } else if 3 * in_runs > high && words.clone().any(|word| word.len() > 2 && !word.iter().any(u8::is_ascii))
    {
        WINDOWS_1251
    } else if has_short_words && fits(GBK, bytes) {
        if guess.is_single_byte() { GBK } else { guess }
    } else if is_mac_roman(bytes) {
        MACINTOSH
    } else if letters.len() > 4 && is_eastern {
        guess
    } else if has(b"\xC5\xE0\xE5") {
        // à and å are Western, and the letters in their places in the Central page are hardly used.
        WINDOWS_1252
    } else if (letters.len() > 4 && has_signs && guess == WINDOWS_1250)
        || words.any(|word| !word.is_ascii() && is_central(word))
    {
        WINDOWS_1250
    } else {
        WINDOWS_1252
    }
}
