//! A state that a stage has tested, and the test.

use crate::model::{Profit, Weight};
use crate::progress::{Say, StateKind};
use crate::solvers::toolkit::Item;
use crate::solvers::toolkit::working::{against_best, bound_at, rate};

/// A state that a stage has tested.
#[derive(Clone, Copy)]
pub struct Candidate {
    pub weight: Weight,
    pub profit: Profit,
    pub kind: StateKind,
    /// The state that dominates it.
    pub(super) rival: Option<(Weight, Profit)>,
    /// The place of the old state that it comes from, and the option of the stage that it takes; 0 changes nothing.
    pub origin: usize,
    pub option: usize,
}

impl Candidate {
    /// A state that stays.
    pub fn new((weight, profit): (Weight, Profit), origin: usize, option: usize) -> Self {
        let kind = if option == 0 {
            StateKind::Kept
        } else {
            StateKind::New
        };
        Self {
            weight,
            profit,
            kind,
            rival: None,
            origin,
            option,
        }
    }

    pub fn lose_to(&mut self, rival: (Weight, Profit)) {
        (self.kind, self.rival) = (StateKind::Dominated, Some(rival));
    }

    pub fn stays(&self) -> bool {
        matches!(self.kind, StateKind::Kept | StateKind::New)
    }
}

/// The test that cuts a state or lets it stay.
pub struct Test {
    /// What is needed to carry it out, as a sentence.
    pub given: String,
    /// How it came out, as a sentence without its end.
    pub result: String,
    pub working: Vec<String>,
}

impl Test {
    /// Whether a state is within the capacity.
    pub fn of_weight(say: &Say, weight: Weight, capacity: Weight) -> Self {
        Self {
            given: format!("The capacity is {}.", say.w(capacity)),
            result: if weight > capacity {
                "It is over the capacity"
            } else {
                "It fits"
            }
            .into(),
            working: vec![say.fits(weight, capacity)],
        }
    }

    /// Whether a state's bound, with its room filled or its excess shed at `slope`, beats `best`.
    pub fn of_slope(
        say: &Say,
        state: &Candidate,
        capacity: Weight,
        slope: Item,
        best: Profit,
    ) -> Self {
        let room = capacity - state.weight;
        let known = format!(
            "The capacity is {} and the best value {}",
            say.w(capacity),
            say.v(best)
        );
        if slope.weight == 0 {
            return Self {
                given: format!("{known}; nothing is left to take out."),
                result: "It is over the capacity, and nothing is left to take out".into(),
                working: vec![say.fits(state.weight, capacity)],
            };
        } else if slope.profit == 0 {
            return Self {
                given: format!("{known}; nothing is left to add."),
                result: format!(
                    "Nothing is left to add to it, and the best value is {}",
                    say.v(best)
                ),
                working: vec![say.versus(state.profit, best)],
            };
        }
        let (bound, statement) = bound_at(say, state.profit, room, slope);
        let change = if room < 0 {
            "Shedding its excess"
        } else {
            "Filling its room"
        };
        let (rate, size) = (rate(say, slope), say.w(room.abs()));
        Self {
            given: format!(
                "{known}; {} goes at a rate of {rate}.",
                change.to_lowercase()
            ),
            result: format!(
                "{change} of {size} at {rate} gives at most {}, against the best {}",
                say.v(bound),
                say.v(best)
            ),
            working: vec![statement + &against_best(say, bound, best)],
        }
    }
}
