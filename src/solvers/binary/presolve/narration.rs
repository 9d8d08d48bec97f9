//! The sentences of presolve. A covering problem arrives with every number negated, and is told in its own terms.

use crate::model::text::counted;
use crate::model::{Profit, Weight};
use crate::progress::{Explanation, Run, Say};

/// `room` is what the lightest selection leaves of the capacity.
pub fn infeasible(capacity: Weight, room: i128, run: &mut Run) {
    let sentence = |covers: bool| match covers {
        true => "Even the heaviest possible selection falls short of the demand.",
        false => "Even the lightest possible selection is over the capacity.",
    };
    run.note(|say| sentence(say.minimises()).into());
    run.explained_step(|say| {
        let lightest = i128::from(capacity) - room;
        Explanation::new("presolve", sentence(say.minimises())).with(match say.minimises() {
            true => format!("{} < {}", say.w(-lightest), say.w(-capacity)),
            false => format!("{} > {}", say.w(lightest), say.w(capacity)),
        })
    });
}

/// Tells of the items that are not open, of which there are `settled`.
#[inline]
pub fn items_settled(columns: [&[i64]; 2], settled: usize, room: Weight, run: &mut Run) {
    if run.is_watched() {
        tell_settled(columns, settled, room, run);
    }
}

#[cold]
fn tell_settled([profits, weights]: [&[i64]; 2], settled: usize, room: Weight, run: &mut Run) {
    let pairs = || profits.iter().copied().zip(weights.iter().copied());
    if settled > 0 {
        let sentence = |covers: bool| {
            let reasons = match covers {
                true => "indispensable, free of cost or of no help",
                false => "too heavy, worthless or free of weight",
            };
            format!("Presolve settles {}: {reasons}.", counted(settled, "item"))
        };
        run.note(|say| sentence(say.minimises()));
        if run.details(settled) {
            for (id, pair) in (0..).zip(pairs()) {
                if !super::is_open(pair, room) {
                    run.detail(|say| item_settled(say, id, pair, room));
                }
            }
        }
        if !run.details_are_steps() {
            run.explained_step(|say| Explanation::new("presolve", sentence(say.minimises())));
        }
    }
    if pairs().any(|pair| pair.1 < 0 && super::is_open(pair, room)) {
        signs_changed(run);
    } else if run.minimises() {
        run.name_complements();
    }
}

/// Covering tells of this itself.
pub fn signs_changed(run: &mut Run) {
    const SENTENCE: &str = "Items of negative profit and weight start packed, which adds room and lowers the value. From here on, \"not-\" before a name stands for taking that item out again.";
    run.name_complements();
    if !run.minimises() {
        run.note(|_| SENTENCE.into());
        run.explained_step(|_| Explanation::new("presolve", SENTENCE));
    }
}

/// Why an item needs no search.
pub fn item_settled(
    say: &Say,
    id: u32,
    (profit, weight): (Profit, Weight),
    room: Weight,
) -> Explanation {
    let sign = if say.minimises() { -1 } else { 1 };
    let against_zero = |written: String, number: i64| {
        format!(
            "{written} {} 0",
            ["<", "=", ">"][(number.signum() + 1) as usize]
        )
    };
    let by_signs = [
        against_zero(say.p(sign * profit), sign * profit),
        against_zero(say.w(sign * weight), sign * weight),
    ];
    let too_heavy = profit != 0 && profit.signum() == weight.signum();
    let reason = match (
        super::packed_in_advance(profit, weight),
        too_heavy,
        say.minimises(),
    ) {
        (false, true, false) => "is left out: alone it weighs more than there is room for",
        (false, true, true) => "is left out: it takes away more weight than the demand can spare",
        (true, true, false) => "stays packed: nothing fits without the room that it frees",
        (true, true, true) => "stays packed: it weighs more than the demand can spare",
        (false, false, false) => "is left out: it adds no profit and frees no room",
        (false, false, true) => "is left out: it adds no weight and saves no cost",
        (true, false, false) => "is packed: it takes no room and loses no profit",
        (true, false, true) => "is packed: it costs nothing and takes no weight away",
    };
    let told = Explanation::new("presolve", format!("Presolve: {} {reason}.", say.item(id)))
        .about(say.tested(id));
    if too_heavy {
        told.with(say.fits(weight.abs(), room))
    } else {
        told.with_all(by_signs)
    }
}

pub fn everything_fits(weight: Weight, capacity: Weight, run: &mut Run) {
    let sentence = |covers: bool| match covers {
        true => "The demand can spare all the open items together, so there is nothing to search.",
        false => "Everything worth packing fits, so there is nothing to search.",
    };
    run.note(|say| sentence(say.minimises()).into());
    run.explained_step(|say| {
        Explanation::new("presolve", sentence(say.minimises())).with(say.fits(weight, capacity))
    });
}
