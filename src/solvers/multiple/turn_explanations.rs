//! The working of the methods that take turns with the tree in `auto`.

use crate::model::Profit;
use crate::model::text::counted;
use crate::progress::{Explanation, Run, Say};
use crate::solvers::toolkit::{Bound, Item};

pub fn repacked(run: &mut Run, knapsacks: usize, before: Profit) {
    let best = run.best();
    run.explain(|say| {
        let text = format!(
            "Emptying {} and refilling them, the last with the best of what is left, gives {}: a \
             new best.",
            counted(knapsacks, "knapsack"),
            say.value(best)
        );
        Explanation::new("repack", text).with_all(Bound::plain(best).against(say, before))
    });
}

/// A round of subgradient steps, whose `bound` is `exact` before it is rounded down.
pub fn priced(run: &mut Run, exact: f64, bound: Profit) {
    let (best, lowest) = (run.best(), run.bound());
    run.explain(|say| {
        let text = format!(
            "Each knapsack takes its best filling on its own, but pays a price for each item. \
             The prices plus these gains come to {}; the lowest bound so far is {}.",
            say.value(bound),
            say.value(lowest)
        );
        Explanation::new("prices", text)
            .with_all(Bound::rounded(say, bound, 0, exact).against(say, best))
    });
}

/// What the search over fillings has found at a node.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Outlook {
    Hopeful,
    /// Its bound is not above the target.
    Bounded,
    /// A knapsack has no filling left.
    Stranded,
}

/// A node that gives a knapsack its filling. Only loadings above `target` are looked for.
pub fn filling(
    say: &Say,
    chosen: Option<(u32, Vec<u32>)>,
    (outlook, branches): (Outlook, usize),
    bound: Profit,
    target: Profit,
) -> Explanation {
    let decision = chosen.map_or(
        "No knapsack has its filling yet.".into(),
        |(number, ids)| format!("Fill knapsack {number} with {}.", say.items(ids)),
    );
    let (at_most, wanted) = (say.value(bound), say.value(target));
    let finding = match outlook {
        Outlook::Stranded => {
            format!("Another knapsack has no filling left that could lead above {wanted}.")
        }
        Outlook::Bounded => {
            format!(
                "With new prices the bound is {at_most}, and only loadings above {wanted} \
                are looked for."
            )
        }
        Outlook::Hopeful if branches == 0 => "Every knapsack has its filling now.".into(),
        Outlook::Hopeful => format!(
            "With new prices the bound is {at_most}, against a target of {wanted}: {} can follow.",
            counted(branches, "filling")
        ),
    };
    Explanation::new("filling", format!("{decision} {finding}"))
        .with_all((outlook != Outlook::Stranded).then(|| say.versus(bound, target)))
}

/// `fits` is none if the packer has run out of patience.
pub fn selection(run: &mut Run, items: &[Item], value: Profit, floor: Profit, fits: Option<bool>) {
    run.explain(|say| {
        let outcome = match fits {
            Some(true) => "They can be split among the knapsacks: a new best",
            Some(false) => "No way to split them among the knapsacks exists",
            None => "Whether they can be split stays undecided in this turn",
        };
        let text = format!(
            "The merged knapsack holds {}, worth {}. {outcome}.",
            say.items(items.iter().map(|item| item.id)),
            say.value(value)
        );
        Explanation::new("selection", text).with(say.versus(value, floor))
    });
}

pub fn band(run: &mut Run, floor: Profit, top: Profit, is_decided: bool) {
    let bound = run.bound();
    run.explain(|say| {
        let outcome = if is_decided {
            "All are decided, so the bound is"
        } else {
            "Some of these or of the richer ones are undecided, so the bound stays"
        };
        let text = format!(
            "That was every merged packing worth over {} and up to {}. {outcome} {}.",
            say.value(floor),
            say.value(top),
            say.value(bound)
        );
        Explanation::new("band", text)
    });
}
