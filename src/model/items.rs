//! What an instance says of each item, beside its numbers in the objective and the constraints.

use super::Decimal;

/// The most items that an instance may have.
pub const ITEM_LIMIT: usize = 10_000_000;

/// Each list is empty, or has an entry per item; so a plain instance pays nothing for them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Items {
    /// An item without a name has an empty one.
    pub names: Vec<String>,
    /// The most copies that may be taken; one of each if the list is empty.
    pub copies: Vec<Copies>,
    /// What narrows the copies further. Pins do not change which problem an instance is.
    pub pins: super::Pins,
}

/// How often an item may be taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Copies {
    /// At most this often.
    UpTo(u64),
    /// As often as it fits.
    Unlimited,
}

impl Copies {
    /// None unless the number is whole and not negative.
    pub(crate) fn of(number: Decimal) -> Option<Self> {
        number.to_count().map(Self::UpTo)
    }
}
