//! A cutting list: a sheet of lengths and quantities, with no profits. `--roll` or a labelled cell makes a sheet one.

use super::labels::{Sureness, sureness};
use super::layout::Layout;
use super::line::Line;
use super::roles::{Fit, Role, split_role, words};
use crate::formats::{ReadError, ReadOptions};
use crate::model::text::quoted;

/// The headings of the lengths; the second list counts only where none of the first is there.
const LENGTHS: [&str; 2] = [
    "length|width|cut length|piece length|part length|länge|breite|longueur|longitud",
    "size|weight|len",
];
/// Headings of the quantities, beside those of copies.
const QUANTITIES: &str = "demand|count|number|amount|order|ordered|needed|wanted|required|menge";
const ROLLS: &str = "roll|roll length|roll width|roll size|length of roll|stock length|stock width|stock size|bar length|bin size";

fn is_among(list: &str, label: &str) -> bool {
    let phrase = words(split_role(label).0).join(" ");
    list.split('|')
        .any(|known| known == phrase || phrase.strip_suffix('s') == Some(known))
}

/// Whether a cell such as "Roll length" or "Roll: 10" announces the length of a roll. "Rolls" counts them.
pub fn is_roll(cell: &str) -> bool {
    let phrase = words(cell.split([':', '=']).next().unwrap_or_default()).join(" ");
    ROLLS.split('|').any(|known| known == phrase)
}

fn cells(head: &[Line]) -> impl Iterator<Item = &str> {
    head.iter().flat_map(Line::filled).map(|(_, cell)| cell)
}

/// Whether a header has a column that can hardly be anything but lengths.
pub fn has_lengths(header: &Line) -> bool {
    header
        .filled()
        .any(|(_, heading)| is_among(LENGTHS[0], heading))
}

/// The header of a cutting list. Without `--roll`, the sheet must name a roll, and nothing may speak of a profit.
pub fn header<'a>(head: &'a [Line], options: &ReadOptions) -> Option<&'a Line> {
    let is_given = options.roll.is_some();
    if !is_given && (options.profit.is_some() || !cells(head).any(is_roll)) {
        return None;
    }
    let has_profits = |line: &Line| {
        line.filled()
            .any(|(_, heading)| Role::Profit.fit(heading).is_some())
    };
    let is_header = |line: &&Line| match options.weights.first() {
        Some(given) if given.parse::<usize>().is_err() => {
            super::columns::Columns(line).formula(given).is_ok()
        }
        _ => line
            .filled()
            .any(|(_, heading)| LENGTHS.iter().any(|list| is_among(list, heading))),
    };
    let header = head.iter().find(is_header)?;
    let is_profit = |cell: &str| matches!(Role::Profit.fit(cell), Some(Fit::Usual | Fit::Other));
    let may_be_header =
        |line: &&Line| line.number == header.number || line.numbers().next().is_none();
    // Under rules, a sheet of weights and costs needs no profit either.
    let is_other = || {
        cells(head).any(is_profit)
            || head.iter().filter(may_be_header).any(has_profits)
            || (options.has_side_rules() && !has_lengths(header))
    };
    (is_given || !is_other()).then_some(header)
}

/// What stands in a label's brackets.
fn bracketed(label: &str) -> Option<&str> {
    Some(
        label
            .split(['(', '['])
            .nth(1)?
            .split([')', ']'])
            .next()?
            .trim(),
    )
}

impl Layout {
    fn headed(&self, list: &str) -> Vec<usize> {
        let free = self
            .header
            .filled()
            .filter(|&(column, heading)| self.is_free(column) && is_among(list, heading));
        free.map(|(column, _)| column).collect()
    }

    /// The columns that may hold the lengths.
    pub(super) fn length_columns(&self) -> Vec<usize> {
        LENGTHS
            .iter()
            .map(|list| self.headed(list))
            .find(|columns| !columns.is_empty())
            .unwrap_or_default()
    }

    /// The columns that may hold the quantities.
    pub(super) fn quantity_columns(&self) -> Vec<usize> {
        let mut columns = self.fitting(Role::Copies);
        if columns.is_empty() || Role::Copies.fit(self.header.cell(columns[0])) == Some(Fit::Rare) {
            columns.extend(self.headed(QUANTITIES));
            columns.retain(|column| self.numeric.contains(column));
        }
        columns
    }

    /// How surely a label announces the capacity, which in a cutting list is the roll.
    pub(super) fn sureness(&self, label: &str) -> Option<Sureness> {
        match self.is_cutting {
            true if is_roll(label) => Some(Sureness::Sure),
            true => sureness(label).map(|_| Sureness::Loose),
            false => sureness(label),
        }
    }

    /// Whether a row among the items is labelled as the roll, and yet has a length and a quantity.
    pub(super) fn is_piece_called_roll(&self, line: &Line, label: &str) -> bool {
        self.is_cutting
            && line.number > self.header.number
            && is_roll(label)
            && self.copies.is_some()
            && self
                .places
                .iter()
                .chain(&self.copies)
                .all(|&column| line.has_number(column))
    }

    /// Refuses a roll whose label has another unit than the lengths' heading.
    pub(super) fn check_roll_unit(
        &self,
        head: &[Line],
        options: &ReadOptions,
    ) -> Result<(), ReadError> {
        let heading = self
            .places
            .first()
            .map_or("", |&place| self.header.cell(place));
        let differs = |label: &&str| {
            is_roll(label)
                && bracketed(label)
                    .zip(bracketed(heading))
                    .is_some_and(|(one, other)| !one.eq_ignore_ascii_case(other))
        };
        match cells(head)
            .find(differs)
            .filter(|_| options.capacities.is_empty())
        {
            None => Ok(()),
            Some(label) => Err(ReadError::new(format!(
                "{} is in another unit than {}; give the roll in the pieces' unit with --roll",
                quoted(label),
                quoted(heading)
            ))),
        }
    }
}

/// A warning, if the sheet speaks of the width of a cut.
pub fn kerf_warning(head: &[Line]) -> Option<String> {
    let cell = cells(head).find(|cell| words(cell).iter().any(|word| word == "kerf"))?;
    Some(format!(
        "{} is not allowed for; add the width of a cut to each length, and to the roll",
        quoted(cell)
    ))
}
