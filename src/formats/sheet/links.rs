//! The columns that say which items must be taken, which need others, and which exclude others.

use std::collections::{HashMap, HashSet};

use super::amount::is_missing;
use super::roles::{Role, is_identifier};
use super::table::Table;
use crate::formats::{Flag, ReadError, ReadOptions};
use crate::model::text::{quoted, unknown};
use crate::model::{Allowed, Copies, Decimal, Link, Model};

const YES: [&str; 15] = [
    "yes",
    "y",
    "true",
    "x",
    "✓",
    "✔",
    "mandatory",
    "required",
    "must",
    "ja",
    "oui",
    "sí",
    "si",
    "wahr",
    "vrai",
];
const NO: [&str; 8] = [
    "no", "n", "false", "optional", "nein", "non", "falsch", "faux",
];
/// What bars an item.
pub const NEVER: &str = "never";
/// Near misses are looked for among this many names.
const MOST_COMPARED: usize = 10_000;

pub fn add(mut model: Model, table: &Table, options: &ReadOptions) -> Result<Model, ReadError> {
    let layout = &table.layout;
    // A column that only its heading gave a role can be left unread.
    let refusal = |item: usize, column: usize, given: &Option<String>, cause: String| {
        let why = ReadError::at(
            table.lines[item],
            format!("in {}: {cause}", layout.describe(column)),
        );
        if given.is_some() {
            why
        } else {
            why.remedied_by(layout.ignoring(&[column], options))
        }
    };
    if let Some(column) = layout.column(Role::Required) {
        for (item, cell) in table.texts(column)?.iter().enumerate() {
            let allowed = allowed(cell, model.items.copies.get(item)).map_err(|cause| {
                let mut why = refusal(item, column, &options.required, cause);
                if options.required.is_none()
                    && layout.column(Role::Requires).is_none()
                    && model.items.names.contains(cell)
                {
                    why.remedies
                        .insert(0, vec![Flag::Requires(layout.columns().flag_value(column))]);
                }
                why
            })?;
            model.pin(item, allowed);
        }
    }
    let columns = [
        (Role::Requires, &options.requires),
        (Role::Excludes, &options.excludes),
    ]
    .map(|(role, given)| layout.column(role).zip(Some(given)));
    if columns.iter().all(Option::is_none) {
        return Ok(model);
    }
    let identifiers = layout
        .header
        .filled()
        .find(|&(column, heading)| is_identifier(heading) && layout.name != Some(column));
    let identifiers = identifiers
        .map(|(column, _)| table.texts(column))
        .transpose()?
        .unwrap_or_default();
    let references = References::new(&identifiers, &model.items.names, model.item_count());
    let mut links: [Vec<Link>; 2] = Default::default();
    for (kind, (column, given)) in columns
        .into_iter()
        .enumerate()
        .filter_map(|(kind, column)| Some((kind, column?)))
    {
        let mut seen = HashSet::new();
        for (item, cell) in table.texts(column)?.iter().enumerate() {
            for other in references
                .listed(cell)
                .map_err(|cause| refusal(item, column, given, cause))?
            {
                // An exclusion may be written in both of its rows.
                let key = if kind == 0 {
                    [item, other]
                } else {
                    [item.min(other), item.max(other)]
                };
                links[kind].extend(seen.insert(key).then_some([item as u32, other as u32]));
            }
        }
    }
    let [requires, excludes] = links;
    Ok(model.with_requires(requires).with_conflicts(excludes))
}

fn allowed(cell: &str, copies: Option<&Copies>) -> Result<Allowed, String> {
    let (word, most) = (
        cell.to_lowercase(),
        copies.copied().unwrap_or(Copies::UpTo(1)),
    );
    match (cell.parse().ok().and_then(Decimal::to_count), most) {
        _ if is_missing(cell) || NO.contains(&&*word) => Ok(Allowed::ANY),
        _ if YES.contains(&&*word) => Ok(Allowed::IN),
        _ if word == NEVER => Ok(Allowed::OUT),
        (Some(least), Copies::UpTo(most)) if least > most.max(1) => Err(format!(
            "{least} copies are required, and the item has {most}"
        )),
        (Some(least), _) => Ok(Allowed {
            least,
            ..Allowed::ANY
        }),
        (None, _) => Err(format!(
            "expected yes, no, {NEVER} or a number of copies, found {}",
            quoted(cell)
        )),
    }
}

/// For each label its first item, and any second.
type Known = HashMap<String, (usize, Option<usize>)>;

/// What a cell may call an item: its identifier, its name or, where neither can be taken for one, its number.
struct References<'a> {
    /// The identifiers, the names, and both in lower case.
    known: [Known; 3],
    labels: [&'a [String]; 2],
    /// How many items go by their numbers.
    numbered: usize,
}

impl<'a> References<'a> {
    fn new(identifiers: &'a [String], names: &'a [String], count: usize) -> Self {
        let (mut known, labels) = (<[Known; 3]>::default(), [identifiers, names]);
        for (kind, labels) in labels.into_iter().enumerate() {
            for (item, label) in labels
                .iter()
                .enumerate()
                .filter(|(_, label)| !label.is_empty())
            {
                for (kind, label) in [(kind, label.clone()), (2, label.to_lowercase())] {
                    let entry = known[kind].entry(label).or_insert((item, None));
                    entry.1 = entry.1.or((entry.0 != item).then_some(item));
                }
            }
        }
        let has_numbers = identifiers
            .iter()
            .chain(names)
            .any(|label| label.parse::<u64>().is_ok());
        Self {
            known,
            labels,
            numbered: if has_numbers { 0 } else { count },
        }
    }

    fn get(&self, text: &str) -> Option<(usize, Option<usize>)> {
        let named = self.known[0]
            .get(text)
            .or(self.known[1].get(text))
            .or_else(|| self.known[2].get(&text.to_lowercase()));
        let numbered = || {
            text.parse::<usize>()
                .ok()?
                .checked_sub(1)
                .filter(|&item| item < self.numbered)
                .map(|item| (item, None))
        };
        named.copied().or_else(numbered)
    }

    /// The items of a cell. A name may itself hold a semicolon or a comma.
    fn listed(&self, cell: &str) -> Result<Vec<usize>, String> {
        let parts = |text, marks| self.parts(text, marks);
        let texts = parts(cell, &[';', '\n'])
            .into_iter()
            .flat_map(|part| parts(part, &[',']));
        let item = |text: &str| match self.get(text) {
            Some((item, None)) => Some(Ok(item)),
            Some((one, Some(other))) => Some(Err(format!(
                "items {} and {} are both called {}",
                one + 1,
                other + 1,
                quoted(text)
            ))),
            None if is_missing(text) || text == "0" || text.eq_ignore_ascii_case("no") => None,
            None if self.known[2].is_empty() => Some(Err(format!(
                "unknown item {}; expected a number from 1 to {}",
                quoted(text),
                self.numbered
            ))),
            None => Some(Err(unknown(
                "item",
                text,
                self.labels
                    .iter()
                    .flat_map(|labels| labels.iter().take(MOST_COMPARED))
                    .map(String::as_str),
            ))),
        };
        texts.filter_map(item).collect()
    }

    fn parts<'t>(&self, text: &'t str, marks: &'static [char]) -> Vec<&'t str> {
        if self.get(text).is_some() {
            vec![text]
        } else {
            text.split(marks).map(str::trim).collect()
        }
    }
}
