//! The 0-1 problem of one round. Its profits are products of a profit and a cost, which may be too large for the 0-1
//! solver; a plain state list with wider numbers then takes its place.

use crate::model::{Profit, TOTAL_LIMIT, Weight};
use crate::progress::{Run, Step};
use crate::solvers::binary::auto::solve_columns;
use crate::solvers::toolkit::open_items::OpenItems;
use crate::solvers::toolkit::{History, Trail, thresholds};

thresholds! {
    struct Thresholds {
        /// The 0-1 solver takes profits that total less than this.
        total: i64 = TOTAL_LIMIT, lowered 500;
    }
}

/// The places of the flips that gain the most together, and the limit that kept them from being proved best, if one did.
pub fn best_flips(open: &OpenItems, gains: &[i128], run: &mut Run) -> Step<(Vec<usize>, Step)> {
    run.spend(1 + gains.len())?;
    let useful: Vec<usize> = (0..gains.len()).filter(|&place| gains[place] > 0).collect();
    let weights: Vec<Weight> = useful
        .iter()
        .map(|&place| open.flips[place].weight)
        .collect();
    if weights.iter().sum::<Weight>() <= open.room {
        return Ok((useful, Ok(())));
    } else if useful.iter().map(|&place| gains[place]).sum::<i128>()
        >= Thresholds::of(run).total.into()
    {
        return run
            .scratch(|run| by_wide_list(open, gains, &useful, run))
            .map(|places| (places, Ok(())));
    }
    let profits: Vec<Profit> = useful.iter().map(|&place| gains[place] as Profit).collect();
    let x = run.aside(|side| {
        side.claim::<i128>(3 * gains.len())?;
        Ok(solve_columns(&profits, &weights, open.room, side))
    })?;
    let taken = useful
        .into_iter()
        .zip(x.into_iter().flatten())
        .filter(|(_, taken)| *taken > 0);
    Ok((
        taken.map(|(place, _)| place).collect(),
        run.stopped().map_or(Ok(()), Err),
    ))
}

#[derive(Clone, Copy, Default)]
struct WideState {
    weight: Weight,
    gain: i128,
    trail: Trail,
}

impl AsMut<Trail> for WideState {
    fn as_mut(&mut self) -> &mut Trail {
        &mut self.trail
    }
}

fn by_wide_list(
    open: &OpenItems,
    gains: &[i128],
    useful: &[usize],
    run: &mut Run,
) -> Step<Vec<usize>> {
    let (mut states, mut merged, mut history) = (
        run.table(1, WideState::default())?,
        Vec::new(),
        History::default(),
    );
    for &place in useful {
        let weight = open.flips[place].weight;
        let copy = |state: &WideState| WideState {
            weight: state.weight + weight,
            gain: state.gain + gains[place],
            trail: state.trail.then(Some(place as u32)),
        };
        let mut old = states.iter().copied().peekable();
        let mut new = states
            .iter()
            .map(copy)
            .take_while(|state| state.weight <= open.room)
            .peekable();
        merged.clear();
        while let Some(state) = old
            .next_if(|a| {
                new.peek()
                    .is_none_or(|b| (a.weight, -a.gain) <= (b.weight, -b.gain))
            })
            .or_else(|| new.next())
        {
            run.spend(1)?;
            if merged
                .last()
                .is_none_or(|last: &WideState| last.gain < state.gain)
            {
                run.grow(&mut merged, 1)?;
                merged.push(state);
            }
        }
        std::mem::swap(&mut states, &mut merged);
        run.states(states.len());
        history.settle(std::slice::from_mut(&mut states), run)?;
    }
    Ok(history
        .changes(states[states.len() - 1].trail)
        .map(|place| place as usize)
        .collect())
}
