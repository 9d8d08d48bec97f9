//! MTU2: branch and bound over a core of the most efficient types.
//!
//! The core is sorted, rid of multiply dominated types, and searched depth first by MTU1, the most
//! copies first. Types outside it are dropped if one copy pulls the LP bound down to the incumbent;
//! if any stay, the core grows and is searched again. Exponential at worst, and independent of the
//! size of the capacity.
//! Source: Martello and Toth (1990), as in Kellerer, Pferschy and Pisinger (2004), figures 8.6 and
//! 8.7.
//!
//! Departures: the search keeps its own stack, and leaves a type as soon as fewer copies of it fail
//! the bound.

mod drawn;
mod narration;

pub use narration::PSEUDOCODE;

use super::Thresholds;
use super::narration::types_in_use;
use super::presolve::Presolved;
use crate::model::{Profit, Weight};
use crate::progress::{Run, Step};
use crate::solvers::toolkit::{Item, fate_of, lightest_from, sort_by_efficiency};

/// A type of which the current path holds copies.
struct Level {
    place: usize,
    copies: i64,
}

pub fn solve(presolved: &mut Presolved, run: &mut Run) -> Step {
    let total = presolved.types.len();
    let thresholds = Thresholds::of(run);
    let growth = thresholds
        .core_growth
        .max(total / thresholds.types_per_growth);
    let mut size = growth;
    loop {
        run.phase("choosing the core");
        let core = choose_core(&mut presolved.types, size, run)?;
        types_in_use(run, core, total);
        let bound = (size == growth).then(|| bound_u2(&presolved.types, core, presolved.capacity));
        run.tighten(bound.unwrap_or(Profit::MAX));
        narration::core_chosen(run, &presolved.types[..core], presolved.capacity, bound);
        run.scratch(|run| search(presolved, core, run))?;
        run.phase("reduction");
        run.spend(presolved.types.len())?;
        let outside = presolved.types.split_off(core);
        narration::outside_tested(run, presolved, &outside);
        let promising = |one: &Item| presolved.may_beat(one.weight, one.profit, run.best());
        let outside: Vec<Item> = outside.into_iter().filter(promising).collect();
        let bound = outside
            .iter()
            .map(|one| presolved.bound_from(one.weight, one.profit))
            .max();
        run.tighten(bound.unwrap_or(run.best()));
        run.fixed(0, total - core - outside.len());
        narration::core_solved(run, core, outside.len());
        run.step();
        if run.closed() {
            return Ok(());
        }
        presolved.types.extend(outside);
        size = core + growth;
    }
}

/// Puts the `size` most efficient types first, sorted, drops the dominated among them, and counts
/// the rest.
fn choose_core(types: &mut Vec<Item>, size: usize, run: &mut Run) -> Step<usize> {
    let size = size.min(types.len());
    run.spend(types.len())?;
    types.select_nth_unstable_by(size - 1, Item::by_efficiency);
    sort_by_efficiency(&mut types[..size], run)?;
    let mut kept = 0;
    for place in 0..size {
        run.spend(kept / 4)?;
        let one = types[place];
        match types[..kept]
            .iter()
            .find(|other| one.weight / other.weight * other.profit >= one.profit)
        {
            Some(other) => narration::dominated(run, &one, other),
            None => {
                types.swap(kept, place);
                kept += 1;
            }
        }
    }
    run.removed(size - kept, 0);
    types.drain(kept..size);
    Ok(kept)
}

/// Bound (8.21): the room that the first type leaves takes whole copies of the second, or one copy
/// more.
fn bound_u2(types: &[Item], core: usize, capacity: Weight) -> Profit {
    let &[first, second, third, ..] = &types[..core] else {
        return Profit::MAX;
    };
    let (room, alone) = (
        capacity % first.weight,
        capacity / first.weight * first.profit,
    );
    let seconds = room / second.weight;
    let without = alone + seconds * second.profit + third.worth_of(room % second.weight);
    let left = capacity - (seconds + 1) * second.weight;
    if left < 0 {
        return without;
    }
    let with = (seconds + 1) * second.profit + left / first.weight * first.profit;
    without.max(with + second.worth_of(left % first.weight))
}

/// MTU1 on the first `size` types.
fn search(presolved: &mut Presolved, size: usize, run: &mut Run) -> Step {
    run.phase("branching");
    let core = &presolved.types[..size];
    let lightest = lightest_from(core, run)?;
    run.claim::<Level>(size)?;
    let mut drawn = drawn::Drawn::root(core, presolved.capacity, run);
    let mut path: Vec<Level> = Vec::new();
    let (mut room, mut profit, mut next) = (presolved.capacity, 0, 0);
    while !run.closed() {
        let fitting = (room >= lightest[next])
            .then(|| (next..size).find(|&place| core[place].weight <= room));
        run.spend(1 + fitting.flatten().map_or(0, |place| (place - next) / 8))?;
        let (place, copies) = match fitting.flatten() {
            Some(place) if core[place].slack(profit - run.best() - 1, room) >= 0 => {
                (place, room / core[place].weight)
            }
            _ => {
                if run.looks() {
                    drawn.dead_end(run);
                }
                let Some(level) = path.pop() else {
                    return Ok(());
                };
                room += level.copies * core[level.place].weight;
                profit -= level.copies * core[level.place].profit;
                (level.place, level.copies - 1)
            }
        };
        let (one, slope) = (
            core[place],
            core.get(place + 1).unwrap_or(&Item::ZERO_SLOPE),
        );
        let (left, value) = (room - copies * one.weight, profit + copies * one.profit);
        let hopeful = slope.slack(value - run.best() - 1, left) >= 0;
        let (better, node) = (run.improve(value), run.next_node());
        // Each branch reports for itself, so that watching does not delay this unpredictable test.
        if hopeful {
            if !run.skims(false) {
                drawn.node(
                    node,
                    (place, copies),
                    (value, left),
                    fate_of(better, true),
                    path.len(),
                    run,
                );
            }
            next = place + 1;
            if copies > 0 {
                path.push(Level { place, copies });
                (room, profit) = (left, value);
            }
        } else {
            if !run.skims(true) {
                drawn.node(
                    node,
                    (place, copies),
                    (value, left),
                    fate_of(better, false),
                    path.len(),
                    run,
                );
            }
            next = size;
        }
        if better {
            presolved.incumbent = path
                .iter()
                .map(|level| (core[level.place].id, level.copies as u64))
                .collect();
        }
    }
    drawn.left_open(run);
    Ok(())
}
