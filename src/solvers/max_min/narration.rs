//! The pseudocode, sentences and pictures of the max-min solvers.

use super::surrogate::{Mean, Visit};
use crate::model::Profit;
use crate::model::text::counted;
use crate::progress::{Explanation, Fate, Mark, NodeId, NodeInfo, Run, Series, Unit, VIEW_POINTS};
use crate::solvers::toolkit::least_sum::{bars, least_worked, sums};
use crate::solvers::toolkit::open_items::{OpenItems, packed};
use crate::solvers::toolkit::vector_list::VectorList;
use crate::solvers::toolkit::{Pseudocode, plot};

const START: (&str, &str) = (
    "presolve",
    "no selection beats the poorest scenario's total",
);

pub const AUTO: Pseudocode = Pseudocode(&[
    START,
    ("mean-greedy", "pack greedily by the sum of the scenarios"),
    ("as-rules", "add an item z, and a rule z <= each scenario"),
    ("*", "maximise z by general's branch and cut"),
    (
        "too-large mean mean-branch mean-prune mean-leaf",
        "with huge numbers, use surrogate-tree instead",
    ),
    ("end", "z is optimal"),
]);

pub const SURROGATE: Pseudocode = Pseudocode(&[
    START,
    (
        "mean",
        "solve for a weighted mean; weigh poor scenarios more",
    ),
    (
        "mean-prune",
        "at each node: prune it if the mean cannot beat z",
    ),
    ("mean-leaf", "  close it if every item is decided"),
    (
        "mean-branch",
        "  else pack the next item, and then leave it out",
    ),
    ("end", "z is optimal"),
]);

pub const LISTS: Pseudocode = Pseudocode(&[
    START,
    (
        "vector-copy",
        "for each item, add it to a copy of each state",
    ),
    (
        "vector-dominated",
        "  drop a state if a lighter one is as good in all",
    ),
    (
        "vector-kept best-state",
        "  z = the best worst scenario among the rest",
    ),
    ("end", "z is optimal"),
]);

pub fn started(most: &[Profit], run: &mut Run) {
    run.explain(|say| {
        let least = say.profit(most.iter().copied().min().unwrap_or(0));
        let text = format!(
            "Even without the capacity, the poorest of {} reaches only {least}.",
            counted(most.len(), "scenario")
        );
        Explanation::new("presolve", text).with_all(least_worked(say, most))
    });
    run.step();
}

pub fn show_best(x: &[u64], run: &mut Run) {
    run.named_view(|say| bars(say, "The best selection", &sums(say, x)));
}

pub fn too_large(run: &mut Run) {
    run.explained_step(|_| {
        Explanation::new(
            "too-large",
            "The profits are too large to be written as rules, so the surrogate tree takes over.",
        )
    });
}

pub fn greedy_found(x: &[u64], run: &mut Run) {
    show_best(x, run);
    run.explain(|say| {
        let text = format!(
            "After a greedy packing by the sum of the scenarios, the best selection is {}.",
            packed(say, x)
        );
        Explanation::new("mean-greedy", text).with_all(least_worked(say, &sums(say, x)))
    });
    run.step();
}

pub fn transformed(lowest: Profit, scenarios: usize, run: &mut Run) {
    run.milestone("as-rules", |_| {
        format!(
            "The worst case becomes an item z, under {}.",
            counted(scenarios, "new rule")
        )
    });
    run.explain(|say| {
        let from = if lowest < 0 {
            format!(", counted from {}", say.profit(lowest))
        } else {
            String::new()
        };
        let text = format!(
            "A new item z weighs nothing, and each copy of it is worth {}{from}. \
                 The other items are now worth nothing, but for each scenario a rule \
                 keeps z's worth within their profit there. So the most z is the best \
                 worst case.",
            say.profit(1)
        );
        Explanation::new("as-rules", text)
    });
    run.step();
}

pub fn stage_ended(list: &VectorList, x: &[u64], run: &mut Run) {
    show_best(x, run);
    run.named_view(|say| {
        let pair = |profits: &[Profit]| (profits[0], profits[1.min(profits.len() - 1)]);
        let states = list
            .front()
            .take(VIEW_POINTS)
            .map(|state| pair(&state.profits));
        let series = vec![
            Series::new("states", Mark::Dots, states),
            Series::new("best worst case", Mark::Markers, [pair(&sums(say, x))]),
        ];
        let second = say
            .instance
            .sum_name(1.min(say.instance.objective().columns().count() - 1));
        plot(
            "Profit vectors",
            "The states that no other beats in every scenario, by their first two.",
            [("scenario 1", Unit::Profit), (&second, Unit::Profit)],
            series,
        )
    });
    run.explain(|say| {
        Explanation::new(
            "best-state",
            format!("The best worst case is that of {}.", packed(say, x)),
        )
        .with_all(least_worked(say, &sums(say, x)))
    });
    run.step();
}

/// `sums` are those of the selection that is best for the mean.
pub fn mean_solved(mean: &Mean, sums: &[Profit], run: &mut Run) {
    run.named_view(|say| bars(say, "The best selection for the weighted mean", sums));
    run.explain(|say| {
        let weighted: Profit = mean
            .multipliers
            .iter()
            .zip(sums)
            .map(|(factor, sum)| factor * sum)
            .sum();
        let bound = weighted.div_euclid(mean.divisor());
        let (factors, terms): (Vec<String>, Vec<String>) = mean
            .multipliers
            .iter()
            .zip(sums)
            .map(|(factor, &sum)| (factor.to_string(), format!("{factor} * {}", say.p(sum))))
            .unzip();
        let (weighed, sum) = if sums.len() <= 6 {
            (factors.join(" : "), terms.join(" + "))
        } else {
            ("by the multipliers".into(), say.p(weighted))
        };
        let text = format!(
            "With the scenarios weighed {weighed}, the 0-1 solver's best mean \
             rounds down to {}. No worst case is above that.",
            say.profit(bound)
        );
        Explanation::new("mean", text)
            .with(format!(
                "{} = {}",
                say.floor(&format!("({sum}) / {}", mean.divisor())),
                say.p(bound)
            ))
            .with_all(least_worked(say, sums))
    });
    run.step();
}

#[inline]
pub fn visited(open: &OpenItems, mean: &Mean, visit: &Visit, run: &mut Run) -> NodeId {
    let (best, bound) = (run.best(), visit.bound);
    let (line, fate, verdict) = match (bound > best, visit.is_leaf) {
        (false, _) => (
            "mean-prune",
            Fate::Pruned,
            "which does not beat the best: pruned",
        ),
        (true, true) => ("mean-leaf", Fate::Closed, "but every item is decided"),
        (true, false) => (
            "mean-branch",
            Fate::Branched,
            "which may beat the best: branch",
        ),
    };
    let decision = visit
        .decision
        .map(|(place, makes)| (open.flips[place].id, makes != open.flips[place].takes_out));
    let fate = if visit.is_new_best && fate != Fate::Branched {
        Fate::NewBest
    } else {
        fate
    };
    let id = run.node(visit.parent, visit.depth, || {
        NodeInfo::new(
            decision.map(|(id, packs)| (id, u64::from(packs))),
            Some(bound),
            fate,
        )
    });
    run.removed(0, usize::from(fate == Fate::Pruned));
    run.explain_node(id, |say| {
        let place = decision.map_or("At the root".into(), |(id, packs)| {
            format!("With {} {}", say.item(id), say.fate(packs))
        });
        let news = if visit.is_new_best {
            ", a new best"
        } else {
            ""
        };
        let worst = say.profit(visit.sums.iter().copied().min().unwrap_or(0));
        let quotient = format!(
            "({} + {}) / {}",
            say.p(visit.weighted[0]),
            say.p(visit.weighted[1]),
            mean.divisor()
        );
        let text = format!(
            "{place}, the worst scenario has {worst}{news}. The LP takes the \
             weighted mean to at most {}, {verdict}.",
            say.profit(bound)
        );
        Explanation::new(line, text)
            .with_all(least_worked(say, visit.sums))
            .with(format!(
                "{} = {}",
                say.floor(&quotient),
                say.versus(bound, best)
            ))
    });
    id
}
