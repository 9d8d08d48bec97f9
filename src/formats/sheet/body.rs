//! The rows of a sheet: items, and what only looks like an item.

use super::amount::{Amount, has_digit, is_missing};
use super::capacity::Limits;
use super::extent::{Extent, Shape};
use super::labels::is_hinted;
use super::layout::Layout;
use super::line::Line;
use super::numbers::{Marks, Numbers, uncalculated};
use super::parting::Parting;
use super::roles::words;
use super::totals::Label;
use crate::formats::{Blanks, ReadError, ReadOptions, Totals};
use crate::model::headings::known_unit;
use crate::model::text::quoted;
use crate::model::{Decimal, GroupIndex, ITEM_LIMIT};

/// Why a row is no item. The way on depends on the rows after it.
pub enum Fault {
    /// The column, and what it says.
    Blank(usize, String),
    /// The label.
    Total(String),
    /// The column of an item's group.
    NoGroup(usize),
    /// With the column, if one is at fault.
    Other(ReadError, Option<usize>),
}

/// Lines that get a remark.
#[derive(Default)]
pub struct Noted {
    pub passed_over: Vec<usize>,
    pub totals: Vec<usize>,
    pub zeroed: Vec<usize>,
    pub hidden: Vec<usize>,
    pub merged: Vec<usize>,
    pub headers: Vec<usize>,
    /// Rows of numbers above the header.
    pub above: Vec<usize>,
}

pub struct Body<'a> {
    pub layout: &'a Layout,
    pub options: &'a ReadOptions,
    parting: Option<Parting>,
    /// A column for each of the layout's places, one for the copies, and one for each weight's capacity.
    pub numbers: Numbers,
    pub names: Vec<String>,
    pub groups: GroupIndex,
    pub unlimited: Vec<usize>,
    /// The line of each item.
    pub lines: Vec<usize>,
    pub limits: Limits,
    pub units: Option<Line>,
    pub noted: Noted,
    /// The items that are totals if their numbers say so.
    pub suspects: Vec<usize>,
    pub extent: Extent,
    follows_gap: bool,
    /// The first, with its line.
    pub fault: Option<(usize, Fault)>,
}

impl<'a> Body<'a> {
    pub fn new(layout: &'a Layout, options: &'a ReadOptions, parting: Option<Parting>) -> Self {
        let marks = Marks {
            given: options.decimal,
            between_commas: parting == Some(Parting::Separator(b',')),
            ..Marks::default()
        };
        let numbers = Numbers::new(layout.places.len() + 1 + layout.weights.len(), marks);
        let (names, groups, unlimited, lines, units, noted, suspects, extent, follows_gap, fault) =
            Default::default();
        let limits = Limits::new(layout, options);
        Self {
            layout,
            options,
            parting,
            numbers,
            names,
            groups,
            unlimited,
            lines,
            limits,
            units,
            noted,
            suspects,
            extent,
            follows_gap,
            fault,
        }
    }

    /// After a fault, the lines only show where the items end.
    pub fn push(&mut self, line: &Line) {
        let places = &self.layout.places;
        let numeric = places.iter().all(|&place| has_digit(line.cell(place)));
        self.follows_gap |= line.follows_gap;
        if self.is_no_item(line, numeric) {
            return;
        }
        let label = self.label(line);
        let kind = if self.options.totals == Some(Totals::Keep) {
            Label::Item
        } else {
            Label::of(label)
        };
        if kind == Label::Total {
            self.noted.totals.push(line.number);
            if self.options.totals.is_none() {
                self.fault
                    .get_or_insert_with(|| (line.number, Fault::Total(label.to_owned())));
            }
            return;
        } else if self.fault.is_none() {
            self.fault = self
                .take_item(line, numeric, kind)
                .err()
                .map(|fault| (line.number, fault));
        }
        let is_word = |&place: &usize| !line.has_number(place) && !is_missing(line.cell(place));
        let shape = if numeric && self.fault.is_none()
            || places.iter().all(|&place| line.has_number(place))
        {
            Shape::Numbers
        } else if places.iter().all(is_word) {
            Shape::Words
        } else if places.iter().any(|&place| line.has_number(place)) {
            Shape::Partial
        } else {
            Shape::Broken
        };
        self.extent.observe(
            line.number,
            shape,
            std::mem::take(&mut self.follows_gap),
            places.len(),
        );
    }

    /// Notes a line that holds a capacity, units, a comment or nothing, or is outside the items' lines.
    fn is_no_item(&mut self, line: &Line, numeric: bool) -> bool {
        let (layout, places) = (self.layout, &self.layout.places);
        let is_outside = self
            .options
            .rows
            .as_ref()
            .is_some_and(|rows| !rows.contains(&line.number));
        // With one column of amounts, a capacity has as many numbers as an item.
        let may_be_limit =
            !numeric || layout.is_cutting || (places.len() == 1 && is_hinted(self.label(line)));
        if line.number <= layout.header.number {
            if !self.limits.take_row(line, layout)
                && line.number < layout.header.number
                && line.numbers().nth(1).is_some()
            {
                self.noted.above.push(line.number);
            }
        } else if !line.kinds.is_empty()
            && places
                .iter()
                .chain(&layout.name)
                .all(|&place| line.kind(place).continues)
        {
            // It is the lower part of a row that is merged throughout.
        } else if !numeric && line.is_empty() {
            self.follows_gap = true;
        } else if self.lines.is_empty()
            && self.units.is_none()
            && self.fault.is_none()
            && self.is_units(line)
        {
            self.units = Some(line.clone());
        } else if (may_be_limit && self.limits.take_row(line, layout)) || is_outside {
            // Neither is an item.
        } else if numeric {
            return false;
        } else if line.filled().eq(layout.header.filled()) {
            self.noted.headers.push(line.number);
        } else if self.label(line).starts_with('#') && !is_missing(self.label(line))
            || (places.iter().all(|&place| is_missing(line.cell(place)))
                && !self.orders_pieces(line))
        {
            self.noted.passed_over.push(line.number);
        } else {
            return false;
        }
        true
    }

    /// Whether a row of a cutting list has a quantity, and so is an item even without a length.
    fn orders_pieces(&self, line: &Line) -> bool {
        self.layout.is_cutting
            && self
                .layout
                .copies
                .is_some_and(|place| line.has_number(place))
            && Label::of(self.label(line)) != Label::Total
    }

    /// Whether a row above the items holds units, or the rest of the headings.
    fn is_units(&self, line: &Line) -> bool {
        let own = |place: usize| {
            if line.kind(place).continues {
                ""
            } else {
                line.cell(place)
            }
        };
        let cells = || {
            self.layout
                .places
                .iter()
                .map(|&place| own(place))
                .filter(|cell| !is_missing(cell))
        };
        let is_unit = |cell: &str| known_unit(cell).is_some() || cell.starts_with(['(', '[']);
        let name = self.layout.name.map_or("", own);
        let is_nameless =
            is_missing(name) || is_unit(name) || matches!(&*words(name).concat(), "unit" | "units");
        line.number <= self.layout.header.number + 2
            && cells().next().is_some()
            && !self
                .layout
                .places
                .iter()
                .any(|&place| line.has_number(place))
            && !line.filled().eq(self.layout.header.filled())
            && ((is_nameless
                && cells().all(|cell| !cell.contains([':', '=']) || cell.starts_with("h")))
                || cells().all(is_unit))
    }

    /// The item's name or, without one, the row's first cell.
    fn label<'l>(&self, line: &'l Line) -> &'l str {
        let name = self
            .layout
            .name
            .map(|place| line.cell(place))
            .filter(|name| !name.is_empty());
        name.or_else(|| line.filled().next().map(|(_, cell)| cell))
            .unwrap_or_default()
    }

    /// Refuses a row whose cells may have slipped into other columns.
    fn check_width(&self, line: &Line) -> Result<(), String> {
        let (width, cells) = (self.layout.width, line.cells.len());
        match self.parting {
            _ if cells == width => Ok(()),
            Some(parting) if parting.loses_empty_cells() => Err(format!(
                "blanks part this row into {cells} cells, and the table has {width}; put quotes round a name with blanks, and n/a in an empty cell"
            )),
            Some(_)
                if self.layout.header.number > 0
                    && (width..cells).any(|place| !line.cell(place).is_empty()) =>
            {
                Err(format!(
                    "there are more cells than the header's {width}; put quotes round a cell that holds the separator"
                ))
            }
            _ => Ok(()),
        }
    }

    fn take_item(&mut self, line: &Line, numeric: bool, kind: Label) -> Result<(), Fault> {
        let layout = self.layout;
        let other = |cause: String| Fault::Other(ReadError::at(line.number, cause), None);
        self.check_width(line).map_err(other)?;
        if layout.is_piece_called_roll(line, self.label(line)) {
            return Err(other("this row is labelled as the roll, and has a quantity; rolls are unlimited, so clear that, or rename the row if it is a piece".into()));
        }
        if self.lines.len() == ITEM_LIMIT {
            return Err(other(
                "there are more items than the limit of 10,000,000".into(),
            ));
        }
        let doubtful = || {
            layout
                .places
                .iter()
                .filter(|_| !numeric)
                .chain(&layout.copies)
                .copied()
        };
        let blank = doubtful().find(|&place| is_missing(line.cell(place)));
        let has_words = || {
            layout.places.iter().any(|&place| {
                !is_missing(line.cell(place))
                    && !line.has_number(place)
                    && Amount::parse(line.cell(place)).is_err()
            })
        };
        match (blank, self.options.blanks) {
            (None, _) => {}
            (Some(_), Some(Blanks::Skip)) => {
                self.noted.passed_over.push(line.number);
                return Ok(());
            }
            (Some(place), None) if !has_words() => {
                return Err(Fault::Blank(place, line.cell(place).to_owned()));
            }
            (Some(_), _) => self.noted.zeroed.push(line.number),
        }
        let follows_name = self.names.last().is_some_and(|name| !name.is_empty());
        if kind == Label::Suspect
            || (follows_name && layout.name.is_some_and(|place| line.cell(place).is_empty()))
        {
            self.suspects.push(self.lines.len());
        }
        self.take_cells(line, blank.is_some())
    }

    fn take_cells(&mut self, line: &Line, has_blank: bool) -> Result<(), Fault> {
        let layout = self.layout;
        for (column, &place) in layout.places.iter().chain(&layout.copies).enumerate() {
            let cell = line.cell(place);
            let is_unlimited = column == layout.places.len()
                && ["unlimited", "inf", "infinite", "any", "∞"]
                    .iter()
                    .any(|word| word.eq_ignore_ascii_case(cell));
            if is_unlimited || (has_blank && is_missing(cell)) {
                self.unlimited
                    .extend(is_unlimited.then_some(self.lines.len()));
                self.numbers.push(column, Decimal::default());
            } else {
                let read = self
                    .numbers
                    .read(column, line, place, cell, &|| layout.describe(place));
                read.map_err(|why| Fault::Other(why, Some(place)))?;
            }
        }
        if !line.kinds.is_empty() {
            self.note_workbook_row(line)?;
        }
        match layout.group.map(|place| (place, line.text(place))) {
            Some((place, "")) => return Err(Fault::NoGroup(place)),
            Some((_, group)) => self.groups.push(group),
            None => {}
        }
        self.names
            .extend(layout.name.map(|place| line.text(place).to_owned()));
        self.limits.take_cell(line);
        self.lines.push(line.number);
        Ok(())
    }

    fn note_workbook_row(&mut self, line: &Line) -> Result<(), Fault> {
        let layout = self.layout;
        if let Some(&place) = layout
            .name
            .iter()
            .chain(&layout.group)
            .find(|&&place| line.kind(place).is_uncalculated)
        {
            return Err(Fault::Other(
                uncalculated(line, &quoted(layout.header.cell(place))),
                None,
            ));
        }
        self.noted
            .hidden
            .extend(line.is_hidden.then_some(line.number));
        self.noted.merged.extend(
            layout
                .places
                .iter()
                .any(|&place| line.kind(place).continues)
                .then_some(line.number),
        );
        Ok(())
    }
}
