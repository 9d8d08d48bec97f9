//! The pseudocode, sentences and picture of the search by closures.

use super::closures::{Search, State};
use super::graph::Graph;
use crate::model::text::counted;
use crate::model::{Profit, Weight};
use crate::progress::{Explanation, Fate, Mark, NodeId, Run, Say, Series, Unit, View};
use crate::solvers::special::Presolved;
use crate::solvers::toolkit::{Bound, Pseudocode, plot, sampled};

const NODE: (&str, &str) = (
    "closure-overweight",
    "at each node: take what is needed, if it fits",
);
const WHOLE: (&str, &str) = (
    "closure-whole",
    "  if the best closure fits, the node is solved",
);
const PRUNE: (&str, &str) = (
    "closure-prune",
    "  else split a block as the LP does; prune by z",
);
const BRANCH: (&str, &str) = (
    "closure-branch",
    "  fix items; branch on the block's heaviest",
);
const END: (&str, &str) = ("end", "the best value z is optimal");

pub const PSEUDOCODE: Pseudocode = Pseudocode(&[
    (
        "rules-presolve cycles *",
        "presolve; join the items of each cycle",
    ),
    NODE,
    WHOLE,
    PRUNE,
    BRANCH,
    END,
]);

pub const AUTO_PSEUDOCODE: Pseudocode = Pseudocode(&[
    (
        "rules-presolve cycles",
        "presolve; join the items of each cycle",
    ),
    NODE,
    WHOLE,
    PRUNE,
    BRANCH,
    ("*", "if that is slow: left-right, or turns of general"),
    END,
]);

/// What a visit has found.
pub struct Verdict {
    pub decision: Option<(u32, bool)>,
    /// Before any fixing.
    pub state: State,
    pub bound: Profit,
    pub best: Profit,
    pub fate: Fate,
    pub fixed: usize,
    pub branch: Option<u32>,
}

/// The items of some vertices.
pub fn names(say: &Say, presolved: &Presolved, graph: &Graph, vertices: &[u32]) -> String {
    say.items(
        graph
            .members(vertices.iter().copied())
            .map(|variable| presolved.items[variable as usize]),
    )
}

pub fn contracted(presolved: &Presolved, graph: &Graph, run: &mut Run) {
    let mut cycles = (0..graph.len() as u32).filter(|&vertex| graph[vertex].members.len() > 1);
    if let Some(first) = cycles.next() {
        run.explained_step(|say| {
            let mut text = format!(
                "On a cycle, {} need each other, so they count as one item.",
                names(say, presolved, graph, &[first])
            );
            if let more @ 1.. = cycles.count() {
                text += &format!(" So do the items of {}.", counted(more, "other cycle"));
            }
            Explanation::new("cycles", text)
        });
    }
}

pub fn turned_to_table(run: &mut Run) {
    const TEXT: &str =
        "The search has taken about as long as the left-right table will, so the table takes over.";
    run.milestone("hand-over", |_| TEXT.into());
    run.explained_step(|_| Explanation::new("hand-over", TEXT));
}

fn decided(say: &Say, search: &Search, decision: Option<(u32, bool)>) -> String {
    let name = |vertex| names(say, search.presolved, search.graph, &[vertex]);
    match decision {
        None => "At the root,".into(),
        Some((vertex, true)) => format!("With {} and its needs,", name(vertex)),
        Some((vertex, false)) => format!("Without {} and what needs it,", name(vertex)),
    }
}

/// `before` and `after` are the room.
pub fn overweight(
    search: &Search,
    id: NodeId,
    decision: Option<(u32, bool)>,
    [before, after]: [Weight; 2],
    run: &mut Run,
) {
    run.explain_node(id, |say| {
        let text = format!(
            "{} the weight grows by {}, but the room is {}.",
            decided(say, search, decision),
            say.weight(before - after),
            say.weight(before)
        );
        Explanation::new("closure-overweight", text).with(say.fits(before - after, before))
    });
}

pub fn visited(search: &Search, id: NodeId, verdict: &Verdict, run: &mut Run) {
    if verdict.decision.is_none() {
        run.milestone("root", |say| {
            format!(
                "Minimum cuts solve the LP: no selection is worth more than {}.",
                say.value(verdict.bound)
            )
        });
    }
    run.explain_node(id, |say| account(say, search, verdict));
    run.view(|_| picture(search, verdict));
}

fn account(say: &Say, search: &Search, verdict: &Verdict) -> Explanation {
    let (lp, start) = (&search.relaxation, decided(say, search, verdict.decision));
    let name = |vertices: &[u32]| names(say, search.presolved, search.graph, vertices);
    if lp.block.is_empty() {
        let premise = format!(
            "{start} the most profitable choice that meets all needs adds {}, and fits.",
            name(&lp.whole)
        );
        let sum = format!("{} + {}", say.v(verdict.state.value), say.p(lp.profit));
        return Bound::of(verdict.bound, sum).judge(
            say,
            "closure-whole",
            &premise,
            verdict.best,
            verdict.fate,
        );
    }
    let value = verdict.state.value + lp.profit;
    let premise = format!(
        "{start} the LP reaches {} with whole items, then takes {}/{} of {}.",
        say.value(value),
        say.weight(lp.residual),
        say.weight(lp.slope.1),
        name(&lp.block)
    );
    let line = if verdict.branch.is_some() {
        "closure-branch"
    } else {
        "closure-prune"
    };
    let bound = Bound::of(
        verdict.bound,
        say.floor(&say.filled(value, lp.residual, lp.slope)),
    );
    let mut explanation = bound.judge(say, line, &premise, verdict.best, verdict.fate);
    if let Some(vertex) = verdict.branch {
        if verdict.fixed > 0 {
            explanation.text += &format!(" The gap fixes {}.", counted(verdict.fixed, "item"));
        }
        explanation.text += &format!(" Branch on {}.", name(&[vertex]));
    }
    explanation
}

fn picture(search: &Search, verdict: &Verdict) -> View {
    let lp = &search.relaxation;
    let mut is_taken = vec![false; search.graph.len()];
    lp.whole
        .iter()
        .chain(&lp.block)
        .for_each(|&vertex| is_taken[vertex as usize] = true);
    let others: Vec<u32> = search
        .free_in(verdict.state)
        .iter()
        .copied()
        .filter(|&vertex| !is_taken[vertex as usize])
        .collect();
    let point = |&vertex: &u32| (search.graph[vertex].weight, search.graph[vertex].profit);
    let parts = [
        ("taken", Mark::Dots, &lp.whole),
        ("left", Mark::Dots, &others),
        ("split block", Mark::Markers, &lp.block),
    ];
    let mut series: Vec<Series> = parts
        .into_iter()
        .map(|(name, mark, vertices)| Series::new(name, mark, sampled(vertices).map(point)))
        .collect();
    if !lp.block.is_empty() {
        let points = || series.iter().flat_map(|one| &one.points);
        let (heaviest, highest) = points().fold((1, 1), |(weight, profit), point| {
            (point.0.max(weight), point.1.max(profit))
        });
        let reach =
            (heaviest as f64 / lp.slope.1 as f64).min(highest as f64 / lp.slope.0.max(1) as f64);
        let end = [lp.slope.1, lp.slope.0].map(|total| (total as f64 * reach).round() as i64);
        series.push(Series::new(
            "block's efficiency",
            Mark::Line,
            [(0, 0), end.into()],
        ));
    }
    plot(
        "The latest LP",
        "The node's free items. One below the block's efficiency is taken only for those that need it; one above is left for what it needs.",
        [("weight", Unit::Weight), ("profit", Unit::Profit)],
        series,
    )
}
