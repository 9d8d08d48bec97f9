//! The bounded table: the best profit at every capacity, a row per type, in O(nc) whatever the
//! copies.
//!
//! Capacities that differ by a multiple of the type's weight form a chain. Along it, the best
//! source for an entry is the maximum of a sliding window of b + 1 earlier entries, which a
//! monotone queue holds.
//! Source: Pferschy (1999), as in Kellerer, Pferschy and Pisinger (2004), section 7.2.2.
//!
//! Departures: one queue per chain stands for the paper's update sequences; the copies behind every
//! entry are kept, which takes O(nc) memory; the split solution is the first incumbent; and the
//! types are not sorted.

mod narration;

pub use narration::PSEUDOCODE;

use std::collections::VecDeque;

use super::presolved::{Presolved, SplitSolution, Taken};
use crate::model::Profit;
use crate::progress::{Core, Holding, Run, Step};
use crate::solvers::toolkit::Item;
use narration::Story;

/// A type, and the copies of it behind each capacity's entry.
type Row = (Item, Vec<u64>);

pub fn solve(presolved: &Presolved, run: &mut Run) -> Taken {
    let Ok(start) = SplitSolution::new(presolved, run) else {
        return Taken::new();
    };
    let (mut rows, width) = (Vec::new(), presolved.capacity as usize + 1);
    let mut story = Story::new(start.order.items.len(), width);
    if fill(presolved, &start, &mut rows, &mut story, run).is_ok() {
        run.prove();
    }
    if run.best() == start.profit {
        narration::split_stays(run);
        return start.taken(presolved);
    }
    let (mut taken, mut room) = (vec![0; presolved.copies.len()], presolved.capacity as usize);
    run.phase("walking back");
    story.walk_starts(run, rows.len());
    for (above, (one, copies)) in rows.iter().enumerate().rev() {
        let from = room;
        taken[one.id as usize] = copies[room];
        room -= copies[room] as usize * one.weight as usize;
        story.walked(run, above, one, copies[from], [from, room]);
        run.step();
    }
    taken
}

fn fill(
    presolved: &Presolved,
    start: &SplitSolution,
    rows: &mut Vec<Row>,
    story: &mut Story,
    run: &mut Run,
) -> Step {
    run.phase("filling the table");
    let (width, order) = (presolved.capacity as usize + 1, &start.order);
    let mut best = run.table(width, 0)?;
    let mut window = VecDeque::new();
    story.first_row(run);
    run.step();
    for all in &order.items {
        let (one, most) = (
            presolved.bundle(all.id, 1),
            presolved.copies[all.id as usize] as usize,
        );
        let mut copies = run.table(width, 0)?;
        run.grow(rows, 1)?;
        let inputs = story.inputs(run, &best, one, most);
        run.scratch(|run| {
            run.claim::<(usize, Profit)>(most + 1)?;
            (0..one.weight as usize).try_for_each(|residue| {
                window.clear();
                for (link, room) in (residue..width).step_by(one.weight as usize).enumerate() {
                    run.spend(1)?;
                    // Only the copies within the window are multiplied: the profit of a whole chain
                    // may overflow.
                    let worth = |(source, value): (usize, Profit)| {
                        value + (link - source) as Profit * one.profit
                    };
                    window.pop_front_if(|&mut (source, _)| source + most < link);
                    while window
                        .pop_back_if(|&mut earlier| worth(earlier) <= best[room])
                        .is_some()
                    {}
                    window.push_back((link, best[room]));
                    best[room] = worth(window[0]);
                    copies[room] = (link - window[0].0) as u64;
                }
                Ok(())
            })
        })?;
        story.cells(run, &inputs, &best, &copies);
        let last = copies[width - 1];
        rows.push((one, copies));
        run.improve(best[width - 1]);
        run.holding(Holding::Cells, rows.len() * width);
        run.core(Core {
            first: 0,
            end: rows.len(),
            split: order.split.place,
            items: order.items.len(),
        });
        story.row_filled(run, &inputs, &best, last);
        run.step();
    }
    Ok(())
}
