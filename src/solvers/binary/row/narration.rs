//! The sentences of Recursive-DP.

use crate::model::Weight;
use crate::model::text::grouped;
use crate::progress::{Explanation, Run, Say};
use crate::solvers::toolkit::{Item, Packing};

/// What the columns of a table stand for.
#[derive(Clone, Copy)]
pub enum Across {
    Capacity,
    Sum,
    Profit,
    ScaledProfit,
}

impl Across {
    fn number(self, say: &Say, column: Weight) -> String {
        match self {
            Self::ScaledProfit => column.to_string(),
            Self::Profit => say.p(column),
            Self::Capacity | Self::Sum => say.w(column),
        }
    }

    fn named(self, say: &Say, column: Weight) -> String {
        match self {
            Self::Capacity => format!("a capacity of {}", say.weight(column)),
            Self::Sum => format!("a sum of {}", say.weight(column)),
            Self::Profit => format!("a profit of {}", say.profit(column)),
            Self::ScaledProfit => format!("a scaled profit of {}", grouped(column)),
        }
    }
}

fn names(say: &Say, items: &[Item]) -> String {
    match items {
        [first, _, _, .., last] => format!("{} to {}", say.item(first.id), say.item(last.id)),
        _ => say.items(items.iter().map(|item| item.id)),
    }
}

pub fn recovery(run: &mut Run, across: Across, target: Weight) {
    run.milestone("recovery", |_| {
        "Only the last row was kept. Tables for each half of the items, and their halves, find the packing.".into()
    });
    run.explain(|say| {
        let text = format!(
            "To save memory only the newest row was kept, so there is no walking back. Instead, {} is divided between two halves of the items, again and again.",
            across.named(say, target)
        );
        Explanation::new("halves", text)
    });
}

#[cold]
pub fn divided(
    run: &mut Run,
    across: Across,
    [first, second]: [&[Item]; 2],
    target: Weight,
    share: Weight,
) {
    run.detail(|say| {
        let [whole, one, other] =
            [target, share, target - share].map(|column| across.number(say, column));
        let aim = match across {
            Across::Capacity => "earns most",
            Across::Sum => "is reached",
            Across::Profit | Across::ScaledProfit => "weighs least",
        };
        let text = format!(
            "A row for each half shows that {} {aim} with {one} from {}, and {other} from {}.",
            across.named(say, target),
            names(say, first),
            names(say, second)
        );
        Explanation::new("halves", text).with(format!("{one} + {other} = {whole}"))
    });
}

/// Some items need no more dividing: together they have `total`, and all are chosen if that is within `target`.
#[cold]
pub fn settled(run: &mut Run, across: Across, items: &[Item], total: Weight, target: Weight) {
    run.detail(|say| {
        let (verdict, relation) = if total <= target {
            ("is enough for", "<=")
        } else {
            ("is too little for", ">")
        };
        let chosen = match (total <= target, items.len()) {
            (true, 0) => "nothing is chosen",
            (true, 1) => "it is chosen",
            (true, _) => "all are chosen",
            (false, 1) => "it is not chosen",
            (false, _) => "none is chosen",
        };
        let text = format!(
            "The share, {}, {verdict} {}: {chosen}.",
            across.named(say, target),
            names(say, items)
        );
        Explanation::new("halves", text)
            .with(format!(
                "{} {relation} {}",
                across.number(say, total),
                across.number(say, target)
            ))
            .about(if let [only] = items {
                say.tested(only.id)
            } else {
                None
            })
    });
}

pub fn recovered(run: &mut Run, packing: &Packing) {
    run.explain(|say| {
        Explanation::new(
            "halves",
            format!("The halves have led to {}.", say.items(packing.ids())),
        )
    });
}
