//! Binary splitting: bundles of 1, 2, 4, ... copies and a remainder make every number of copies.
//!
//! Source: Kellerer, Pferschy and Pisinger (2004), section 7.1.1.

use super::narration;
use super::presolved::{Presolved, Taken};
use crate::model::Weight;
use crate::progress::{Run, Step};
use crate::solvers::binary::presolve::{self, Solver};
use crate::solvers::toolkit::bundle_sizes;
use crate::solvers::toolkit::{Item, ItemId};

/// Solves a bounded instance with a 0-1 algorithm.
pub fn solve(presolved: &Presolved, run: &mut Run, solver: Solver) -> Taken {
    let bundles = presolved
        .types()
        .flat_map(|(one, copies)| bundle_sizes(copies).map(move |size| (one.id, size)));
    let mut taken = vec![0; presolved.copies.len()];
    if run.is_explained() {
        super::presolve_narration::types_split(presolved, run);
    }
    let _stopped = pack_bundles(
        presolved,
        bundles,
        presolved.capacity,
        &mut taken,
        run,
        solver,
    );
    taken
}

/// Adds to `taken` the `(type, copies)` bundles that the 0-1 algorithm packs into `room`.
pub fn pack_bundles(
    presolved: &Presolved,
    bundles: impl Iterator<Item = (ItemId, u64)> + Clone,
    room: Weight,
    taken: &mut Taken,
    run: &mut Run,
    solver: Solver,
) -> Step {
    let bundles = bundles.filter(|&(id, size)| presolved.bundle(id, size).weight <= room);
    let count = bundles.clone().count();
    run.claim::<Item>(count)?;
    narration::copies_split(count, run);
    let mut items = Vec::with_capacity(count);
    items.extend((0..).zip(bundles.clone()).map(|(id, (kind, size))| Item {
        id,
        ..presolved.bundle(kind, size)
    }));
    let packing = run.aliased(bundles.clone(), |run| {
        presolve::solve_positive(items, room, run, solver)
    });
    for (_, (kind, size)) in (0..).zip(bundles).filter(|&(id, _)| packing.contains(id)) {
        taken[kind as usize] += size;
    }
    Ok(())
}
