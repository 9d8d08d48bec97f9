//! Items that hold only a whole profit and a whole weight, as large files do. They need no look at their text, and are
//! read several times faster than [`Items`]; whatever this refuses is read again as those.

use std::fmt;

use serde::de::{Error, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};

use super::items::Items;
use crate::model::{ITEM_LIMIT, Profit, Weight};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Item {
    profit: Profit,
    weight: Weight,
}

#[derive(Default)]
pub struct PlainItems {
    profits: Vec<Profit>,
    weights: Vec<Weight>,
}

impl From<PlainItems> for Items {
    fn from(PlainItems { profits, weights }: PlainItems) -> Self {
        Self {
            profits: profits.into(),
            weights: vec![weights.into()],
            ..Self::default()
        }
    }
}

impl<'de> Deserialize<'de> for PlainItems {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Self::default())
    }
}

impl<'de> Visitor<'de> for PlainItems {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("plain items")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut list: A) -> Result<Self, A::Error> {
        while let Some(Item { profit, weight }) = list.next_element()? {
            if self.profits.len() == ITEM_LIMIT {
                return Err(Error::custom("too many items"));
            }
            self.profits.push(profit);
            self.weights.push(weight);
        }
        Ok(self)
    }
}
