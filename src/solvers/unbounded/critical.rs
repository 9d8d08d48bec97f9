//! What the sparse tables share: the capacities at which the best profit rises, and their pictures.

use super::narration::completed;
use super::presolve::Presolved;
use crate::model::{Profit, Weight};
use crate::progress::{Mark, Run, Say, Series, Unit, VIEW_POINTS, View};
use crate::solvers::toolkit::{Item, ItemId, plot, sampled};

/// With up to this many types, the profits are the first picture.
const FEW_TYPES: usize = 12;

/// A capacity at which the best profit rises: an earlier one, and one more copy of a type.
#[derive(Clone, Copy)]
pub struct Critical {
    pub weight: Weight,
    pub profit: Profit,
    pub parent: usize,
    /// That type, as the algorithm numbers it.
    pub credit: u32,
}

impl Critical {
    pub const EMPTY: Self = Self {
        weight: 0,
        profit: 0,
        parent: 0,
        credit: u32::MAX,
    };

    /// This packing, whose place is `parent`, with one more copy.
    #[inline]
    pub fn extended(&self, parent: usize, one: &Item, credit: u32) -> Self {
        Self {
            weight: self.weight + one.weight,
            profit: self.profit + one.profit,
            parent,
            credit,
        }
    }
}

impl Presolved {
    /// The value of a packing that is filled up with whole copies of the best type.
    #[inline]
    pub fn completed(&self, point: &Critical) -> Profit {
        point.profit
            + (self.capacity - point.weight) / self.best_type.weight * self.best_type.profit
    }

    /// The statement that gives that value.
    pub fn completion(&self, say: &Say, point: &Critical) -> String {
        let packing = (point.profit, point.weight);
        completed(
            say,
            packing,
            self.best_type,
            self.capacity,
            self.completed(point),
        )
    }

    /// Makes the packing at `place`, filled up, the incumbent. `id_of` gives the type of a credit.
    pub fn take_packing(
        &mut self,
        points: &[Critical],
        mut place: usize,
        id_of: fn(&Self, u32) -> ItemId,
    ) {
        let copies = (self.capacity - points[place].weight) / self.best_type.weight;
        self.incumbent = vec![(self.best_type.id, copies as u64)];
        while place > 0 {
            self.add_copy(id_of(self, points[place].credit));
            place = points[place].parent;
        }
    }
}

/// How many types have been dropped, as the capacity grows.
pub struct TypeCounts {
    pub total: usize,
    /// At some capacities: the types that others match in their own weight, and those dropped later.
    dropped: Vec<(Weight, usize, usize)>,
}

impl TypeCounts {
    pub fn of(total: usize) -> Self {
        Self {
            total,
            dropped: Vec::new(),
        }
    }

    /// Once there are more entries than a picture needs, it forgets every other one.
    pub fn note(&mut self, capacity: Weight, dominated: usize, later: usize) {
        let entry = (capacity, dominated, later);
        match &mut self.dropped[..] {
            [.., before, last]
                if [*before, *last]
                    .iter()
                    .all(|old| (old.1, old.2) == (dominated, later)) =>
            {
                *last = entry
            }
            _ => self.dropped.push(entry),
        }
        if self.dropped.len() > 2 * VIEW_POINTS {
            self.dropped = self.dropped.iter().copied().step_by(2).collect();
        }
    }

    #[cold]
    pub fn draw(&self, points: &[Critical], run: &mut Run) {
        if self.total <= FEW_TYPES {
            run.view(|_| profits(points));
        }
        run.view(|_| self.view());
        if self.total > FEW_TYPES {
            run.view(|_| profits(points));
        }
    }

    pub fn view(&self) -> View {
        let line = |name: &str, count: &dyn Fn(usize, usize) -> usize| {
            let points = sampled(&self.dropped)
                .map(|&(capacity, dominated, later)| (capacity, count(dominated, later) as i64));
            Series::new(name, Mark::Steps, points)
        };
        let series = vec![
            line("surviving", &|dominated, later| {
                self.total - dominated - later
            }),
            line("dominated", &|dominated, _| dominated),
            line("of no further use", &|_, later| later),
        ];
        let axes = [("capacity", Unit::Weight), ("item types", Unit::Count)];
        let caption =
            "Types drop out as the capacity grows; with one left, the values are periodic.";
        plot("Surviving types", caption, axes, series)
    }
}

fn profits(all: &[Critical]) -> View {
    let points = || sampled(all).map(|point| (point.weight, point.profit));
    let series = vec![
        Series::new("best profit", Mark::Steps, points()),
        Series::new("kept packings", Mark::Dots, points()),
        Series::new("newest", Mark::Markers, points().last()),
    ];
    let caption = "A packing is kept only where the best profit rises.";
    plot(
        "Profits",
        caption,
        [("capacity", Unit::Weight), ("profit", Unit::Profit)],
        series,
    )
}
