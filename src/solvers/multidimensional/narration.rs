//! The sentences and pictures of the multidimensional problem's presolve, and the constraints'
//! loads.

use super::incumbent::Incumbent;
use super::presolve::{Presolved, expand};
use super::relaxation::shadow_price;
use crate::model::text::{counted, grouped};
use crate::model::{Profit, Row, Weight};
use crate::progress::{Bar, Explanation, Fate, Fixing, Picture, Run, Say, VIEW_POINTS, View};
use crate::solvers::toolkit::{Bound, ItemId, best_so_far};

#[inline]
pub fn infeasible(run: &mut Run) {
    const TEXT: &str = "Even the lightest possible selection is over one of the capacities.";
    run.note(|_| TEXT.into());
    run.explain(|_| Explanation::new("presolve", TEXT));
}

#[inline]
pub fn settled(run: &mut Run, items: usize, idle: usize) {
    let text = || {
        format!(
            "{} and {} need no search.",
            counted(items, "item"),
            counted(idle, "constraint")
        )
    };
    run.note(|_| text());
    run.explain(|_| Explanation::new("presolve", text()));
}

/// What the LP search has found at a node.
pub struct Visit {
    /// The decision that led here, and whether this is the root of a search over `items`.
    pub fixing: Option<Fixing>,
    pub is_root: bool,
    pub items: usize,
    /// The profit of the fixed items, the LP's bound on the others, and their sum.
    pub fixed: Profit,
    pub gain: f64,
    pub bound: Profit,
    /// How many items reduced profits have fixed, and how many were then enumerated.
    pub reduced: usize,
    pub enumerated: Option<usize>,
    /// The nodes of a search of all below it in single precision.
    pub nested: Option<u64>,
    /// The item to branch on, and its value in the LP.
    pub branching: Option<(ItemId, f64)>,
}

pub fn node(say: &Say, visit: &Visit, best: Profit, fate: Fate) -> Explanation {
    let decision = visit.fixing.map(|fixing| {
        format!(
            "{} {}",
            if fixing.value > 0 {
                "Pack"
            } else {
                "Leave out"
            },
            say.item(fixing.item)
        )
    });
    let free = counted(visit.items, "item");
    let mut premise = match (decision, visit.is_root) {
        (Some(decision), false) => format!("{decision}."),
        (Some(decision), true) => {
            format!("{decision}, against the LP; only the {free} cheaper to flip are free.")
        }
        (None, _) => format!("Only the {free} cheapest to flip are free."),
    };
    if fate == Fate::Infeasible {
        premise += " Not even fractions of the free items meet every constraint.";
    } else if visit.reduced > 0 {
        premise += &format!(" Reduced profits fix {}.", counted(visit.reduced, "item"));
    }
    let outcome = if fate == Fate::NewBest {
        String::new()
    } else {
        format!(", and none beats {}", best_so_far(say, best))
    };
    let line = match (visit.enumerated, visit.branching, fate) {
        _ if let Some(nodes) = visit.nested => {
            premise += &format!(
                " A faster search in single precision goes through all below it, in {}{outcome}.",
                counted(nodes, "node")
            );
            "nested"
        }
        (Some(count), ..) => {
            premise += &format!(
                " Every packing of the {} left is tried{outcome}.",
                counted(count, "free item")
            );
            "leaf"
        }
        (_, Some((id, value)), _) => {
            premise += &format!(
                " The LP packs {value:.2} of {}, the item to branch on.",
                say.item(id)
            );
            "branch"
        }
        (.., Fate::NewBest | Fate::Closed) => {
            premise += " The LP packs no item in part.";
            "leaf"
        }
        _ => "prune",
    };
    Bound::rounded(say, visit.bound, visit.fixed, visit.gain).judge(
        say,
        if visit.is_root && visit.nested.is_none() {
            "task"
        } else {
            line
        },
        &premise,
        best,
        fate,
    )
}

pub fn loads(run: &mut Run, presolved: &Presolved, incumbent: &Incumbent, multipliers: &[f64]) {
    run.exhibit(|_| bars(presolved, incumbent, multipliers));
}

/// A bar for each constraint: the incumbent's load, and its shadow price, from the program's
/// `multipliers`.
fn bars(presolved: &Presolved, incumbent: &Incumbent, multipliers: &[f64]) -> View {
    let packing = incumbent.packing().unwrap_or_default();
    let bar = |(index, row): (usize, &Row)| {
        let packed = row
            .weights
            .values()
            .iter()
            .zip(expand(presolved.settled, &packing));
        let used: Weight = packed
            .filter(|(_, packed)| *packed)
            .map(|(weight, _)| weight)
            .sum();
        let price = presolved.rows.binary_search(&index).map_or(0.0, |row| {
            shadow_price(presolved.instance, index, multipliers[row])
        });
        load(index, row, used, price)
    };
    let bars = presolved
        .instance
        .rows()
        .iter()
        .enumerate()
        .take(VIEW_POINTS)
        .map(bar)
        .collect();
    let caption = "The best solution's load. A shadow price is what one more unit would add to \
        the LP bound.";
    View::new("Constraints", caption, Picture::Bars(bars))
}

/// The bar of the constraint at `index`.
pub fn load(index: usize, row: &Row, used: Weight, price: f64) -> Bar {
    let (weight, limit) = (row.weights.unscale(used).grouped(), row.limit.grouped());
    Bar {
        label: format!("constraint {}", grouped(index + 1)),
        used,
        limit: row.capacity(),
        text: format!("{weight} of {limit}, shadow price {price:.4}"),
    }
}
