//! From bytes as people save them to text with `\n` line ends.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::{Flag, ReadError};
use crate::model::text::quoted;

/// The text, and a remark if its encoding was a guess.
pub fn decode<'a>(
    bytes: &'a [u8],
    label: Option<&str>,
) -> Result<(Cow<'a, str>, Option<String>), ReadError> {
    let named = |label: &str| {
        let unknown = || {
            ReadError::new(format!(
                "unknown encoding {}; try utf-8 or windows-1250",
                quoted(label)
            ))
            .remedied_without(&[Flag::Encoding(label.into())])
        };
        Encoding::for_label(label.as_bytes()).ok_or_else(unknown)
    };
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err(ReadError::new("this is UTF-32 text; save it as UTF-8"));
    }
    let marked = Encoding::for_bom(bytes);
    let is_utf16 = |encoding| [UTF_16LE, UTF_16BE].contains(&encoding);
    if let (Some((own, _)), Some(label)) = (marked, label)
        && own != named(label)?
        && !(is_utf16(own) && is_utf16(named(label)?))
    {
        let rest = format!("to a file whose byte-order mark says {}", own.name());
        return Err(super::obey::refusal(&[Flag::Encoding(label.into())], &rest));
    }
    let body = &bytes[marked.map_or(0, |(_, length)| length)..];
    let known = marked
        .map(|(encoding, _)| encoding)
        .or(label.map(named).transpose()?)
        .or_else(|| unmarked_utf16(body));
    let encoding = known.unwrap_or(UTF_8);
    let (text, remark) = match encoding.decode_without_bom_handling_and_without_replacement(body) {
        Some(text) => (text, None),
        None if known.is_some() => {
            return Err(ReadError::new(format!(
                "the text is not valid {}",
                encoding.name()
            )));
        }
        None => {
            let remark = "the text is not UTF-8, so it was read as Windows-1252; if names look wrong, use --encoding";
            (
                WINDOWS_1252.decode_without_bom_handling(body).0,
                Some(remark.to_owned()),
            )
        }
    };
    let text = tidy(text);
    if text.contains('\0') {
        return Err(ReadError::new(
            "this is not a text file or an xlsx workbook",
        ));
    }
    Ok((text, remark))
}

/// Digits in UTF-16 have a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let pairs = || bytes.chunks_exact(2).take(200);
    let mostly_zero = |half: usize| {
        2 * pairs()
            .filter(|pair| pair[half] == 0 && pair[1 - half] != 0)
            .count()
            > pairs().count()
    };
    [(1, UTF_16LE), (0, UTF_16BE)]
        .into_iter()
        .find(|&(half, _)| mostly_zero(half))
        .map(|(_, encoding)| encoding)
}

/// Unifies line ends, and drops a repeated byte-order mark and DOS's end-of-file mark.
fn tidy(text: Cow<'_, str>) -> Cow<'_, str> {
    let inner = text
        .trim_start_matches('\u{feff}')
        .trim_end_matches(['\x1a', '\0']);
    if inner.len() == text.len() && !text.contains('\r') {
        return text;
    }
    Cow::Owned(inner.replace("\r\n", "\n").replace('\r', "\n"))
}
