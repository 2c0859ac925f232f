//! Character references such as `&#246;` and `&ouml;`, which XML, GML and DOT share.

use std::borrow::Cow;

/// The names of the characters from U+00C0 to U+00FF.
const LATIN_LETTERS: &str = "Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml \
    Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml \
    Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave \
    iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute \
    thorn yuml";

/// Replaces the references in `text`. An `&` that begins none stays as it is.
pub fn unescape(text: &str) -> Cow<'_, str> {
    let Some((plain, rest)) = text.split_once('&') else {
        return text.into();
    };
    let mut out = plain.to_owned();
    for piece in rest.split('&') {
        let known = piece.split_once(';').and_then(|(name, after)| Some((character(name)?, after)));
        let (letter, after) = known.unwrap_or(('&', piece));
        out.push(letter);
        out.push_str(after);
    }
    out.into()
}

fn character(name: &str) -> Option<char> {
    match name {
        "amp" => Some('&'),
        "lt" => Some('<'),
        "gt" => Some('>'),
        "quot" => Some('"'),
        "apos" => Some('\''),
        "nbsp" => Some('\u{A0}'),
        _ => char::from_u32(match name.strip_prefix('#') {
            Some(hex) if hex.starts_with(['x', 'X']) => u32::from_str_radix(&hex[1..], 16).ok()?,
            Some(decimal) => decimal.parse().ok()?,
            None if name.len() < 3 => return None,
            None => 0xC0 + LATIN_LETTERS.split(' ').position(|known| known == name)? as u32,
        }),
    }
}
