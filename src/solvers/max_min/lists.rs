//! Yu's dynamic programme, as the book gives it: the weight and every scenario's profit make the state. O(n c P^t) states
//! at worst, for t scenarios whose profits total P.
//!
//! The book's table runs backwards over all vectors; we list forwards those that are reachable and undominated.

use super::{Presolved, narration};
use crate::model::Profit;
use crate::progress::Run;
use crate::solvers::answer::SolveError;
use crate::solvers::toolkit::open_items::BestSelection;
use crate::solvers::toolkit::vector_list::{Vector, VectorList};

pub(super) fn search(
    presolved: &Presolved,
    best: &mut BestSelection,
    run: &mut Run,
) -> Result<(), SolveError> {
    let (open, mut list) = (
        &presolved.open,
        VectorList::new(&presolved.open, &presolved.scenarios),
    );
    let worst = |state: &&Vector| state.profits.iter().copied().fold(Profit::MAX, Ord::min);
    run.phase("listing the states");
    for place in 0..open.flips.len() {
        if list.add(place, run).is_err() {
            return Ok(());
        }
        if let Some(state) = list.front().max_by_key(worst) {
            best.offer(open.selection(list.flips(state)), run);
        }
        narration::stage_ended(&list, &best.x, run);
    }
    run.prove();
    Ok(())
}
