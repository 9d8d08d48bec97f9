//! CSV and its kin: the separator is the one under which a header appears.

use std::borrow::Cow;
use std::cmp::Reverse;

use super::body::Body;
use super::layout::Layout;
use super::{HEAD_ROWS, Line};
use crate::formats::format::Reading;
use crate::formats::{ReadError, ReadOptions, Setting};
use crate::model::text::quoted;

const SEPARATORS: [u8; 4] = [b'\t', b';', b',', b'|'];
/// The header must be within this many bytes.
const HEAD_BYTES: usize = 1 << 22;

pub fn read(text: &str, options: &ReadOptions) -> Reading {
    let start = &text[..text.floor_char_boundary(HEAD_BYTES)];
    let layouts = SEPARATORS.into_iter().filter_map(|separator| {
        let mut head = Vec::new();
        let _reported_later =
            each_line(&unpadded(start, separator), separator, HEAD_ROWS, |line| {
                head.push(line.clone());
                Ok(())
            });
        Some((separator, Layout::find(&head, options)?))
    });
    let best = layouts.min_by_key(|(_, layout)| {
        Reverse(layout.as_ref().ok().map(|layout| layout.header.cells.len()))
    });
    let Some((separator, layout)) = best else {
        let (number, first) = (1..)
            .zip(text.lines())
            .find(|(_, line)| !line.trim().is_empty())
            .unwrap_or((1, ""));
        let advice =
            "name a sheet's columns with --profit and --weight, or another format with --format";
        let has_cells = first.bytes().any(|byte| SEPARATORS.contains(&byte));
        return Err(ReadError::at(
            number,
            format!(
                "expected a known format or a header such as `name,profit,weight`, found {}; {advice}",
                quoted(first.trim())
            ),
        )
        .settled_by(has_cells.then_some(Setting::Profit)));
    };
    let mut body = Body::new(layout?, options, separator == b',');
    each_line(&unpadded(text, separator), separator, usize::MAX, |line| {
        body.push(line)
    })?;
    Ok(vec![body.finish()?])
}

fn each_line(
    text: &str,
    separator: u8,
    most: usize,
    mut take: impl FnMut(&Line) -> Result<(), ReadError>,
) -> Result<(), ReadError> {
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(separator)
        .from_reader(text.as_bytes());
    let mut line = Line::default();
    for _ in 0..most {
        let before = reader.position().clone();
        if !reader
            .read_record(&mut line.cells)
            .map_err(|why| ReadError::at(before.line() as usize, why.to_string()))?
        {
            break;
        }
        let raw = &text.as_bytes()[before.byte() as usize..reader.position().byte() as usize];
        line.number =
            before.line() as usize + raw.iter().take_while(|&&byte| byte == b'\n').count();
        if line.cells.as_slice().bytes().any(|byte| byte == b'\n')
            && raw.iter().filter(|&&byte| byte == b'"').count() % 2 == 1
        {
            return Err(ReadError::at(
                line.number,
                "a quote opens here and never closes",
            ));
        }
        take(&line)?;
    }
    Ok(())
}

/// The text without spaces before an opening quote, which would make that quote an ordinary character.
fn unpadded(text: &str, separator: u8) -> Cow<'_, str> {
    let padding = |c: char| c.is_whitespace() && c != '\n' && c != char::from(separator);
    if !text
        .match_indices('"')
        .any(|(at, _)| text[..at].ends_with(padding))
    {
        return Cow::Borrowed(text);
    }
    let mut tidy = String::with_capacity(text.len());
    let (mut quoted, mut just_closed) = (false, false);
    for c in text.chars() {
        let closes = c == '"' && quoted;
        if c == '"' && !quoted {
            let kept = tidy.trim_end_matches(padding);
            quoted =
                just_closed || kept.is_empty() || kept.ends_with(['\n', char::from(separator)]);
            tidy.truncate(if quoted { kept.len() } else { tidy.len() });
        }
        quoted &= !closes;
        just_closed = closes;
        tidy.push(c);
    }
    Cow::Owned(tidy)
}
