//! Columns as flags and messages name them.

use super::formula::Formula;
use super::line::Line;
use super::roles::{split_role, words};
use crate::formats::{Flag, ReadError, ReadOptions, joined};
use crate::model::text::quoted;

/// The columns under a header.
#[derive(Clone, Copy)]
pub struct Columns<'a>(pub &'a Line);

impl Columns<'_> {
    fn matching(self, test: &dyn Fn(&str) -> bool) -> Vec<usize> {
        self.0
            .filled()
            .map(|(column, _)| column)
            .filter(|&column| test(self.0.text(column)))
            .collect()
    }

    /// By number, or by the whole heading in any case.
    fn exactly(self, given: &str) -> Vec<usize> {
        let spaced = |text: &str| joined(text.split_whitespace(), " ").to_lowercase();
        let wanted = spaced(given);
        match given.parse::<usize>() {
            Ok(number @ 1..1000) => vec![number - 1],
            _ => self.matching(&|heading| {
                spaced(heading) == wanted || spaced(split_role(heading).1) == wanted
            }),
        }
    }

    /// By the words of the heading, so that its unit can be left out. Arithmetic is never passed over as punctuation.
    fn by_words(self, given: &str) -> Vec<usize> {
        let (wanted, is_one_word) = (words(given), !given.contains([' ', '[', '(']));
        let operators = || {
            given
                .chars()
                .filter(|&c| "*/+".contains(c) || (c == '-' && !is_one_word))
        };
        self.matching(&|heading| {
            !wanted.is_empty()
                && words(split_role(heading).1) == wanted
                && operators().all(|c| heading.contains(c))
        })
    }

    /// The one column that a flag's value names.
    pub fn find(self, given: &str) -> Result<usize, String> {
        let exact = self.exactly(given);
        match (if exact.is_empty() {
            self.by_words(given)
        } else {
            exact
        })[..]
        {
            [column] => Ok(column),
            [] if self.0.is_empty() => Err(format!(
                "no column is called {}, since there is no header; give its number",
                quoted(given)
            )),
            [] => {
                let typed: String = given.to_lowercase().chars().take(60).collect();
                let likeness = |heading: &str| {
                    strsim::jaro_winkler(
                        &typed,
                        &heading.chars().take(60).collect::<String>().to_lowercase(),
                    )
                };
                let nearest = self
                    .0
                    .filled()
                    .map(|(_, heading)| (likeness(heading), heading))
                    .max_by(|a, b| a.0.total_cmp(&b.0));
                let advice = match nearest {
                    Some((likeness, heading)) if likeness > 0.8 => {
                        format!("did you mean {}?", quoted(heading))
                    }
                    _ => format!("the headings are {}", self.listed()),
                };
                Err(format!("no column is called {}; {advice}", quoted(given)))
            }
            _ => Err(format!(
                "several columns are called {}; give the number of the one you mean",
                quoted(given)
            )),
        }
    }

    /// A column, or arithmetic on columns.
    pub fn formula(self, given: &str) -> Result<Formula, String> {
        let plain = self.find(given).map(Formula::column);
        if !self.exactly(given).is_empty() || !given.contains(['*', '/', '+', '-', '[']) {
            return plain;
        }
        Formula::parse(given, &|name| self.find(name)).or_else(|why| plain.map_err(|_| why))
    }

    pub fn listed(self) -> String {
        joined(
            self.0.filled().take(20).map(|(_, heading)| quoted(heading)),
            ", ",
        )
    }

    /// A column as a message names it.
    pub fn describe(self, column: usize) -> String {
        match self.0.text(column) {
            "" => format!("column {}", column + 1),
            heading => quoted(heading),
        }
    }

    /// The value of a flag that names this column.
    pub fn flag_value(self, column: usize) -> String {
        let heading = self.0.text(column);
        if self.exactly(heading) == [column]
            && !heading.starts_with('-')
            && !heading.contains(char::is_control)
        {
            heading.to_owned()
        } else {
            (column + 1).to_string()
        }
    }
}

/// Offers the last columns of numbers as the profit and the weight of a table that has no header.
pub fn with_numbered_remedies(
    mut why: ReadError,
    head: &[Line],
    options: &ReadOptions,
) -> ReadError {
    let mut lines = head.iter().filter(|line| !line.is_empty());
    let Some(first) = lines.next() else {
        return why;
    };
    let columns: Vec<usize> = first.numbers().take(5).collect();
    // Lines of other shapes may hold counts or a capacity, which must not become items.
    if !lines.all(|line| {
        line.cells.len() == first.cells.len() && line.numbers().eq(columns.iter().copied())
    }) {
        return why;
    }
    let pairs = match columns[..] {
        [only] if first.cells.len() > 1 => vec![[only; 2]],
        [.., one, other] if first.cells.len() > 2 => vec![[one, other], [other, one]],
        _ => Vec::new(),
    };
    for [profit, weight] in pairs
        .into_iter()
        .map(|pair| pair.map(|column| (column + 1).to_string()))
    {
        match (&options.profit, &options.weights[..]) {
            (Some(given), []) if *given == profit => why = why.remedied_by([Flag::Weight(weight)]),
            (None, [given]) if *given == weight => why = why.remedied_by([Flag::Profit(profit)]),
            (Some(_), []) | (None, [_]) => {}
            _ => why = why.remedied_by([Flag::Profit(profit), Flag::Weight(weight)]),
        }
    }
    why
}
