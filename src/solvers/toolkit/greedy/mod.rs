//! What the greedy algorithms share: a pass over ordered items, the better of two solutions, and the guarantee.

mod flips;
mod narration;

pub(crate) use flips::flip_pseudocode;
pub use flips::{FRONT_PSEUDOCODE, Pass, front};
pub use narration::{better_of, guarantee, turns_view, unguaranteed};

use super::{Item, ItemId};
use crate::model::{Instance, Order, Profit, Weight};
use crate::progress::{Run, Step};

/// Why a greedy algorithm that only ever uses up room cannot take an instance.
pub fn negative_weight(instance: &Instance) -> Option<String> {
    let item = instance.weights().iter().position(|&weight| weight < 0)?;
    let label = instance.item_label(item);
    Some(format!("{label} has a negative weight; use auto"))
}

/// Sorts by a rate that is no exact fraction, the greatest first. Ties keep their order.
pub fn sort_by_rate<T>(values: &mut [T], rate: impl Fn(&T) -> f64, run: &mut Run) -> Step {
    run.phase("sorting");
    run.scratch(|run| run.claim::<[usize; 3]>(values.len()))?;
    run.spend(4 * values.len())?;
    values.order_by(|a, b| rate(b).total_cmp(&rate(a)));
    Ok(())
}

/// Takes of each type in turn as many copies as fit, up to its `supply`, and returns their value. `taken` is by id.
pub fn pack_copies(
    types: &[Item],
    supply: &dyn Fn(ItemId) -> u64,
    capacity: Weight,
    taken: &mut [u64],
    run: &mut Run,
) -> Step<Profit> {
    run.phase("packing");
    let (mut value, mut room) = (0, capacity);
    for (place, one) in types.iter().enumerate() {
        run.spend(1)?;
        let copies = supply(one.id).min((room / one.weight) as u64);
        taken[one.id as usize] = copies;
        run.improve(value + copies as i64 * one.profit);
        run.view(|_| turns_view(types, place + 1, &|item| taken[item.id as usize] > 0));
        narration::copies_taken(run, one, [copies, supply(one.id)], value, room);
        run.step();
        value += copies as i64 * one.profit;
        room -= copies as i64 * one.weight;
    }
    Ok(value)
}
