//! The sentences of one stage of the list of profit vectors.

use super::narration::weighted_sum;
use std::cmp::Reverse;

use super::Pair;
use super::narration::{objective, point, second_at_least, sum_worked, weighted};
use super::vectors::Vector;
use crate::model::Weight;
use crate::model::text::{counted, grouped};
use crate::progress::{About, Explanation, Run, Say};
use crate::solvers::toolkit::working::{changed, relation};
use crate::solvers::toolkit::{History, ItemId, Packing};

/// The most dominated states of one stage that are explained.
const MOST_DOMINATED: usize = 100;

/// What the states' trails are read with.
#[derive(Clone, Copy)]
pub struct States<'a> {
    pub history: &'a History,
    pub base: &'a Packing,
    pub capacity: Weight,
    /// The ends of the stretch that is being searched.
    pub ends: [Pair; 2],
}

impl States<'_> {
    fn factors(&self) -> Pair {
        [
            self.ends[0][1] - self.ends[1][1],
            self.ends[1][0] - self.ends[0][0],
        ]
    }

    /// A pass begins from the LP's selection, `start`.
    pub fn pass_began(&self, start: &Vector, run: &mut Run) {
        run.explained_step(|say| {
            let text = format!(
                "A pass between {} and {}, by {}. It starts from the LP's selection, {}: {}, of \
                 weight {}.",
                point(say, self.ends[0]),
                point(say, self.ends[1]),
                objective(say, self.factors()),
                say.items(self.base.ids()),
                point(say, start.pair),
                say.w(start.weight)
            );
            Explanation::new("corners", text).with(sum_worked(say, self.factors(), start.pair))
        });
    }

    fn told(&self, say: &Say, line: &'static str, state: &Vector, fate: &str) -> Explanation {
        let flips = self
            .history
            .changes(state.trail)
            .map(|id| (!self.base.contains(id), say.item(id)));
        let text = format!(
            "{}, of weight {}, is {}. {fate}.",
            point(say, state.pair),
            say.w(state.weight),
            changed("the LP's selection", flips)
        );
        let [first, second] = say.outer_pair(state.pair);
        Explanation::new(line, format!("State {text}")).about(About::State(first, second))
    }

    /// With one more flip a state's weighted sum is at most `bound`, and the pass looks for `needed`.
    /// Both are shown rounded down.
    #[cold]
    pub fn bounded(&self, state: &Vector, bound: f64, needed: f64, run: &mut Run) {
        run.detail(|say| {
            let (line, verdict) = if bound >= needed {
                ("flip", "kept")
            } else {
                ("cut", "cut")
            };
            if !(bound.is_finite() && needed.is_finite()) {
                return self.told(
                    say,
                    line,
                    state,
                    &format!("No flip, or no gap in the front, is left to bound it by: {verdict}"),
                );
            }
            let outside = weighted_sum(self.factors(), say.outer_pair([0, 0]));
            let shown = [bound, needed].map(|sum| (sum.floor() as i128).saturating_add(outside));
            let [most, least] = shown.map(|sum| weighted(say, sum));
            let fate = format!(
                "At the capacity, after one more flip, its sum is at most {most}; this pass looks \
                 for {least}: {verdict}"
            );
            self.told(say, line, state, &fate)
                .with(sum_worked(say, self.factors(), state.pair))
                .with(format!("{most} {} {least}", relation(shown[0], shown[1])))
        });
    }

    /// The flips that are left can shed only `relief`.
    #[cold]
    pub fn too_heavy(&self, state: &Vector, relief: Weight, run: &mut Run) {
        run.detail(|say| {
            self.told(
                say,
                "cut",
                state,
                "The flips that are left cannot make it fit: cut",
            )
            .with(format!(
                "{} - {} > {}",
                say.w(state.weight),
                say.w(relief),
                say.w(self.capacity)
            ))
        });
    }

    #[cold]
    pub fn joined_front(&self, state: &Vector, run: &mut Run) {
        run.detail(|say| {
            let fate = "It fits, and no point is as good in both profits: it joins the front";
            self.told(say, "point", state, fate)
                .with(say.fits(state.weight, self.capacity))
        });
    }

    /// The states of two `lists` that their merge has dropped.
    #[cold]
    pub fn dominated(&self, lists: [&[Vector]; 2], merged: &[Vector], run: &mut Run) {
        let key = |state: &Vector| (state.weight, Reverse(state.pair));
        let is_dropped = |state: &&Vector| {
            merged
                .binary_search_by_key(&key(state), key)
                .map_or(true, |place| merged[place].trail != state.trail)
        };
        for state in lists
            .into_iter()
            .flatten()
            .filter(is_dropped)
            .take(MOST_DOMINATED)
        {
            let beats = |other: &&Vector| {
                other.weight <= state.weight
                    && other.pair[0] >= state.pair[0]
                    && other.pair[1] >= state.pair[1]
            };
            let Some(rival) = merged.iter().find(beats) else {
                continue;
            };
            run.detail(|say| {
                let fate = format!(
                    "{}, of weight {}, is as good in all three: dominated",
                    point(say, rival.pair),
                    say.w(rival.weight)
                );
                self.told(say, "dominated", state, &fate).with_all([
                    say.fits(rival.weight, state.weight),
                    say.versus(state.pair[0], rival.pair[0]),
                    second_at_least(say, rival.pair, state.pair),
                ])
            });
        }
    }

    pub fn flip_chosen(&self, id: ItemId, states: usize, run: &mut Run) {
        run.explain_first(|say| {
            let verb = if self.base.contains(id) {
                "take out"
            } else {
                "add"
            };
            let text = format!(
                "The cheapest flip left is to {verb} {}, which is tried on {}.",
                say.item(id),
                counted(states, "state")
            );
            Explanation::new("flip", text).about(say.entering(id))
        });
    }
}

/// Of `old` states and the `copies` that passed the bound, `left` stay; `points` copies joined the front.
#[inline]
pub fn stage_ended([old, copies, left]: [usize; 3], points: usize, run: &mut Run) {
    run.explain(|_| {
        let text = format!(
            "New points of the front: {}. Copies that may lead to more: {}. The list has {}.",
            grouped(points),
            grouped(copies),
            counted(left, "state")
        );
        Explanation::new("flip", text).with(format!(
            "{old} + {copies} - {} = {left}",
            old + copies - left
        ))
    });
}
