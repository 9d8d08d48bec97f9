//! Finding the header row, and which column holds what.

use super::Line;
use super::amount::Amount;
use crate::formats::{ReadError, ReadOptions, Setting, joined};
use crate::model::text::quoted;

/// What a column can hold: its usual headings, and others that count when none of those is there.
struct Role {
    name: &'static str,
    usual: &'static [&'static str],
    others: &'static [&'static str],
    setting: Option<Setting>,
}

const PROFIT: Role = Role {
    name: "profit",
    usual: &["profit", "value", "benefit"],
    others: &[
        "worth", "gain", "score", "utility", "npv", "return", "revenue", "points",
    ],
    setting: Some(Setting::Profit),
};
const WEIGHT: Role = Role {
    name: "weight",
    usual: &["weight", "cost", "size"],
    others: &["mass", "volume", "effort", "hours"],
    setting: Some(Setting::Weight),
};
const NAME: Role = Role {
    name: "name",
    usual: &["name", "item"],
    others: &["project", "product", "title", "label", "description"],
    setting: None,
};
const COPIES: Role = Role {
    name: "copies",
    usual: &["copies", "quantity", "qty"],
    others: &[],
    setting: None,
};
const GROUP: Role = Role {
    name: "group",
    usual: &["group"],
    others: &[],
    setting: None,
};

/// How well a heading fits a role; the best is first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    Usual,
    Other,
    /// One of several words, as in "Expected value".
    Partial,
}

/// The lower-case words of a label, without what stands in brackets.
pub fn words(label: &str) -> Vec<String> {
    let bare = label.split(['(', '[']).next().unwrap_or_default();
    bare.split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(str::to_lowercase)
        .collect()
}

impl Role {
    fn fit(&self, heading: &str) -> Option<Fit> {
        let among = |list: &[&str], word: &str| {
            list.contains(&word)
                || word
                    .strip_suffix('s')
                    .is_some_and(|one| list.contains(&one))
        };
        let known = |word: &String| among(self.usual, word) || among(self.others, word);
        match &words(heading)[..] {
            [word] if among(self.usual, word) => Some(Fit::Usual),
            [word] if among(self.others, word) => Some(Fit::Other),
            several
                if several.len() <= 5 && !self.others.is_empty() && several.iter().any(known) =>
            {
                Some(Fit::Partial)
            }
            _ => None,
        }
    }
}

/// Where a sheet keeps what.
#[derive(Clone, Debug)]
pub struct Layout {
    /// Has no cells, and the number 0, if the columns were given by number and there is no header.
    pub header: Line,
    pub profit: usize,
    pub weights: Vec<usize>,
    pub name: Option<usize>,
    pub copies: Option<usize>,
    pub group: Option<usize>,
}

impl Layout {
    /// The layout under the row that looks most like a header; none if no row does.
    pub fn find(head: &[Line], options: &ReadOptions) -> Option<Result<Self, ReadError>> {
        let numbered = options
            .profit
            .iter()
            .chain(&options.weights)
            .filter_map(|given| by_number(given))
            .collect::<Vec<_>>();
        let header =
            if options.profit.is_some() && numbered.len() == 1 + options.weights.len().max(1) {
                let first = head.iter().position(|line| {
                    numbered
                        .iter()
                        .all(|&column| Amount::parse(line.cell(column)).is_ok())
                });
                let above = &head[..first.unwrap_or(head.len())];
                let words = |line: &&Line| {
                    numbered.iter().all(|&column| {
                        Amount::parse(line.cell(column)).is_err() && !line.cell(column).is_empty()
                    })
                };
                first.map(|_| above.iter().rfind(words).cloned().unwrap_or_default())?
            } else {
                let rated = head.iter().filter_map(|line| {
                    Some((
                        Headings {
                            line,
                            options,
                            taken: Vec::new(),
                        }
                        .rating()?,
                        line,
                    ))
                });
                rated.min_by_key(|(rating, _)| *rating)?.1.clone()
            };
        let first_item = head
            .iter()
            .find(|line| line.number > header.number && line.filled().count() > 1);
        Some(
            Headings {
                line: &header,
                options,
                taken: Vec::new(),
            }
            .assign(first_item),
        )
    }

    /// A column as a message names it.
    pub fn describe(&self, column: usize) -> String {
        match self.header.cell(column) {
            "" => format!("column {}", column + 1),
            heading => quoted(heading),
        }
    }

    /// Says which columns were taken, unless their headings are the very words `profit` and `weight`.
    pub fn remark(&self) -> Option<String> {
        let plain = |column: usize, word: &str| {
            words(self.header.cell(column))
                .first()
                .is_some_and(|first| first == word)
        };
        let obvious = plain(self.profit, "profit")
            && self.weights.iter().all(|&column| plain(column, "weight"));
        let weights = joined(
            self.weights.iter().map(|&column| self.describe(column)),
            " and ",
        );
        (!obvious).then(|| {
            format!(
                "the profit is {} and the weight is {weights}",
                self.describe(self.profit)
            )
        })
    }
}

fn by_number(given: &str) -> Option<usize> {
    given
        .parse::<usize>()
        .ok()
        .filter(|&number| number < 1000)?
        .checked_sub(1)
}

struct Headings<'a> {
    line: &'a Line,
    options: &'a ReadOptions,
    taken: Vec<usize>,
}

impl Headings<'_> {
    /// The columns that a flag's value names: by the exact heading, by its words, or by number.
    fn named(&self, given: &str) -> Vec<usize> {
        let matching = |test: &dyn Fn(&str) -> bool| {
            self.line
                .filled()
                .filter(|(_, heading)| test(heading))
                .map(|(column, _)| column)
                .collect()
        };
        let tries: [Vec<usize>; 3] = [
            by_number(given).into_iter().collect(),
            matching(&|heading| heading.to_lowercase() == given.trim().to_lowercase()),
            matching(&|heading| !words(given).is_empty() && words(heading) == words(given)),
        ];
        tries
            .into_iter()
            .find(|columns| !columns.is_empty())
            .unwrap_or_default()
    }

    /// The free columns that fit a role best.
    fn fitting(&self, role: &Role) -> Option<(Fit, Vec<usize>)> {
        let fits = || {
            self.line
                .filled()
                .filter(|(column, _)| !self.taken.contains(column))
                .filter_map(|(column, heading)| Some((role.fit(heading)?, column)))
        };
        let best = fits().min()?.0;
        Some((
            best,
            fits()
                .filter(|(fit, _)| *fit == best)
                .map(|(_, column)| column)
                .collect(),
        ))
    }

    /// Lower for a likelier header; none for a row that names neither a profit nor a weight.
    fn rating(&self) -> Option<(usize, Option<Fit>)> {
        let fit = |role: &Role, given: Option<&String>| match given {
            Some(given) if by_number(given).is_none() && !self.named(given).is_empty() => {
                Some(Fit::Usual)
            }
            _ => self.fitting(role).map(|(fit, _)| fit),
        };
        let fits = [
            fit(&PROFIT, self.options.profit.as_ref()),
            fit(&WEIGHT, self.options.weights.first()),
        ];
        let missing = fits.iter().filter(|fit| fit.is_none()).count();
        let worded = self
            .line
            .filled()
            .filter(|(_, cell)| Amount::parse(cell).is_err())
            .count();
        (missing < 2 && worded > 1).then(|| (missing, fits.into_iter().flatten().max()))
    }

    fn assign(mut self, first_item: Option<&Line>) -> Result<Layout, ReadError> {
        let options = self.options;
        let profit = options
            .profit
            .as_ref()
            .map(|given| self.take_named(given))
            .transpose();
        let profit = profit.map_err(|why| why.settled_by(Setting::Profit))?;
        let weights = options
            .weights
            .iter()
            .map(|given| self.take_named(given))
            .collect::<Result<Vec<_>, _>>();
        let mut weights = weights.map_err(|why| why.settled_by(Setting::Weight))?;
        let name = options
            .name
            .as_ref()
            .map(|given| self.take_named(given))
            .transpose()?;
        options
            .ignored
            .iter()
            .try_for_each(|given| self.take_named(given).map(drop))?;
        let profit = profit.map_or_else(|| self.take_required(&PROFIT), Ok)?;
        if weights.is_empty() {
            weights = self.take_numbered_weights().map_or_else(
                || self.take_required(&WEIGHT).map(|column| vec![column]),
                Ok,
            )?;
        }
        let (copies, group) = (
            self.take(&COPIES, "--ignore")?,
            self.take(&GROUP, "--ignore")?,
        );
        let text_column = || {
            first_item?
                .filled()
                .find(|(column, cell)| !self.taken.contains(column) && Amount::parse(cell).is_err())
        };
        let name = name
            .or_else(|| self.fitting(&NAME).map(|(_, columns)| columns[0]))
            .or_else(|| text_column().map(|(column, _)| column));
        Ok(Layout {
            header: self.line.clone(),
            profit,
            weights,
            name,
            copies,
            group,
        })
    }

    fn error(&self, cause: String) -> ReadError {
        ReadError::at(self.line.number.max(1), cause)
    }

    fn headings(&self) -> String {
        joined(
            self.line
                .filled()
                .take(20)
                .map(|(_, heading)| quoted(heading)),
            ", ",
        )
    }

    fn take_named(&mut self, given: &str) -> Result<usize, ReadError> {
        match self.named(given)[..] {
            [column] => {
                self.taken.push(column);
                Ok(column)
            }
            [] => Err(self.error(format!(
                "no column is called {}; the headings are {}",
                quoted(given),
                self.headings()
            ))),
            _ => Err(self.error(format!(
                "several columns are called {}; give the number of the one you mean",
                quoted(given)
            ))),
        }
    }

    fn take(&mut self, role: &Role, flag: &str) -> Result<Option<usize>, ReadError> {
        let columns = self
            .fitting(role)
            .map(|(_, columns)| columns)
            .unwrap_or_default();
        if columns.len() > 1 {
            let rivals = joined(
                columns
                    .iter()
                    .take(10)
                    .map(|&column| quoted(self.line.cell(column))),
                " and ",
            );
            let cause = format!(
                "{rivals} could each be the {}; settle it with {flag}",
                role.name
            );
            return Err(self.error(cause).settled_by(role.setting));
        }
        self.taken.extend(&columns);
        Ok(columns.first().copied())
    }

    fn take_required(&mut self, role: &Role) -> Result<usize, ReadError> {
        let (name, flag) = (role.name, format!("--{}", role.name));
        self.take(role, &flag)?.ok_or_else(|| {
            self.error(format!(
                "no column is the {name}; name one of {} with {flag}",
                self.headings()
            ))
            .settled_by(role.setting)
        })
    }

    /// "weight 1", "weight 2" and so on are one constraint each.
    fn take_numbered_weights(&mut self) -> Option<Vec<usize>> {
        let mut next = 1..;
        let free = self
            .line
            .filled()
            .filter(|(column, _)| !self.taken.contains(column));
        let numbered = free.filter(|(_, heading)| {
            words(heading).concat() == format!("weight{}", next.start) && next.next().is_some()
        });
        let columns: Vec<usize> = numbered.map(|(column, _)| column).collect();
        (columns.len() > 1)
            .then(|| self.taken.extend(&columns))
            .map(|()| columns)
    }
}
