//! Two state lists over different items, and their best combination.

use std::ops::RangeInclusive;

use super::{Cutoff, State, StateList};
use crate::model::Weight;
use crate::progress::{Run, Step};

/// Keeps the states of these weights, whatever their profit.
pub struct WeightsWithin(pub RangeInclusive<Weight>);

impl Cutoff for WeightsWithin {
    #[inline]
    fn keeps(&mut self, state: &State) -> bool {
        self.0.contains(&state.weight)
    }
}

/// The most profitable pair of states, one from each list, that fits.
pub fn best_pair(
    lists: &[StateList; 2],
    capacity: Weight,
    run: &mut Run,
) -> Step<Option<[State; 2]>> {
    let (mut partners, mut best) = (lists[1].states(), None::<[State; 2]>);
    for state in lists[0].states() {
        while let [lighter @ .., last] = partners
            && state.weight + last.weight > capacity
        {
            partners = lighter;
            run.spend(1)?;
        }
        let Some(partner) = partners.last() else {
            break;
        };
        if best.is_none_or(|[a, b]| state.profit + partner.profit > a.profit + b.profit) {
            best = Some([*state, *partner]);
        }
        run.spend(1)?;
    }
    Ok(best)
}
