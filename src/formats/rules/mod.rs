//! The rules that options add to an instance of any format: `--take`, `--leave`, `--minimise` and `--rule`.

mod columns;
mod sum;
mod syntax;

use super::format::Found;
use super::{Flag, ReadError, ReadOptions};
use crate::model::text::quoted;
use crate::model::{Allowed, Direction, ItemIndex, Model};
use columns::Columns;
#[cfg(any(test, feature = "terminal"))]
use {
    super::Table,
    crate::model::{Instance, Rule},
};

/// The rules that a text such as `count per Club <= 3` stands for. Of the options, `decimal`, `blanks` and `round` count.
///
/// The table must have the instance's items in their order; with another number of them it is not used.
#[cfg(any(test, feature = "terminal"))]
pub fn parse_rule(
    text: &str,
    instance: &Instance,
    table: Option<&Table>,
    options: &ReadOptions,
) -> Result<Vec<Rule>, ReadError> {
    sum::meaning(text, &Columns::new(instance.model(), table), options).map(|meaning| meaning.rules)
}

/// An instance that came from no file, with the options' rules.
#[cfg(feature = "terminal")]
pub fn with_rules(instance: &Instance, options: &ReadOptions) -> Result<Instance, ReadError> {
    let mut found = Found::from(instance.model().clone());
    add(&mut found, options)?;
    Ok(found.model.finish()?)
}

pub fn add(found: &mut Found, options: &ReadOptions) -> Result<(), ReadError> {
    let columns = [
        ("--required", &options.required),
        ("--requires", &options.requires),
        ("--excludes", &options.excludes),
    ];
    if let Some((flag, _)) = columns
        .iter()
        .find(|(_, given)| given.is_some() && found.table.is_none())
    {
        return Err(ReadError::new(format!(
            "{flag} names a column of a sheet, and this file is none"
        )));
    } else if !options.has_side_rules() {
        return Ok(());
    }
    pin(&mut found.model, options)?;
    let (columns, mut rules) = (
        Columns::new(&found.model, found.table.as_deref()),
        Vec::new(),
    );
    for text in &options.rules {
        let mut meaning = sum::meaning(text, &columns, options)?;
        let used: Vec<String> = meaning
            .columns
            .iter()
            .map(|&column| columns.describe(column))
            .collect();
        found.unread.retain(|column| !used.contains(column));
        found.remarks.append(&mut meaning.remarks);
        rules.append(&mut meaning.rules);
    }
    found.model = std::mem::take(&mut found.model).with_rules(rules);
    if options.minimise {
        found.model.objective.direction = Direction::Minimise;
    }
    if found.lacks_capacity && options.needs_no_weight() && found.model.limits().count() == 1 {
        found
            .remarks
            .push("no capacity is given, so only the rules limit the choice".into());
    }
    (found.optimum, found.front) = (None, Vec::new());
    Ok(())
}

fn pin(model: &mut Model, options: &ReadOptions) -> Result<(), ReadError> {
    if options.taken.is_empty() && options.left.is_empty() {
        return Ok(());
    }
    let index = ItemIndex::new(model);
    let find = |given: &[String], flag: fn(String) -> Flag| {
        let item = |name: &String| {
            index
                .find(name)
                .map_err(|why| ReadError::new(format!("{}: {why}", flag(String::new()).words().0)))
        };
        given.iter().map(item).collect::<Result<Vec<_>, _>>()
    };
    let (taken, left) = (
        find(&options.taken, Flag::Take)?,
        find(&options.left, Flag::Leave)?,
    );
    if let Some(place) = taken.iter().position(|item| left.contains(item)) {
        return Err(ReadError::new(format!(
            "{} is both taken and left",
            quoted(&options.taken[place])
        )));
    }
    taken
        .into_iter()
        .for_each(|item| model.pin(item, Allowed::IN));
    left.into_iter()
        .for_each(|item| model.pin(item, Allowed::OUT));
    Ok(())
}
