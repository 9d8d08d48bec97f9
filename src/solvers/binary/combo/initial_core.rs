//! Combo's step 1: a first core of up to eight items that fit together well.

use super::narration;
use crate::model::Weight;
use crate::progress::{Run, Step};
use crate::solvers::binary::core_search::CoreSearch;
use crate::solvers::toolkit::{Item, Side};

/// Chooses the items q, q', t, t', r, r', s - 1 and s, and lets them enter by falling efficiency.
pub fn enumerate(search: &mut CoreSearch, run: &mut Run) -> Step {
    run.phase("initial core");
    run.spend(search.items().len())?;
    let split = search.split();
    let core = choose(search.items(), split.place, search.capacity - split.weight);
    narration::core_chosen(&core, run);
    search.enter_early(&core, run)
}

/// The items are partitioned around the split item's `place` but not sorted, so s - 1 and s + 1 are searched for.
fn choose(items: &[Item], place: usize, residual: Weight) -> Vec<(Item, Side)> {
    let (packed, left_out) = items.split_at(place);
    let before = packed.iter().max_by(|a, b| a.by_efficiency(b));
    let (Some(before), [split_item, rest @ ..]) = (before, left_out) else {
        return Vec::new();
    };
    let after = rest.iter().min_by(|a, b| a.by_efficiency(b));
    let best_addition = |room: Weight| {
        left_out
            .iter()
            .filter(|item| item.weight <= room)
            .max_by_key(|item| item.profit)
    };
    let best_removal = |needed: Weight| {
        packed
            .iter()
            .filter(|item| item.weight >= needed)
            .min_by_key(|item| item.profit)
    };
    let candidates = [
        best_addition(residual + before.weight),
        best_removal(split_item.weight - residual),
        best_addition(residual),
        after.and_then(|after| best_removal(split_item.weight + after.weight - residual)),
        items.iter().min_by_key(|item| item.weight),
        items.iter().max_by_key(|item| item.weight),
        Some(before),
        Some(split_item),
    ];
    let mut core: Vec<(Item, Side)> = Vec::with_capacity(candidates.len());
    for item in candidates.into_iter().flatten() {
        if core.iter().all(|(taken, _)| taken.id != item.id) {
            let was_packed = packed.as_ptr_range().contains(&std::ptr::from_ref(item));
            core.push((
                *item,
                if was_packed {
                    Side::Packed
                } else {
                    Side::LeftOut
                },
            ));
        }
    }
    core.sort_by(|(a, _), (b, _)| a.by_efficiency(b));
    core
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generate::Random;

    #[test]
    fn the_first_core_is_the_same_however_each_side_is_ordered() {
        for seed in 0..50 {
            let mut random = Random::new(seed);
            let mut draw = || random.between(1, 1 << 30);
            let mut items: Vec<_> = (0..40)
                .map(|id| Item {
                    profit: draw(),
                    weight: draw(),
                    id,
                })
                .collect();
            items.sort_by(Item::by_efficiency);
            let (before, residual) = (items[19], items[20].weight / 2);
            let of_sorted = choose(&items, 20, residual);
            assert!(of_sorted.contains(&(before, Side::Packed)));
            items[..20].reverse();
            items[21..].reverse();
            assert_eq!(choose(&items, 20, residual), of_sorted);
        }
    }
}
