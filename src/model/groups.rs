//! Groups of items, from each of which one is taken.

use std::collections::{BTreeSet, HashMap};

/// The groups of a multiple-choice instance.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Groups {
    /// Each item's group, as an index into `names`.
    pub of_item: Vec<u32>,
    pub names: Vec<String>,
    /// Per group: whether it may be left without an item.
    pub optional: Vec<bool>,
}

impl Groups {
    /// Makes exactly the listed groups optional. Returns the first listed name that is no group's.
    pub fn make_optional(&mut self, listed: impl IntoIterator<Item = String>) -> Option<String> {
        let mut listed: BTreeSet<String> = listed.into_iter().collect();
        self.optional = self.names.iter().map(|name| listed.remove(name)).collect();
        listed.pop_first()
    }
}

/// [`Groups`] being gathered from each item's group name.
#[derive(Default)]
pub struct GroupIndex {
    groups: Groups,
    numbers: HashMap<String, u32>,
}

impl GroupIndex {
    pub fn push(&mut self, name: &str) {
        let number = self.numbers.get(name).copied().unwrap_or_else(|| {
            let number = self.groups.names.len() as u32;
            self.numbers.insert(name.to_owned(), number);
            self.groups.names.push(name.to_owned());
            self.groups.optional.push(false);
            number
        });
        self.groups.of_item.push(number);
    }
}

impl From<GroupIndex> for Groups {
    fn from(index: GroupIndex) -> Self {
        index.groups
    }
}
