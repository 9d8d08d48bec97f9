//! The split item from a guess: one pass if the guess is right, however many items tie with it.

use crate::model::Weight;
use crate::progress::{Run, Step};
use crate::solvers::toolkit::ordering::{CHUNK, fold, gather};
use crate::solvers::toolkit::{Item, Split, find_split};

/// Like [`find_split`]. A guess of weight zero means that there is no guess.
pub fn guided_split(
    items: &mut [Item],
    capacity: Weight,
    guess: Item,
    run: &mut Run,
) -> Step<Split> {
    let (mut split, mut end) = (Split::default(), items.len());
    if guess.weight > 0 {
        let above = gather(items, |item, _| guess.reduced_profit(item) > 0, run)?;
        let sure = totals(&items[..above], run)?;
        if sure.weight > capacity {
            end = above;
        } else {
            let ties = gather(
                &mut items[above..],
                |item, _| guess.reduced_profit(item) == 0,
                run,
            )?;
            split = sure;
            for chunk in items[above..above + ties].chunks(CHUNK) {
                run.spend(chunk.len() / 4)?;
                for item in chunk {
                    if split.weight + item.weight > capacity {
                        return Ok(split);
                    }
                    split = split.with(item);
                }
            }
        }
    }
    Ok(split.plus(find_split(
        &mut items[split.place..end],
        capacity - split.weight,
        |_, _| {},
        run,
    )?))
}

/// The number and the totals of some items.
pub fn totals(items: &[Item], run: &mut Run) -> Step<Split> {
    fold(items, Split::default(), Split::with, run)
}
