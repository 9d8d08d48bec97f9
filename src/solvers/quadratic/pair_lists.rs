//! Each item's bonuses as a list, for the methods that need no matrix.

use crate::model::{Instance, Pairs, Profit};
use crate::progress::{Run, Step};
use crate::solvers::toolkit::ItemId;

/// For each item, its partners by rising id, each once and with the whole bonus.
pub fn partners(instance: &Instance, run: &mut Run) -> Step<Vec<Vec<(ItemId, Profit)>>> {
    let mut lists = run.table(instance.item_count(), Vec::new())?;
    for ([one, other], bonus) in instance.pairs().into_iter().flat_map(Pairs::iter) {
        run.spend(1)?;
        run.claim::<(ItemId, Profit)>(4)?;
        lists[one as usize].push((other, bonus));
        lists[other as usize].push((one, bonus));
    }
    for list in &mut lists {
        run.spend(list.len())?;
        list.sort_unstable();
        list.dedup_by(|again, first| {
            first.1 += if again.0 == first.0 { again.1 } else { 0 };
            again.0 == first.0
        });
    }
    Ok(lists)
}
