//! What a selection is worth.

use super::{Column, Groups, ModelError, Ratio};

/// The most objectives or scenarios that an instance may have.
pub const PROFIT_LIMIT: usize = 1_000;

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
    /// The same with two or more further profits.
    Multiobjective(Vec<Column>),
    /// The least of that sum and the sums of these further scenarios, which have the decimal places of the profits.
    MaxMin(Vec<Column>),
    /// The least of the sums over each share's items. No share is optional.
    Sharing(Groups),
    /// That sum over a cost.
    Ratio(Ratio),
    /// The number of rolls that the copies are cut from.
    Rolls,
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
    /// The profits of each objective or scenario.
    pub fn columns(&self) -> impl Iterator<Item = &Column> {
        let further = match &self.form {
            Form::Biobjective(second) => std::slice::from_ref(second),
            Form::Multiobjective(further) | Form::MaxMin(further) => further,
            Form::Linear | Form::Quadratic(_) | Form::Sharing(_) | Form::Ratio(_) | Form::Rolls => {
                &[]
            }
        };
        std::iter::once(&self.profits).chain(further)
    }

    /// The same, and then any costs.
    pub fn columns_mut(&mut self) -> impl Iterator<Item = &mut Column> {
        let further = match &mut self.form {
            Form::Biobjective(column) | Form::Ratio(Ratio { costs: column, .. }) => {
                std::slice::from_mut(column)
            }
            Form::Multiobjective(further) | Form::MaxMin(further) => further,
            Form::Linear | Form::Quadratic(_) | Form::Sharing(_) | Form::Rolls => &mut [],
        };
        std::iter::once(&mut self.profits).chain(further)
    }

    /// Brings the columns to the scales that the form needs, and checks that they are within the limits.
    pub(super) fn validate(&mut self) -> Result<(), ModelError> {
        let Self { profits, form, .. } = self;
        match form {
            Form::Linear | Form::Sharing(_) | Form::Rolls => profits.validate("profits", 0),
            Form::Quadratic(Pairs { bonuses, .. }) => {
                profits.rescale(bonuses.places());
                bonuses.rescale(profits.places());
                bonuses.validate("bonuses", 0)?;
                profits.validate("profits", bonuses.magnitude())
            }
            Form::Biobjective(second) => {
                profits.validate("profits", 0)?;
                second.validate("second profits", 0)
            }
            Form::Multiobjective(_) => self
                .columns()
                .try_for_each(|column| column.validate("profits", 0)),
            Form::MaxMin(further) => {
                let places = further
                    .iter()
                    .map(Column::places)
                    .fold(profits.places(), Ord::max);
                self.columns_mut().try_for_each(|column| {
                    column.rescale(places);
                    column.validate("profits", 0)
                })
            }
            Form::Ratio(ratio) => {
                profits.validate("profits", 0)?;
                ratio.validate(profits)
            }
        }
    }
}
