//! Unbounded-DP: the best profit at every capacity, improved by one type after another.
//!
//! Going up through the capacities lets an entry build on one that already holds the type. Each
//! entry remembers its last type, which is enough to read the solution back. O(nc) time and O(n +
//! c) memory.
//! Source: Kellerer, Pferschy and Pisinger (2004), figure 8.2.
//!
//! Departures: copies of the most efficient type are the first incumbent, and the table is skipped
//! if they meet the LP bound. The solution is read back after each type that improves it, down to
//! profit 0: the printed test for capacity 0 fails when room is left over.

mod narration;

pub use narration::PSEUDOCODE;

use super::narration::types_in_use;
use super::presolve::Presolved;
use crate::progress::{Holding, Run, Step};

use narration::Story;

/// Entries between two looks at the limits.
const CHUNK: usize = 1 << 16;

pub fn solve(presolved: &mut Presolved, run: &mut Run) -> Step {
    run.phase("filling the table");
    let (types, capacity) = (&presolved.types, presolved.capacity as usize);
    let mut best = run.table(capacity + 1, 0)?;
    let mut last = run.table(capacity + 1, 0_u32)?;
    let mut copies = run.table(types.len(), 0)?;
    let story = Story::new(run, types.len(), best.len());
    run.step();
    for (place, one) in types.iter().enumerate() {
        let weight = one.weight as usize;
        let inputs = story.inputs(run, &best);
        for first in (weight..=capacity).step_by(CHUNK) {
            let rooms = first..(first + CHUNK).min(capacity + 1);
            run.spend(rooms.len().div_ceil(4))?;
            for room in rooms {
                if best[room - weight] + one.profit > best[room] {
                    (best[room], last[room]) = (best[room - weight] + one.profit, place as u32);
                }
            }
        }
        story.cells(run, place + 1, one, &inputs, &best);
        let is_better = run.improve(best[capacity]);
        if is_better {
            let mut room = capacity;
            while best[room] > 0 {
                copies[last[room] as usize] += 1;
                room -= types[last[room] as usize].weight as usize;
            }
            let used = types
                .iter()
                .zip(&mut copies)
                .take(place + 1)
                .filter(|(_, copies)| **copies > 0);
            presolved.incumbent = used
                .map(|(one, copies)| (one.id, std::mem::take(copies)))
                .collect();
        }
        run.holding(Holding::Cells, best.len());
        types_in_use(run, place + 1, types.len());
        story.row_filled(run, place + 1, one, &inputs, &best);
        run.step();
        if is_better {
            story.read_back(run, place + 1, types, &best, &last, &presolved.incumbent);
            run.step();
        }
    }
    Ok(())
}
