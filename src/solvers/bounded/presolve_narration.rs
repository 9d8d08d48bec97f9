//! The sentences of the bounded presolve, and of binary splitting.

use super::presolved::Presolved;
use crate::model::Copies;
use crate::model::text::{counted, grouped};
use crate::progress::{Explanation, Run, Say};
use crate::solvers::binary::presolve::narration::{item_settled, signs_changed};
use crate::solvers::toolkit::ItemId;
use crate::solvers::toolkit::bundle_sizes;

/// "1 copy", "3 copies".
pub fn copies(count: u64) -> String {
    format!(
        "{} {}",
        grouped(count),
        if count == 1 { "copy" } else { "copies" }
    )
}

/// Tells of the types that have fewer copies open than the instance supplies.
#[cold]
pub fn copies_limited(presolved: &Presolved, supplies: &[Copies], run: &mut Run) {
    let limited = (0..)
        .zip(supplies)
        .filter(|&(id, &supply)| supply != Copies::UpTo(presolved.copies[id as usize]));
    let count = limited.clone().count();
    if count > 0 {
        if run.details(count) {
            limited.for_each(|(id, _)| run.detail(|say| type_limited(say, presolved, id)));
        }
        if !run.details_are_steps() {
            let sentence = format!(
                "Presolve lowers the copies of {} to those that can fit and gain.",
                counted(count, "item")
            );
            run.explained_step(|_| Explanation::new("presolve", sentence));
        }
    }
    if presolved
        .types()
        .any(|(one, _)| presolved.weights[one.id as usize] < 0)
    {
        signs_changed(run);
    }
}

fn type_limited(say: &Say, presolved: &Presolved, id: ItemId) -> Explanation {
    let (profit, weight) = (
        presolved.profits[id as usize],
        presolved.weights[id as usize],
    );
    let (open, room) = (presolved.copies[id as usize], presolved.capacity);
    if profit == 0 || profit.signum() != weight.signum() || weight.abs() > room {
        return item_settled(say, id, (profit, weight), room);
    }
    let told = |reason: &str| {
        let text = format!(
            "Presolve: {} keeps {}, since {reason}.",
            say.item(id),
            copies(open)
        );
        Explanation::new("presolve", text).about(say.tested(id))
    };
    if open == (room / weight.abs()) as u64 {
        told("no more fit").with(format!(
            "floor({} / {}) = {open}",
            say.w(room),
            say.w(weight.abs())
        ))
    } else {
        told("any more could be exchanged for other items at no loss")
    }
}

#[cold]
pub fn types_split(presolved: &Presolved, run: &mut Run) {
    let several = presolved.types().filter(|&(_, count)| count > 1);
    if run.details(several.clone().count()) {
        for (one, count) in several {
            run.detail(|say| {
                let sizes: Vec<String> = bundle_sizes(count).map(|size| size.to_string()).collect();
                let text = format!(
                    "The {} of {} become {}, from which any number up to {} can be made.",
                    copies(count),
                    say.item(one.id),
                    counted(sizes.len(), "bundle"),
                    grouped(count)
                );
                Explanation::new("presolve", text)
                    .with(format!("{} = {count}", sizes.join(" + ")))
                    .about(say.tested(one.id))
            });
        }
    }
    let bundles: usize = presolved
        .types()
        .map(|(_, count)| bundle_sizes(count).count())
        .sum();
    run.explained_step(|_| {
        let text = format!(
            "Copies are bundled in ones, twos, fours and so on. Each of the {} is an item of a 0-1 problem.",
            counted(bundles, "bundle")
        );
        Explanation::new("presolve", text)
    });
}
