//! How any state list tells of one stage: a picture, and each state's fate with its reason.

mod candidate;

use std::cmp::Reverse;

pub use candidate::{Candidate, Test};

use super::Item;
use super::working::{against_best, value};
use crate::model::text::grouped;
use crate::model::{Profit, Weight};
use crate::progress::{
    About, Explanation, NO_VALUE, Picture, Run, Say, StateCounts, StateKind, View,
};

/// The most states of one stage that are drawn and explained. A step's other parts fit beside them.
pub const SAMPLE: usize = 360;

/// The cut line has about this many corners.
const CORNERS: usize = 32;

/// One stage of a list, after its states have been tested.
pub struct Stage<'a> {
    /// The lines of the pseudocode for a dominated state, a cut one, and one that stays.
    pub lines: [&'static str; 3],
    pub counts: StateCounts,
    /// Whether a state's value includes what is earned outside the problem in hand.
    pub is_whole: bool,
    /// At most [`SAMPLE`] of them, in any order.
    pub candidates: &'a dyn Fn() -> Vec<Candidate>,
    /// What a state packs, to follow "is".
    pub items: &'a dyn Fn(&Say, &Candidate) -> String,
    pub test: &'a dyn Fn(&Say, &Candidate) -> Test,
    pub drawing: Option<Drawing<'a>>,
}

/// What the picture of a stage shows beside the states.
pub struct Drawing<'a> {
    pub title: &'a str,
    pub caption: &'a str,
    pub capacity: Weight,
    /// The split item; [`Item::INFINITE_SLOPE`] if there is none.
    pub slope: Item,
    /// The least profit that a weight needs.
    pub cut_line: &'a dyn Fn(Weight) -> Option<Profit>,
}

impl Drawing<'_> {
    /// The caption of a list with dominance and a cut line.
    pub const CUT_BY_LINE: &'static str = "A state goes if it is dominated, or below the cut line.";
}

impl Stage<'_> {
    /// Tells of a stage that is all of its step. The caller ends the step's account.
    pub fn tell(&self, opening: &dyn Fn(&Say) -> Explanation, run: &mut Run) {
        if !(run.details(self.counts.tested + 1) && run.details_are_steps()) {
            run.explain(opening);
        }
        self.go_through(run.details_are_steps().then_some(opening), run);
    }

    /// Tells of a stage that is one of several in its step.
    pub fn tell_as_part(&self, opening: &dyn Fn(&Say) -> Explanation, run: &mut Run) {
        self.go_through(Some(opening), run);
    }

    fn go_through(&self, opening: Option<&dyn Fn(&Say) -> Explanation>, run: &mut Run) {
        if run.details(self.counts.tested + 1) {
            let candidates = self.in_order();
            for tested in 0..=candidates.len() {
                if let Some(drawing) = &self.drawing
                    && (tested > 0 || opening.is_some())
                {
                    run.detail_view(|units| {
                        self.picture(drawing, &candidates, tested, units.gain_outside())
                    });
                }
                match (tested.checked_sub(1), opening) {
                    (Some(place), _) => run.detail(|say| self.account(say, &candidates[place])),
                    (None, Some(opening)) => run.detail(opening),
                    (None, None) => {}
                }
            }
        }
        if let Some(drawing) = &self.drawing {
            run.view(|units| {
                self.picture(drawing, &self.in_order(), usize::MAX, units.gain_outside())
            });
        }
    }

    /// In the order of a merge.
    fn in_order(&self) -> Vec<Candidate> {
        let mut candidates = (self.candidates)();
        candidates.sort_by_key(|one| (one.weight, Reverse(one.profit), !one.stays(), one.option));
        candidates
    }

    fn account(&self, say: &Say, state: &Candidate) -> Explanation {
        let value = |profit: Profit| {
            if self.is_whole {
                say.v(profit)
            } else {
                say.p(profit)
            }
        };
        let bare = |number: String| number.trim_matches(['(', ')']).to_owned();
        let pair = |(weight, profit)| format!("({}, {})", bare(say.w(weight)), bare(value(profit)));
        let own = (state.weight, state.profit);
        let (name, test) = (format!("State {}", pair(own)), (self.test)(say, state));
        let intro = format!("{name} is {}.", (self.items)(say, state));
        let told = match state.rival {
            Some(rival) => {
                let why = if rival == own {
                    "An equal state is there already".to_owned()
                } else if rival.0 == own.0 {
                    format!("{} is as heavy and worth more", pair(rival))
                } else {
                    format!("{} is no heavier and worth no less", pair(rival))
                };
                Explanation::new(self.lines[0], format!("{intro} {why}: dominated."))
                    .with(format!("{} <= {}", say.w(rival.0), say.w(own.0)))
                    .with(format!("{} >= {}", value(rival.1), value(own.1)))
            }
            None => {
                let (line, fate) = if state.stays() {
                    (self.lines[2], "kept")
                } else {
                    (self.lines[1], "cut")
                };
                Explanation::new(line, format!("{intro} {}: {fate}.", test.result))
                    .with_all(test.working)
            }
        };
        let prompt = format!(
            "{name}, as (weight, value), is next. {} Is it kept, or dominated or cut?",
            test.given
        );
        told.about(About::State(own.0, own.1))
            .ask_either(prompt, ["keep", "drop"], state.stays())
    }

    /// The picture once so many of the candidates have had their turn.
    fn picture(
        &self,
        drawing: &Drawing,
        candidates: &[Candidate],
        tested: usize,
        offset: Profit,
    ) -> View {
        let kind = |place: usize, one: &Candidate| {
            if place < tested {
                one.kind
            } else {
                StateKind::Untested
            }
        };
        let states = candidates
            .iter()
            .enumerate()
            .map(|(place, one)| (one.weight, one.profit, kind(place, one)))
            .collect();
        let [low, high] =
            [candidates.first(), candidates.last()].map(|one| one.map_or(0, |one| one.weight));
        let capacity = drawing.capacity;
        // Few states leave room for the capacity beside them.
        let (low, high) = if self.counts.tested > SAMPLE {
            (low, high)
        } else {
            (low.min(capacity), high.max(capacity))
        };
        // The line is rounded to whole profits, so it is exact only at its corners: few states each get one.
        let even = (0..=CORNERS as i128).map(|k| {
            (i128::from(low) + (i128::from(high) - i128::from(low)) * k / CORNERS as i128) as Weight
        });
        let mut corners: Vec<Weight> = even.collect();
        if let (Some(first), Some(last)) = (candidates.first(), candidates.last())
            && candidates.len() <= CORNERS
        {
            corners.retain(|weight| !(first.weight..=last.weight).contains(weight));
            corners.extend(candidates.iter().map(|one| one.weight));
        }
        corners.push(capacity.clamp(low, high));
        corners.sort_unstable();
        corners.dedup();
        let picture = Picture::Staircase {
            states,
            capacity,
            cut_line: corners
                .into_iter()
                .filter_map(|weight| Some((weight, (drawing.cut_line)(weight)?)))
                .collect(),
            slope: (drawing.slope.profit, drawing.slope.weight),
            counts: Some(StateCounts {
                offset: if self.is_whole { offset } else { 0 },
                ..self.counts
            }),
        };
        View::new(drawing.title, drawing.caption, picture)
    }
}

/// The end of a stage's account: how many states stay, and what bound they give.
pub fn summary(
    say: &Say,
    line: &'static str,
    states: usize,
    bound: Profit,
    best: Profit,
) -> Explanation {
    let text = match states {
        1.. if bound <= best => "The best value has met the bound.".to_owned(),
        0 => format!("No state is left that could beat {}.", value(say, best)),
        1 => format!(
            "1 state stays, and no packing is worth over {}.",
            value(say, bound)
        ),
        _ => format!(
            "{} states stay, and no packing is worth over {}.",
            grouped(states),
            value(say, bound)
        ),
    };
    Explanation::new(line, text).with(say.versus(bound, best))
}

/// Adds to a stage's opening that a state which gains `profit` has raised the best value from `before`, if it has.
pub fn with_new_best(
    say: &Say,
    told: Explanation,
    profit: Profit,
    before: Profit,
    best: Profit,
) -> Explanation {
    if best == before {
        return told;
    }
    let text = format!(
        "{} One fits and is worth {}, a new best.",
        told.text,
        value(say, best)
    );
    let sign = if profit < 0 { '-' } else { '+' };
    let sum = format!(
        "{} {sign} {} = {}",
        say.v(best - profit),
        say.p(profit.abs()),
        say.v(best)
    );
    let beaten = if before == NO_VALUE {
        String::new()
    } else {
        against_best(say, best.into(), before)
    };
    Explanation { text, ..told }.with(sum + &beaten)
}
