//! MPS, free or in fixed columns, with `RANGES` and `OBJSENSE`.

use super::classify::classify;
use super::mps_statements::Parser;
use super::program::Parsed;
use crate::formats::format::{Columns, Reader, Reading, Writer};
use crate::formats::{Format, ReadError};
use crate::model::Direction;
use crate::model::text::{counted, quoted};

pub const FORMAT: Format = Format {
    name: "mps",
    summary: "An integer program in MPS, fixed or free",
    resembles: |text| {
        let mut firsts = statements(text)
            .take(8)
            .map(|(_, line)| line.trim().to_ascii_uppercase());
        let opens = |line: &String| {
            ["NAME", "ROWS", "OBJSENSE"]
                .contains(&line.split_whitespace().next().unwrap_or_default())
        };
        firsts.next().is_some_and(|first| {
            opens(&first) && (first == "ROWS" || firsts.any(|line| line == "ROWS"))
        })
    },
    columns: Columns::Fixed(""),
    reader: Reader::Text(|text, _| read(text)),
    holds: |_| false,
    writer: Writer::None,
};

const SECTIONS: [&str; 9] = [
    "NAME", "OBJSENSE", "OBJNAME", "ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA",
];
/// The 0-based bytes of each field in fixed MPS, where a name may hold blanks.
const FIELDS: [(usize, usize); 6] = [(1, 3), (4, 12), (14, 22), (24, 36), (39, 47), (49, 61)];

fn statements(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..)
        .zip(text.lines())
        .filter(|(_, line)| !matches!(line.trim_start().bytes().next(), None | Some(b'*')))
}

fn read(text: &str) -> Reading {
    let further = |free: ReadError, fixed: ReadError| {
        if fixed.line() > free.line() {
            fixed
        } else {
            free
        }
    };
    let mut parser = parse(text, false)
        .or_else(|free| parse(text, true).map_err(|fixed| further(free, fixed)))?;
    let mut remarks = Vec::new();
    if !parser.has_sense
        && text
            .lines()
            .take(5)
            .any(|line| line.trim() == "*SENSE:Maximize")
    {
        parser.program.direction = Direction::Maximise;
        remarks.push("the objective is maximised, as the comment `*SENSE:Maximize` says".into());
    }
    let unbounded = parser
        .program
        .variables
        .iter_mut()
        .zip(&parser.has_bound)
        .filter(|(own, has_bound)| own.is_integer && !**has_bound);
    let count = unbounded.map(|(own, _)| own.make_binary()).count();
    remarks.extend((count > 0).then(|| {
        format!(
            "{} without bounds taken as 0 or 1, as is usual in MPS",
            counted(count, "integer variable")
        )
    }));
    let mut found = classify(parser.program)?;
    found.remarks.append(&mut remarks);
    found.unread.extend(
        parser
            .free_rows
            .iter()
            .map(|name| format!("the free row {}", quoted(name))),
    );
    Ok(vec![found])
}

fn parse(text: &str, is_fixed: bool) -> Result<Parser<'_>, ReadError> {
    let (mut parser, mut section, mut fields) = (Parser::default(), "", Vec::new());
    parser.program.direction = Direction::Minimise;
    for (number, line) in statements(text) {
        let at = |cause: String| ReadError::at(number, cause);
        let (first, rest) = line
            .trim()
            .split_once(char::is_whitespace)
            .unwrap_or((line.trim(), ""));
        let in_preamble = |known: &str| {
            matches!(section, "" | "NAME" | "OBJSENSE" | "OBJNAME")
                && SECTIONS[..3].contains(&known)
        };
        fields.clear();
        match SECTIONS.into_iter().find(|known| {
            first.eq_ignore_ascii_case(known) && (rest.is_empty() || in_preamble(known))
        }) {
            Some("ENDATA") => return parser.finish().map_err(at),
            Some("NAME") => (section, parser.program.name) = ("NAME", rest.trim().to_owned()),
            Some(known) => {
                section = known;
                fields.extend(rest.split_whitespace());
            }
            None if is_fixed && !section.starts_with("OBJ") => {
                fixed_fields(line, &mut fields).map_err(at)?
            }
            None => fields.extend(line.split_whitespace()),
        }
        if !fields.is_empty() {
            parser.statement(section, &fields).map_err(at)?;
        }
    }
    Err(ReadError::at(
        text.lines().count(),
        "expected `ENDATA`, but the file ends",
    ))
}

fn fixed_fields<'a>(line: &'a str, fields: &mut Vec<&'a str>) -> Parsed {
    let part = |start: usize, end: usize| {
        line.get(start.min(line.len())..end.min(line.len()))
            .map(str::trim)
    };
    let mut passed = 0;
    for (start, end) in FIELDS.into_iter().chain([(line.len(), line.len())]) {
        let field = part(start, end).filter(|_| passed >= start || part(passed, start) == Some(""));
        fields.extend(
            Some(field.ok_or("the line is neither free nor fixed MPS")?)
                .filter(|field| !field.is_empty()),
        );
        passed = end;
    }
    Ok(())
}
