//! The pseudocode, sentences and pictures of the two halves.

use crate::model::Weight;
use crate::model::text::{counted, grouped};
use crate::progress::{Explanation, Mark, Run, Say, Series, Unit, View, spread};
use crate::solvers::toolkit::stage::SAMPLE;

use crate::solvers::toolkit::{Pseudocode, State, StateList, plot};

pub const PSEUDOCODE: Pseudocode = Pseudocode(&[
    (
        "presolve enter",
        "for each item j of a half: copy each state with j",
    ),
    (
        "dominated",
        "  drop a state if a lighter one is worth as much",
    ),
    ("cut", "  drop it if it is over the capacity c"),
    ("kept", "  else keep it in the half's list"),
    ("listed", "go on until both lists, A and B, are complete"),
    (
        "partner",
        "for each a in A: the heaviest b in B that fits too",
    ),
    ("pair end", "the best such pair is optimal"),
]);

pub fn half_listed(half: &str, items: usize, states: usize, run: &mut Run) {
    run.milestone("half", |_| {
        format!(
            "The {half}, {}, has {}.",
            counted(items, "item"),
            counted(states, "undominated packing")
        )
    });
}

/// The partner that the sweep gives each state of the first list.
#[cold]
pub fn swept(lists: &[StateList; 2], capacity: Weight, run: &mut Run) {
    if !run.details(lists[0].len()) {
        return;
    }
    for a in spread(lists[0].len(), SAMPLE).map(|place| lists[0].states()[place]) {
        if let Some(&b) = lists[1].best_within(capacity - a.weight) {
            run.detail_view(|_| view(lists, capacity, [a, b]));
            run.detail(|say| {
                let first = format!("({}, {}) of the first half leaves room for {}.", say.w(a.weight), say.p(a.profit), say.w(capacity - a.weight));
                let text = format!("{first} Its partner is ({}, {}): together {}.", say.w(b.weight), say.p(b.profit), say.v(a.profit + b.profit));
                Explanation::new("partner", text)
                    .with_all(totals(say, [a, b], capacity))
                    .ask(format!("{first} What is the best state of the second half that fits there worth?"), [say.p(b.profit)])
            });
        }
    }
}

pub fn paired(lists: &[StateList; 2], capacity: Weight, [a, b]: [State; 2], run: &mut Run) {
    let sweep = || {
        format!(
            "One sweep over {} and {} states finds the best pair",
            grouped(lists[0].len()),
            grouped(lists[1].len())
        )
    };
    run.milestone("pairing", |say| {
        format!(
            "{}: {} + {}.",
            sweep(),
            say.profit(a.profit),
            say.profit(b.profit)
        )
    });
    run.exhibit(|_| view(lists, capacity, [a, b]));
    run.explained_step(|say| {
        let (first, second) = (
            say.items(lists[0].chosen(a.trail)),
            say.items(lists[1].chosen(b.trail)),
        );
        Explanation::new("pair", format!("{}: {first}, with {second}.", sweep())).with_all(totals(
            say,
            [a, b],
            capacity,
        ))
    });
}

fn totals(say: &Say, [a, b]: [State; 2], capacity: Weight) -> [String; 2] {
    let outside = if say.gain_outside() == 0 {
        String::new()
    } else {
        format!(" + {}", say.v(0))
    };
    [
        format!("{} + {}", say.w(a.weight), say.fits(b.weight, capacity)),
        format!(
            "{} + {}{outside} = {}",
            say.p(a.profit),
            say.p(b.profit),
            say.v(a.profit + b.profit)
        ),
    ]
}

fn view(lists: &[StateList; 2], capacity: Weight, [a, b]: [State; 2]) -> View {
    let sample = |list: &StateList| -> Vec<State> {
        spread(list.len(), SAMPLE / 2)
            .map(|place| list.states()[place])
            .collect()
    };
    let series = vec![
        Series::new(
            "first half",
            Mark::Dots,
            sample(&lists[0])
                .iter()
                .map(|state| (state.weight, state.profit)),
        ),
        Series::new(
            "second half",
            Mark::Dots,
            sample(&lists[1])
                .iter()
                .map(|state| (capacity - state.weight, state.profit)),
        ),
        Series::new(
            "the pair",
            Mark::Line,
            [(a.weight, a.profit), (capacity - b.weight, b.profit)],
        ),
    ];
    plot(
        "Pairs",
        "A second-half state is drawn at the room that it leaves, so it fits with every first-half state up to there.",
        [("weight", Unit::Weight), ("profit", Unit::Profit)],
        series,
    )
}
