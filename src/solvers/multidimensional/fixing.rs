//! The items that Balev's reduction fixes, for those who want the reduced instance and not only its size.

use super::{balev, presolve};
use crate::model::Instance;
use crate::progress::Run;
use crate::solvers::SolveError;
use crate::solvers::toolkit::ItemId;

/// For each item, the copies that some optimum takes, if the reduction fixes it. None if no solution was found.
///
/// The reduction keeps only the solutions that beat the best one. So that this is kept too, an item stays open if it
/// was fixed the other way. A run that is stopped fixes only what presolve does.
pub fn fixed_by_balev(
    instance: &Instance,
    run: &mut Run,
) -> Result<Option<Vec<Option<u64>>>, SolveError> {
    let mut fixed = vec![None; instance.item_count()];
    let answer = presolve::enter(instance, run, &mut |presolved, incumbent, run| {
        fixed.copy_from_slice(presolved.settled);
        if let Some(rest) = balev::leave(presolved, incumbent, run)? {
            let packed = |item: usize| rest.packed.contains(item as ItemId);
            (0..)
                .zip(&mut fixed)
                .for_each(|(item, value)| *value = value.or(Some(packed(item))));
            rest.ids.iter().for_each(|&id| fixed[id as usize] = None);
        }
        Ok(())
    })?;
    let agreed = |(&copies, value): (&u64, Option<bool>)| {
        (run.closed() || value == Some(copies > 0)).then_some(copies)
    };
    Ok(answer
        .solution
        .map(|best| best.x.iter().zip(fixed).map(agreed).collect()))
}
