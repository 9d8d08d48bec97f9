//! Finding an item by what the user calls it.

use std::collections::HashMap;

use super::Model;
use super::text::{quoted, unknown};

/// Near misses are looked for among this many names.
const MOST_COMPARED: usize = 10_000;

pub struct ItemIndex<'a> {
    model: &'a Model,
    /// For each name its first item, and any second.
    named: HashMap<&'a str, (usize, Option<usize>)>,
}

impl<'a> ItemIndex<'a> {
    pub fn new(model: &'a Model) -> Self {
        let mut named = HashMap::new();
        for (item, name) in model
            .items
            .names
            .iter()
            .enumerate()
            .filter(|(_, name)| !name.is_empty())
        {
            let known = named.entry(name.as_str()).or_insert((item, None));
            known.1 = known.1.or((known.0 != item).then_some(item));
        }
        Self { model, named }
    }

    /// The 0-based item that has this name, or else this 1-based number.
    pub fn find(&self, wanted: &str) -> Result<usize, String> {
        match (self.named.get(wanted), wanted.parse()) {
            (Some(&(item, None)), _) => Ok(item),
            (Some(&(one, Some(other))), _) => Err(format!(
                "items {} and {} are both named {}; give the number",
                one + 1,
                other + 1,
                quoted(wanted)
            )),
            (None, Ok(number)) if self.named.is_empty() || self.numbered(number).is_ok() => {
                self.numbered(number)
            }
            _ if self.named.is_empty() => Err(format!(
                "unknown item {}; the items have no names, only the numbers 1 to {}",
                quoted(wanted),
                self.model.item_count()
            )),
            _ => Err(unknown(
                "item",
                wanted,
                self.model
                    .items
                    .names
                    .iter()
                    .map(String::as_str)
                    .take(MOST_COMPARED),
            )),
        }
    }

    pub fn numbered(&self, number: u64) -> Result<usize, String> {
        let count = self.model.item_count();
        let item = usize::try_from(number)
            .ok()
            .and_then(|number| number.checked_sub(1));
        item.filter(|&item| item < count).ok_or_else(|| {
            format!("there is no item {number}; expected a number from 1 to {count}")
        })
    }

    /// The item's name, if that finds it.
    pub fn unique_name(&self, item: usize) -> Option<&'a str> {
        let name = self.model.items.names.get(item)?.as_str();
        (self.named.get(name) == Some(&(item, None))).then_some(name)
    }
}
