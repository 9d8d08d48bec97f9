//! The node in hand: its bounds, its LP, and the exact bound that the LP's multipliers give.
//!
//! The LP starts without rows. A rule, a link or a cut enters when the LP solution violates it.

use super::cuts;
use super::domain::{Decision, Domain, Failure};
use super::incumbent::Incumbent;
use super::program::{Incidence, Program};
use crate::model::Profit;
use crate::progress::{NO_VALUE, Run, Step};
use crate::solvers::toolkit::SparseRow;
use crate::solvers::toolkit::dual_simplex::{Certificate, Scratch, Status, Tableau};

/// A value this close to a whole number counts as whole.
pub const WHOLE: f64 = 1e-6;
/// No tableau grows beyond this many bytes. The rules that it then lacks still hold, through propagation.
const LARGEST_TABLEAU: u64 = 64 << 20;
/// How often one LP takes in violated rows, and how many at a time.
const MOST_ROUNDS: usize = 200;
pub const ROWS_PER_ROUND: usize = 200;

/// What is known of a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// It may hold a better solution, of at most this value.
    Open(Profit),
    /// Its bound does not beat the best value.
    Pruned(Profit),
    /// Propagation shows that it has no solution, or none that is better.
    Failed(Failure),
    /// Its LP has no solution.
    Infeasible,
}

/// Where a node's bounds and added rows stood.
#[derive(Clone, Copy, Default)]
pub struct Mark {
    trail: usize,
    added: usize,
}

pub struct Node<'a> {
    pub program: &'a Program,
    pub incidence: &'a Incidence,
    pub domain: Domain<'a>,
    pub tableau: Tableau,
    /// The cuts, and the rows that stand for links. They are numbered after the program's rows.
    pub added: Vec<SparseRow>,
    /// How many of those are the root's cuts, which every LP is tested against.
    pub cuts: usize,
    /// The last LP solution, and the last bound.
    pub x: Vec<f64>,
    pub certificate: Certificate,
    pub scratch: Scratch,
    /// Whether violated links enter the LP.
    pub adds_links: bool,
    is_held: Vec<bool>,
    divisor: Profit,
    lowest: Profit,
    /// The bytes that a tableau may have, that the largest has had, and how many such are claimed.
    byte_limit: usize,
    largest: usize,
    tableaus: usize,
}

impl<'a> Node<'a> {
    /// The root. Its memory stays claimed.
    pub fn new(program: &'a Program, incidence: &'a Incidence, run: &mut Run) -> Step<Self> {
        run.claim::<u8>(128 * program.len() + 40 * program.rows.len())?;
        let mut node = Self {
            program,
            incidence,
            domain: Domain::new(program, incidence),
            tableau: Tableau::new(&program.profits, &program.highs),
            added: Vec::new(),
            cuts: 0,
            x: vec![0.0; program.len()],
            certificate: Certificate::default(),
            scratch: Scratch::default(),
            adds_links: program.has_links(),
            is_held: Vec::new(),
            divisor: program.profit_divisor(),
            lowest: program.value_range()[0],
            byte_limit: (run.memory_left() / 16).min(LARGEST_TABLEAU) as usize,
            largest: 0,
            // Its own, which a growing vector may double, the root's, and one for trials.
            tableaus: 4,
        };
        node.claim_growth(run)?;
        Ok(node)
    }

    /// Claims the memory of one more tableau, if there is plenty.
    pub fn may_keep_another_tableau(&mut self, run: &mut Run) -> bool {
        let bytes = (self.tableaus + 1) * self.largest;
        let may = bytes as u64 <= run.memory_left().min(4 * LARGEST_TABLEAU)
            && run.claim::<u8>(self.largest).is_ok();
        self.tableaus += usize::from(may);
        may
    }

    fn claim_growth(&mut self, run: &mut Run) -> Step {
        let growth = self.tableau.footprint(0).saturating_sub(self.largest);
        self.largest += growth;
        run.claim::<u8>(growth * self.tableaus)
    }

    /// Takes over the bounds, rows and tableau of another node of the program.
    pub fn copy_root(&mut self, other: &Node, run: &mut Run) -> Step {
        for variable in 0..self.program.len() {
            for (is_up, value) in [
                (true, other.domain.low[variable]),
                (false, other.domain.high[variable]),
            ] {
                let _within = self.domain.decide(Decision {
                    variable: variable as u32,
                    is_up,
                    value,
                });
            }
        }
        (self.added, self.cuts) = (other.added.clone(), other.cuts);
        self.tableau.copy_from(&other.tableau);
        self.claim_growth(run)
    }

    pub fn mark(&self) -> Mark {
        Mark {
            trail: self.domain.mark(),
            added: self.added.len(),
        }
    }

    /// Goes back to a mark. The caller puts back a tableau from then, or from before.
    pub fn undo(&mut self, mark: Mark) {
        self.domain.undo(mark.trail);
        self.added.truncate(mark.added);
    }

    pub fn row(&self, number: usize) -> &SparseRow {
        row_of(self.program, &self.added, number)
    }

    /// The least that the variables must add to the offset to beat `best`.
    pub fn needed(&self, best: Profit) -> Profit {
        let offset = self.program.offset;
        if best < self.lowest {
            self.lowest - offset
        } else {
            self.rounded(best - offset) + self.divisor
        }
    }

    fn rounded(&self, gain: Profit) -> Profit {
        if self.divisor == 1 {
            gain
        } else {
            gain - gain.rem_euclid(self.divisor)
        }
    }

    /// The LP value below which a node is likely to be pruned.
    pub fn cutoff(&self, best: Profit) -> f64 {
        let needed = self.needed(best) as f64;
        needed - 0.01 - 1e-13 * needed.abs()
    }

    /// Propagates, solves the LP and bounds the node.
    pub fn evaluate(&mut self, best: Profit, run: &mut Run) -> Step<Verdict> {
        let propagated = self.domain.propagate();
        run.spend(4 + (std::mem::take(&mut self.domain.work) + self.program.len()) / 8)?;
        if let Err(failure) = propagated {
            return Ok(Verdict::Failed(failure));
        }
        self.tableau.narrow(&self.domain.low, &self.domain.high);
        let (mut cutoff, mut objective) = (self.cutoff(best), f64::INFINITY);
        for _ in 0..MOST_ROUNDS {
            match self.optimise(cutoff, run)? {
                Status::CutOff => match self.bound(best, run)? {
                    Verdict::Open(_) => cutoff = f64::NEG_INFINITY,
                    verdict => return Ok(verdict),
                },
                Status::Infeasible(row) if self.is_contradiction(row, run)? => {
                    return Ok(Verdict::Infeasible);
                }
                Status::Optimal if self.is_tailing_off(&mut objective, cutoff) => break,
                Status::Optimal if self.add_violated_rows(run)? => {}
                Status::Optimal => return self.bound(best, run),
                Status::Infeasible(_) | Status::OutOfPivots => break,
            }
        }
        self.read_solution();
        self.bound(best, run)
    }

    /// Whether the last round of cliques, which has brought the LP down from `objective`, was not worth its rows.
    fn is_tailing_off(&self, objective: &mut f64, cutoff: f64) -> bool {
        let (now, before) = (
            self.tableau.objective(),
            std::mem::replace(objective, self.tableau.objective()),
        );
        self.program.conflicts.len() > 4 * self.program.len()
            && before - now < 0.02 * (now - cutoff)
            && self.fractional().next().is_some()
    }

    /// Each row's multiplier in the LP, or in its contradiction, without propagation and without any check.
    pub fn proposed_multipliers(&mut self, run: &mut Run) -> Step<Vec<(usize, f64)>> {
        for _ in 0..MOST_ROUNDS {
            match self.optimise(f64::NEG_INFINITY, run)? {
                Status::Infeasible(row) => return Ok(self.tableau.ray(row).collect()),
                Status::Optimal if self.add_violated_rows(run)? => {}
                _ => break,
            }
        }
        Ok(self.tableau.multipliers().collect())
    }

    /// The limit on pivots ends cycling; the multipliers are then valid, if not the best.
    fn optimise(&mut self, cutoff: f64, run: &mut Run) -> Step<Status> {
        self.tableau.optimise(
            cutoff,
            100 + 20 * self.tableau.row_count(),
            &mut self.scratch,
            run,
        )
    }

    fn bound(&mut self, best: Profit, run: &mut Run) -> Step<Verdict> {
        let multipliers = self
            .tableau
            .multipliers()
            .map(|(number, multiplier)| (row_of(self.program, &self.added, number), multiplier));
        self.certificate.work_out(
            Some(&self.program.profits),
            multipliers,
            [&self.domain.low, &self.domain.high],
        );
        run.spend(self.certificate.terms / 8)?;
        let bound = self.certificate.bound() + i128::from(self.program.offset);
        if bound < self.lowest.into() {
            return Ok(Verdict::Infeasible);
        }
        let gain = self
            .certificate
            .bound()
            .min(crate::model::TOTAL_LIMIT.into()) as Profit;
        let bound = self.program.offset + self.rounded(gain);
        Ok(if bound > best {
            Verdict::Open(bound)
        } else {
            Verdict::Pruned(bound)
        })
    }

    fn is_contradiction(&mut self, row: usize, run: &mut Run) -> Step<bool> {
        let ray = self
            .tableau
            .ray(row)
            .map(|(number, multiplier)| (row_of(self.program, &self.added, number), multiplier));
        self.certificate
            .work_out(None, ray, [&self.domain.low, &self.domain.high]);
        run.spend(self.certificate.terms / 8)?;
        Ok(self.certificate.bound() < 0)
    }

    fn read_solution(&mut self) {
        self.x
            .iter_mut()
            .zip(&self.domain.low)
            .for_each(|(x, &low)| *x = low as f64);
        self.is_held.clear();
        self.is_held
            .resize(self.program.rows.len() + self.added.len(), false);
        self.tableau
            .read(&mut self.x, |row| self.is_held[row] = true);
    }

    /// Returns whether it has added any.
    fn add_violated_rows(&mut self, run: &mut Run) -> Step<bool> {
        self.read_solution();
        let before = self.tableau.row_count();
        for number in 0..self.program.rows.len() + self.cuts {
            if !self.is_held[number] && self.tableau.row_count() < before + ROWS_PER_ROUND {
                let row = self.row(number);
                run.spend(1 + row.terms.len() / 8)?;
                let sum = row.sum_at(&self.x);
                let excess = (sum - row.max as f64).max(row.min as f64 - sum);
                if excess > 0.0 && excess > 1e-8 * row.greatest_weight() as f64 {
                    self.hold(number, run)?;
                }
            }
        }
        if self.tableau.row_count() == before && self.adds_links {
            for row in cuts::violated_links(self, run)? {
                self.add(row, run)?;
            }
        }
        Ok(self.tableau.row_count() > before)
    }

    /// Adds a valid row that the last LP solution violates.
    pub fn add(&mut self, row: SparseRow, run: &mut Run) -> Step {
        self.added.push(row);
        if !self.hold(self.program.rows.len() + self.added.len() - 1, run)? {
            self.added.pop();
        }
        Ok(())
    }

    /// Puts a row into the tableau, if there is room.
    fn hold(&mut self, number: usize, run: &mut Run) -> Step<bool> {
        let has_room = self.tableau.footprint(1) <= self.byte_limit;
        if has_room {
            let row = row_of(self.program, &self.added, number);
            self.tableau
                .add_row(number, row, &self.x, &mut self.scratch);
            run.spend(
                2 + (row.terms.len() + self.tableau.row_count() + 2 * self.tableau.column_count())
                    / 8,
            )?;
            self.claim_growth(run)?;
        }
        Ok(has_room)
    }

    /// Drops the slack rows that are cheaper to test than to carry along.
    pub fn drop_slack_rows(&mut self) {
        let (rows, columns) = (&self.program.rows, self.tableau.column_count());
        self.tableau.drop_slack_rows(|number| {
            rows.get(number)
                .is_none_or(|row| 2 * row.terms.len() < columns)
        });
    }

    /// Makes the added rows that bind the root's cuts, and forgets the others. No mark from before may be used again.
    pub fn keep_binding_cuts(&mut self) {
        self.drop_slack_rows();
        let (first, mut kept) = (self.program.rows.len(), Vec::new());
        self.tableau.renumber_rows(|number| {
            let Some(own) = number.checked_sub(first) else {
                return number;
            };
            kept.push(std::mem::take(&mut self.added[own]));
            first + kept.len() - 1
        });
        (self.cuts, self.added) = (kept.len(), kept);
    }

    /// After an open verdict: narrows each variable to the values at which the bound still beats `best`, and propagates.
    pub fn fix_by_reduced_profits(&mut self, best: Profit) -> Result<(), Failure> {
        let gap = self.certificate.gap(self.needed(best));
        if best != NO_VALUE && gap >= 0 {
            for variable in 0..self.program.len() {
                let range = self.domain.high[variable] - self.domain.low[variable];
                if range > 0
                    && let Some((reach, is_upper)) = self.certificate.reach(variable, range, gap)
                {
                    self.domain.keep(variable, reach, is_upper);
                }
            }
        }
        self.domain.propagate()
    }

    /// Each free variable that the LP solution has between two whole numbers, with its row of the tableau and its value.
    #[inline]
    pub fn fractional(&self) -> impl Iterator<Item = (usize, usize, f64)> {
        self.tableau
            .basic_variables()
            .filter(|&(variable, _, value)| {
                let part = value - (value as i64) as f64;
                let is_inside = value > self.domain.low[variable] as f64
                    && value < self.domain.high[variable] as f64;
                is_inside && part > WHOLE && part < 1.0 - WHOLE
            })
    }

    /// The whole point within the node's bounds that is nearest to the LP solution.
    pub fn rounded_solution(&self) -> Vec<i64> {
        let bounds = self.domain.low.iter().zip(&self.domain.high);
        self.x
            .iter()
            .zip(bounds)
            .map(|(x, (&low, &high))| ((x + 0.5) as i64).clamp(low, high))
            .collect()
    }

    /// Offers that point, and returns whether it is the new best solution.
    pub fn offer(&self, incumbent: &Incumbent, run: &mut Run) -> bool {
        incumbent.offer(self.program, &self.rounded_solution(), run)
    }
}

#[inline]
fn row_of<'a>(program: &'a Program, added: &'a [SparseRow], number: usize) -> &'a SparseRow {
    program
        .rows
        .get(number)
        .unwrap_or_else(|| &added[number - program.rows.len()])
}
