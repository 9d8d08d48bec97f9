//! The sentences and pictures of the envelope's exact passes.

use super::Envelope;
use super::partners::Partners;
use super::piece::Goal;
use super::pieces::List;
use crate::model::Profit;
use crate::model::text::grouped;
use crate::progress::{Explanation, Run, Say};
use crate::solvers::toolkit::stage::{Candidate, Drawing, Stage, Test};
use crate::solvers::toolkit::working::item_with_rate;
use crate::solvers::toolkit::{Item, StateList};

/// A stage of an exact pass, in a run that leaves out what the passes have packed for good.
#[cold]
pub fn states_tested(
    envelope: &Envelope,
    list: &StateList,
    item: Item,
    others: List,
    goal: Goal,
    run: &mut Run,
) {
    let best = run.best();
    let test = |say: &Say, state: &Candidate| {
        if state.weight > envelope.capacity {
            return Test::of_weight(say, state.weight, envelope.capacity);
        }
        let own = envelope.scale.exact(state.weight, state.profit);
        if others.within(goal.capacity - own.weight).len == 0 {
            let result = "No piece of the other items that could win fits beside it".to_owned();
            return Test {
                given: format!("{result}."),
                result,
                working: Vec::new(),
            };
        }
        let bound =
            (goal.profit + Partners::new(others, goal).surplus(&own)) >> envelope.scale.bits;
        let given = format!(
            "With the best piece of the other items it reaches {}, against the best {}",
            say.v(bound),
            say.v(best)
        );
        let crowded = if bound > best && !state.stays() {
            ", but the pass has room only for better bounds"
        } else {
            ""
        };
        Test {
            result: format!("{given}{crowded}"),
            given: given + ".",
            working: vec![say.versus(bound, best)],
        }
    };
    let stage = Stage {
        lines: ["exact-dominated", "exact-cut", "exact-kept"],
        counts: list.merge_counts(),
        is_whole: true,
        candidates: &|| list.candidates((item.weight, item.profit)),
        items: &|say, state| {
            let fixed = if envelope.fixed[0] > 0 {
                " beside the fixed items"
            } else {
                ""
            };
            say.items(list.chosen(list.trail_of(state))) + fixed
        },
        test: &test,
        drawing: Some(Drawing {
            title: "Exact pass",
            caption: "Of the undominated states, those with the best bounds stay.",
            capacity: envelope.capacity,
            slope: envelope.slope,
            cut_line: &|_| None,
        }),
    };
    let opening = |say: &Say| {
        Explanation::new(
            "exact-item",
            format!(
                "Exact pass: each state gets a copy with {}.",
                item_with_rate(say, item)
            ),
        )
        .about(say.entering(item.id))
    };
    stage.tell(&opening, run);
    run.explain(|_| {
        let counts = list.merge_counts();
        Explanation::new(
            "exact-kept",
            format!(
                "Of {} states, the pass keeps {}.",
                grouped(counts.tested),
                grouped(counts.after)
            ),
        )
        .with(format!(
            "2 * {} - {} = {}",
            counts.before,
            counts.tested - counts.after,
            counts.after
        ))
    });
}

pub fn exact_pass_ended(width: usize, dropped: bool, gain: Profit, run: &mut Run) {
    run.milestone("exact-pass", |say| {
        let kept = match dropped {
            true => format!("kept the {} states with the best bounds", grouped(width)),
            false => "kept every state that could win".to_owned(),
        };
        let result = if gain > 0 {
            format!("gained {}", say.profit(gain))
        } else {
            "found nothing better".to_owned()
        };
        format!("An exact pass back along it {kept}, and {result}.")
    });
    let best = run.best();
    run.explained_step(|say| {
        let found = if gain > 0 {
            format!("a new best of {}", say.v(best))
        } else {
            format!("nothing above {}", say.v(best))
        };
        let proof = if dropped {
            "It had to drop states that might have won."
        } else {
            "It dropped no state that could win, which is a proof."
        };
        Explanation::new(
            "exact-pass",
            format!("The exact pass ends with {found}. {proof}"),
        )
        .with(say.versus(best, best - gain))
    });
}
