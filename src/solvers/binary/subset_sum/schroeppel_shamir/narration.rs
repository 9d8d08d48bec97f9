//! The pseudocode, sentences and pictures of Schroeppel and Shamir's algorithm.

use super::queue::PairQueue;
use crate::model::text::{counted, grouped};
use crate::model::{Profit, Weight};
use crate::progress::{
    Bar, Explanation, Mark, Picture, Run, Series, Unit, Units, VIEW_POINTS, View,
};
use crate::solvers::binary::subset_sum::strip_of;
use crate::solvers::toolkit::{Item, Pseudocode, State, StateList, plot};

pub const PSEUDOCODE: Pseudocode = Pseudocode(&[
    ("start *", "z = the items that fit in order"),
    ("lists", "A, B, C, D = the sorted sums of each quarter"),
    ("queues", "one queue yields a + b rising, one c + d falling"),
    ("fits", "if the heads fit together: update z; next a + b"),
    ("over", "else: next c + d"),
    (
        "stop end",
        "stop at an exact fill, or when a queue is empty",
    ),
]);

const LISTS: [&str; 4] = ["A", "B", "C", "D"];
/// The pairs of each queue that are drawn.
const SHOWN: usize = 3;

pub fn start(run: &mut Run) {
    let best = run.best();
    run.explained_step(|say| Explanation::new("start", format!("Packing in order until an item fails gives a first solution. The best value is {}.", say.value(best))));
}

pub fn listed(run: &mut Run, quarter: usize, items: &[Item], list: &StateList) {
    let name = LISTS[quarter];
    run.exhibit(|_| {
        View::new(
            "Lists",
            "The sums of each quarter of the items.",
            strip_of(name.into(), list),
        )
    });
    run.explain(|say| {
        Explanation::new(
            "lists",
            format!(
                "List {name} is over {}: {} within the capacity.",
                say.items(items.iter().map(|item| item.id)),
                counted(list.len(), "sum")
            ),
        )
    });
}

pub struct Story {
    capacity: Weight,
    comparisons: u64,
    /// The heads' sums at every `stride`th comparison.
    path: Vec<(Weight, Weight)>,
    stride: u64,
}

impl Story {
    pub fn new(run: &mut Run, queues: [&PairQueue; 2], capacity: Weight, listed: usize) -> Self {
        let sentence = || {
            format!(
                "The lists hold {} and the queues {}. They stand for {} and {} sums of the two halves, which are never stored.",
                counted(listed, "sum"),
                counted(queues[0].len() + queues[1].len(), "pair"),
                grouped(queues[0].pairs()),
                grouped(queues[1].pairs())
            )
        };
        run.milestone("queues", |_| sentence());
        run.view(|say| queues_view(say, queues, capacity));
        run.explain(|_| {
            Explanation::new(
                "queues",
                format!(
                    "Each a is queued with the least b, and each c with the greatest d. {}",
                    sentence()
                ),
            )
        });
        Self {
            capacity,
            comparisons: 0,
            path: Vec::new(),
            stride: 1,
        }
    }

    /// `before` is the best value before these four states were added up.
    #[inline]
    pub fn compared(
        &mut self,
        run: &mut Run,
        queues: [&PairQueue; 2],
        states: [State; 4],
        before: Profit,
    ) {
        if !run.is_watched() {
            return;
        }
        let [a, b, c, d] = states.map(|state| state.weight);
        self.follow((a + b, c + d));
        run.view(|say| queues_view(say, queues, self.capacity));
        run.view(|_| self.path_view((a + b, c + d)));
        let is_better = run.best() > before;
        run.explain(|say| {
            let total = a + b + c + d;
            let (line, verdict) = match total <= self.capacity {
                true if is_better => ("fits", "That fits, and is a new best. No later c + d is greater, so this a + b is done."),
                true => ("fits", "That fits, but is no better. No later c + d is greater, so this a + b is done."),
                false => ("over", "That is too much. No later a + b is less, so this c + d is done."),
            };
            let facts = format!("The heads are a + b = {} and c + d = {}.", say.weight(a + b), say.weight(c + d));
            let prompt = format!("{facts} The capacity is {}. Which queue moves on?", say.weight(self.capacity));
            Explanation::new(line, format!("{facts} {verdict}"))
                .with(format!("({} + {}) + ({} + {}) = {}", say.w(a), say.w(b), say.w(c), say.w(d), say.fits(total, self.capacity)))
                .ask_either(prompt, ["a + b", "c + d"], total <= self.capacity)
        });
    }

    fn follow(&mut self, heads: (Weight, Weight)) {
        if self.comparisons.is_multiple_of(self.stride) {
            self.path.push(heads);
        }
        self.comparisons += 1;
        if self.path.len() == VIEW_POINTS {
            self.path = self.path.iter().copied().step_by(2).collect();
            self.stride *= 2;
        }
    }

    fn path_view(&self, heads: (Weight, Weight)) -> View {
        let series = vec![
            Series::new(
                "exact fill",
                Mark::Line,
                [(0, self.capacity), (self.capacity, 0)],
            ),
            Series::new(
                "so far",
                Mark::Line,
                self.path.iter().copied().chain([heads]),
            ),
            Series::new("heads", Mark::Markers, [heads]),
        ];
        plot(
            "Path",
            "Below the line a + b rises; above it c + d falls.",
            [("a + b", Unit::Weight), ("c + d", Unit::Weight)],
            series,
        )
    }

    pub fn ended(&self, run: &mut Run) {
        let reason = if run.closed() {
            "the best value has met the bound"
        } else {
            "a queue is empty, so no total that fits is greater than the best"
        };
        run.explained_step(|_| {
            Explanation::new(
                "stop",
                format!(
                    "After {}, {reason}.",
                    counted(self.comparisons, "comparison")
                ),
            )
        });
    }
}

fn queues_view(say: &Units, queues: [&PairQueue; 2], capacity: Weight) -> View {
    let bars = queues
        .into_iter()
        .zip(["a + b", "c + d"])
        .flat_map(|(queue, name)| {
            queue
                .front(SHOWN)
                .into_iter()
                .enumerate()
                .map(move |(place, [one, other])| Bar {
                    label: if place == 0 {
                        name.into()
                    } else {
                        "  then".into()
                    },
                    used: one.weight + other.weight,
                    limit: capacity,
                    text: format!("{} + {}", say.weight(one.weight), say.weight(other.weight)),
                })
        });
    View::new(
        "Queues",
        "The front of each queue; a full bar is the capacity.",
        Picture::Bars(bars.collect()),
    )
}
