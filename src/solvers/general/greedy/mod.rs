//! A greedy rule for any mix of rules, with no guarantee, not even of a solution.
//!
//! First it meets each least value, with the items that cost least for what they add to it. Then it takes the items that
//! gain, by falling profit per share of the capacities used: (9.34) of Kellerer, Pferschy and Pisinger (2004). An item
//! comes with all that it requires, and in as many copies as the rules allow. One that cannot be added may replace an item
//! that was taken only to meet a least value. On change-making it is the cashier's rule of section 13.3.6.

mod narration;
mod selection;

pub use narration::PSEUDOCODE;

use self::selection::Selection;
use super::{Incumbent, Program, presolve};
use crate::model::Instance;
use crate::progress::{Run, Step};
use crate::solvers::toolkit::greedy::{sort_by_rate, unguaranteed};
use crate::solvers::{Answer, SolveError};

pub fn enter(instance: &Instance, run: &mut Run) -> Result<Answer, SolveError> {
    let Some(program) = presolve(instance, run)? else {
        return Ok(Answer::default());
    };
    let incumbent = Incumbent::new();
    incumbent.offer(&program, &vec![0; program.len()], run);
    if let Ok(mut greedy) = Greedy::new(&program, run) {
        let ended = greedy.solve(run);
        incumbent.offer(&program, &greedy.selection.x, run);
        if ended == Ok(true) {
            unguaranteed(run);
        }
    }
    Ok(incumbent.answer())
}

struct Greedy<'a> {
    program: &'a Program,
    selection: Selection<'a>,
    /// For each variable, the shares of the capacities that one copy uses, added up.
    shares: Vec<f64>,
    /// For each row, the variables that are taken to meet its least value.
    fillers: Vec<Vec<u32>>,
}

impl<'a> Greedy<'a> {
    fn new(program: &'a Program, run: &mut Run) -> Step<Self> {
        run.claim::<[usize; 4]>(program.size() + 4 * program.len())?;
        run.spend(program.size())?;
        let mut shares = vec![0.0; program.len()];
        for row in program
            .rows
            .iter()
            .filter(|row| program.sides(row)[1] && row.max > 0)
        {
            for &(variable, weight) in &row.terms {
                shares[variable as usize] += weight.max(0) as f64 / row.max as f64;
            }
        }
        Ok(Self {
            program,
            selection: Selection::new(program),
            shares,
            fillers: vec![Vec::new(); program.rows.len()],
        })
    }

    /// Returns whether it has a solution.
    fn solve(&mut self, run: &mut Run) -> Step<bool> {
        for row in 0..self.program.rows.len() {
            self.meet(row, run)?;
        }
        if let Some(row) =
            (0..self.program.rows.len()).find(|&row| self.selection.shortfall(row) != 0)
        {
            narration::unmet(self, row, run);
            return Ok(false);
        }
        run.improve(self.selection.value);
        self.gain(run).map(|()| true)
    }

    /// Takes what brings a row within its limits, as far as the other rules allow.
    fn meet(&mut self, row: usize, run: &mut Run) -> Step {
        let sign = self.selection.shortfall(row).signum();
        let terms = self.program.rows[row].terms.iter();
        let mut useful: Vec<(u32, i64)> = terms
            .map(|term| (term.0, sign * term.1))
            .filter(|term| term.1 > 0)
            .collect();
        let cost = |variable: u32| (-self.program.profits[variable as usize]).max(0) as f64;
        sort_by_rate(
            &mut useful,
            |term| term.1 as f64 / self.shares[term.0 as usize],
            run,
        )?;
        sort_by_rate(&mut useful, |term| term.1 as f64 / cost(term.0), run)?;
        run.phase("least values");
        for (variable, weight) in useful {
            let shortfall = self.selection.shortfall(row).abs();
            if shortfall == 0 {
                break;
            }
            let before = self.selection.value;
            let wanted = (shortfall - 1) / weight + 1;
            if let Ok(copies) = self.selection.take(variable, wanted, None, false, run)? {
                self.fillers[row].push(variable);
                narration::met(self, row, variable, copies, before, run);
            }
        }
        Ok(())
    }

    fn gain(&mut self, run: &mut Run) -> Step {
        let profits = &self.program.profits;
        let mut order: Vec<u32> = (0..profits.len() as u32)
            .filter(|&variable| profits[variable as usize] > 0)
            .collect();
        sort_by_rate(
            &mut order,
            |&own| profits[own as usize] as f64 / self.shares[own as usize],
            run,
        )?;
        narration::sorted(self, &order, run);
        run.phase("packing");
        for variable in order {
            if self.selection.x[variable as usize] == self.program.highs[variable as usize] {
                continue;
            }
            let before = self.selection.value;
            let taken = self.selection.take(variable, i64::MAX, None, true, run)?;
            let replaced = match taken {
                Ok(_) => None,
                Err(_) => self.replace(variable, run)?,
            };
            run.improve(self.selection.value);
            narration::tried(self, variable, taken, replaced, before, run);
        }
        Ok(())
    }

    /// Takes a copy in place of the poorest filler, of a row that it is in, that makes way. Returns that filler.
    fn replace(&mut self, variable: u32, run: &mut Run) -> Step<Option<u32>> {
        for row in self.selection.rows_of(variable) {
            let profit = |own: u32| self.program.profits[own as usize];
            let fillers = &mut self.fillers[row];
            run.spend(fillers.len())?;
            fillers.retain(|&own| self.selection.x[own as usize] > 0);
            fillers.sort_by_key(|&own| profit(own));
            for filler in fillers
                .iter_mut()
                .take_while(|own| profit(**own) < profit(variable))
            {
                if self
                    .selection
                    .take(variable, 1, Some(*filler), true, run)?
                    .is_ok()
                {
                    return Ok(Some(std::mem::replace(filler, variable)));
                }
            }
        }
        Ok(None)
    }
}
