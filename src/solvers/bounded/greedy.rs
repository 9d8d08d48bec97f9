//! Ext-B-Greedy takes of each type, by falling efficiency, as many copies as fit. Then it tries all copies of one type
//! alone.
//!
//! It takes O(n log n) time whatever the copies, and gives at least half of the optimum.
//! Source: Kellerer, Pferschy and Pisinger (2004), figure 7.1 and (7.22). No departures.

use super::bounds::Split;
use super::presolved::{Presolved, Taken};
use crate::model::text::grouped;
use crate::progress::{Explanation, Run, Say, Step};
use crate::solvers::toolkit::Pseudocode;
use crate::solvers::toolkit::greedy::{better_of, guarantee, pack_copies, turns_view};

pub const PSEUDOCODE: Pseudocode = Pseudocode(&[
    ("sort *", "sort by falling p[j] / w[j]; U = the LP bound"),
    ("pack", "for each type j: pack min(b[j], room / w[j])"),
    ("skip", "                 or none, if w[j] > room"),
    ("rival", "take the best b[j] p[j] alone if it is better"),
    (
        "guarantee end",
        "return z; the guarantee, if any: z >= U / 2",
    ),
]);

pub fn solve(presolved: &Presolved, run: &mut Run) -> Taken {
    let mut taken = vec![0; presolved.copies.len()];
    let _stopped = pack(presolved, &mut taken, run);
    taken
}

fn pack(presolved: &Presolved, taken: &mut Taken, run: &mut Run) -> Step {
    let split = Split::new(presolved, run)?;
    run.tighten(split.lp_bound());
    sorted(&split, run);
    let (types, supply) = (&split.types, |id| presolved.copies[id as usize]);
    let value = pack_copies(types, &supply, presolved.capacity, taken, run)?;
    let alone = types
        .iter()
        .map(|one| presolved.bundle(one.id, supply(one.id)));
    let richest = alone.max_by_key(|all| all.profit).unwrap_or_default();
    let describe = |say: &Say| {
        let copies = grouped(supply(richest.id));
        format!("The best type alone, {copies} × {},", say.item(richest.id))
    };
    if better_of(run, value, richest.profit, &describe) {
        taken.fill(0);
        taken[richest.id as usize] = supply(richest.id);
    }
    guarantee(run, 2);
    Ok(())
}

fn sorted(split: &Split, run: &mut Run) {
    run.view(|_| turns_view(&split.types, 0, &|_| false));
    run.explain(|say| {
        let (one, bound) = (split.types[split.place], split.lp_bound());
        let text = format!(
            "By falling profit per weight, the types are {}. The first whose copies do not all \
             fit is {}; filling up at its rate gives the bound {}.",
            say.items(split.types.iter().map(|one| one.id)),
            say.item(one.id),
            say.value(bound)
        );
        Explanation::new("sort", text).with(say.lp_bound(
            split.profit,
            split.room,
            (one.profit, one.weight),
            bound,
        ))
    });
    run.step();
}
