//! Whether some items can all be packed: bin completion, after Fukunaga and Korf (2007).
//!
//! The knapsacks are filled one at a time, heavy items first, and may together waste no more than
//! the spare room. A filling is passed over if an unpacked item could be added, or could replace
//! one lighter item or all the lighter ones. Each such change makes a packing lexicographically
//! greater, so the greatest one is never lost.

use super::presolved::{Bin, Loading};
use crate::model::Weight;
use crate::progress::{Run, Step};
use crate::solvers::toolkit::Item;

/// The search's position within one knapsack.
#[derive(Clone, Copy)]
struct Cursor {
    bin: Bin,
    /// The item to decide on.
    place: usize,
    room: Weight,
    /// The most room that this knapsack may be left with, and that it and the later ones may.
    waste: Weight,
    spare: i128,
    /// The weight of the last unpacked item before `place`, and that of all from `place` on.
    passed: Weight,
    ahead: Weight,
    /// The weight of all unpacked items.
    unpacked: Weight,
}

/// A loading of all the items, which come by falling weight; none if there is none.
pub fn pack_all(items: &[Item], capacities: &[Weight], run: &mut Run) -> Step<Option<Loading>> {
    let open = |bin: Bin, spare: i128, unpacked: Weight| {
        let (room, passed) = (capacities[bin], Weight::MAX);
        Cursor {
            bin,
            place: 0,
            room,
            waste: spare.min(room.into()) as Weight,
            spare,
            passed,
            ahead: unpacked,
            unpacked,
        }
    };
    let total: Weight = items.iter().map(|item| item.weight).sum();
    let spare = capacities
        .iter()
        .map(|&capacity| i128::from(capacity))
        .sum::<i128>()
        - i128::from(total);
    let (mut at, mut path, mut packed) = (
        open(0, spare.max(-1), total),
        Vec::<Cursor>::new(),
        vec![false; items.len()],
    );
    while at.unpacked > 0 {
        let from = at.place;
        while at.waste >= 0
            && at.place < items.len()
            && (packed[at.place] || items[at.place].weight > at.room)
        {
            if !packed[at.place] {
                (at.passed, at.ahead) = (items[at.place].weight, at.ahead - items[at.place].weight);
            }
            at.place += 1;
        }
        run.spend(1 + (at.place - from) / 16)?;
        let hopeful = at.waste >= 0 && at.room - at.ahead <= at.waste;
        if let Some(&Item { weight, .. }) = items.get(at.place).filter(|_| hopeful) {
            path.push(at);
            packed[at.place] = true;
            (at.room, at.ahead, at.unpacked) =
                (at.room - weight, at.ahead - weight, at.unpacked - weight);
            (at.place, at.waste) = (at.place + 1, at.waste.min(at.passed - weight - 1));
        } else if hopeful && at.bin + 1 < capacities.len() {
            at = open(at.bin + 1, at.spare - i128::from(at.room), at.unpacked);
        } else if let Some(before) = path.pop() {
            let weight = items[before.place].weight;
            packed[before.place] = false;
            let waste = before.waste.min(before.room - weight - 1);
            at = Cursor {
                place: before.place + 1,
                waste,
                passed: weight,
                ahead: before.ahead - weight,
                ..before
            };
        } else {
            return Ok(None);
        }
    }
    Ok(Some(
        path.iter()
            .map(|step| (items[step.place], step.bin))
            .collect(),
    ))
}
