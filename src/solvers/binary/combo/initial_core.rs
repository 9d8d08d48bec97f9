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
    let (packed, left_out) = search.items().split_at(split.place);
    let residual = search.capacity - split.weight;
    let (Some(before), [split_item, rest @ ..]) = (packed.last(), left_out) else {
        return Ok(());
    };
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
        rest.first()
            .and_then(|after| best_removal(split_item.weight + after.weight - residual)),
        search.items().iter().min_by_key(|item| item.weight),
        search.items().iter().max_by_key(|item| item.weight),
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
    narration::core_chosen(&core, run);
    search.enter_early(&core, run)
}
