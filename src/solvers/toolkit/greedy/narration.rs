//! The sentences and pictures that the greedy algorithms share.

use crate::model::text::grouped;
use crate::model::{Profit, Weight};
use crate::progress::{Explanation, Run, Say, VIEW_POINTS, View, spread};
use crate::solvers::toolkit::{Item, add_slope, item_plot};

/// Items by falling efficiency, once the first `tried` have had their turn.
pub fn turns_view(items: &[Item], tried: usize, is_packed: &dyn Fn(&Item) -> bool) -> View {
    let sample = spread(tried, VIEW_POINTS).map(|place| items[place]);
    let (packed, skipped): (Vec<Item>, Vec<Item>) = sample.partition(is_packed);
    let mut picture = item_plot([
        ("packed", &packed),
        ("did not fit", &skipped),
        ("waiting", &items[tried..]),
    ]);
    add_slope(&mut picture, &items[tried.saturating_sub(1)]);
    View::new(
        "Items",
        "Items are tried as the line from the origin falls.",
        picture,
    )
}

/// `value` and `room` are from before the type's turn.
#[inline]
pub(super) fn copies_taken(
    run: &mut Run,
    one: &Item,
    [copies, supply]: [u64; 2],
    value: Profit,
    room: Weight,
) {
    run.explain(|say| {
        let mut facts = format!(
            "Next is {}: a copy weighs {}, and {} of room is left.",
            say.item(one.id),
            say.weight(one.weight),
            say.weight(room)
        );
        let mut fitting = format!("floor({} / {})", say.w(room), say.w(one.weight));
        if supply < u64::MAX {
            facts += &format!(" The supply is {}.", grouped(supply));
            fitting = format!("min({supply}, {fitting})");
        }
        let explanation = match copies {
            0 => Explanation::new("skip", format!("{facts} None fits."))
                .with(say.fits(one.weight, room)),
            _ => Explanation::new("pack", format!("{facts} Pack {}.", grouped(copies)))
                .with(format!("{fitting} = {copies}"))
                .with(format!(
                    "{} + {copies} * {} = {}",
                    say.v(value),
                    say.p(one.profit),
                    say.v(value + copies as i64 * one.profit)
                )),
        };
        explanation.about(say.tested(one.id)).ask(
            format!("{facts} How many copies are packed?"),
            [copies.to_string()],
        )
    });
}

/// The step that holds a `rival` solution against the one worth `value`, and returns whether the rival is better.
/// `describe` names it, to begin a sentence.
pub fn better_of(
    run: &mut Run,
    value: Profit,
    rival: Profit,
    describe: &dyn Fn(&Say) -> String,
) -> bool {
    run.improve(rival);
    run.explain(|say| {
        let facts = format!(
            "{} gives {}, against {}",
            describe(say),
            say.value(rival),
            say.value(value)
        );
        let verdict = match rival > value {
            true => "it is taken instead",
            false => "the first solution stays",
        };
        Explanation::new("rival", format!("{facts}: {verdict}.")).with(format!(
            "max({}, {}) = {}",
            say.v(value),
            say.v(rival),
            say.v(value.max(rival))
        ))
    });
    run.step();
    rival > value
}

fn ended(run: &mut Run) {
    let (best, bound) = (run.best(), run.bound());
    run.milestone("guarantee", |say| {
        format!(
            "Greedy ends at {}, with the bound {}.",
            say.value(best),
            say.value(bound)
        )
    });
}

/// Begins the last step of an algorithm whose value is at least one of so many `parts` of its bound. That is said only
/// where the numbers bear it out.
pub fn guarantee(run: &mut Run, parts: usize) {
    ended(run);
    let (best, bound) = (run.best(), run.bound());
    run.explain(|say| {
        let whole = |value: Profit| i128::from(value) + i128::from(say.gain_outside());
        if whole(best) * (parts as i128) < whole(bound) {
            const TEXT: &str = "Where a profit is negative or an item must be taken, no share of \
                                the optimum is guaranteed; only the bound holds.";
            return Explanation::new("guarantee", TEXT);
        }
        let text = format!(
            "Guaranteed: at least 1/{parts} of the optimum. The optimum is at most {}, and this \
             solution has {}.",
            say.value(bound),
            say.value(best)
        );
        Explanation::new("guarantee", text).with(format!(
            "{} >= {} / {parts}",
            say.v(best),
            say.v(bound)
        ))
    });
}

/// Begins the last step of an algorithm that may be arbitrarily far from the optimum.
pub fn unguaranteed(run: &mut Run) {
    ended(run);
    run.explain(|_| Explanation::new("guarantee", "No share of the optimum is guaranteed."));
}
