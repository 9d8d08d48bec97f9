//! Loadings that take one pass over the items.

use std::collections::BTreeSet;

use super::presolved::{Bin, Loading, Presolved, merged};
use crate::model::Weight;
use crate::progress::{Run, Step};
use crate::solvers::toolkit::{Item, ItemId, Packing, find_split, sort_by_efficiency};

/// Offers the items of the merged knapsack's split solution, the heavy ones first, and then
/// whatever else fits.
pub fn best_fit_decreasing(items: &mut [Item], presolved: &mut Presolved, run: &mut Run) -> Step {
    let (mut rooms, mut loading) = (presolved.capacities.clone(), Loading::new());
    let whole = find_split(items, merged(&rooms), |_, _| {}, run)?.place;
    let by_weight = |place: usize| Item {
        profit: items[place].weight,
        weight: 1,
        id: place as ItemId,
    };
    let mut order: Vec<Item> = (0..whole).map(by_weight).collect();
    sort_by_efficiency(&mut order, run)?;
    let ended = best_fit(
        order.iter().map(|key| items[key.id as usize]),
        &mut rooms,
        &mut loading,
        run,
    )
    .and_then(|()| top_up(items, &mut rooms, &mut loading, run));
    presolved.offer(loading, run);
    ended
}

/// Adds the most efficient of the other items that fit.
pub fn top_up(free: &[Item], rooms: &mut [Weight], loading: &mut Loading, run: &mut Run) -> Step {
    let (largest, loaded) = (
        rooms.iter().copied().max(),
        loading.iter().map(|(item, _)| item).collect::<Packing>(),
    );
    let others = free
        .iter()
        .copied()
        .filter(|item| Some(item.weight) <= largest && !loaded.contains(item.id));
    let mut others: Vec<Item> = others.collect();
    sort_by_efficiency(&mut others, run)?;
    best_fit(others.into_iter(), rooms, loading, run)
}

/// Puts each item where it leaves the least room.
fn best_fit(
    items: impl Iterator<Item = Item>,
    rooms: &mut [Weight],
    loading: &mut Loading,
    run: &mut Run,
) -> Step {
    let mut open: BTreeSet<(Weight, Bin)> = rooms.iter().copied().zip(0..).collect();
    for item in items {
        run.spend(8)?;
        if let Some(&(room, bin)) = open.range((item.weight, 0)..).next() {
            rooms[bin] = room - item.weight;
            open.remove(&(room, bin));
            open.insert((rooms[bin], bin));
            loading.push((item, bin));
        }
    }
    Ok(())
}

/// The fallback of a stopped run: one pass, in which the first item that does not fit closes a
/// knapsack.
pub fn next_fit(items: impl Iterator<Item = Item>, rooms: &mut [Weight], loading: &mut Loading) {
    let mut items = items.peekable();
    for (bin, room) in rooms.iter_mut().enumerate() {
        while let Some(item) = items.next_if(|item| item.weight <= *room) {
            *room -= item.weight;
            loading.push((item, bin));
        }
    }
}
