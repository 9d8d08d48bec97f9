//! The pseudocode of mcknap and of the default solver, and the sentences and pictures of their list.

use super::mcknap::Search;
use crate::model::Profit;
use crate::model::text::{counted, printable};
use crate::progress::{Explanation, Run, Say, StateCounts, StateKind, spread};
use crate::solvers::toolkit::stage::{self, Candidate, Drawing, SAMPLE, Stage};
use crate::solvers::toolkit::working::{against_best, bound_at, item_with_rate, rate};
use crate::solvers::toolkit::{Item, Pseudocode, SlopeBound, best_within};

pub const MCKNAP: Pseudocode = Pseudocode(&[
    (
        "presolve",
        "solve the LP: rate r; L = {its choice}; z = its value",
    ),
    ("group", "take the group whose gradient is nearest to r"),
    (
        "item",
        "fix each of its items whose LP bound <= z; update z",
    ),
    ("copy", "copy each state of L for each item that is left"),
    ("cut", "  drop a state if its bound <= z"),
    ("dominated", "  drop it if a lighter one is worth as much"),
    ("kept", "  else keep it in L"),
    ("bound", "while some state's bound > z, go to 2"),
    ("end", "z is optimal"),
]);

pub const AUTO: Pseudocode = Pseudocode(&[
    MCKNAP.0[0],
    MCKNAP.0[1],
    MCKNAP.0[2],
    MCKNAP.0[3],
    MCKNAP.0[4],
    MCKNAP.0[5],
    MCKNAP.0[6],
    ("rank", "once: round c down, and bound by ranks of weight"),
    ("pairing", "as work doubles, pair states with outside items"),
    MCKNAP.0[7],
    MCKNAP.0[8],
]);

#[cold]
pub fn group_chosen(search: &Search, group: usize, run: &mut Run) {
    let choice = search.presolved.item(search.lp.choices[group]);
    run.explain_first(|say| {
        let name = printable(&search.presolved.names[group]);
        let text = format!("Group {name} enters the core: changing its choice, {}, comes nearest to the LP's rate.", item_with_rate(say, choice));
        Explanation::new("group", text).about(say.entering(choice.id))
    });
}

/// The test of `item` in place of the LP's choice `from`, against the best value `before` it.
#[cold]
pub fn item_tested(search: &Search, item: Item, from: Item, before: Profit, run: &mut Run) {
    let (lp, step, best) = (&search.lp, item.minus(from), run.best());
    run.detail(|say| {
        let (weight, value) = (lp.weight + step.weight, lp.profit + step.profit);
        let (bound, statement) = bound_at(say, value, search.capacity - weight, lp.slope);
        let changed = format!("With {} instead, the LP's choice is ({}, {}).", item_with_rate(say, item), say.w(weight), say.v(value));
        let passes = bound > before.into();
        let fate = if passes { "it is tried on each state" } else { "it is fixed out" };
        let text = format!("{changed} Its bound is {}, against the best {}: {fate}.", say.v(bound), say.v(before));
        let prompt = format!("{changed} The capacity is {}, the rate {} and the best value {}. Is the item tried, or fixed out?", say.w(search.capacity), rate(say, lp.slope), say.v(before));
        let told = Explanation::new("item", text).with(statement + &against_best(say, bound, before));
        stage::with_new_best(say, told, step.profit, before, best).about(say.tested(item.id)).ask_either(prompt, ["try", "fix"], passes)
    });
}

#[cold]
pub fn states_tested(search: &Search, group: usize, cutoff: &SlopeBound, run: &mut Run) {
    let (old, moves) = (search.previous(), &search.moves);
    let items = |say: &Say, state: &Candidate| {
        let point = moves[state.origin % moves.len()].apply(&old[state.origin / moves.len()]);
        match search.history.changes(point.trail).next() {
            None => "the LP's choice".to_owned(),
            Some(_) => format!(
                "the LP's choice, but with {}",
                say.items(search.history.changes(point.trail))
            ),
        }
    };
    let stage = Stage {
        lines: ["dominated", "cut", "kept"],
        counts: StateCounts {
            before: old.len(),
            after: search.list.len(),
            tested: old.len() * moves.len(),
            ..StateCounts::default()
        },
        is_whole: true,
        candidates: &|| candidates(search, cutoff),
        items: &items,
        test: &|say, state| cutoff.test(say, state),
        drawing: Some(Drawing {
            title: "State list",
            caption: Drawing::CUT_BY_LINE,
            capacity: search.capacity,
            slope: search.lp.slope,
            cut_line: &|weight| cutoff.cut_line(weight),
        }),
    };
    let opening = |say: &Say| {
        let left = moves
            .iter()
            .map(|step| step.change.unwrap_or(search.lp.choices[group]));
        let text = format!(
            "Each state gets a copy for each undominated item that is left: {}.",
            say.items(left)
        );
        Explanation::new("copy", text).with(format!(
            "{} * {} = {}",
            old.len(),
            moves.len(),
            old.len() * moves.len()
        ))
    };
    stage.tell_as_part(&opening, run);
}

/// A candidate's `origin` counts the pairs of an old state and a move.
fn candidates(search: &Search, cutoff: &SlopeBound) -> Vec<Candidate> {
    let (old, moves) = (search.previous(), &search.moves);
    let judge = |origin: usize| {
        let step = moves[origin % moves.len()];
        let point = step.apply(&old[origin / moves.len()]);
        let mut candidate = Candidate::new(
            (point.weight, point.profit),
            origin,
            usize::from(step.change.is_some()),
        );
        match best_within(&search.list, point.weight) {
            _ if cutoff.slack(point.weight, point.profit) < 0 => candidate.kind = StateKind::Cut,
            Some(survivor) if survivor.trail != point.trail => {
                candidate.lose_to((survivor.weight, survivor.profit))
            }
            _ => {}
        }
        candidate
    };
    spread(old.len() * moves.len(), SAMPLE).map(judge).collect()
}

/// The best value was `before` the group.
#[inline]
pub fn group_ended(states: usize, before: Profit, run: &mut Run) {
    let (bound, best) = (run.bound(), run.best());
    if best > before && !run.details_are_steps() {
        run.explain(|say| {
            Explanation::new(
                "item",
                format!("One of its items gives {}, a new best.", say.v(best)),
            )
            .with(say.versus(best, before))
        });
    }
    run.explain(|say| stage::summary(say, "bound", states, bound, best));
}

/// The best value was `before`.
#[inline]
pub fn paired(search: &Search, before: Profit, run: &mut Run) {
    let best = run.best();
    run.explained_step(|say| {
        let result = match best > before {
            true => format!(
                "The LP's choice with {} is worth {}, a new best.",
                say.items(search.incumbent.iter().copied()),
                say.v(best)
            ),
            false => format!("None beats {}.", say.v(best)),
        };
        let text = format!(
            "Items of the nearest groups outside the core are tried on the {}. {result}",
            counted(search.list.len(), "state")
        );
        Explanation::new("pairing", text).with(say.versus(best, before))
    });
}
