//! Columns of text that line up, wide characters included.

use unicode_width::UnicodeWidthStr;

use crate::model::text::printable;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Align {
    Left,
    Right,
}

/// The rows as lines, each after `indent`. Columns beyond `aligns` go to the right.
pub fn aligned(rows: &[Vec<String>], aligns: &[Align], indent: &str) -> String {
    let rows: Vec<Vec<String>> = rows
        .iter()
        .map(|row| row.iter().map(|cell| printable(cell)).collect())
        .collect();
    let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
    let widths: Vec<usize> = (0..columns)
        .map(|column| {
            rows.iter()
                .filter_map(|row| row.get(column))
                .map(|cell| cell.width())
                .max()
                .unwrap_or(0)
        })
        .collect();
    let line = |row: &Vec<String>| {
        let cells = row.iter().enumerate().map(|(column, cell)| {
            let gap = " ".repeat(widths[column] - cell.width());
            if aligns.get(column) == Some(&Align::Left) {
                format!("{cell}{gap}")
            } else {
                format!("{gap}{cell}")
            }
        });
        format!(
            "{indent}{}\n",
            crate::formats::joined(cells, "  ").trim_end()
        )
    };
    rows.iter().map(line).collect()
}
