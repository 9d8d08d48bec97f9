//! The top of a table as plain cells, for showing it even when it does not read.

use super::roles::Role;
use super::{survey, workbook};
use crate::formats::decode::decode;
use crate::formats::{ReadError, ReadOptions};

/// Column numbers in flags count this grid's columns from 1, and `--rows` takes its line numbers.
#[derive(Clone, Debug, Default)]
pub struct Grid {
    /// The first 200 lines, or up to 400 about the first of `--rows`: each one's number and cells. Empty lines may be missing.
    pub lines: Vec<(usize, Vec<String>)>,
    /// The header's line number.
    pub header: Option<usize>,
    /// The 0-based columns that got a role before any fault. A column may have several.
    pub roles: Vec<(usize, Role)>,
    /// Its name in a workbook.
    pub sheet: Option<String>,
    /// Whether the items run across the file's columns, which are then the lines here.
    pub is_turned: bool,
}

/// The grid of a text, or of the sheet of a workbook that would be read first.
pub fn grid(bytes: &[u8], options: &ReadOptions) -> Result<Grid, ReadError> {
    let bytes = &*crate::formats::gzip::unpacked(bytes)?;
    let text;
    let (sheet, survey) = match workbook::workbook_format(bytes) {
        Some(format) => workbook::first_survey(format, bytes, options)
            .map(|(name, survey)| (Some(name), survey))?,
        None => {
            text = decode(bytes, options.encoding.as_deref())?.0;
            (None, survey::of_text(&text, options))
        }
    };
    let (layout, is_turned) = (survey.layout.as_ref(), survey.is_turned);
    let head = survey.source.head(options);
    let mut roles = layout
        .map(|layout| layout.roles.clone())
        .unwrap_or_default();
    roles.extend(
        layout
            .and_then(|layout| super::capacity::Limits::column_in(&head, layout, options))
            .map(|column| (column, Role::Capacity)),
    );
    Ok(Grid {
        lines: head
            .iter()
            .map(|line| {
                (
                    line.number,
                    line.cells
                        .iter()
                        .map(|cell| cell.trim().to_owned())
                        .collect(),
                )
            })
            .collect(),
        header: layout
            .map(|layout| layout.header.number)
            .filter(|&number| number > 0),
        roles,
        sheet,
        is_turned,
    })
}
