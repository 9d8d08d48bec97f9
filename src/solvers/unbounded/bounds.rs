//! The bounds of Kellerer, Pferschy and Pisinger (2004), section 8.4: the LP's, Martello and Toth's U2, and U3 of
//! Poirriez, Yanev and Andonov. The book's U3 bounds the profits times ψ, so it is divided by that here.

use super::presolve::useful_types;
use crate::model::{Instance, Profit, TOTAL_LIMIT, Weight};
use crate::progress::{Run, Step};
use crate::solvers::toolkit::{Item, NamedBounds, sort_by_efficiency};

pub fn bounds(instance: &Instance, found: &mut NamedBounds, run: &mut Run) -> Step {
    let mut types: Vec<Item> = useful_types(instance).into_iter().flatten().collect();
    sort_by_efficiency(&mut types, run)?;
    let capacity = instance.capacity();
    let lp = types.first().map(|best| best.worth_of(capacity));
    if let Some(lp) = lp.filter(|&lp| lp.max(capacity) < TOTAL_LIMIT) {
        found.push(("LP", lp));
        found.push(("Martello-Toth", martello_toth(&types, capacity)));
        found.extend(poirriez(&types, capacity).map(|bound| ("Poirriez", bound)));
    }
    Ok(())
}

/// (8.21): the second type has at most the copies that the first leaves room for, or more.
fn martello_toth(types: &[Item], capacity: Weight) -> Profit {
    let first = types[0];
    let (value, room) = (
        capacity / first.weight * first.profit,
        capacity % first.weight,
    );
    let Some(second) = types.get(1) else {
        return value;
    };
    let copies = room / second.weight;
    let rest = types
        .get(2)
        .map_or(0, |third| third.worth_of(room % second.weight));
    let firsts = (capacity - (copies + 1) * second.weight) / first.weight;
    let with_more = firsts * first.profit + second.worth_of(capacity - firsts * first.weight);
    with_more.max(value + copies * second.profit + rest)
}

/// Theorem 8.4.1. None if its numbers are too large.
fn poirriez(types: &[Item], capacity: Weight) -> Option<Profit> {
    let lightest = types.iter().min_by_key(|one| (one.weight, -one.profit))?;
    let scale = i128::from(lightest.weight / lightest.profit + 1);
    let most_copies = i128::from(capacity / lightest.weight);
    let mut surplus = 0;
    for one in types {
        let own = scale * i128::from(one.profit) - i128::from(one.weight);
        let places = i128::from(one.weight / lightest.weight);
        surplus = surplus.max(own.checked_mul(most_copies)?.div_euclid(places));
    }
    Profit::try_from(surplus.checked_add(capacity.into())? / scale).ok()
}
