//! Prices on the number of items as well as on weight.
//!
//! The LP packs k items and a fraction. A real packing has at most k items or at least k + 1, and each case
//! has its own Lagrangian prices (compare Martello and Toth 1997). For a given λ the best base of a fixed
//! size is found by selection; λ itself moves to where the lines of a light and a heavy base cross.

use super::guided_split::totals;
use super::priced::{Found, Loss, Priced};
use super::two_lists::{self, Plan};
use crate::model::Profit;
use crate::model::text::counted;
use crate::progress::{NO_VALUE, Run, Step, Work};
use crate::solvers::toolkit::ordering::{copied, fold, select};
use crate::solvers::toolkit::{Buffer, Item, Packing, Split};

/// Any λ gives a valid bound, so the search for the best may stop early.
const MOST_TRIALS: usize = 24;
/// λ = 0, and a λ above every efficiency.
const FREE: Item = Item {
    profit: 0,
    weight: 1,
    id: 0,
};
const DEAREST: Item = Item {
    profit: 1,
    weight: 0,
    id: 0,
};

/// The cases that hold any packing, each with its bound, the highest first.
pub struct Cases(Vec<(Priced, Profit)>);

impl Cases {
    /// Prices the cases and lowers the bound to theirs; none if one of them gains nothing from counting.
    pub fn new(plain: &Priced, run: &mut Run) -> Step<Option<Self>> {
        run.phase("cardinality bound");
        let Some(cases) = price_cases(plain, run)? else {
            return Ok(None);
        };
        let mut cases: Vec<_> = cases
            .into_iter()
            .map(|case| (case.bound(run.best()), case))
            .map(|(bound, case)| (case, bound))
            .collect();
        cases.sort_by_key(|case| std::cmp::Reverse(case.1));
        let before = run.bound();
        if run.tighten(cases[0].1) {
            let (count, fall) = (plain.frame.packed + plain.split.place, before - run.bound());
            run.milestone("cardinality", |say| {
                format!(
                    "A packing has either up to {} or more, which lowers the bound by {}.",
                    counted(count, "item"),
                    say.profit(fall)
                )
            });
        }
        run.step();
        Ok(Some(Self(cases)))
    }

    /// Whether these prices may cut more states than the plain ones. They cannot if most flips are free of charge.
    pub fn steer_better_than(&self, plain: &Priced, run: &mut Run) -> Step<bool> {
        let case = &self.0[0].0;
        Ok(case.bound_after(0) < plain.bound_after(0)
            && 2 * fold(
                &case.items,
                0,
                |free, item| free + usize::from(case.loss(item) == 0),
                run,
            )? <= case.items.len())
    }

    /// Searches each case with two lists.
    pub fn search(&mut self, effort: Work, found: &mut Found, run: &mut Run) -> Step {
        for index in 0..self.0.len() {
            let elsewhere = self.0.get(1 - index).map_or(NO_VALUE, |other| other.1);
            if two_lists::search(
                &self.0[index].0,
                Plan {
                    effort,
                    elsewhere,
                    pairing: true,
                },
                found,
                run,
            )? {
                self.0[index].1 = NO_VALUE;
            }
        }
        Ok(())
    }
}

fn price_cases(plain: &Priced, run: &mut Run) -> Step<Option<Vec<Priced>>> {
    let Split {
        place,
        profit,
        weight,
    } = plain.split;
    let mut cases = Vec::new();

    let mut few = duplicate(plain, run)?;
    let richest = choose(&mut few, place, FREE, run)?;
    if richest.weight > plain.capacity {
        cross(&mut few, plain.split, richest, run)?;
    }
    let Some(least_inside) = least_gain(&few, run)?.filter(|&gain| gain > 0) else {
        return Ok(None);
    };
    let most_outside = fold(
        &few.items[place..],
        0,
        |most, item| gain(&few, item).max(most),
        run,
    )?;
    few.per_item = least_inside - (least_inside - most_outside) / 2;
    cases.push(few);

    let mut many = duplicate(plain, run)?;
    let lightest = choose(&mut many, place + 1, DEAREST, run)?;
    if lightest.weight <= plain.capacity {
        let heavy = Split {
            place: place + 1,
            profit: profit + plain.slope.profit,
            weight: weight + plain.slope.weight,
        };
        cross(&mut many, lightest, heavy, run)?;
        let Some(least_inside) = least_gain(&many, run)?.filter(|&gain| gain < 0) else {
            return Ok(None);
        };
        many.per_item = least_inside;
        cases.push(many);
    }
    for case in &mut cases {
        case.rebase(case.split, run)?;
    }
    Ok(Some(cases))
}

fn duplicate(plain: &Priced, run: &mut Run) -> Step<Priced> {
    Ok(Priced {
        items: Buffer(copied(&plain.items, run)?),
        base: Packing::default(),
        ..*plain
    })
}

/// p - λw.
fn gain(priced: &Priced, item: &Item) -> Loss {
    priced.slope.slack(item.profit, -item.weight)
}

/// The least gain in the base; none if that is empty.
fn least_gain(priced: &Priced, run: &mut Run) -> Step<Option<Loss>> {
    let base = &priced.items[..priced.split.place];
    Ok(Some(fold(
        base,
        Loss::MAX,
        |least, item| gain(priced, item).min(least),
        run,
    )?)
    .filter(|_| !base.is_empty()))
}

/// Sets λ, and makes the `count` items of greatest p - λw the base.
fn choose(priced: &mut Priced, count: usize, slope: Item, run: &mut Run) -> Step<Split> {
    select(
        &mut priced.items,
        count,
        |a, b| slope.slack(a.profit - b.profit, b.weight - a.weight),
        run,
    )?;
    (priced.slope, priced.split) = (slope, totals(&priced.items[..count], run)?);
    Ok(priced.split)
}

/// Minimises the dual value, from a base that fits and one of the same size that does not.
fn cross(priced: &mut Priced, mut light: Split, mut heavy: Split, run: &mut Run) -> Step {
    for _ in 0..MOST_TRIALS {
        let slope = Item {
            profit: (heavy.profit - light.profit).max(0),
            weight: heavy.weight - light.weight,
            id: 0,
        };
        let chosen = choose(priced, light.place, slope, run)?;
        // The dual value is within this much of its least.
        if slope.slack(chosen.profit - light.profit, light.weight - chosen.weight)
            <= Loss::from(slope.weight / 8)
        {
            break;
        }
        *(if chosen.weight <= priced.capacity {
            &mut light
        } else {
            &mut heavy
        }) = chosen;
    }
    Ok(())
}
