//! The sentences and pictures of the algorithms with a fixed core.

use super::{CoreProblem, Test};
use crate::model::text::{counted, grouped};
use crate::progress::{Run, VIEW_POINTS, View};
use crate::solvers::toolkit::{Item, Side, item_plot};

pub fn core_found(run: &mut Run, size: usize, count: usize) {
    let bound = run.bound();
    run.milestone("core", |say| {
        format!(
            "The core is {} of {} around the split item. The LP bound is {}.",
            grouped(size),
            counted(count, "item"),
            say.value(bound)
        )
    });
}

pub fn core_items(run: &mut Run, core: &CoreProblem) {
    run.exhibit(|_| view(core));
}

fn view(core: &CoreProblem) -> View {
    let stride = core.order.items.len().div_ceil(VIEW_POINTS);
    let sample = |side| {
        core.order
            .outside(side)
            .step_by(stride)
            .copied()
            .collect::<Vec<_>>()
    };
    let (packed, left_out) = (sample(Side::Packed), sample(Side::LeftOut));
    let picture = item_plot([
        ("packed", &packed),
        ("core", &core.window.sorted.items),
        ("left out", &left_out),
    ]);
    View::new(
        "Core items",
        "The core lies along the split item's efficiency; the rest is taken as settled.",
        picture,
    )
}

pub fn bound_met(run: &mut Run) {
    run.milestone("core-optimal", |_| {
        "The core's solution meets the bound on the whole instance.".into()
    });
}

pub fn outside_fixed(run: &mut Run) {
    run.milestone("core-optimal", |_| {
        "Every item outside the core is fixed: the core was the right one.".into()
    });
}

pub fn reduced(run: &mut Run, test: Test, free: &[Item], [packed, left_out]: [usize; 2]) {
    run.fixed(packed, left_out);
    run.milestone("reduction", |_| {
        let name = match test {
            Test::DemboHammer => "Dembo and Hammer's test",
            Test::IngargiolaKorsh => "Ingargiola and Korsh's test",
            Test::MartelloToth => "the test by the bound U2",
        };
        let free = counted(free.len(), "item");
        format!(
            "After {name}: {} packed for good, {} left out, {free} free.",
            grouped(packed),
            grouped(left_out)
        )
    });
    if !free.is_empty() {
        let caption = "The items that the reduction could not fix.";
        run.exhibit(|_| View::new("Free items", caption, item_plot([("free", free)])));
    }
}
