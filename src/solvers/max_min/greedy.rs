//! Greedy by the mean of the scenarios' profits. It takes O(n log n + nk) time for k scenarios, and has no guarantee.

use super::Presolved;
use crate::progress::Run;
use crate::solvers::answer::SolveError;
use crate::solvers::toolkit::Pseudocode;
use crate::solvers::toolkit::greedy::{Pass, flip_pseudocode};
use crate::solvers::toolkit::open_items::BestSelection;

pub const PSEUDOCODE: Pseudocode = flip_pseudocode!(
    "sort by falling mean of p[k][j], over w[j]",
    "for each item j: if w[j] <= room, pack it"
);

pub(super) fn search(
    presolved: &Presolved,
    best: &mut BestSelection,
    run: &mut Run,
) -> Result<(), SolveError> {
    let open = &presolved.open;
    if let Ok(order) = open.by_mean_efficiency(&presolved.scenarios, run) {
        let pass = Pass {
            order,
            rule: "falling mean profit per weight",
            room: &|_| Some(open.room),
        };
        let _stopped = pass.solve(best, &mut |_| None, run);
    }
    Ok(())
}
