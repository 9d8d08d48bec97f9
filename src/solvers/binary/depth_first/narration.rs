//! The sentences and pictures of Horowitz and Sahni's search and of MT1.

use std::ops::Range;

use super::Path;
use crate::model::text::counted;
use crate::model::{Profit, Weight};
use crate::progress::{Explanation, Fate, Fixing, NodeId, NodeInfo, Relation, Run, Say};
use crate::solvers::toolkit::{Bound, Fill, Item, Pseudocode, SortedItems, verbs};

pub const HOROWITZ_SAHNI: Pseudocode = Pseudocode(&[
    ("order", "sort the items by falling profit / weight"),
    ("bound", "U = value + LP bound of the free items; if U > z:"),
    ("pack", "  pack items while they fit, skip one, go to 2"),
    ("leaf", "  with no item left: z = value"),
    ("prune", "if U <= z: prune; take out the last item, go to 2"),
    ("rest", "stop when no branch can beat z; z is optimal"),
]);

pub const MT1: Pseudocode = Pseudocode(&[
    ("order", "sort the items by falling profit / weight"),
    ("skip", "skip items that do not fit; prune if U0 <= z"),
    (
        "bound prune",
        "bound the next run that fits; prune if U2 <= z",
    ),
    ("pack", "  else pack the run, skip one item, go to 2"),
    ("leaf", "when no more can be gained: z = max(z, value)"),
    ("replace", "take out the last item; if it left no room, try"),
    ("replaced", "  only its replacements that can gain; go to 2"),
    ("rest", "stop when no branch can beat z; z is optimal"),
]);

/// What a search has found at a node.
#[derive(Clone, Copy)]
pub struct Visit {
    /// How many items its parent had decided on.
    pub decided: usize,
    pub bound: Profit,
    pub best: Profit,
    pub fate: Fate,
}

/// Explains the path's node.
pub type Account<'a> = &'a dyn Fn(&Path, Visit, &Say) -> Explanation;

pub fn root(run: &mut Run, sorted: &SortedItems, capacity: Weight) {
    ordered(run, sorted);
    let (bound, split) = (run.bound(), sorted.fitting(0, capacity));
    run.milestone("root", |say| {
        format!(
            "The LP bound is {}. By falling efficiency, the first dive packs {}.",
            say.value(bound),
            counted(split, "item")
        )
    });
}

/// The order that a search takes the items in.
pub fn ordered(run: &mut Run, sorted: &SortedItems) {
    run.explain(|say| {
        let names = say.items(sorted.items.iter().map(|item| item.id));
        let ratio = |item: &Item| format!("{} / {}", say.p(item.profit), say.w(item.weight));
        let ratios: Vec<String> = sorted.items.iter().take(6).map(ratio).collect();
        Explanation::new(
            "order",
            format!("By falling profit per weight, the order is {names}."),
        )
        .with_all((ratios.len() > 1).then(|| ratios.join(" >= ")))
        .ask(
            "Which item has the most profit per weight?",
            most_efficient(say, sorted),
        )
    });
    run.fine_step();
}

fn most_efficient(say: &Say, sorted: &SortedItems) -> Vec<String> {
    let ties = sorted
        .items
        .iter()
        .take(20)
        .take_while(|item| item.by_efficiency(&sorted.items[0]).is_eq());
    ties.flat_map(|item| say.item_answers(item.id)).collect()
}

/// `parent` is the node that was shown before this visit.
#[cold]
#[inline(never)]
pub fn node(
    path: &Path,
    parent: Option<NodeId>,
    open: usize,
    visit: Visit,
    account: Account,
    run: &mut Run,
) {
    let Some(id) = path.shown.id.filter(|_| path.reports_nodes) else {
        run.explain(|say| account(path, visit, say));
        return run.step();
    };
    if Some(id) == parent {
        run.fate(id, visit.fate);
    } else {
        run.show_node(id, parent, path.next, || {
            NodeInfo::new(
                fixings(path, visit.decided..path.next),
                Some(visit.bound),
                visit.fate,
            )
        });
    }
    run.explain_node(id, |say| account(path, visit, say));
    run.open_nodes(open);
    run.step();
}

/// The value and the room that the path had before it decided on the item at `place`.
fn before(path: &Path, place: usize) -> (Profit, Weight) {
    let later = path.packed().rev().take_while(|&packed| packed >= place);
    later.fold((path.profit, path.room), |(profit, room), packed| {
        let item = &path.sorted.items[packed];
        (profit - item.profit, room + item.weight)
    })
}

/// The path's decisions at some places, each with the item and the room that it met.
fn decisions(path: &Path, places: Range<usize>) -> Vec<(Fixing, Item, Weight)> {
    let mut room = before(path, places.start).1;
    let decision = |place: usize| {
        let (item, met) = (path.sorted.items[place], room);
        let is_packed = path
            .stack
            .binary_search_by_key(&place, |entry| entry.0)
            .is_ok();
        let relation = if item.weight > room {
            Relation::MustBe
        } else {
            Relation::Is
        };
        room -= if is_packed { item.weight } else { 0 };
        (Fixing::new(item.id, relation, is_packed.into()), item, met)
    };
    places.map(decision).collect()
}

pub fn fixings(path: &Path, places: Range<usize>) -> impl Iterator<Item = Fixing> {
    decisions(path, places)
        .into_iter()
        .map(|decision| decision.0)
}

/// What the node decides beyond its parent, as sentences that end in a space, and the working for
/// what does not fit.
pub fn decided(path: &Path, visit: Visit, say: &Say) -> (String, Vec<String>) {
    let all = decisions(path, visit.decided..path.next);
    let clause = |opening: &str, relation, value| {
        let chosen = all
            .iter()
            .filter(|one| (one.0.relation, one.0.value) == (relation, value));
        let ids: Vec<_> = chosen.map(|one| one.1.id).collect();
        if ids.is_empty() {
            String::new()
        } else {
            format!("{opening} {}. ", say.items(ids))
        }
    };
    let [pack, leave_out] = verbs(say);
    let text = clause(leave_out, Relation::Is, 0)
        + &clause(pack, Relation::Is, 1)
        + &clause("No room for", Relation::MustBe, 0);
    let heavy = all.iter().filter(|one| one.0.relation == Relation::MustBe);
    (
        text,
        heavy
            .take(3)
            .map(|(_, item, room)| say.fits(item.weight, *room))
            .collect(),
    )
}

/// The LP solution of the path's node.
pub fn fill(path: &Path) -> Fill {
    let whole = path.next..path.sorted.fitting(path.next, path.room);
    Fill::sorted(path.sorted, whole, path.profit, path.room)
}

fn line_of(fate: Fate) -> &'static str {
    match fate {
        Fate::Pruned => "prune",
        Fate::NewBest => "leaf",
        _ => "bound",
    }
}

/// A node of a forward move, which keeps its parent's bound.
pub fn packed(path: &Path, visit: Visit, say: &Say) -> Explanation {
    let item = &path.sorted.items[path.next - 1];
    let (profit, room) = before(path, path.next - 1);
    let text = format!(
        "{} {}: the value is {}, with room {} left. The bound had counted on it, so it stays {}.",
        verbs(say)[0],
        say.item(item.id),
        say.value(path.profit),
        say.weight(path.room),
        say.value(visit.bound)
    );
    Explanation::new("pack", text)
        .with(format!(
            "{} + {} = {}",
            say.v(profit),
            say.p(item.profit),
            say.v(path.profit)
        ))
        .with(format!(
            "{} - {} = {}",
            say.w(room),
            say.w(item.weight),
            say.w(path.room)
        ))
        .ask(
            "Which item does the forward move pack next?",
            say.item_answers(item.id),
        )
}

/// A node that is judged by Dantzig's bound.
pub fn dantzig(path: &Path, visit: Visit, say: &Say) -> Explanation {
    if path.next == path.sorted.items.len() {
        return leaf(path, visit, say);
    }
    let ((decided, heavy), fill) = (decided(path, visit, say), fill(path));
    let premise = format!(
        "{decided}The value is {}. {}",
        say.value(path.profit),
        fill.words(say)
    );
    fill.bound(say, visit.bound).after(heavy).judge(
        say,
        line_of(visit.fate),
        &premise,
        visit.best,
        visit.fate,
    )
}

/// A node whose room holds no later item.
pub fn leaf(path: &Path, visit: Visit, say: &Say) -> Explanation {
    let (decided, heavy) = decided(path, visit, say);
    let reason = if path.next == path.sorted.items.len() {
        "No item is left".into()
    } else {
        format!("No later item fits in room {}", say.weight(path.room))
    };
    let premise = format!(
        "{decided}{reason}, so the value {} is all there is.",
        say.value(path.profit)
    );
    Bound::plain(visit.bound).after(heavy).judge(
        say,
        line_of(visit.fate),
        &premise,
        visit.best,
        visit.fate,
    )
}

/// A node that is judged by U0: all of its room at the next item's efficiency.
fn at_next_slope(path: &Path, visit: Visit, say: &Say, line: &'static str) -> Explanation {
    let Some(item) = path.sorted.items.get(path.next) else {
        return Explanation {
            line: line.into(),
            ..leaf(path, visit, say)
        };
    };
    let (decided, heavy) = decided(path, visit, say);
    let premise = format!(
        "{decided}U0 fills room {} at the efficiency of {}.",
        say.weight(path.room),
        say.item(item.id)
    );
    Bound::at_slope(say, visit.bound, path.profit, path.room, item)
        .after(heavy)
        .judge(say, line, &premise, visit.best, visit.fate)
}

pub fn skipped(path: &Path, visit: Visit, say: &Say) -> Explanation {
    at_next_slope(path, visit, say, "skip")
}

/// What is left of a node after the dominance step.
pub fn replaced(path: &Path, visit: Visit, say: &Say) -> Explanation {
    at_next_slope(path, visit, say, "replace")
}

/// A node that is judged by U2.
pub fn martello_toth(path: &Path, visit: Visit, say: &Say) -> Explanation {
    let ((decided, heavy), fill) = (decided(path, visit, say), fill(path));
    let (items, split) = (
        &path.sorted.items,
        path.sorted.fitting(path.next, path.room),
    );
    let mut premise = format!(
        "{decided}Room {} takes {}.",
        say.weight(path.room),
        fill.whole_items(say)
    );
    let bound = match &fill.split {
        Some(item) => {
            premise += &format!(
                " U2 is the better of leaving out {} and forcing it in.",
                say.item(item.id)
            );
            let around = (items[path.next..split].last(), item, items.get(split + 1));
            Bound::martello_toth(say, visit.bound, (fill.value(), fill.residual()), around)
        }
        None => Bound::plain(visit.bound),
    };
    bound.after(fill.sums(say)).after(heavy).judge(
        say,
        line_of(visit.fate),
        &premise,
        visit.best,
        visit.fate,
    )
}
