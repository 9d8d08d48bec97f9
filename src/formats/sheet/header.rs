//! Finding the line that is the header.

use std::cmp::Reverse;

use super::columns::Columns;
use super::line::Line;
use super::roles::{Fit, Role};
use crate::formats::ReadOptions;

/// The header. It has no cells, and the number 0, if the columns were given by number and nothing stands above them.
pub fn find(head: &[Line], options: &ReadOptions, may_be_single: bool) -> Option<Line> {
    if let Some(columns) = numbered_columns(options) {
        return above_numbers(head, &columns, options);
    }
    let up_to = |last: usize| &head[..head.partition_point(|line| line.number <= last)];
    let least_cells = if may_be_single { 1 } else { 2 };
    let among = |lines: &[Line], is_nearest: bool| {
        best(lines, head, options, least_cells, is_nearest).cloned()
    };
    match &options.rows {
        Some(rows) => {
            among(up_to(*rows.start()), true).or_else(|| among(up_to(*rows.end()), false))
        }
        None => among(head, false),
    }
}

/// The columns of the profit and the weights, if the options give them all by number.
fn numbered_columns(options: &ReadOptions) -> Option<Vec<usize>> {
    let (none, mut columns) = (Line::default(), Vec::new());
    if options.profit.is_none() && options.roll.is_none() {
        return None;
    }
    for given in options.profit.iter().chain(&options.weights) {
        columns.extend(Columns(&none).formula(given).ok()?.columns());
    }
    ((!options.weights.is_empty() || options.needs_no_weight()) && !columns.is_empty())
        .then_some(columns)
}

fn above_numbers(head: &[Line], columns: &[usize], options: &ReadOptions) -> Option<Line> {
    let first_row = options.rows.as_ref().map_or(0, |rows| *rows.start());
    let is_item = |line: &Line| {
        line.number >= first_row && columns.iter().all(|&column| line.has_number(column))
    };
    let is_worded = |line: &Line| {
        columns
            .iter()
            .all(|&column| !line.has_number(column) && !line.cell(column).is_empty())
    };
    let above = &head[..head.iter().position(is_item)?];
    Some(
        match above
            .iter()
            .rposition(is_worded)
            .map(|place| &above[..=place])
        {
            // The nearer of two is a row of units.
            Some([.., upper, lower])
                if is_worded(upper) && upper.filled().count() > lower.filled().count() =>
            {
                upper.clone()
            }
            Some([.., header]) => header.clone(),
            _ => Line::default(),
        },
    )
}

/// The likeliest header among `lines`, with which `head` begins: the first of its equals, or the last if `is_nearest`.
fn best<'a>(
    lines: &'a [Line],
    head: &[Line],
    options: &ReadOptions,
    least_cells: usize,
    is_nearest: bool,
) -> Option<&'a Line> {
    let is_over_numbers = |place: usize| {
        let mut below = head[place + 1..]
            .iter()
            .filter(|line| !line.is_empty())
            .take(2);
        below.any(|line| {
            line.numbers()
                .any(|column| !lines[place].cell(column).is_empty())
        })
    };
    let has_numbers = |place: usize| lines[place].numbers().next().is_some();
    let rated = (0..lines.len()).filter_map(|place| Some((rating(&lines[place], options)?, place)));
    let rated = if is_nearest {
        rated.min_by_key(|&((missing, _), place)| (missing, has_numbers(place), Reverse(place)))
    } else {
        rated.min_by_key(|&(rating, place)| (rating, !is_over_numbers(place)))
    };
    // Words above numbers are a header even if we know none of them. One word is, only if the table is no wider.
    let least_cells = if head.iter().any(|line| line.numbers().nth(1).is_some()) {
        2
    } else {
        least_cells
    };
    let mut plain = (0..lines.len()).filter(|&place| {
        lines[place].filled().count() >= least_cells
            && !has_numbers(place)
            && is_over_numbers(place)
    });
    let plain = if is_nearest {
        plain.next_back()
    } else {
        plain.min_by_key(|&place| Reverse(lines[place].filled().count()))
    };
    let place = match (rated, plain) {
        (Some((_, rated)), Some(plain)) if is_nearest && plain > rated + 2 => plain,
        (Some(((1, _), rated)), Some(plain)) if plain < rated && has_numbers(rated) => plain,
        (rated, plain) => rated.map(|(_, place)| place).or(plain)?,
    };
    Some(&lines[place])
}

/// Lower for a likelier header: how many of the profit and the weight it lacks, and the worse fit of those that it has.
fn rating(line: &Line, options: &ReadOptions) -> Option<(usize, Option<Fit>)> {
    let fit = |role: Role, given: Option<&String>| match given {
        Some(given) if given.parse::<usize>().is_err() && Columns(line).formula(given).is_ok() => {
            Some(Fit::Usual)
        }
        _ => line
            .filled()
            .filter_map(|(_, heading)| role.fit(heading))
            .map(|fit| if fit == Fit::Rare { Fit::Other } else { fit })
            .min(),
    };
    line.filled()
        .filter(|&(column, _)| !line.has_number(column))
        .nth(1)?;
    let fits = [
        fit(Role::Profit, options.profit.as_ref()),
        fit(Role::Weight, options.weights.first()),
    ];
    let missing = fits.iter().filter(|fit| fit.is_none()).count();
    (missing < 2).then(|| (missing, fits.into_iter().flatten().max()))
}
