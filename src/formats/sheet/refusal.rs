//! A row's fault as a refusal, with the ways on that the rest of the sheet allows.

use super::body::{Body, Fault};
use super::roles::Role;
use crate::formats::{Blanks, Flag, ReadError, Setting, Totals};
use crate::model::text::quoted;

impl Body<'_> {
    pub fn refusal(&self, line: usize, fault: Fault) -> ReadError {
        let (layout, extent) = (self.layout, &self.extent);
        let guarded =
            |flag: Flag, footer_too: bool| [flag].into_iter().chain(extent.guard(footer_too));
        let outside = extent.lines().filter(|lines| !lines.contains(&line));
        let why = match fault {
            Fault::Total(label) => {
                return ReadError::at(
                    line,
                    format!(
                        "{} looks like a total; leave it out with --totals skip",
                        quoted(&label)
                    ),
                )
                .settled_by(Setting::Totals)
                .remedied_by(guarded(Flag::Totals(Totals::Skip), false));
            }
            Fault::Blank(place, cell) => {
                let state = if cell.is_empty() {
                    "is empty".into()
                } else {
                    format!("is {}", quoted(&cell))
                };
                // A piece needs a length.
                let may_be_zero =
                    outside.is_none() && (!layout.is_cutting || layout.copies == Some(place));
                let zero = if may_be_zero { "--blanks zero or " } else { "" };
                let why = ReadError::at(
                    line,
                    format!(
                        "{} {state}; fill it in, or use {zero}--blanks skip",
                        layout.describe(place)
                    ),
                );
                if extent.lines().is_none()
                    && !layout.numeric.contains(&place)
                    && layout.spare().next().is_some()
                {
                    return self.without_numbers(why, place);
                }
                let why = why
                    .settled_by(Setting::Blanks)
                    .remedied_by(guarded(Flag::Blanks(Blanks::Skip), false));
                return match may_be_zero {
                    true => why.remedied_by(guarded(Flag::Blanks(Blanks::Zero), true)),
                    false => why,
                };
            }
            Fault::NoGroup(place) => {
                let cause = format!(
                    "the group in {} is empty; fill it in",
                    layout.describe(place)
                );
                if self.options.group.is_some() {
                    return ReadError::at(line, cause);
                }
                return ReadError::at(line, cause + ", or drop that column with --ignore")
                    .remedied_by(layout.ignoring(&[place], self.options));
            }
            Fault::Other(why, Some(place)) if extent.lines().is_none() => {
                self.without_numbers(why, place)
            }
            Fault::Other(why, Some(place))
                if layout.copies == Some(place) && self.options.copies.is_none() =>
            {
                why.remedied_by(layout.ignoring(&[place], self.options))
            }
            Fault::Other(why, _) => why,
        };
        match outside {
            Some(lines) => {
                let cause = format!(
                    "{}; correct it or, if the items are only in lines {} to {}, say so with --rows",
                    why.cause,
                    lines.start(),
                    lines.end()
                );
                ReadError::at(line, cause).remedied_by([Flag::Rows(lines)])
            }
            None => why,
        }
    }

    /// Where no row has all its numbers, the column at fault may be the wrong one.
    fn without_numbers(&self, why: ReadError, place: usize) -> ReadError {
        let spare: Vec<usize> = self.layout.spare().collect();
        match self
            .layout
            .roles
            .iter()
            .find(|(column, _)| *column == place)
        {
            Some(&(_, role))
                if role == Role::Profit
                    || (role == Role::Weight && self.layout.weights.len() == 1) =>
            {
                self.layout.offering(why, role, &spare)
            }
            _ => why,
        }
    }

    /// For a row that is the sum of those above. `may_be_item` says that it has an ordinary name.
    pub fn sum_refusal(&self, line: usize, may_be_item: bool) -> ReadError {
        let keep = if may_be_item {
            ", or take it as an item with --totals keep"
        } else {
            ""
        };
        let why = ReadError::at(
            line,
            format!("this row is the sum of those above; leave it out with --totals skip{keep}"),
        )
        .settled_by(Setting::Totals)
        .remedied_by([Flag::Totals(Totals::Skip)]);
        if may_be_item {
            why.remedied_by([Flag::Totals(Totals::Keep)])
        } else {
            why
        }
    }
}
