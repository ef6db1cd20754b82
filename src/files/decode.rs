//! Turns a file's bytes into text, and says so where that takes a doubtful guess.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::excerpt;

/// A text with `\n` for its line ends.
pub(crate) struct Decoded {
    pub(crate) text: String,
    /// Names the first line that may not be what its author wrote.
    pub(crate) note: Option<String>,
}

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark. Bytes that are neither are taken for Windows-1252.
pub(crate) fn decode(mut bytes: Vec<u8>) -> Decoded {
    let marked = Encoding::for_bom(&bytes).map(|(encoding, _)| encoding);
    let decoded = match marked.or_else(|| unmarked_utf16(&bytes)) {
        Some(encoding) if encoding != UTF_8 => utf16(&bytes, encoding),
        _ => {
            if marked.is_some() {
                bytes.drain(.."\u{feff}".len());
            }
            match String::from_utf8(bytes) {
                Ok(text) => Decoded { text, note: None },
                Err(error) if marked.is_some() || is_mostly_utf8(error.as_bytes()) => damaged_utf8(error.as_bytes()),
                Err(error) => windows_1252(error.as_bytes()),
            }
        }
    };
    if decoded.text.contains('\r') { Decoded { text: with_unix_line_ends(decoded.text), ..decoded } } else { decoded }
}

/// Mostly-ASCII text in UTF-16 has a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    const BYTES_LOOKED_AT: usize = 512;
    let start = &bytes[..bytes.len().min(BYTES_LOOKED_AT)];
    let is_mostly_zero = |offset: usize| {
        let zeros = start.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
        // More than half of the bytes at these places, which are half of all.
        4 * zeros > start.len()
    };
    match (is_mostly_zero(0), is_mostly_zero(1)) {
        (false, true) => Some(UTF_16LE),
        (true, false) => Some(UTF_16BE),
        _ => None,
    }
}

fn utf16(bytes: &[u8], encoding: &'static Encoding) -> Decoded {
    let (text, _, is_damaged) = encoding.decode(bytes);
    let at = text.find(char::REPLACEMENT_CHARACTER).filter(|_| is_damaged);
    let note = at.map(|at| format!("line {} holds bytes that are no UTF-16", line_after(&text[..at])));
    Decoded { text: text.into_owned(), note }
}

/// In a legacy encoding, bytes form a character of UTF-8 only by chance.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut sound, mut stray) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        sound += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        stray += chunk.invalid().len();
    }
    2 * sound >= stray
}

/// Keeps all that is sound, and reads each stray byte as Windows-1252.
fn damaged_utf8(bytes: &[u8]) -> Decoded {
    let (mut text, mut first, mut count) = (String::with_capacity(bytes.len()), None, 0);
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        let stray = WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0;
        if let (None, Some(byte)) = (&first, chunk.invalid().first()) {
            let (line, shown) = (line_after(&text), excerpt(&stray));
            first =
                Some(format!("line {line} holds the byte 0x{byte:02X}, which is no UTF-8 and is read as `{shown}`"));
        }
        count += chunk.invalid().len();
        text += &stray;
    }
    let more = if count > 1 { format!("; the file has {count} such bytes") } else { String::new() };
    Decoded { text, note: first.map(|first| first + &more) }
}

fn windows_1252(bytes: &[u8]) -> Decoded {
    let text = WINDOWS_1252.decode_without_bom_handling(bytes).0.into_owned();
    let odd = text.split(|c: char| c.is_ascii_whitespace() || ",;\"".contains(c)).find(|word| is_unlikely(word));
    let note = odd.map(|word| {
        let line = line_after(&text[..text.find(word).unwrap_or(0)]);
        let word = excerpt(word);
        format!(
            "the file is no UTF-8, and as Windows-1252 line {line} reads `{word}`; if that is wrong, save it as UTF-8"
        )
    });
    Decoded { text, note }
}

/// Whether no Western language would write `word` so, which suggests another code page.
fn is_unlikely(word: &str) -> bool {
    /// The letters and signs that Western texts on engineering do use.
    const USUAL: &str = "àáâãäåæçèéêëìíîïñòóôõöøùúûüßœÀÁÂÃÄÅÆÇÈÉÊÍÎÑÓÔÖØÚÜ°º²³±×·µ½¼¾§€£©®«»„“”‘’´–—…•‰†\u{a0}\u{ad}";
    /// Those of its signs that may stand between two letters.
    const JOINING: &str = "’´–—·²³×\u{a0}\u{ad}";
    if word.is_ascii() {
        return false;
    }
    let characters: Vec<char> = word.chars().collect();
    let is_odd_middle = |&[before, c, after]: &[char; 3]| {
        let is_inside_word = before.is_alphabetic() && after.is_alphabetic() && !c.is_ascii();
        let is_foreign_run = [before, c, after].iter().all(|c| !c.is_ascii() && c.is_alphabetic());
        let is_out_of_place =
            if c.is_alphabetic() { c.is_uppercase() && before.is_lowercase() } else { !JOINING.contains(c) };
        is_foreign_run || (is_inside_word && is_out_of_place)
    };
    characters.iter().any(|&c| !c.is_ascii() && !USUAL.contains(c)) || characters.array_windows().any(is_odd_middle)
}

/// The number of the line that goes on after `start`.
fn line_after(start: &str) -> usize {
    1 + start.matches('\n').count().max(start.matches('\r').count())
}

/// Turns `\r\n` and `\r` into `\n`. It works in place, since the text may be large.
fn with_unix_line_ends(text: String) -> String {
    let mut bytes = text.into_bytes();
    let mut after_return = false;
    bytes.retain_mut(|byte| {
        let is_second_half = after_return && *byte == b'\n';
        after_return = *byte == b'\r';
        if after_return {
            *byte = b'\n';
        }
        !is_second_half
    });
    String::from_utf8(bytes).unwrap_or_default()
}
