//! The sentences and pictures of the algorithms with a fixed core.

use super::{CoreProblem, Test, Window};
use crate::model::text::{counted, grouped};
use crate::model::{Profit, Weight};
use crate::progress::Units;
use crate::progress::{Explanation, NO_VALUE, Run, Say, VIEW_POINTS, View};
use crate::solvers::toolkit::{
    Bound, Fill, Item, ItemId, Pseudocode, Side, best_so_far, item_plot,
};

pub const BALAS_ZEMEL: Pseudocode = Pseudocode(&[
    ("core", "find 50 items around the split item: the core"),
    ("flip", "flip each, fill the rest greedily; z = the best"),
    (
        "slope-test",
        "fix an item if its flip, at the split slope, <= z",
    ),
    (
        "improve test",
        "sort; fix an item if its flip's LP bound <= z",
    ),
    (
        "bound pack leaf prune",
        "search the free items as horowitz-sahni does",
    ),
    ("rest", "stop when the bound meets z; z is optimal"),
]);

pub const MT2: Pseudocode = Pseudocode(&[
    ("core", "core = sqrt(n) items at the split; all if n < 100"),
    ("u2", "bound the whole instance by U2"),
    (
        "skip bound pack leaf prune replace replaced rest",
        "solve the core by mt1, which gives z",
    ),
    ("proof", "stop if no packing of the core can grow beyond z"),
    ("improve", "flip each item and pack in order; update z"),
    (
        "test",
        "fix an item if its flip has U2 <= z; go to 3 with the rest",
    ),
    ("end", "z is optimal"),
]);

pub fn core_found(run: &mut Run, core: &Window, count: usize, bound: Profit) {
    let size = core.len();
    run.milestone("core", |say| {
        format!(
            "The core is {} of {} around the split item. The LP bound is {}.",
            grouped(size),
            counted(count, "item"),
            say.value(bound)
        )
    });
    run.explain(|say| {
        let fill = fill_of(core, core.capacity);
        let items = say.items(core.sorted.items.iter().map(|item| item.id));
        let text = format!(
            "The core is {} of {}, by efficiency {items}. {} The LP bound is {}.",
            grouped(size),
            counted(count, "item"),
            fill.words(say),
            say.value(bound)
        );
        Explanation::new("core", text).with_all(fill.bound(say, bound).working(say))
    });
}

fn fill_of(window: &Window, room: Weight) -> Fill {
    Fill::sorted(
        &window.sorted,
        0..window.sorted.fitting(0, room),
        window.profit,
        room,
    )
}

/// The arithmetic of [`Window::bound`], with `extra` profit.
fn window_bound(
    say: &Say,
    window: &Window,
    flipped: Option<ItemId>,
    (extra, room): (Profit, Weight),
    dantzig: bool,
    value: Profit,
) -> Bound {
    let [before, after] = &window.neighbours;
    if room < 0 {
        return before.map_or(Bound::plain(value), |item| {
            Bound::at_slope(say, value, window.profit + extra, room, &item)
        });
    }
    let split = window.sorted.fitting(0, room);
    let fill = Fill::sorted(&window.sorted, 0..split, window.profit + extra, room);
    let (base, residual) = (fill.value(), fill.residual());
    match (&fill.split, after) {
        (None, None) => Bound::plain(value),
        (None, Some(slope)) => Bound::at_slope(say, value, base, residual, slope),
        (Some(slope), _) if dantzig => Bound::at_slope(say, value, base, residual, slope),
        (Some(item), _) => {
            let [before, after] = window.around(split, flipped);
            Bound::martello_toth(say, value, (base, residual), (before, item, after))
        }
    }
}

pub fn solving_begins(run: &mut Run, core: &Window, bound: Profit) {
    if bound > run.bound() {
        return;
    }
    run.explain(|say| {
        let split = say.items(core.sorted.items.get(core.split()).map(|item| item.id));
        let text = format!(
            "U2 is the better of leaving out the split item, {split}, and forcing it in: no \
             packing beats {}.",
            say.value(bound)
        );
        Explanation::new("u2", text).with_all(
            window_bound(say, core, None, (0, core.capacity), false, bound)
                .after(fill_of(core, core.capacity).sums(say))
                .working(say),
        )
    });
    run.fine_step();
}

/// One try of Balas and Zemel's heuristic, which forces an item in or out.
pub fn flipped(
    say: &Say,
    core: &Window,
    (item, is_forced_in): (&Item, bool),
    chosen: &[&Item],
    value: Profit,
    best: Profit,
) -> Explanation {
    let fill = Fill::of(chosen.iter().map(|item| **item), core.profit, core.capacity);
    let text = format!(
        "With {} {}, greedy packs {}, worth {}: {}.",
        say.item(item.id),
        if is_forced_in { "first" } else { "left out" },
        say.items(chosen.iter().map(|item| item.id)),
        say.value(value),
        if value > best {
            "a new best".into()
        } else {
            format!("no better than {}", say.value(best))
        }
    );
    Explanation::new("flip", text)
        .with_all(Bound::plain(value).after(fill.sums(say)).against(say, best))
}

pub fn improved(run: &mut Run, flipped: Option<ItemId>, value: Profit, before: Profit) {
    run.explain(|say| {
        let flip = flipped
            .map(|id| format!(" with {} flipped", say.item(id)))
            .unwrap_or_default();
        let text = format!(
            "Before the tests: packing in order{flip} gives {}, a new best.",
            say.value(value)
        );
        Explanation::new("improve", text)
            .with_all((before != NO_VALUE).then(|| say.versus(value, before)))
    });
    run.fine_step();
}

fn line_of(test: Test) -> &'static str {
    if test == Test::DemboHammer {
        "slope-test"
    } else {
        "test"
    }
}

/// One item's test, which has found `bound` for the packings that flip it.
#[cold]
pub fn tested(
    run: &mut Run,
    window: &Window,
    (item, side): (Item, Side),
    test: Test,
    bound: Option<Profit>,
) {
    let best = run.best();
    run.detail(|say| {
        let (name, (weight, profit)) = (say.item(item.id), side.shift(&item));
        let room = window.capacity - weight;
        let Some(value) = bound else {
            return Explanation::new(
                line_of(test),
                format!(
                    "There is no room for {name} beside the items that are fixed, so it is \
                    {} for good.",
                    say.fate(false)
                ),
            )
            .with(say.fits(item.weight, window.capacity))
            .about(say.tested(item.id));
        };
        let flip = if side == Side::Packed {
            "Without"
        } else {
            "With"
        };
        let kept = say.fate(side == Side::Packed);
        let (premise, bound) = match window.sorted.items.get(window.split()) {
            Some(slope) if test == Test::DemboHammer => {
                let fill = fill_of(window, window.capacity);
                let (base, room) = (fill.value() + profit, fill.residual() - weight);
                let premise = format!(
                    "{flip} {name}, the split solution has value {} and room {}. At the \
                     efficiency of {} that",
                    say.value(base),
                    say.weight(room),
                    say.item(slope.id)
                );
                (premise, Bound::at_slope(say, value, base, room, slope))
            }
            _ => {
                // An item of the window that is taken out is simply passed over.
                let others = window
                    .sorted
                    .items
                    .iter()
                    .copied()
                    .filter(|other| other.id != item.id);
                let fill = if side == Side::Packed && window.sorted.items.contains(&item) {
                    Fill::of(others, window.profit, window.capacity)
                } else {
                    Fill::sorted(
                        &window.sorted,
                        0..window.sorted.fitting(0, room),
                        window.profit + profit,
                        room,
                    )
                };
                let (dantzig, how) = if test == Test::MartelloToth {
                    (false, "U2")
                } else {
                    (true, "The LP bound")
                };
                let premise = format!(
                    "{flip} {name}, packing in order adds {}. {how}",
                    fill.whole_items(say)
                );
                (
                    premise,
                    window_bound(say, window, Some(item.id), (profit, room), dantzig, value)
                        .after(fill.sums(say)),
                )
            }
        };
        let known = best_so_far(say, best);
        let verdict = if value > best {
            format!("which beats {known}: it stays free")
        } else {
            format!("which cannot beat {known}: it is {kept} for good")
        };
        Explanation::new(
            line_of(test),
            format!("{premise} is {}, {verdict}.", say.value(value)),
        )
        .with_all(bound.against(say, best))
        .about(say.tested(item.id))
        .ask_either(
            format!(
                "Flipping {name} has the bound {}, and the best value is {known}. Is it fixed?",
                say.value(value)
            ),
            ["fixed", "free"],
            value <= best,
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

pub fn bound_met(run: &mut Run, core: &CoreProblem) {
    run.milestone("core-optimal", |_| {
        "The core's solution meets the bound on the whole instance.".into()
    });
    let (best, closed) = (run.best(), run.closed());
    run.explain(|say| {
        let reason = if closed {
            "The core's solution meets the bound"
        } else if core.is_whole() {
            "The core is solved, and is the whole instance"
        } else {
            "No packing of the core does better when it is filled up, or lightened, at the \
             efficiencies just outside the core"
        };
        Explanation::new(
            "proof",
            format!("{reason}, so nothing beats {}.", say.value(best)),
        )
    });
    run.fine_step();
}

pub fn bound_not_met(run: &mut Run) {
    let best = run.best();
    run.explain(|say| {
        Explanation::new(
            "proof",
            format!(
                "The core alone does not prove {} optimal: an item outside it might still help.",
                say.value(best)
            ),
        )
    });
    run.fine_step();
}

pub fn outside_fixed(run: &mut Run) {
    run.milestone("core-optimal", |_| {
        "Every item outside the core is fixed, so the search is over.".into()
    });
    run.explain(|_| {
        Explanation::new(
            "test",
            "Every item outside the core is fixed, and the core is solved, so the best solution is optimal.",
        )
    });
    run.fine_step();
}

pub fn fixed_items_overflow(run: &mut Run) {
    let text = "The split item does not fit beside the other items that a better solution would need, so there is none.";
    run.explain(|_| Explanation::new("test", text));
}

pub fn reduced(run: &mut Run, test: Test, free: &[Item], [packed, left_out]: [usize; 2]) {
    run.fixed(packed, left_out);
    let summary = |say: &Units| {
        let name = match test {
            Test::DemboHammer => "Dembo and Hammer's test",
            Test::IngargiolaKorsh => "Ingargiola and Korsh's test",
            Test::MartelloToth => "the test by the bound U2",
        };
        let free = counted(free.len(), "item");
        let (inside, outside) = (say.fate(true), say.fate(false));
        format!(
            "After {name}: {} {inside} for good, {} {outside}, {free} free.",
            grouped(packed),
            grouped(left_out)
        )
    };
    run.milestone("reduction", |say| summary(say));
    run.explain(|say| Explanation::new(line_of(test), summary(say)));
    if !free.is_empty() {
        let caption = "The items that the reduction could not fix.";
        run.exhibit(|_| View::new("Free items", caption, item_plot([("free", free)])));
    }
}
