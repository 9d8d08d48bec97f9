//! The sentences and the picture of LEX.

use super::{Exchange, Selection};
use crate::model::Profit;
use crate::progress::{Explanation, Run, VIEW_POINTS, View, spread};
use crate::solvers::toolkit::working::fraction;
use crate::solvers::toolkit::{Item, ItemId, Pseudocode, add_slope, item_plot};

pub const PSEUDOCODE: Pseudocode = Pseudocode(&[
    ("*", "e[j] = p[j] + bonuses with packed + half with free"),
    ("pack", "while one fits: pack the greatest e[j] / w[j]"),
    ("exchange", "make the best addition or exchange,"),
    ("settled", "  until none gains"),
    ("guarantee end", "return z; nothing is guaranteed"),
]);

pub fn bounded(bound: Profit, run: &mut Run) {
    run.explain(|say| {
        let text = format!(
            "Give each item its profit and half of each bonus that is no penalty. The LP on those \
             profits gives the bound {}.",
            say.value(bound)
        );
        Explanation::new("presolve", text)
    });
    run.step();
}

/// Before the item is packed.
#[inline]
pub fn chosen(selection: &Selection, item: usize, run: &mut Run) {
    run.view(|_| {
        let halved = |item: usize| Item {
            profit: selection.estimate(item).profit / 2,
            ..selection.estimate(item)
        };
        let sample = spread(selection.free.len(), VIEW_POINTS).map(|place| selection.free[place]);
        let others: Vec<Item> = sample.filter(|&other| other != item).map(halved).collect();
        let mut picture = item_plot([("packed next", &[halved(item)]), ("free", &others)]);
        add_slope(&mut picture, &halved(item));
        let caption = "Each free item's estimate moves as its partners are packed or dropped. The \
                       steepest is next.";
        View::new("Estimates", caption, picture)
    });
    run.explain(|say| {
        let (gain, prospect) = (selection.gains[item], selection.prospects[item]);
        let text = format!(
            "The greatest estimate per weight is that of {}: it earns {} beside the packed items, \
             shares bonuses of {} with free ones, and weighs {}.",
            say.item(item as ItemId),
            say.profit(gain),
            say.profit(prospect),
            say.weight(selection.weights[item])
        );
        let estimate = fraction(
            say,
            selection.estimate(item).profit.into(),
            Item::slope(0, 2),
        );
        Explanation::new("pack", text)
            .with(format!(
                "{} + {} / 2 = {estimate}",
                say.p(gain),
                say.p(prospect)
            ))
            .with(format!(
                "{} + {} = {}",
                say.v(selection.value),
                say.p(gain),
                say.v(selection.value + gain)
            ))
            .about(say.tested(item as ItemId))
    });
}

/// Before the exchange is made.
pub fn exchanged(selection: &Selection, exchange: &Exchange, run: &mut Run) {
    let value = selection.value;
    run.explain(|say| {
        let [out, into] =
            [exchange.out, exchange.into].map(|item| item.map(|item| say.item(item as ItemId)));
        let change = match (out, into) {
            (Some(out), Some(into)) => format!("{into} in place of {out}"),
            (Some(out), None) => format!("to take out {out}"),
            (None, Some(into)) => format!("to add {into}"),
            (None, None) => {
                let text = format!(
                    "No addition, removal or exchange of one item improves on {}.",
                    say.value(value)
                );
                return Explanation::new("settled", text);
            }
        };
        Explanation::new(
            "exchange",
            format!(
                "The best change is {change}, which gains {}.",
                say.profit(exchange.gain)
            ),
        )
        .with(format!(
            "{} + {} = {}",
            say.v(value),
            say.p(exchange.gain),
            say.v(value + exchange.gain)
        ))
    });
    run.step();
}
