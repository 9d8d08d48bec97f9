//! The sentences and pictures of EDUK.

use super::Eduk;
use crate::model::Weight;
use crate::model::text::{counted, grouped};
use crate::progress::{Mark, Run, Series, Unit, View};
use crate::solvers::toolkit::{plot, sampled};

#[inline]
pub fn state_added(run: &mut Run, search: &Eduk) {
    run.view(|_| survivors(search));
}

pub fn periodic(run: &mut Run, search: &Eduk, reached: Weight) {
    run.exhibit(|_| survivors(search));
    run.milestone("periodic", |say| {
                format!(
                    "Beyond capacity {} only item {} is still of use, after {} and {} collectively dominated.",
                    say.weight(reached),
                    search.presolved.best_type.number(),
                    counted(search.points.len(), "state"),
                    grouped(search.dominated)
                )
            });
}

fn survivors(search: &Eduk) -> View {
    let total = search.presolved.types.len();
    let line = |name: &str, count: &dyn Fn(usize, usize) -> usize| {
        let points = sampled(&search.type_counts)
            .map(|&(capacity, alive, dominated)| (capacity, count(alive, dominated) as i64));
        Series::new(name, Mark::Steps, points)
    };
    let series = vec![
        line("surviving", &|alive, _| alive),
        line("collectively dominated", &|_, dominated| dominated),
        line("past threshold or bound", &|alive, dominated| {
            total - alive - dominated
        }),
    ];
    let axes = [("capacity", Unit::Weight), ("item types", Unit::Count)];
    let caption = "Types drop out as the capacity grows; with one left, the values are periodic.";
    plot("Surviving types", caption, axes, series)
}
