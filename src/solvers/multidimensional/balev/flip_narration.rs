//! The sentences and pictures of each item's bound u, and of its test.

use super::bounds::Flip;
use super::narration::{compared, to_beat};
use super::start::Start;
use crate::model::Profit;
use crate::model::text::grouped;
use crate::progress::{Explanation, Mark, NO_VALUE, Run, Say, Series, Unit, View};
use crate::solvers::toolkit::program::BinaryProgram;
use crate::solvers::toolkit::{Bound, plot, sampled};

/// One item's u. Its LP has given `own`: a `gain` beside the `fixed` items' profit.
pub fn flipped(
    say: &Say,
    program: &BinaryProgram,
    start: &Start,
    flip: Flip,
    (fixed, gain, own): (Profit, f64, Profit),
    best: Profit,
) -> Explanation {
    let (id, name) = (program.ids[flip.item], say.item(program.ids[flip.item]));
    let premise = if start.packed[flip.item] {
        format!("The start packs {name}. Without it")
    } else {
        format!("The start leaves out {name}. With it")
    };
    if flip.bound == NO_VALUE {
        return Explanation::new("flip", format!("{premise} no solution is possible."))
            .about(say.tested(id));
    }
    let text = format!(
        "{premise} the LP bound is u = {}: no solution that changes this item is worth more.",
        say.value(flip.bound)
    );
    let bound = Bound::rounded(say, own, fixed, gain).capped(say, flip.bound);
    Explanation::new("flip", text)
        .with_all(bound.against(say, best))
        .about(say.tested(id))
}

/// A step of many LPs has ended with the last of these.
pub fn flips_bounded(run: &mut Run, program: &BinaryProgram, flips: &[Flip]) {
    let best = run.best();
    run.view(|_| upper_bounds(program, flips, best));
    run.explain(|say| {
        let low = flips.iter().filter(|flip| flip.bound <= best).count();
        let text = format!(
            "Each item is flipped from the start in turn, for its bound u. Of the first {} of \
             {}, {} cannot beat {}.",
            grouped(flips.len()),
            grouped(program.len()),
            grouped(low),
            to_beat(say, best)
        );
        Explanation::new("flip", text)
    });
}

/// The bounds u that are known so far.
pub fn upper_bounds(program: &BinaryProgram, flips: &[Flip], best: Profit) -> View {
    let number = |flip: &Flip| i64::from(program.ids[flip.item]) + 1;
    let points = |open: bool| {
        let shown = sampled(flips)
            .filter(move |flip| flip.bound != NO_VALUE && (flip.bound > best) == open);
        shown.map(move |flip| (number(flip), flip.bound))
    };
    let ends = [
        0,
        program.ids.iter().max().map_or(0, |&id| i64::from(id) + 1),
    ];
    let mark = if flips.len() > 40 {
        Mark::Dots
    } else {
        Mark::Markers
    };
    let series = vec![
        Series::new(
            "l",
            Mark::Line,
            ends.map(|x| (x, best))
                .into_iter()
                .filter(|_| best != NO_VALUE),
        ),
        Series::new("u above l", mark, points(true)),
        Series::new("u at most l", mark, points(false)),
    ];
    let caption = "A solution that changes an item from the start is worth at most its u; l is \
        the best value.";
    plot(
        "Bounds of the flips",
        caption,
        [("item", Unit::Count), ("value", Unit::Value)],
        series,
    )
}

/// Each item's u against l, once the list has ended with the first `listed`.
pub fn items_tested(
    run: &mut Run,
    program: &BinaryProgram,
    start: &Start,
    flips: &[Flip],
    listed: usize,
) {
    if !run.details(flips.len()) {
        return;
    }
    let (best, closed) = (run.best(), run.closed());
    for (place, flip) in flips.iter().enumerate() {
        run.detail(|say| {
            let (id, known) = (program.ids[flip.item], to_beat(say, best));
            let (name, kept) = (
                say.item(id),
                if start.packed[flip.item] {
                    "packed"
                } else {
                    "left out"
                },
            );
            if flip.bound == NO_VALUE {
                return Explanation::new(
                    "fix",
                    format!("No solution changes {name}, so it is {kept} for good."),
                )
                .about(say.tested(id));
            }
            let premise = format!(
                "Changing {name} gives at most u = {}",
                say.value(flip.bound)
            );
            let verdict = match flip.bound > best {
                false => {
                    format!(
                        "which cannot beat l = {known}: a better solution has it {kept}, so \
                        it is fixed"
                    )
                }
                true if closed && place < listed => {
                    format!("which beats l = {known}, but the list has tried it both ways")
                }
                true if closed => {
                    format!("which beats l = {known}, but l has met an earlier bound")
                }
                true => format!("which beats l = {known}: it stays open"),
            };
            Explanation::new("fix", format!("{premise}, {verdict}."))
                .with_all(compared(say, flip.bound, best))
                .about(say.tested(id))
                .ask_either(
                    format!("{premise}, and l = {known}. Does this test fix it?"),
                    ["yes", "no"],
                    flip.bound <= best,
                )
        });
    }
}

/// The last of `flips` has just been bounded, in a step of its own.
pub fn flip_bounded(run: &mut Run, program: &BinaryProgram, start: &Start, flips: &[Flip]) {
    let (Flip { item, bound }, best) = (flips[flips.len() - 1], run.best());
    let (id, was_packed) = (program.ids[item], start.packed[item]);
    run.view(|_| upper_bounds(program, flips, best));
    run.note_on(id, |say, item| {
        let change = if was_packed { "Without" } else { "With" };
        let bound = if bound == NO_VALUE {
            "nothing fits".into()
        } else {
            format!("the LP bound is {}", say.value(bound))
        };
        format!("{change} {item}, {bound}.")
    });
}
