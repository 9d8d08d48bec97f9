//! The `items` array, streamed into columns.

use crate::model::{Allowed, Pins};
use std::fmt;

use serde::de::{Error, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

use crate::model::text::quoted;
use crate::model::{Column, Copies, Decimal, GroupIndex, ITEM_LIMIT};

#[derive(Deserialize)]
#[serde(
    deny_unknown_fields,
    expecting = "an item, such as {\"profit\": 15, \"weight\": 10}"
)]
struct Item<'a> {
    name: Option<Label>,
    profit: Option<Decimal>,
    profits: Option<Vec<Decimal>>,
    /// Boxed, because an item is moved several times and rarely has it.
    cost: Option<Box<Decimal>>,
    share: Option<Label>,
    weight: Option<Decimal>,
    weights: Option<Vec<Decimal>>,
    #[serde(borrow)]
    copies: Option<&'a RawValue>,
    min_copies: Option<Decimal>,
    group: Option<Label>,
}

/// A name, written as a string or as a number.
pub struct Label(pub String);

impl<'de> Deserialize<'de> for Label {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = <&RawValue>::deserialize(deserializer)?.get();
        let label = serde_json::from_str(text)
            .ok()
            .or_else(|| text.parse::<Decimal>().ok().map(|_| text.to_owned()));
        label
            .map(Self)
            .ok_or_else(|| Error::custom(format!("expected a name, found {}", quoted(text))))
    }
}

#[derive(Default)]
pub struct Items {
    pub names: Vec<String>,
    pub profits: Column,
    /// If the items have `profits`, all but the first.
    pub further_profits: Option<Vec<Column>>,
    /// Whether the items have no profit at all.
    pub profitless: bool,
    pub costs: Option<Column>,
    pub shares: Option<GroupIndex>,
    pub weights: Vec<Column>,
    /// Whether the items have `weights` and not `weight`.
    pub weight_lists: bool,
    pub copies: Vec<Copies>,
    /// How many items give their `copies`.
    pub copies_given: usize,
    pub pins: Pins,
    /// Whether the items have no weight at all.
    pub weightless: bool,
    /// Whether any item is a bare `[profit, weight]`.
    pub has_pairs: bool,
    pub groups: Option<GroupIndex>,
}

impl Items {
    /// The first item decides which fields are in use.
    #[inline]
    fn push(&mut self, item: Item) -> Result<(), String> {
        let index = self.profits.len();
        if index == 0 {
            let listed = item.profits.as_ref().map(Vec::len);
            if let Some(count) =
                listed.filter(|count| !(1..=crate::model::PROFIT_LIMIT).contains(count))
            {
                return Err(format!("has {count} `profits`; expected from 1 to 1,000"));
            }
            self.further_profits = listed.map(|count| vec![Column::default(); count - 1]);
            self.profitless = item.profit.is_none() && item.profits.is_none();
            self.costs = item.cost.as_ref().map(|_| Column::default());
            self.shares = item.share.as_ref().map(|_| GroupIndex::default());
            self.groups = item.group.as_ref().map(|_| GroupIndex::default());
            self.weight_lists = item.weights.is_some();
            self.weightless = item.weight.is_none() && item.weights.is_none();
            self.weights
                .resize(item.weights.as_ref().map_or(1, Vec::len), Column::default());
        } else if index == ITEM_LIMIT {
            return Err("is beyond the limit of 10,000,000 items".into());
        }
        match (item.profit, item.profits, &mut self.further_profits) {
            (None, None, _) if self.profitless => self.profits.push(Decimal::default()),
            _ if self.profitless => return Err("has a profit, and item 1 has no `profit`".into()),
            (Some(profit), None, None) => self.profits.push(profit),
            (None, Some(profits), Some(further)) if profits.len() == further.len() + 1 => {
                let columns = std::iter::once(&mut self.profits).chain(further);
                columns
                    .zip(profits)
                    .for_each(|(column, profit)| column.push(profit));
            }
            (None, Some(profits), Some(further)) => {
                return Err(format!(
                    "has {} `profits`, and item 1 has {}",
                    profits.len(),
                    further.len() + 1
                ));
            }
            (None, None, _) => return Err("has no `profit`".into()),
            _ => return Err("mixes `profit` and `profits`; all items need the same one".into()),
        }
        match (item.weight, item.weights, self.weight_lists) {
            (None, None, _) if self.weightless => self.weights[0].push(Decimal::default()),
            _ if self.weightless => return Err("has a weight, and item 1 has no `weight`".into()),
            (Some(weight), None, false) => self.weights[0].push(weight),
            (None, Some(weights), true) if weights.len() == self.weights.len() => {
                self.weights
                    .iter_mut()
                    .zip(weights)
                    .for_each(|(column, weight)| column.push(weight));
            }
            (None, Some(weights), true) => {
                return Err(format!(
                    "has {} `weights`, and item 1 has {}",
                    weights.len(),
                    self.weights.len()
                ));
            }
            (None, None, _) => return Err("has no `weight`".into()),
            _ => return Err("mixes `weight` and `weights`; all items need the same one".into()),
        }
        let differs = |field| {
            Err(format!(
                "differs from item 1: either every item has a `{field}` or none has"
            ))
        };
        for (field, label, index) in [
            ("group", item.group, &mut self.groups),
            ("share", item.share, &mut self.shares),
        ] {
            match (label, index) {
                (Some(Label(name)), Some(index)) => index.push(&name),
                (None, None) => {}
                _ => return differs(field),
            }
        }
        match (item.cost, &mut self.costs) {
            (Some(cost), Some(costs)) => costs.push(*cost),
            (None, None) => {}
            _ => return differs("cost"),
        }
        if let Some(least) = item.min_copies.filter(|&least| least != Decimal::default()) {
            let least = least
                .to_count()
                .ok_or_else(|| format!("has {least} `min_copies`; expected a whole number"))?;
            self.pins.insert(
                index,
                Allowed {
                    least,
                    ..Allowed::ANY
                },
            );
        }
        if let Some(copies) = item.copies.map(RawValue::get) {
            self.copies_given += 1;
            let number = copies.parse().ok().and_then(Copies::of);
            let read = if copies == "\"unlimited\"" {
                Some(Copies::Unlimited)
            } else {
                number
            };
            self.copies.resize(index, Copies::UpTo(1));
            self.copies.push(read.ok_or_else(|| {
                format!(
                    "has {} `copies`; expected a whole number or \"unlimited\"",
                    quoted(copies)
                )
            })?);
        }
        if let Some(Label(name)) = item.name {
            self.names.resize(index, String::new());
            self.names.push(name);
        }
        Ok(())
    }
}

impl<'de> Deserialize<'de> for Items {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Self::default())
    }
}

impl<'de> Visitor<'de> for Items {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a list of items")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut list: A) -> Result<Self, A::Error> {
        let mut count = 0;
        while let Some(item) = list.next_element()? {
            count += 1;
            self.push(item)
                .map_err(|why| Error::custom(format!("item {count} {why}")))?;
        }
        if !self.names.is_empty() {
            self.names.resize(count, String::new());
        }
        if !self.copies.is_empty() {
            self.copies.resize(count, Copies::UpTo(1));
        }
        Ok(self)
    }
}
