//! U-Greedy takes of each type, by falling efficiency, as many copies as fit. TV-Greedy fills the room, again and again,
//! with the one type that earns the most in it.
//!
//! U-Greedy takes O(n log n) time and gives at least half of the optimum. TV-Greedy at least halves the room in each
//! round, and so takes O(n log c). The better of the two gives at least two thirds (Kohli and Krishnamurti).
//! Source: Kellerer, Pferschy and Pisinger (2004), sections 8.1 and 8.5. The book prints TV-Greedy with the weight packed
//! in place of the room left.

use super::narration::copies_listed;
use super::presolve::Presolved;
use crate::model::text::grouped;
use crate::model::{Profit, Weight};
use crate::progress::{Explanation, Run, Say, Step, VIEW_POINTS, View, spread};
use crate::solvers::toolkit::greedy::{better_of, guarantee, pack_copies};
use crate::solvers::toolkit::{Item, ItemId, Pseudocode, item_plot};

pub const PSEUDOCODE: Pseudocode = Pseudocode(&[
    ("*", "sort by falling p[j] / w[j]; U = the LP bound"),
    ("pack", "for each type j: pack floor(room / w[j])"),
    ("skip", "                 or none, if w[j] > room"),
    (
        "total-value",
        "afresh, while a type fits: fill the room with",
    ),
    (
        "total-value-best",
        "  the one of greatest p[j] floor(room / w[j])",
    ),
    ("rival", "z = the better of the two packings"),
    ("guarantee end", "return z, at least 2/3 of the optimum"),
]);

pub const PLAIN_PSEUDOCODE: Pseudocode = Pseudocode(&[
    ("*", "sort by falling p[j] / w[j]; U = the LP bound"),
    ("pack", "for each type j: pack floor(room / w[j])"),
    ("skip", "                 or none, if w[j] > room"),
    ("guarantee", "the first type alone gives z >= U / 2"),
    ("end", "return z"),
]);

/// The better of U-Greedy and TV-Greedy.
pub fn solve(presolved: &mut Presolved, run: &mut Run) -> Step {
    let value = by_efficiency(presolved, run)?;
    let (rival, taken) = by_total_value(presolved, run)?;
    let describe = |say: &Say| format!("The second packing, {},", copies_listed(say, &taken));
    if better_of(run, value, rival, &describe) {
        presolved.incumbent = taken;
    }
    two_thirds(run);
    Ok(())
}

/// U-Greedy.
pub fn solve_plain(presolved: &mut Presolved, run: &mut Run) -> Step {
    by_efficiency(presolved, run)?;
    guarantee(run, 2);
    run.step();
    Ok(())
}

fn by_efficiency(presolved: &mut Presolved, run: &mut Run) -> Step<Profit> {
    let ids = presolved.types.last().map_or(0, |one| one.id as usize + 1);
    presolved.sort(run)?;
    let mut taken = run.table(ids, 0)?;
    let (types, capacity) = (&presolved.types, presolved.capacity);
    let ended = pack_copies(types, &|_| u64::MAX, capacity, &mut taken, run);
    // The packing begins with the incumbent's copies of the best type.
    let others = types[1..]
        .iter()
        .map(|one| (one.id, taken[one.id as usize]));
    presolved.incumbent.extend(others.filter(|one| one.1 > 0));
    ended
}

fn by_total_value(presolved: &Presolved, run: &mut Run) -> Step<(Profit, Vec<(ItemId, u64)>)> {
    run.phase("by total value");
    run.explained_step(|_| {
        const TEXT: &str = "Begin again, and judge each type by what its whole copies earn in the \
                            room that is left.";
        Explanation::new("total-value", TEXT)
    });
    let (mut value, mut room, mut taken) = (0, presolved.capacity, Vec::new());
    loop {
        run.spend(presolved.types.len())?;
        let fitting = presolved.types.iter().filter(|one| one.weight <= room);
        let Some(one) = fitting.min_by_key(|one| -filling(one, room).profit) else {
            return Ok((value, taken));
        };
        filled(run, &presolved.types, one, value, room);
        taken.push((one.id, (room / one.weight) as u64));
        (value, room) = (value + filling(one, room).profit, room % one.weight);
    }
}

/// As many copies as fit, as one item.
fn filling(one: &Item, room: Weight) -> Item {
    let copies = room / one.weight;
    Item {
        profit: copies * one.profit,
        weight: copies * one.weight,
        id: one.id,
    }
}

fn filled(run: &mut Run, types: &[Item], one: &Item, value: Profit, room: Weight) {
    let all = filling(one, room);
    run.view(|_| {
        let sample = spread(types.len(), VIEW_POINTS).map(|place| filling(&types[place], room));
        let others: Vec<_> = sample
            .filter(|other| other.weight > 0 && other.id != one.id)
            .collect();
        View::new(
            "Total values",
            "Each point is a type's whole copies in the room left. The highest is packed.",
            item_plot([("packed", &[all]), ("other types", &others)]),
        )
    });
    run.explain(|say| {
        let text = format!(
            "In the room of {}, no type earns more than {} × {}: {}.",
            say.weight(room),
            grouped(room / one.weight),
            say.item(one.id),
            say.profit(all.profit)
        );
        let (left, weight, profit) = (say.w(room), say.w(one.weight), say.p(one.profit));
        Explanation::new("total-value-best", text)
            .with(format!(
                "{} + floor({left} / {weight}) * {profit} = {}",
                say.v(value),
                say.v(value + all.profit)
            ))
            .about(say.tested(one.id))
    });
    run.step();
}

fn two_thirds(run: &mut Run) {
    let best = run.best();
    run.explain(|say| {
        let text = match say.gain_outside() < 0 {
            true => "The items that must be taken make a loss, so no share of the optimum is \
                     guaranteed."
                .into(),
            false => format!(
                "Guaranteed: {} is at least 2/3 of the optimum.",
                say.value(best)
            ),
        };
        Explanation::new("guarantee", text)
    });
}
