//! The sentences and pictures of the expanding core.

use std::cell::LazyCell;

use super::CoreSearch;
use crate::model::Profit;
use crate::model::text::{counted, grouped};
use crate::progress::{Explanation, Run, Say};
use crate::solvers::toolkit::stage::{self, Candidate, Drawing, Stage};
use crate::solvers::toolkit::working::{against_best, bound_at, changed, item_with_rate};
use crate::solvers::toolkit::{Item, PackedTrail, Packing, Side, SlopeBound, split_view};

/// With up to this many items a state is told by what it packs, not by what it flips.
const FEW_ITEMS: usize = 8;

pub fn split_found(search: &CoreSearch, run: &mut Run) {
    let (bound, split, item) = (run.bound(), search.split(), search.order.split_item);
    run.milestone("split", |say| {
        let items = counted(split.place, "item");
        let solution = match say.minimises() {
            true => format!(
                "The demand can do without the dearest {items} for their weight, which leaves a cost of"
            ),
            false => format!("The best {items} by efficiency fit and are worth"),
        };
        format!(
            "{solution} {}. A fraction of the split item gives the bound {}.",
            say.value(split.profit),
            say.value(bound)
        )
    });
    run.view(|_| split_view(search.items(), split.place));
    run.explain(|say| {
        let room = search.capacity - split.weight;
        let packed = match split.place {
            ..=FEW_ITEMS => say.items(search.items()[..split.place].iter().map(|item| item.id)),
            count => counted(count, "item"),
        };
        let text = format!(
            "By falling efficiency, pack {packed}: the first state, of weight {} and value {}. Next is the split item, {}, too heavy for the {} left.",
            say.w(split.weight), say.v(split.profit), item_with_rate(say, item), say.w(room)
        );
        let told = Explanation::new("split", text)
            .with(say.fits(item.weight, room))
            .with(bound_at(say, split.profit, room, item).1);
        match search.items().len() {
            ..=FEW_ITEMS => told.ask("Pack by falling profit per weight. Which item is the first that does not fit?", say.item_answers(item.id)),
            _ => told,
        }
    });
}

pub fn all_fixed(run: &mut Run) {
    const SENTENCE: &str =
        "Every item outside the core is fixed: flipping it cannot beat the best value.";
    run.note(|_| SENTENCE.into());
    run.explain(|_| Explanation::new("exhausted", SENTENCE));
}

/// Dembo and Hammer's test, for the items that it has just fixed.
#[cold]
pub fn items_fixed(search: &mut CoreSearch, side: Side, run: &mut Run) {
    let mut fixed = search.order.newly_fixed(side);
    fixed.retain(|item| !search.early.contains(&item.id));
    if fixed.is_empty() || !run.details(fixed.len()) {
        return;
    }
    search.order.show(run);
    let (split, slope, best) = (search.split(), search.order.split_item, run.best());
    for item in fixed {
        run.detail(|say| {
            let (weight, profit) = side.shift(&item);
            let (value, room) = (split.profit + profit, search.capacity - split.weight - weight);
            let (bound, statement) = bound_at(say, value, room, slope);
            let flip = if side == Side::Packed { "Without" } else { "With" };
            let fate = say.fate(side == Side::Packed);
            let flipped = format!(
                "{flip} {} the split solution is ({}, {}).",
                item_with_rate(say, item), say.w(split.weight + weight), say.v(value)
            );
            let text = format!(
                "{flipped} At the split item's rate its bound is {}, no more than the best {}: the item is {fate} for good.",
                say.v(bound), say.v(best)
            );
            let prompt = format!(
                "{flipped} The split item is {} and the best value {}. What is the bound, rounded down?",
                item_with_rate(say, slope), say.v(best)
            );
            Explanation::new("fix", text)
                .with(statement + &against_best(say, bound, best))
                .about(say.tested(item.id))
                .ask(prompt, [say.v(bound).replace(['(', ')'], "")])
        });
    }
}

/// The item of a stage, and the best value before it.
#[derive(Clone, Copy)]
pub struct Entry {
    pub item: Item,
    pub side: Side,
    pub best: Profit,
}

/// Tells of a merge that has happened or, unless `merged`, of a pruning that is about to.
#[cold]
pub fn states_tested(
    search: &CoreSearch,
    entry: Entry,
    merged: bool,
    cutoff: &SlopeBound,
    run: &mut Run,
) {
    let (Entry { item, side, .. }, list, best) = (entry, &search.list, run.best());
    let shift = side.shift(&item);
    let packed = LazyCell::new(|| {
        search.items()[..search.split().place]
            .iter()
            .collect::<Packing>()
    });
    let counts = if merged {
        list.merge_counts()
    } else {
        cutoff.counts(list.states(), run)
    };
    let trail = |state: &Candidate| {
        if merged {
            list.trail_of(state)
        } else {
            list.states()[state.origin].trail
        }
    };
    let stage = Stage {
        lines: ["dominated", "cut", "kept"],
        counts,
        is_whole: true,
        candidates: &|| {
            if merged {
                list.candidates(shift)
            } else {
                cutoff.candidates(list.states())
            }
        },
        items: &|say, state| items_of(say, search, &packed, trail(state)),
        test: &|say, state| cutoff.test(say, state),
        drawing: Some(Drawing {
            title: "State list",
            caption: Drawing::CUT_BY_LINE,
            capacity: search.capacity,
            slope: search.order.split_item,
            cut_line: &|weight| cutoff.cut_line(weight),
        }),
    };
    let opening = |say: &Say| {
        let (name, way) = (
            item_with_rate(say, item),
            if side == Side::Packed {
                "without"
            } else {
                "with"
            },
        );
        let told = if merged {
            let told = Explanation::new(
                "enter",
                format!("Into the core comes {name}: each state gets a copy {way} it."),
            );
            stage::with_new_best(say, told, shift.1, entry.best, best)
        } else {
            hopeless(
                say,
                search,
                entry,
                cutoff,
                &format!("Next is {name}, but every copy {way} it would be cut"),
            )
        };
        let told = told.about(say.entering(item.id));
        if search.early.contains(&item.id) || search.items().len() > FEW_ITEMS {
            return told;
        }
        let among = if side == Side::Packed {
            "least efficient packed"
        } else {
            "most efficient left-out"
        };
        told.ask(
            format!("The {among} item that is neither fixed nor in the core is next. Which is it?"),
            say.item_answers(item.id),
        )
    };
    stage.tell(&opening, run);
}

/// The enumerative bound, with the working of the first few states.
fn hopeless(
    say: &Say,
    search: &CoreSearch,
    entry: Entry,
    cutoff: &SlopeBound,
    text: &str,
) -> Explanation {
    let (weight, profit) = entry.side.shift(&entry.item);
    let copies = search
        .list
        .states()
        .iter()
        .take(2)
        .map(|state| Candidate::new((state.weight + weight, state.profit + profit), 0, 1));
    let named: Vec<String> = copies
        .clone()
        .map(|copy| format!("({}, {})", say.w(copy.weight), say.v(copy.profit)))
        .collect();
    let more = if search.list.len() > named.len() {
        " and the others"
    } else {
        ""
    };
    Explanation::new(
        "skip",
        format!("{text}: {}{more}. So none is made.", named.join(", ")),
    )
    .with_all(copies.flat_map(|copy| cutoff.test(say, &copy).working))
}

fn items_of(say: &Say, search: &CoreSearch, packed: &Packing, trail: PackedTrail) -> String {
    let flips = search.list.chosen(trail);
    if search.order.frame.items <= FEW_ITEMS && search.order.frame.packed == 0 {
        let mut packing = packed.clone();
        flips.for_each(|id| packing.toggle(id));
        return say.items(packing.ids());
    }
    changed(
        "the split solution",
        flips.map(|id| (!packed.contains(id), say.item(id))),
    )
}

/// Ends a stage's account. Says when the list has emptied, or has passed `remark_at` states, which then grows tenfold.
#[inline]
pub fn item_entered(states: usize, remark_at: &mut usize, run: &mut Run) {
    if states >= *remark_at {
        let (passed, width) = (*remark_at, run.stats().core_size.unwrap_or(0));
        run.milestone("growth", |_| {
            format!(
                "The list has passed {} states, with {} in the core.",
                grouped(passed),
                counted(width, "item")
            )
        });
        *remark_at *= 10;
    } else if states == 0 {
        run.note(|_| "The list is empty: no state can beat the best value any more.".into());
    }
    let (bound, best) = (run.bound(), run.best());
    run.explain(|say| stage::summary(say, "bound", states, bound, best));
}

/// The item that pairing has last used, and the change of profit that flipping it brings.
pub fn partner(say: &Say, search: &CoreSearch) -> Option<(String, Profit)> {
    let place = search
        .items()
        .iter()
        .position(|item| Some(item.id) == search.partner)?;
    let (item, side) = (
        search.items()[place],
        if place < search.split().place {
            Side::Packed
        } else {
            Side::LeftOut
        },
    );
    Some((say.item(item.id), side.shift(&item).1))
}
