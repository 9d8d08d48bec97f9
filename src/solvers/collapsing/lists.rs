//! The dynamic programme of Pferschy, Pisinger and Woeginger, the book's (13.17): the least weight for each profit and each
//! number of items. O(n² min(U, c)), for an optimum of at most U.
//!
//! For each number of items we list the undominated entries only, and drop those that are too heavy for every count to
//! come. The paper's upper bounds are not in the book, and are left out.

use super::narration;
use super::presolve::Presolved;
use crate::model::Weight;
use crate::progress::{Run, Step};
use crate::solvers::toolkit::open_items::BestSelection;
use crate::solvers::toolkit::{Dominance, History, Move, Point, best_within, merge, shift};

pub fn search(presolved: &Presolved, best: &mut BestSelection, run: &mut Run) -> Step {
    run.phase("listing the states");
    let most = presolved.counts().last().unwrap_or(0);
    let mut largest_room = presolved.rooms[..=most].to_vec();
    (0..most)
        .rev()
        .for_each(|count| largest_room[count] = largest_room[count].max(largest_room[count + 1]));
    let mut relief: Weight = presolved.weights.iter().map(|&weight| -weight.min(0)).sum();
    let mut layers = run.table(most + 1, Vec::new())?;
    run.grow(&mut layers[0], 1)?;
    layers[0].push(Point::start(0, presolved.earned));
    let (mut copies, mut merged, mut history) = (Vec::new(), Vec::new(), History::default());
    for (place, (&profit, &weight)) in presolved.profits.iter().zip(&presolved.weights).enumerate()
    {
        relief += weight.min(0);
        narration::item_entered(presolved, place, run);
        run.details(most.min(place + 1));
        for count in (1..=most.min(place + 1)).rev() {
            let by = Move {
                weight,
                profit,
                change: Some(place as u32),
            };
            shift(
                &layers[count - 1],
                by,
                |state| state.weight - relief <= largest_room[count],
                &mut copies,
                run,
            )?;
            merge(
                [&layers[count], &copies],
                Dominance::NoHeavier,
                &mut merged,
                run,
            )?;
            std::mem::swap(&mut layers[count], &mut merged);
            narration::layer_merged(
                presolved.pinned + count,
                [merged.len(), copies.len(), layers[count].len()],
                run,
            );
        }
        history.settle(&mut layers, run)?;
        run.states(layers.iter().map(Vec::len).sum());
        let feasible = layers.iter().enumerate().filter_map(|(count, layer)| {
            Some((count, *best_within(layer, presolved.rooms[count])?))
        });
        let leader = feasible.max_by_key(|(_, state)| state.profit);
        if let Some((_, state)) = leader.filter(|(_, state)| state.profit > best.value) {
            best.offer(
                presolved.selection(history.changes(state.trail).map(|place| place as usize)),
                run,
            );
        }
        narration::stage_ended(presolved, &layers, leader, run);
    }
    Ok(())
}
