//! The sentences and pictures of Expknap.

use std::cell::RefCell;

use super::{Node, PrimalDualSearch};
use crate::model::{Profit, Weight};
use crate::progress::{Explanation, Fate, MOST_PARTS, NodeId, NodeInfo, Run, Say, Step};
use crate::solvers::toolkit::{Bound, Item, ItemId, Pseudocode, Side, verbs};

pub const PSEUDOCODE: Pseudocode = Pseudocode(&[
    ("split", "start from the split solution; z = its best swap"),
    ("better", "at a node that fits: z = max(z, value)"),
    ("test", "  fix the next items whose flip cannot beat z"),
    ("enter", "  the next other one enters the core"),
    (
        "prune",
        "  U0 = value + room * its efficiency; prune if <= z",
    ),
    ("add", "  else if the node fits: add it, or do not"),
    ("remove", "  else: take it out, or do not"),
    ("rest", "stop when no branch can beat z; z is optimal"),
]);

pub fn split(run: &mut Run, search: &PrimalDualSearch) {
    let (best, bound) = (run.best(), run.bound());
    let (split, split_item) = (search.order.split, search.order.split_item);
    run.explain(|say| {
        let room = search.capacity - split.weight;
        let packed = say.items(search.order.items[..split.place].iter().map(|item| item.id));
        let swap = if search.flips.is_empty() {
            String::new()
        } else {
            format!(
                " Flipping {} gives {}.",
                say.items(search.flips.iter().copied()),
                say.value(best)
            )
        };
        let text = format!(
            "By efficiency, the knapsack takes {packed}: value {}, room {}. The split item, {}, \
             does not fit.{swap}",
            say.value(split.profit),
            say.weight(room),
            say.item(split_item.id)
        );
        let bound = Bound::at_slope(
            say,
            split.profit + split_item.worth_of(room),
            split.profit,
            room,
            &split_item,
        );
        Explanation::new("split", text)
            .with(say.fits(split_item.weight, room))
            .with_all(bound.against(say, best))
            .ask(
                "Packing by falling efficiency, which item is the first that does not fit?",
                say.item_answers(split_item.id),
            )
    });
    let name = run.is_watched().then(|| run.item_name(split_item.id));
    run.milestone("split", |say| {
        format!(
            "The split item is {}. One addition or swap gives {}; the LP bound is {}.",
            name.unwrap_or_default(),
            say.value(best),
            say.value(bound)
        )
    });
}

/// Lets the core grow, and tells of the items that are fixed on the way and of the one that enters.
#[cold]
#[inline(never)]
pub fn expand(search: &mut PrimalDualSearch, side: Side, run: &mut Run) -> Step {
    let (fixed, size) = (RefCell::new(Vec::new()), search.core[side as usize].len());
    let note = |item: &Item, passes: bool| {
        let mut fixed = fixed.borrow_mut();
        if !passes && fixed.len() < MOST_PARTS {
            fixed.push(*item);
        }
    };
    search.expand(side, note, run)?;
    let (best, fixed) = (run.best(), fixed.into_inner());
    if !fixed.is_empty() && run.details(fixed.len()) {
        for item in &fixed {
            run.detail(|say| tested(say, search, (item, side), best, false));
        }
    }
    if let Some(item) = search.core[side as usize].get(size) {
        run.explain(|say| tested(say, search, (item, side), best, true));
        run.fine_step();
    }
    Ok(())
}

/// Dembo and Hammer's test of an item.
fn tested(
    say: &Say,
    search: &PrimalDualSearch,
    (item, side): (&Item, Side),
    best: Profit,
    passes: bool,
) -> Explanation {
    let (split, slope, (weight, profit)) = (
        search.order.split,
        search.order.split_item,
        side.shift(item),
    );
    let (value, room) = (
        split.profit + profit,
        search.capacity - split.weight - weight,
    );
    let bound = Bound::at_slope(
        say,
        value.saturating_add(slope.worth_of(room)),
        value,
        room,
        &slope,
    );
    let flip = if side == Side::Packed {
        "without"
    } else {
        "with"
    };
    let kept = say.fate(side == Side::Packed);
    let premise = format!(
        "The split solution {flip} {} has value {} and room {}.",
        say.item(item.id),
        say.value(value),
        say.weight(room)
    );
    let (known, at_most) = (say.value(best), say.value(bound.value));
    let (line, verdict, about) = if passes {
        (
            "enter",
            format!("beats {known}: it enters the core"),
            say.entering(item.id),
        )
    } else {
        (
            "test",
            format!("cannot beat {known}: it is {kept} for good"),
            say.tested(item.id),
        )
    };
    Explanation::new(
        line,
        format!("{premise} At the split item's efficiency that is {at_most}, which {verdict}."),
    )
    .with_all(bound.against(say, best))
    .about(about)
    .ask_either(
        format!(
            "{premise} The split item is {}, and the best value {known}. Is the item fixed?",
            say.item(slope.id)
        ),
        ["fixed", "enters"],
        !passes,
    )
}

/// Moves `ancestors` to a node at this depth, and returns its parent and what it decides.
fn descend(search: &mut PrimalDualSearch, depth: usize) -> Option<(NodeId, ItemId, bool)> {
    search.ancestors.truncate(depth);
    let parent = search.ancestors.last_mut()?;
    let origin = *parent;
    parent.2 ^= true;
    Some(origin)
}

/// What a node decides, and where that leaves it.
fn standing(say: &Say, node: Node, origin: Option<(NodeId, ItemId, bool)>) -> String {
    let decision = origin.map_or(
        if node.decided == [0; 2] {
            "The split solution"
        } else {
            "At this node"
        }
        .into(),
        |(_, id, packed)| format!("{} {}", verbs(say)[usize::from(!packed)], say.item(id)),
    );
    let room = if node.room < 0 {
        "overweight by"
    } else {
        "room"
    };
    format!(
        "{decision}: value {}, {room} {}.",
        say.value(node.profit),
        say.weight(node.room.abs())
    )
}

fn account(
    say: &Say,
    node: Node,
    origin: Option<(NodeId, ItemId, bool)>,
    item: Option<&Item>,
    best: Profit,
    fate: Fate,
) -> Explanation {
    let (verb, line) = if node.room < 0 {
        ("take out", "remove")
    } else {
        ("add", "add")
    };
    let (next, bound) = match item {
        Some(item) => (
            format!("The next to {verb} is {}.", say.item(item.id)),
            Bound::at_slope(
                say,
                node.profit + item.worth_of(node.room),
                node.profit,
                node.room,
                item,
            ),
        ),
        None if node.room < 0 => (
            "No free item is left to take out, so this is infeasible.".into(),
            Bound::plain(node.profit),
        ),
        None => (
            format!("No free item is left to {verb}."),
            Bound::plain(node.profit),
        ),
    };
    let line = match fate {
        Fate::NewBest => "better",
        Fate::Branched => line,
        _ => "prune",
    };
    bound.judge(
        say,
        line,
        &format!("{} {next}", standing(say, node, origin)),
        best,
        fate,
    )
}

/// The branches that are still open when the best value meets the bound; `next` was about to be
/// visited.
#[cold]
#[inline(never)]
pub fn left_open(search: &mut PrimalDualSearch, next: Node, run: &mut Run) {
    let (best, open) = (run.best(), std::mem::take(&mut search.open));
    for node in std::iter::once(next).chain(open.iter().rev().map(|open| open.0)) {
        let origin = descend(search, node.decided[0] + node.decided[1]);
        let Some((parent, id, packed)) = origin.filter(|_| run.wants_unvisited()) else {
            return;
        };
        let side = node.side() as usize;
        run.unvisited(parent, &|say| {
            let slope = search.core[side]
                .get(node.decided[side])
                .or(search.core[side].last());
            let own = slope.map(|slope| {
                Bound::at_slope(
                    say,
                    node.profit + slope.worth_of(node.room),
                    node.profit,
                    node.room,
                    slope,
                )
            });
            let (bound, explanation) =
                Bound::rule_out(say, own, &standing(say, node, origin), best);
            (
                NodeInfo::new([(id, u64::from(packed))], bound, Fate::Pruned),
                explanation,
            )
        });
    }
}

/// Deeper than any node that is shown one by one.
const DEEPEST_SHOWN: usize = 1 << 16;

/// Takes the node in parts, so that the search can keep it in registers.
#[cold]
#[inline(never)]
pub fn node(
    search: &mut PrimalDualSearch,
    id: NodeId,
    profit: Profit,
    room: Weight,
    decided: (usize, usize),
    fate: Fate,
    run: &mut Run,
) {
    let (node, depth) = (
        Node {
            profit,
            room,
            decided: decided.into(),
        },
        decided.0 + decided.1,
    );
    let item = search.core[node.side() as usize]
        .get(node.decided[node.side() as usize])
        .copied();
    let fate = if item.is_none() && room < 0 {
        Fate::Infeasible
    } else {
        fate
    };
    search.reported += 1;
    let origin = descend(search, depth).filter(|_| search.reported == id + 1);
    if search.ancestors.len() == depth && depth < DEEPEST_SHOWN {
        search
            .ancestors
            .extend(item.map(|item| (id, item.id, room >= 0)));
    }
    run.show_node(id, origin.map(|origin| origin.0), depth, || {
        let bound = profit + item.map_or(0, |item| item.worth_of(room));
        let fixing = origin.map(|(_, item, packed)| (item, u64::from(packed)));
        NodeInfo::new(fixing, (fate != Fate::Infeasible).then_some(bound), fate)
    });
    let best = run.best();
    run.explain_node(id, |say| {
        account(say, node, origin, item.as_ref(), best, fate)
    });
    run.open_nodes(search.open.len());
    run.step();
}
