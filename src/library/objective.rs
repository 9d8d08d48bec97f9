//! The builder's objectives other than a sum.

use super::{Builder, Item};
use crate::model::{Column, Decimal, Form, GroupIndex, ModelError, Ratio};

#[derive(Clone, Copy, Debug)]
pub(super) enum Goal {
    MaxMin,
    Ratio { base_cost: Decimal },
}

impl Builder {
    /// The least total counts: of the items' several profits or, if they are [in shares](Item::in_share), of those.
    pub fn max_min(self) -> Self {
        self.goal(Goal::MaxMin)
    }

    /// The value is the profit over this base cost and the items' [costs](Item::with_cost).
    pub fn ratio(self, base_cost: impl Into<Decimal>) -> Self {
        self.goal(Goal::Ratio {
            base_cost: base_cost.into(),
        })
    }
}

/// The form that the goal asks for, which takes the further profits that it needs; none without a goal.
pub(super) fn form(
    goals: &[Goal],
    items: &[Item],
    further: &mut Vec<Column>,
) -> Result<Option<Form>, ModelError> {
    let shares = || items.iter().filter_map(|item| item.share.as_deref());
    let costs = || items.iter().filter_map(|item| item.cost);
    match (goals, shares().count(), costs().count()) {
        ([], 0, 0) => Ok(None),
        ([Goal::MaxMin], 0, 0) => Ok(Some(Form::MaxMin(std::mem::take(further)))),
        ([Goal::MaxMin], shared, 0) if shared == items.len() && further.is_empty() => {
            let mut index = GroupIndex::default();
            shares().for_each(|share| index.push(share));
            Ok(Some(Form::Sharing(index.into())))
        }
        ([Goal::Ratio { base_cost }], 0, costed) if costed == items.len() && further.is_empty() => {
            Ok(Some(Form::Ratio(Ratio::new(
                costs().collect::<Column>(),
                *base_cost,
            ))))
        }
        _ => Err(ModelError::new(
            "give at most one of `max_min` and `ratio`; a share goes with the \
                 first and a cost with the second, and then every item needs one, and a \
                 single profit",
        )),
    }
}
