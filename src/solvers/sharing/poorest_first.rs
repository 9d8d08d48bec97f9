//! Greedy for sharing: the share that would be poorest takes its most efficient item next. It takes O(n log n) time, and
//! has no guarantee.

use super::presolve::Presolved;
use crate::progress::{Run, Step};
use crate::solvers::toolkit::greedy::{Pass, flip_pseudocode};
use crate::solvers::toolkit::open_items::BestSelection;
use crate::solvers::toolkit::{Item, Pseudocode, ordering, sort_by_efficiency};

pub const PSEUDOCODE: Pseudocode = flip_pseudocode!(
    "sort by what j's share earns by better p / w",
    "for each item j: if w[j] <= room, pack it"
);

pub fn search(presolved: &Presolved, best: &mut BestSelection, run: &mut Run) -> Step {
    let open = &presolved.open;
    run.phase("sorting");
    run.claim::<[Item; 3]>(open.flips.len())?;
    let mut by_level = Vec::new();
    for share in &presolved.shares {
        let (mut items, mut level) = (share.items.clone(), share.earned);
        sort_by_efficiency(&mut items, run)?;
        for item in items {
            let id = open.flips[item.id as usize].id;
            by_level.push((level, Item { id, ..item }));
            level += item.profit;
        }
    }
    ordering::sort_by_key(&mut by_level, |one| one.0.into(), run)?;
    let pass = Pass {
        order: by_level.into_iter().map(|one| one.1).collect(),
        rule: "what each one's share earns with its more efficient items",
        room: &|_| Some(open.room),
    };
    pass.solve(best, &mut |_| None, run)
}
