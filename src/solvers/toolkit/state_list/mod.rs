//! A list of undominated states by rising weight and profit, and the merge that adds an item to it.

mod candidates;

use super::{Buffer, ItemId, PackedHistory, PackedTrail};
use crate::model::{Profit, Weight};
use crate::progress::{Run, Step};

/// States merged between two checks of the limits.
const CHUNK: usize = 1 << 14;

#[derive(Clone, Copy, Debug, Default)]
pub struct State<T = PackedTrail> {
    pub weight: Weight,
    pub profit: Profit,
    pub trail: T,
}

/// The heaviest state of at most this weight, which in an undominated list is the most profitable.
#[inline]
pub fn best_within<T>(list: &[State<T>], weight: Weight) -> Option<&State<T>> {
    list[..list.partition_point(|state| state.weight <= weight)].last()
}

impl<T: Default> State<T> {
    /// A state that has made no decision yet.
    pub fn start(weight: Weight, profit: Profit) -> Self {
        Self {
            weight,
            profit,
            trail: T::default(),
        }
    }
}

/// Decides which undominated states stay. It sees them by rising weight.
pub trait Cutoff {
    fn keeps(&mut self, state: &State) -> bool;
}

/// A stage is [`begin`](Self::begin), then [`merge`](Self::merge).
#[derive(Default)]
pub struct StateList {
    states: Buffer<State>,
    /// The list before the last merge, and the buffer for the next.
    previous: Buffer<State>,
    history: PackedHistory,
    /// Whether a stop may empty the list. If so, the limits are also checked while trails are
    /// rewritten.
    expendable: bool,
}

impl StateList {
    pub fn new(weight: Weight, profit: Profit) -> Self {
        Self {
            states: Buffer(vec![State::start(weight, profit)]),
            ..Self::default()
        }
    }

    /// A list of which only the pinned trail is read after a stop.
    pub fn expendable(weight: Weight, profit: Profit) -> Self {
        Self {
            expendable: true,
            ..Self::new(weight, profit)
        }
    }

    pub fn states(&self) -> &[State] {
        &self.states
    }

    pub fn len(&self) -> usize {
        self.states.len()
    }

    pub fn is_empty(&self) -> bool {
        self.states.is_empty()
    }

    /// Starts the stage of `item`. `pinned` is a trail outside the list, such as the incumbent's,
    /// to keep readable.
    #[inline]
    pub fn begin(&mut self, item: ItemId, pinned: &mut Option<PackedTrail>, run: &mut Run) -> Step {
        if self.history.block_is_full() && self.history.needs_collecting(run) {
            let renumber = self.history.collect(
                self.states.iter().map(|state| state.trail).chain(*pinned),
                run,
            )?;
            pinned.iter_mut().for_each(|trail| renumber.apply(trail));
            self.rewrite(|_, trail| renumber.apply(trail), run)?;
        }
        self.history.reserve(self.states.len() + 1, run)?;
        if self.history.block_is_full() {
            self.rewrite(PackedHistory::save, run)?;
            pinned.iter_mut().for_each(|trail| self.history.save(trail));
        }
        self.history.push_stage(item);
        Ok(())
    }

    fn rewrite(
        &mut self,
        change: impl Fn(&mut PackedHistory, &mut PackedTrail),
        run: &mut Run,
    ) -> Step {
        for (index, chunk) in self.states.chunks_mut(CHUNK).enumerate() {
            if index > 0
                && self.expendable
                && let Err(stop) = run.spend(CHUNK / 2)
            {
                self.states.clear();
                return Err(stop);
            }
            chunk
                .iter_mut()
                .for_each(|state| change(&mut self.history, &mut state.trail));
        }
        Ok(())
    }

    /// Whether any state passes a test.
    #[inline]
    pub fn any(&self, test: impl Fn(&State) -> bool, run: &mut Run) -> Step<bool> {
        for chunk in self.states.chunks(CHUNK) {
            if chunk.iter().any(&test) {
                return Ok(true);
            } else if chunk.len() == CHUNK {
                run.spend(CHUNK / 2)?;
            }
        }
        Ok(false)
    }

    /// The most profitable state of at most this weight.
    #[inline]
    pub fn best_within(&self, weight: Weight) -> Option<&State> {
        best_within(&self.states, weight)
    }

    /// The most profitable state within `capacity` that the current stage's shift makes.
    #[inline]
    pub fn best_shifted(&self, weight: Weight, profit: Profit, capacity: Weight) -> Option<State> {
        let state = self.best_within(capacity - weight)?;
        Some(State {
            weight: state.weight + weight,
            profit: state.profit + profit,
            trail: state.trail.with(self.history.decision()),
        })
    }

    /// Merges the list with its copy shifted by `weight` and `profit`. Shift, dominance and cut are
    /// one pass, and the copy is never stored. A stop leaves the list as it was.
    // Inlined into its caller, the loop is about a tenth faster under a slope bound.
    #[inline(always)]
    pub fn merge(
        &mut self,
        weight: Weight,
        profit: Profit,
        cutoff: &mut impl Cutoff,
        run: &mut Run,
    ) -> Step {
        let decision = self.history.decision();
        let shifted = |state: &State| State {
            weight: state.weight + weight,
            profit: state.profit + profit,
            trail: state.trail.with(decision),
        };
        let (old, merged) = (self.states.as_slice(), &mut self.previous.0);
        merged.clear();
        let (mut stay, mut shift, mut top, mut cut) = (0, 0, Profit::MIN, 0);
        while stay + shift < 2 * old.len() {
            let chunk = (2 * old.len() - stay - shift).min(CHUNK);
            run.grow(merged, chunk)?;
            run.spend(chunk)?;
            for _ in 0..chunk {
                let state = match (old.get(stay), old.get(shift).map(shifted)) {
                    (Some(&kept), Some(new))
                        if kept.weight < new.weight
                            || (kept.weight == new.weight && kept.profit >= new.profit) =>
                    {
                        stay += 1;
                        kept
                    }
                    (_, Some(new)) => {
                        shift += 1;
                        new
                    }
                    (_, None) => {
                        stay += 1;
                        old[stay - 1]
                    }
                };
                if state.profit > top {
                    top = state.profit;
                    if cutoff.keeps(&state) {
                        merged.push(state);
                    } else {
                        cut += 1;
                    }
                }
            }
        }
        run.removed(2 * old.len() - merged.len() - cut, cut);
        std::mem::swap(&mut self.states, &mut self.previous);
        run.states(self.states.len());
        Ok(())
    }

    /// Drops the states that `cutoff` rejects, without adding an item. A stop drops those that it
    /// has not seen too.
    pub fn prune(&mut self, cutoff: &mut impl Cutoff, run: &mut Run) -> Step {
        let (before, mut kept) = (self.states.len(), 0);
        for first in (0..before).step_by(CHUNK) {
            let end = before.min(first + CHUNK);
            run.spend(end - first)
                .inspect_err(|_| self.states.truncate(kept))?;
            let states = &mut self.states[..end];
            for index in first..end {
                let state = states[index];
                states[kept] = state;
                kept += usize::from(cutoff.keeps(&state));
            }
        }
        self.states.truncate(kept);
        run.removed(0, before - self.states.len());
        run.states(self.states.len());
        Ok(())
    }

    /// The items that a trail of this list has chosen.
    pub fn chosen(&self, trail: PackedTrail) -> impl Iterator<Item = ItemId> {
        self.history.chosen(trail)
    }
}
