//! An algorithm's numbers and items as an explanation writes them.

use std::ops::Deref;

use super::{About, Units};
use crate::model::text::grouped;
use crate::model::{Decimal, Instance, Profit, Weight};

/// An item of a transformed problem: so many copies of an item of the instance, or nothing if it has no such item.
pub type Alias = (u32, u64);

/// A longer list of items is cut short.
const MOST_NAMES: usize = 6;
const MOST_NUMBERS: usize = 11;

/// Writes numbers as the working needs them: in the input's units, without separators, and in brackets if negative.
/// It is also the [`Units`] that write them for a sentence.
pub struct Say<'a> {
    pub(super) units: &'a Units,
    pub instance: &'a Instance,
    /// By id; empty while the ids are the instance's own.
    pub(super) aliases: &'a [Alias],
}

impl Deref for Say<'_> {
    type Target = Units;

    fn deref(&self) -> &Units {
        self.units
    }
}

impl Say<'_> {
    /// Any number.
    pub fn number(&self, number: Decimal) -> String {
        if number < Decimal::default() {
            format!("({number})")
        } else {
            number.to_string()
        }
    }

    /// An item's profit, or a difference of values.
    pub fn p(&self, profit: impl Into<i128>) -> String {
        self.number(self.instance.profit_column().unscale(profit))
    }

    /// A weight of the first constraint.
    pub fn w(&self, weight: impl Into<i128>) -> String {
        self.number(self.instance.weight_column().unscale(weight))
    }

    /// The value of a whole solution, or a bound on it, with what has been fixed outside the problem in hand.
    /// Where costs are minimised it is the cost saved against taking everything, so that more is always better.
    pub fn v(&self, value: impl Into<i128>) -> String {
        self.p(value.into() + i128::from(self.units.gain_outside()))
    }

    /// The value of a whole solution, or a bound on it, for a sentence. Like the working, it counts what a cover saves.
    pub fn value(&self, value: Profit) -> String {
        match self.counts_savings() {
            true => self.profit(value.saturating_add(self.gain_outside())),
            false => self.units.value(value),
        }
    }

    /// An expression in profits, rounded down to a value that a solution can have.
    pub fn floor(&self, expression: &str) -> String {
        match self.instance.profit_column().places() {
            0 => format!("floor({expression})"),
            places => format!("floor(({expression}) * {0}) / {0}", 10_u128.pow(places)),
        }
    }

    /// `value + room * profit / weight`: the value with room filled, or overweight shed, at an item's efficiency.
    pub fn filled(
        &self,
        value: Profit,
        room: Weight,
        (profit, weight): (Profit, Weight),
    ) -> String {
        let sign = if room < 0 { '-' } else { '+' };
        format!(
            "{} {sign} {} * {} / {}",
            self.v(value),
            self.w(room.unsigned_abs()),
            self.p(profit),
            self.w(weight)
        )
    }

    /// The statement that [`filled`](Self::filled), rounded down, is `bound`.
    pub fn lp_bound(
        &self,
        value: Profit,
        room: Weight,
        slope: (Profit, Weight),
        bound: impl Into<i128>,
    ) -> String {
        format!(
            "{} = {}",
            self.floor(&self.filled(value, room, slope)),
            self.v(bound)
        )
    }

    /// `89 <= 90` or `91 > 90`, for two values.
    pub fn versus(&self, value: Profit, best: Profit) -> String {
        format!(
            "{} {} {}",
            self.v(value),
            if value > best { ">" } else { "<=" },
            self.v(best)
        )
    }

    /// `5 <= 6` or `7 > 6`, for a weight and the room for it.
    pub fn fits(&self, weight: Weight, room: Weight) -> String {
        format!(
            "{} {} {}",
            self.w(weight),
            if weight > room { ">" } else { "<=" },
            self.w(room)
        )
    }

    /// The item's name, or "item 3". An id beyond the instance's is a bundle of equal items.
    pub fn item(&self, id: u32) -> String {
        match self.source(id) {
            Some((item, 1)) => self.name(item),
            Some((item, copies)) => format!("{} × {}", grouped(copies), self.name(item)),
            None if self.aliases.get(id as usize).is_some() => "nothing".into(),
            None => "a bundle of equal items".into(),
        }
    }

    /// A few items by name, as in "tent, stove and 3 more" or "items 1, 4 and 5"; "nothing" without any.
    pub fn items(&self, ids: impl IntoIterator<Item = u32>) -> String {
        let mut ids = ids.into_iter();
        let mut names: Vec<String> = ids
            .by_ref()
            .take(MOST_NUMBERS + 1)
            .map(|id| self.item(id))
            .collect();
        let numbers: Option<Vec<String>> = names
            .iter()
            .map(|name| {
                name.strip_prefix("item ")?
                    .parse::<u32>()
                    .ok()
                    .map(|number| number.to_string())
            })
            .collect();
        let (noun, most) = match numbers.filter(|numbers| numbers.len() > 1) {
            Some(numbers) => {
                names = numbers;
                ("items ", MOST_NUMBERS)
            }
            None => ("", MOST_NAMES),
        };
        let count = names.len() + ids.count();
        if count > most + 1 {
            names.truncate(most);
            names.push(format!("{} more", grouped(count - most)));
        }
        match names.pop() {
            None => "nothing".into(),
            Some(last) if names.is_empty() => last,
            Some(last) => format!("{noun}{} and {last}", names.join(", ")),
        }
    }

    /// The ways to answer a question with this item: its name or, without one, its number.
    pub fn item_answers(&self, id: u32) -> Vec<String> {
        let label = self
            .source(id)
            .map(|(item, _)| self.instance.item_label(item as usize));
        let number = label
            .as_deref()
            .and_then(|label| label.strip_prefix("item "))
            .map(str::to_owned);
        std::iter::once(self.item(id))
            .chain(label)
            .chain(number)
            .collect()
    }

    /// What an explanation of a test on this item is about.
    pub fn tested(&self, id: u32) -> Option<About> {
        self.source(id).map(|(item, _)| About::Item(item))
    }

    /// What an explanation of this item's entry into the core is about.
    pub fn entering(&self, id: u32) -> Option<About> {
        self.source(id).map(|(item, _)| About::Entering(item))
    }

    fn name(&self, item: u32) -> String {
        let label = self.instance.item_label(item as usize);
        match self.has_complements && self.instance.weights()[item as usize] < 0 {
            true => format!("not-{label}"),
            false => label,
        }
    }

    fn source(&self, id: u32) -> Option<Alias> {
        match self.aliases {
            [] => ((id as usize) < self.instance.item_count()).then_some((id, 1)),
            aliases => aliases
                .get(id as usize)
                .copied()
                .filter(|alias| (alias.0 as usize) < self.instance.item_count()),
        }
    }
}
