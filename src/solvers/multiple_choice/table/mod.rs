//! The multiple-choice table: the best profit at every capacity, a row per group. O(nc) time, O(mc)
//! memory.
//!
//! Source: Dudziński and Walukiewicz (1987), as in Kellerer, Pferschy and Pisinger (2004), section
//! 11.5.
//!
//! Departures: weights count from each group's lightest item, so every entry is feasible and signs
//! do not matter; and the LP gives a first incumbent and the bound.

mod narration;

pub use narration::PSEUDOCODE;

use super::lp::Relaxation;

use super::presolved::{Choices, Presolved};
use crate::model::{Profit, Weight};
use crate::progress::{Core, Holding, Run, Step};

use narration::{Group, Story};

/// Entries between two checks of the limits.
const CHUNK: usize = 1 << 16;

pub fn solve(presolved: &Presolved, choices: &mut Option<Choices>, run: &mut Run) -> Step {
    if Relaxation::start(presolved, Relaxation::new, choices, run)?.is_none() || run.closed() {
        return Ok(());
    }
    run.phase("filling the table");
    let groups = presolved.group_count();
    let lightest = |group: usize| {
        presolved
            .items(group)
            .map(|item| item.weight)
            .min()
            .unwrap_or(0)
    };
    let mut room = (presolved.capacity - (0..groups).map(lightest).sum::<Weight>()) as usize;
    let (mut before, mut best) = (run.table(room + 1, 0)?, run.table(room + 1, 0)?);
    let mut rows = run.table(groups, Vec::new())?;
    let mut story = Story::new(run, presolved, room);
    run.step();
    for (group, row) in rows.iter_mut().enumerate() {
        *row = run.table(room + 1, 0)?;
        std::mem::swap(&mut before, &mut best);
        best.fill(Profit::MIN);
        let least = lightest(group);
        for item in presolved.items(group) {
            let extra = (item.weight - least) as usize;
            for first in (extra..=room).step_by(CHUNK) {
                let span = first..(first + CHUNK).min(room + 1);
                run.spend(span.len().div_ceil(4))?;
                for at in span {
                    if before[at - extra] + item.profit > best[at] {
                        (best[at], row[at]) = (before[at - extra] + item.profit, item.id);
                    }
                }
            }
        }
        run.holding(Holding::Cells, (group + 1) * best.len());
        run.core(Core {
            first: 0,
            end: group + 1,
            split: 0,
            items: groups,
        });
        story.row_filled(
            run,
            &Group {
                number: group,
                least,
                before: &before,
                best: &best,
                chosen: row,
            },
        );
        run.step();
    }
    let incumbent = run.best();
    let is_better = run.improve(best[room]);
    story.table_full(run, &best, incumbent);
    run.step();
    if is_better && let Some(choices) = choices {
        run.phase("walking back");
        for group in (0..groups).rev() {
            choices[group] = rows[group][room];
            let extra = (presolved.item(choices[group]).weight - lightest(group)) as usize;
            story.walked(run, &best, choices[group], room, extra);
            room -= extra;
            run.step();
        }
    }
    Ok(())
}
