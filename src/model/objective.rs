//! What a selection is worth.

use super::Column;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Objective {
    pub direction: Direction,
    /// Each item's profit; its cost when minimising.
    pub profits: Column,
    pub form: Form,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Direction {
    #[default]
    Maximise,
    Minimise,
}

/// How the value depends on the items taken.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Form {
    /// The sum of the profits.
    #[default]
    Linear,
    /// That sum, and the bonuses of the pairs.
    Quadratic(Pairs),
    /// That sum and the sum of these second profits, neither of which outranks the other.
    Biobjective(Column),
}

/// Pairs of items that earn a bonus when both are packed. A pair may repeat.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Pairs {
    /// 0-based.
    pub items: Vec<[u32; 2]>,
    /// One per pair, with the decimal places of the profits.
    pub bonuses: Column,
}

impl Pairs {
    /// Each pair with its scaled bonus.
    pub fn iter(&self) -> impl Iterator<Item = ([u32; 2], super::Profit)> + Clone {
        self.items
            .iter()
            .copied()
            .zip(self.bonuses.values().iter().copied())
    }
}

impl Objective {
    /// The profits, and any second ones.
    pub fn columns(&self) -> impl Iterator<Item = &Column> {
        let second = match &self.form {
            Form::Biobjective(second) => Some(second),
            Form::Linear | Form::Quadratic(_) => None,
        };
        std::iter::once(&self.profits).chain(second)
    }

    pub fn columns_mut(&mut self) -> impl Iterator<Item = &mut Column> {
        let second = match &mut self.form {
            Form::Biobjective(second) => Some(second),
            Form::Linear | Form::Quadratic(_) => None,
        };
        std::iter::once(&mut self.profits).chain(second)
    }
}
