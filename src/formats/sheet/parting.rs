//! Cutting text into lines of cells.

use std::borrow::Cow;

use csv::StringRecord;

use super::amount::is_number;
use super::line::Line;
use crate::formats::ReadError;
use crate::model::headings::known_unit;

const BARS: [char; 3] = ['|', '│', '┃'];

/// Takes a line, and says whether it wants more.
pub type Visit<'a> = &'a mut dyn FnMut(&Line) -> Result<bool, ReadError>;

/// What stands between the cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parting {
    /// As in CSV.
    Separator(u8),
    /// As in Markdown, and in the tables that database clients draw.
    Bars,
    /// Two blanks or more.
    Gaps,
    /// Any blanks. In a line of more words than `width`, those of a name make one cell.
    Blanks { width: usize },
    /// Nothing: there is one column.
    Whole,
}

impl Parting {
    /// Whether an empty cell leaves no trace.
    pub fn loses_empty_cells(self) -> bool {
        matches!(self, Self::Gaps | Self::Blanks { .. })
    }

    pub fn each_line(self, text: &str, visit: Visit) -> Result<(), ReadError> {
        if let Self::Separator(separator) = self {
            return each_record(&unpadded(text, separator), separator, visit);
        }
        let mut line = Line::default();
        for (number, text) in (1..).zip(text.lines().map(str::trim)) {
            if text.is_empty() || is_ruled(text) || text.starts_with("```") {
                line.follows_gap |= text.is_empty();
                continue;
            }
            line.number = number;
            line.cells.clear();
            match self {
                Self::Bars => part_by_bars(text, &mut line.cells),
                Self::Gaps => line.cells.extend(
                    text.split('\t')
                        .flat_map(|part| part.split("  "))
                        .map(str::trim)
                        .filter(|cell| !cell.is_empty())
                        .map(unquoted),
                ),
                Self::Blanks { width } => part_by_blanks(text, width, &mut line.cells),
                Self::Whole | Self::Separator(_) => line.cells.push_field(unquoted(text)),
            }
            if !visit(&line)? {
                break;
            }
            line.follows_gap = false;
        }
        Ok(())
    }
}

/// Whether a line is only a rule, such as `|---|--:|`.
fn is_ruled(line: &str) -> bool {
    let is_stroke = |c: char| "-=".contains(c) || (('─'..='╿').contains(&c) && !BARS.contains(&c));
    line.chars()
        .all(|c| is_stroke(c) || "+: \t".contains(c) || BARS.contains(&c))
        && line.chars().filter(|&c| is_stroke(c)).count() > 1
}

/// Whether the text begins with a table that has bars between its cells and a rule under its header.
pub fn has_bars(text: &str) -> bool {
    let lines = || text.lines().take(super::HEAD_ROWS);
    lines()
        .zip(lines().skip(1))
        .any(|(header, next)| header.contains(BARS) && is_ruled(next))
}

fn unquoted(cell: &str) -> &str {
    cell.strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'))
        .unwrap_or(cell)
}

fn part_by_bars(text: &str, cells: &mut StringRecord) {
    // Decoded text has no zero byte, so that can stand for an escaped bar.
    let text = text.replace("\\|", "\0");
    let inner = text.strip_prefix(BARS).unwrap_or(&text);
    for cell in inner
        .strip_suffix(BARS)
        .unwrap_or(inner)
        .split(BARS)
        .map(str::trim)
    {
        let plain = ["**", "__", "*", "`"]
            .into_iter()
            .find_map(|mark| cell.strip_prefix(mark)?.strip_suffix(mark));
        cells.push_field(&plain.unwrap_or(cell).replace('\0', "|").replace("\\$", "$"));
    }
}

fn part_by_blanks(text: &str, width: usize, cells: &mut StringRecord) {
    let mut rest = text;
    while !rest.is_empty() {
        let quoted = rest
            .strip_prefix('"')
            .and_then(|inner| inner.split_once('"'));
        let (word, after) = quoted
            .or_else(|| rest.split_once(char::is_whitespace))
            .unwrap_or((rest, ""));
        cells.push_field(word);
        rest = after.trim_start();
    }
    // A unit in brackets belongs to its heading.
    join_words(cells, &|word, _| {
        word.starts_with(['(', '[']) && !is_number(word)
    });
    if cells.len() > width {
        join_words(cells, &|word, first| {
            !is_number(word) && (!is_number(first) || known_unit(word).is_some())
        });
    }
}

/// Joins each word to the cell before it if it `continues` the cell that begins with the other word.
fn join_words(cells: &mut StringRecord, continues: &dyn Fn(&str, &str) -> bool) {
    if !cells
        .iter()
        .zip(cells.iter().skip(1))
        .any(|(first, word)| continues(word, first))
    {
        return;
    }
    let mut joined: Vec<(&str, String)> = Vec::new();
    for word in &*cells {
        match joined.last_mut() {
            Some((first, cell)) if continues(word, first) => cell.extend([" ", word]),
            _ => joined.push((word, word.to_owned())),
        }
    }
    *cells = joined.into_iter().map(|(_, cell)| cell).collect();
}

fn each_record(text: &str, separator: u8, visit: Visit) -> Result<(), ReadError> {
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(separator)
        .from_reader(text.as_bytes());
    let mut line = Line::default();
    loop {
        let before = reader.position().clone();
        let more = reader.read_record(&mut line.cells);
        if !more.map_err(|why| ReadError::at(before.line() as usize, why.to_string()))? {
            return Ok(());
        }
        let raw = &text.as_bytes()[before.byte() as usize..reader.position().byte() as usize];
        let empty_lines = raw.iter().take_while(|&&byte| byte == b'\n').count();
        (line.number, line.follows_gap) = (before.line() as usize + empty_lines, empty_lines > 0);
        if line.cells.as_slice().bytes().any(|byte| byte == b'\n')
            && raw.iter().filter(|&&byte| byte == b'"').count() % 2 == 1
        {
            return Err(ReadError::at(
                line.number,
                "a quote opens here and never closes",
            ));
        } else if !visit(&line)? {
            return Ok(());
        }
    }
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
