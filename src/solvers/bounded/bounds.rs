//! The bounds of Kellerer, Pferschy and Pisinger (2004), section 7.3.1: the LP's, Martello and Toth's, and the LP's with
//! a limit on the number of copies. The multiplier of that limit is a whole number here.

use super::presolve;
use super::presolved::{Presolved, Taken};
use crate::model::{Instance, Profit, Weight};
use crate::progress::{Run, Step};
use crate::solvers::toolkit::{
    CountedLp, Item, NamedBounds, SortedItems, count_bound, sort_by_efficiency,
};

/// Types by falling efficiency, and what all copies of those before the split type earn and leave.
pub struct Split {
    pub types: Vec<Item>,
    pub place: usize,
    pub profit: Profit,
    pub room: Weight,
    copies: i64,
}

impl Split {
    pub fn new(presolved: &Presolved, run: &mut Run) -> Step<Self> {
        Self::at(presolved, &|one| one.profit, run)
    }

    /// The same with other profits, and without the types that then gain nothing.
    fn at(presolved: &Presolved, profit: &dyn Fn(Item) -> Profit, run: &mut Run) -> Step<Self> {
        run.phase("sorting");
        run.claim::<Item>(presolved.copies.len())?;
        run.spend(presolved.copies.len())?;
        let types = presolved.types().map(|(one, _)| Item {
            profit: profit(one),
            ..one
        });
        let mut split = Self {
            types: types.filter(|one| one.profit > 0).collect(),
            place: 0,
            profit: 0,
            room: presolved.capacity,
            copies: 0,
        };
        sort_by_efficiency(&mut split.types, run)?;
        for one in &split.types {
            let copies = presolved.copies[one.id as usize] as i64;
            if copies * one.weight > split.room {
                break;
            }
            split.place += 1;
            split.profit += copies * one.profit;
            split.room -= copies * one.weight;
            split.copies += copies;
        }
        Ok(split)
    }

    /// (7.18).
    pub fn lp_bound(&self) -> Profit {
        let split = self.types.get(self.place);
        self.profit + split.map_or(0, |one| one.worth_of(self.room))
    }

    /// The whole copies in the LP's solution.
    fn count(&self) -> i64 {
        let split = self.types.get(self.place);
        self.copies + split.map_or(0, |one| self.room / one.weight)
    }

    /// (7.19): the split type has at most the copies that fit, or more.
    fn martello_toth(&self) -> Profit {
        let (before, rest) = self.types.split_at(self.place);
        let (fitting, left) = (self.room / rest[0].weight, self.room % rest[0].weight);
        let gain = SortedItems::split_gain(before.last(), &rest[0], rest.get(1), left);
        self.profit + fitting * rest[0].profit + gain
    }
}

pub fn bounds(instance: &Instance, found: &mut NamedBounds, run: &mut Run) -> Step {
    let mut ended = Ok(());
    let _refused = presolve::enter(instance, run, |presolved, run| {
        ended = of_presolved(presolved, found, run);
        Taken::new()
    });
    ended
}

fn of_presolved(presolved: &Presolved, found: &mut NamedBounds, run: &mut Run) -> Step {
    run.improve(0);
    let offset = run.outer_bounds().0.unwrap_or(0);
    let split = Split::new(presolved, run)?;
    run.tighten(split.lp_bound());
    found.push(("LP", offset + split.lp_bound()));
    found.push(("Martello-Toth", offset + split.martello_toth()));
    let most = Split::at(presolved, &|_| 1, run)?.count();
    let richest = split.types.iter().map(|one| one.profit).max();
    let counted = count_bound(most, richest.unwrap_or(0), run, |multiplier, run| {
        let lp = run.scratch(|run| Split::at(presolved, &|one| one.profit - multiplier, run))?;
        Ok(CountedLp {
            bound: lp.lp_bound(),
            count: lp.count(),
        })
    })?;
    found.push(("cardinality", offset + counted));
    Ok(())
}
