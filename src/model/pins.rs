//! Items that must be taken, or must not be.

use std::collections::BTreeMap;

/// The least and the most copies of an item that may be taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Allowed {
    pub least: u64,
    /// `u64::MAX` stands for no limit.
    pub most: u64,
}

impl Allowed {
    pub const ANY: Self = Self {
        least: 0,
        most: u64::MAX,
    };
    pub const IN: Self = Self {
        least: 1,
        ..Self::ANY
    };
    pub const OUT: Self = Self {
        most: 0,
        ..Self::ANY
    };

    /// What both allow. That is nothing if the least is then above the most.
    pub fn and(self, other: Self) -> Self {
        Self {
            least: self.least.max(other.least),
            most: self.most.min(other.most),
        }
    }
}

/// By 0-based item.
pub type Pins = BTreeMap<usize, Allowed>;
