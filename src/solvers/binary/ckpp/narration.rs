//! The pseudocode, sentences and pictures of CKPP.

use super::{Completion, Search};
use crate::model::text::counted;
use crate::model::{Profit, Weight};
use crate::progress::{Explanation, Mark, Run, Say, Series, Unit, VIEW_POINTS, View};
use crate::solvers::binary::approximation;
use crate::solvers::binary::fallback::HalfApproximation;
use crate::solvers::binary::presolve::Presolved;
use crate::solvers::toolkit::{Item, Pseudocode, item_plot, plot, sampled};

pub const PSEUDOCODE: Pseudocode = Pseudocode(&[
    ("greedy *", "z = Ext-Greedy's value; U = the LP bound"),
    ("size", "for l = 2, 3, ...:"),
    ("sweep", "  for each set F of l - 1 items that fits:"),
    (
        "complete",
        "    for each richer j, by falling weight: fill up F + j",
    ),
    ("better", "      if that beats z: keep it"),
    ("close", "    if U - z <= eps * U: stop"),
    (
        "bound",
        "  U = min(U, z + z / (l + 1)), or z if no set fits",
    ),
    (
        "guarantee end",
        "return z; guarantee, if any: z >= (1 - eps) * U",
    ),
]);

pub fn start(run: &mut Run, knapsack: &Presolved, first: &HalfApproximation) {
    run.view(|_| {
        let (packed, left_out): (Vec<Item>, Vec<Item>) =
            sampled(&knapsack.items).partition(|item| first.packing.contains(item.id));
        View::new(
            "Items",
            "The first solution, before anything is guessed.",
            item_plot([("packed", &packed), ("left out", &left_out)]),
        )
    });
    approximation::first_solution(run, knapsack.capacity, first);
}

pub fn size_begins(run: &mut Run, size: usize) {
    run.explained_step(|_| {
        let text = format!("Now every set of {} that fits is tried, as a guess at the most profitable part of the optimum. Those that differ only in their richest item share one sweep.", counted(size, "item"));
        Explanation::new("size", text)
    });
}

/// What one sweep has found so far. It keeps nothing unless that will be shown.
#[derive(Default)]
pub struct Sweep {
    fixed: Vec<Item>,
    /// What they leave of the capacity.
    room: Weight,
    candidates: usize,
    seen: usize,
    is_wanted: bool,
    /// An even sample of the completions, each as its room, what is added and its value.
    points: Vec<(Weight, Profit, Profit)>,
    best: Option<Completion>,
}

impl Sweep {
    pub fn new(run: &mut Run, search: &Search, candidates: usize) -> Self {
        if candidates == 0 || !run.is_watched() {
            return Self::default();
        }
        run.details(candidates);
        Self {
            fixed: search.fixed_items().copied().collect(),
            room: search.room,
            candidates,
            is_wanted: true,
            ..Self::default()
        }
    }

    #[inline]
    pub fn completed(&mut self, run: &mut Run, done: Completion) {
        if !self.is_wanted {
            return;
        }
        if self
            .seen
            .is_multiple_of(self.candidates.div_ceil(VIEW_POINTS / 2))
        {
            self.points.push((done.room, done.added(), done.value()));
        }
        self.seen += 1;
        self.best = self
            .best
            .filter(|best| best.value() >= done.value())
            .or(Some(done));
        let incumbent = run.best();
        run.detail_view(|_| self.view(incumbent));
        run.detail(|say| self.account(say, &done));
    }

    pub fn ended(&self, run: &mut Run) {
        let Some(best) = self.best else { return };
        let incumbent = run.best();
        run.view(|_| self.view(incumbent));
        run.explain(|say| {
            let text = format!(
                "One sweep has tried {} with {}. The best, {}, gives {}.",
                say.items(self.fixed.iter().map(|item| item.id)),
                counted(self.candidates, "richer item"),
                say.item(best.candidate.id),
                say.value(best.value())
            );
            Explanation::new("sweep", text).with(format!(
                "{} + {} = {}",
                say.v(best.guessed),
                say.p(best.added()),
                say.versus(best.value(), incumbent)
            ))
        });
    }

    fn account(&self, say: &Say, done: &Completion) -> Explanation {
        let guess = say.items(
            self.fixed
                .iter()
                .chain([&done.candidate])
                .map(|item| item.id),
        );
        let poorer = match done.single {
            0 => "No poorer item fits.".into(),
            _ => format!(
                "Of the poorer items, packing by efficiency until one fails adds {}; the richest alone adds {}.",
                say.profit(done.filled),
                say.profit(done.single)
            ),
        };
        let facts = format!(
            "Guess {guess}: {} earned, {} of room left. {poorer}",
            say.profit(done.guessed),
            say.weight(done.room)
        );
        let is_better = done.value() > done.incumbent;
        let (line, verdict) = if is_better {
            ("better", "A new best.")
        } else {
            ("complete", "No better.")
        };
        Explanation::new(line, format!("{facts} {verdict}"))
            .with(format!(
                "{} + max({}, {}) = {}",
                say.v(done.guessed),
                say.p(done.filled),
                say.p(done.single),
                say.versus(done.value(), done.incumbent)
            ))
            .about(say.tested(done.candidate.id))
            .ask_either(
                format!(
                    "{facts} The best so far is {}. Is this better?",
                    say.value(done.incumbent)
                ),
                ["better", "no better"],
                is_better,
            )
    }

    fn view(&self, incumbent: Profit) -> View {
        let points = || self.points.iter();
        plot(
            "Sweep",
            "Each lighter guess leaves more room for the poorer items.",
            [("room left", Unit::Weight), ("profit", Unit::Profit)],
            vec![
                Series::new(
                    "poorer items add",
                    Mark::Markers,
                    points().map(|&(room, added, _)| (room, added)),
                ),
                Series::new(
                    "in all",
                    Mark::Markers,
                    points().map(|&(room, _, value)| (room, value)),
                ),
                Series::new("best", Mark::Line, [(0, incumbent), (self.room, incumbent)]),
            ],
        )
    }
}
