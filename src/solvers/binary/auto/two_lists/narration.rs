//! The sentences and pictures of the two lists.

use super::Search;
use super::list::State;
use crate::model::Weight;
use crate::progress::{Mark, Run, Series, Unit, VIEW_POINTS, View, spread};
use crate::solvers::toolkit::plot;

#[inline]
pub(super) fn flip_entered(search: &Search, run: &mut Run) {
    run.view(|_| view(search));
}

fn view(search: &Search) -> View {
    let room = search.lp.capacity - search.lp.split.weight;
    let dots = |name: &str, states: &[State], place: &dyn Fn(Weight) -> Weight| {
        let point = |state: State| {
            (
                place(state.weight),
                search
                    .lp
                    .slope
                    .worth_of(state.weight)
                    .saturating_sub(state.profit),
            )
        };
        Series::new(
            name,
            Mark::Dots,
            spread(states.len(), VIEW_POINTS / 2).map(|index| point(states[index])),
        )
    };
    let series = vec![
        dots(
            "first list: weight added",
            search.lists[0].states(),
            &|weight| weight,
        ),
        dots(
            "second list: room left",
            search.lists[1].states(),
            &|weight| room - weight,
        ),
    ];

    plot(
        "Two lists",
        "A good packing is two low dots, one of each list, at nearly the same weight.",
        [
            ("weight", Unit::Weight),
            ("profit lost against the LP", Unit::Profit),
        ],
        series,
    )
}
