//! Items that hold only a whole profit and a whole weight, as large files do. They need no look at their text, and are
//! read several times faster than [`Items`]; whatever this refuses is read again as those.

use std::fmt;

use serde::de::value::{MapAccessDeserializer, SeqAccessDeserializer};
use serde::de::{Error, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};

use super::items::Items;
use crate::model::{ITEM_LIMIT, Profit, Weight};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Item {
    profit: Profit,
    weight: Weight,
}

/// An item, and whether it was a bare pair.
struct Written(Item, bool);

struct EitherWay;

impl<'de> Deserialize<'de> for Written {
    #[inline]
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_struct("Item", &[], EitherWay)
    }
}

impl<'de> Visitor<'de> for EitherWay {
    type Value = Written;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a plain item")
    }

    #[inline]
    fn visit_map<A: MapAccess<'de>>(self, fields: A) -> Result<Written, A::Error> {
        Item::deserialize(MapAccessDeserializer::new(fields)).map(|item| Written(item, false))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, pair: A) -> Result<Written, A::Error> {
        Item::deserialize(SeqAccessDeserializer::new(pair)).map(|item| Written(item, true))
    }
}

#[derive(Default)]
pub struct PlainItems {
    has_pairs: bool,
    profits: Vec<Profit>,
    weights: Vec<Weight>,
}

impl From<PlainItems> for Items {
    fn from(
        PlainItems {
            profits,
            weights,
            has_pairs,
        }: PlainItems,
    ) -> Self {
        Self {
            has_pairs,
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
        while let Some(Written(Item { profit, weight }, is_pair)) = list.next_element()? {
            self.has_pairs |= is_pair;
            if self.profits.len() == ITEM_LIMIT {
                return Err(Error::custom("too many items"));
            }
            self.profits.push(profit);
            self.weights.push(weight);
        }
        Ok(self)
    }
}
