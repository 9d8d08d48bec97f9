//! Lagrangian multipliers on the number of items as well as on weight.
//!
//! The LP packs k items and a fraction. A real packing has at most k items or at least k + 1, and
//! each case has its own Lagrangian multipliers (compare Martello and Toth 1997). For a given λ the
//! best base of a fixed size is found by selection; λ itself moves to where the lines of a light
//! and a heavy base cross.

mod core;

use self::core::Core;
use super::guided_split::totals;
use super::lagrangian::{Found, Lagrangian, ReducedCost};
use super::narration;
use super::two_lists::{self, Plan};
use crate::model::Profit;
use crate::progress::{NO_VALUE, Run, Step, Work};
use crate::solvers::toolkit::ordering::{copied, fold, select};
use crate::solvers::toolkit::{Buffer, Item, Packing, Split};

/// Any λ gives a valid bound, so the search for the best may stop early.
const MOST_TRIALS: usize = 24;
/// The cases that hold any packing, each with its bound, the highest first.
pub struct Cases(Buffer<(Profit, Lagrangian)>);

impl Cases {
    /// Relaxes the cases and lowers the bound to theirs; none if one of them gains nothing from
    /// counting.
    pub fn new(plain: &Lagrangian, run: &mut Run) -> Step<Option<Self>> {
        run.phase("cardinality bound");
        let Some(mut cases) = relax_cases(plain, run)? else {
            return Ok(None);
        };
        let mut cases: Buffer<_> = cases
            .drain(..)
            .map(|case| (case.bound(run.best()), case))
            .collect();
        cases.sort_by_key(|case| std::cmp::Reverse(case.0));
        let before = run.bound();
        run.tighten(cases[0].0);
        narration::counts_bounded(plain.frame.packed + plain.split.place, &cases, before, run);
        run.step();
        Ok(Some(Self(cases)))
    }

    /// Whether these multipliers may cut more states than the plain ones. They cannot if most flips
    /// have no reduced cost.
    pub fn cut_more_than(&self, plain: &Lagrangian, run: &mut Run) -> Step<bool> {
        let case = &self.0[0].1;
        Ok(case.bound_after(0) < plain.bound_after(0)
            && 2 * fold(
                &case.items,
                0,
                |free, item| free + usize::from(case.reduced_cost(item) == 0),
                run,
            )? <= plain.items.len())
    }

    /// Searches each case with two lists.
    pub fn search(&mut self, effort: Work, found: &mut Found, run: &mut Run) -> Step {
        for index in 0..self.0.len() {
            let elsewhere = self.0.get(1 - index).map_or(NO_VALUE, |other| other.0);
            if two_lists::search(
                &self.0[index].1,
                Plan {
                    effort,
                    elsewhere,
                    pairing: true,
                },
                found,
                run,
            )? {
                self.0[index].0 = NO_VALUE;
            }
        }
        Ok(())
    }
}

/// Which packings a case covers: those of no more items than the LP's base, or those of more.
#[derive(Clone, Copy, PartialEq)]
enum Count {
    Few,
    Many,
}

enum Relaxed {
    /// The limit on the count does not bind.
    Useless,
    /// No packing of the case fits.
    Empty(Lagrangian),
    Bounded(Lagrangian),
}

fn relax_cases(plain: &Lagrangian, run: &mut Run) -> Step<Option<Buffer<Lagrangian>>> {
    let (core, mut cases) = (Core::of(plain, run)?, Buffer::default());
    for count in [Count::Few, Count::Many] {
        let mut relaxed = None;
        if let Some(core) = &core {
            relaxed = match relax(&core.lp, count, run)? {
                Relaxed::Useless => Some(Relaxed::Useless),
                Relaxed::Empty(case) => core.widen(plain, case, run)?.map(Relaxed::Empty),
                Relaxed::Bounded(case) => core.widen(plain, case, run)?.map(Relaxed::Bounded),
            };
        }
        match relaxed.map_or_else(|| relax(plain, count, run), Ok)? {
            Relaxed::Useless => return Ok(None),
            Relaxed::Empty(_) => {}
            Relaxed::Bounded(case) => cases.push(case),
        }
    }
    Ok(Some(cases))
}

fn relax(plain: &Lagrangian, count: Count, run: &mut Run) -> Step<Relaxed> {
    let (place, mut case) = (plain.split.place, duplicate(plain, run)?);
    if count == Count::Few {
        let most_profitable = choose(&mut case, place, Item::ZERO_SLOPE, run)?;
        if most_profitable.weight > plain.capacity {
            cross(&mut case, plain.split, most_profitable, run)?;
        }
        let Some(least_inside) = least_gain(&case, run)?.filter(|&gain| gain > 0) else {
            return Ok(Relaxed::Useless);
        };
        let most_outside = fold(
            &case.items[place..],
            0,
            |most, item| case.slope.reduced_profit(item).max(most),
            run,
        )?;
        case.per_item = least_inside - (least_inside - most_outside) / 2;
    } else {
        let lightest = choose(&mut case, place + 1, Item::INFINITE_SLOPE, run)?;
        if lightest.weight > plain.capacity {
            case.per_item = least_gain(&case, run)?.unwrap_or(0);
            return Ok(Relaxed::Empty(case));
        }
        cross(&mut case, lightest, plain.split.with(&plain.slope), run)?;
        let Some(least_inside) = least_gain(&case, run)?.filter(|&gain| gain < 0) else {
            return Ok(Relaxed::Useless);
        };
        case.per_item = least_inside;
    }
    case.rebase(case.split, run)?;
    Ok(Relaxed::Bounded(case))
}

fn duplicate(plain: &Lagrangian, run: &mut Run) -> Step<Lagrangian> {
    Ok(Lagrangian {
        items: Buffer(copied(&plain.items, run)?),
        base: Packing::default(),
        ..*plain
    })
}

/// The least gain in the base; none if that is empty.
fn least_gain(lp: &Lagrangian, run: &mut Run) -> Step<Option<ReducedCost>> {
    let base = &lp.items[..lp.split.place];
    Ok(Some(fold(
        base,
        ReducedCost::MAX,
        |least, item| lp.slope.reduced_profit(item).min(least),
        run,
    )?)
    .filter(|_| !base.is_empty()))
}

/// Sets λ, and makes the `count` items of greatest p - λw the base.
fn choose(lp: &mut Lagrangian, count: usize, slope: Item, run: &mut Run) -> Step<Split> {
    select(
        &mut lp.items,
        count,
        |a, b| slope.slack(a.profit - b.profit, b.weight - a.weight),
        run,
    )?;
    (lp.slope, lp.split) = (slope, totals(&lp.items[..count], run)?);
    Ok(lp.split)
}

/// Minimises the dual value, from a base that fits and one of the same size that does not.
fn cross(lp: &mut Lagrangian, mut light: Split, mut heavy: Split, run: &mut Run) -> Step {
    for _ in 0..MOST_TRIALS {
        let slope = Item::slope(
            (heavy.profit - light.profit).max(0),
            heavy.weight - light.weight,
        );
        let chosen = choose(lp, light.place, slope, run)?;
        // The dual value is within this much of its least.
        if slope.slack(chosen.profit - light.profit, light.weight - chosen.weight)
            <= ReducedCost::from(slope.weight / 8)
        {
            break;
        }
        *(if chosen.weight <= lp.capacity {
            &mut light
        } else {
            &mut heavy
        }) = chosen;
    }
    Ok(())
}
