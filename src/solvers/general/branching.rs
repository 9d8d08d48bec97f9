//! Which variable to branch on.
//!
//! A fractional variable is scored by the product of what its two children lose. A loss is estimated from the
//! variable's earlier branchings (its pseudo-cost), and is at least the first pivot's. Until a variable has some
//! history, both children are tried for a few pivots (strong branching).

use super::domain::Decision;
use super::node::Node;
use super::program::Meaning;
use crate::model::Profit;
use crate::progress::{Run, Step};
use crate::solvers::toolkit::dual_simplex::{Status, Tableau};

/// A pseudo-cost is trusted after this many observations.
const RELIABLE: u32 = 3;
/// The variables tried at one node, and the pivots of a trial.
const MOST_TRIALS: usize = 8;
const TRIAL_PIVOTS: usize = 12;
/// Keeps a product from vanishing with one of its factors.
const LEAST_LOSS: f64 = 1e-4;

/// A branching, by its first child.
#[derive(Clone, Copy, Debug)]
pub struct Choice {
    pub first: Decision,
    /// The variable's value in the LP; none if that was whole.
    pub value: Option<f64>,
}

/// The loss for each unit that a variable has been moved.
#[derive(Clone, Copy, Default)]
struct History {
    total: f64,
    count: u32,
}

pub struct Brancher {
    /// By variable: down, and up.
    histories: Vec<[History; 2]>,
    trial: Tableau,
    candidates: Vec<Candidate>,
}

#[derive(Clone, Copy)]
struct Candidate {
    variable: usize,
    row: usize,
    value: f64,
    losses: [f64; 2],
}

impl Candidate {
    fn score(&self) -> f64 {
        self.losses[0].max(LEAST_LOSS) * self.losses[1].max(LEAST_LOSS)
    }

    fn child(&self, is_up: bool) -> Decision {
        Decision {
            variable: self.variable as u32,
            is_up,
            value: self.value as i64 + i64::from(is_up),
        }
    }
}

impl Brancher {
    pub fn new(variables: usize) -> Self {
        Self {
            histories: vec![Default::default(); variables],
            trial: Tableau::default(),
            candidates: Vec::new(),
        }
    }

    /// Notes that a decision on a variable of this LP value has lowered the LP's optimum by `loss`.
    pub fn observe(&mut self, decision: Decision, value: f64, loss: f64) {
        let history = &mut self.histories[decision.variable as usize][usize::from(decision.is_up)];
        history.total += loss.max(0.0) / (decision.value as f64 - value).abs().max(0.01);
        history.count += 1;
    }

    /// The best of the fractional variables; none if there are none.
    pub fn choose(&mut self, node: &mut Node, best: Profit, run: &mut Run) -> Step<Option<Choice>> {
        self.candidates.clear();
        for (variable, row, value) in node.fractional() {
            let (penalties, part) = (
                node.tableau.unit_penalties(row),
                value - (value as i64) as f64,
            );
            let loss = |side: usize, distance: f64| {
                let History { total, count } = self.histories[variable][side];
                distance
                    * penalties[side].max(0.5 * (penalties[side] + total / f64::from(count.max(1))))
            };
            self.candidates.push(Candidate {
                variable,
                row,
                value,
                losses: [loss(0, part), loss(1, 1.0 - part)],
            });
        }
        run.spend(self.candidates.len() * (1 + node.tableau.column_count() / 32))?;
        let is_count = |one: &&Candidate| node.program.meanings[one.variable] == Meaning::Count;
        let mut chosen = self.candidates.iter().find(is_count).copied();
        if chosen.is_none() {
            self.try_unreliable(node, best, run)?;
            chosen = self
                .candidates
                .iter()
                .max_by(|a, b| a.score().total_cmp(&b.score()))
                .copied();
        }
        Ok(chosen.map(|one| Choice {
            first: one.child(one.losses[1] <= one.losses[0]),
            value: Some(one.value),
        }))
    }

    fn try_unreliable(&mut self, node: &mut Node, best: Profit, run: &mut Run) -> Step {
        let (objective, cutoff) = (node.tableau.objective(), node.cutoff(best));
        let mut tried = [usize::MAX; MOST_TRIALS];
        for turn in 0..if self.candidates.len() > 1 {
            MOST_TRIALS
        } else {
            0
        } {
            let is_unreliable = |(place, one): &(usize, &Candidate)| {
                self.histories[one.variable]
                    .iter()
                    .any(|history| history.count < RELIABLE)
                    && !tried.contains(place)
            };
            let unreliable = self.candidates.iter().enumerate().filter(is_unreliable);
            let Some((place, &one)) = unreliable.max_by(|a, b| a.1.score().total_cmp(&b.1.score()))
            else {
                break;
            };
            tried[turn] = place;
            for is_up in [false, true] {
                self.trial.copy_from(&node.tableau);
                self.trial
                    .limit_basic(one.row, is_up, one.child(is_up).value);
                run.spend(self.trial.footprint(0) / 256)?;
                let status = self
                    .trial
                    .optimise(cutoff, TRIAL_PIVOTS, &mut node.scratch, run)?;
                let mut loss = objective - self.trial.objective();
                if matches!(status, Status::Infeasible(_)) {
                    loss = loss.max(objective - cutoff);
                }
                self.observe(one.child(is_up), one.value, loss);
                self.candidates[place].losses[usize::from(is_up)] = loss;
            }
        }
        Ok(())
    }
}

/// Halves the range of a free variable. If the rounded LP solution breaks a row, it is the one whose rounding has moved
/// that row most; if it breaks a link, one of that; and otherwise the widest. None if no variable is free.
pub fn halve(node: &Node) -> Option<Choice> {
    let (domain, x) = (&node.domain, node.rounded_solution());
    let range = |variable: &usize| domain.high[*variable] - domain.low[*variable];
    let broken = node.program.rows.iter().find(|row| !row.holds(&x));
    let moved = |&(variable, weight): &(u32, i64)| {
        let variable = variable as usize;
        (
            ((node.x[variable] - x[variable] as f64) * weight as f64)
                .abs()
                .to_bits(),
            range(&variable),
            variable,
        )
    };
    let members = broken.into_iter().flat_map(|row| &row.terms).map(moved);
    let variable = members
        .filter(|member| member.1 > 0)
        .max()
        .map(|member| member.2)
        .or_else(|| {
            node.program
                .broken_link(&x)?
                .into_iter()
                .map(|end| end as usize)
                .find(|&end| domain.is_free(end))
        })
        .or_else(|| {
            (0..x.len())
                .filter(|&variable| domain.is_free(variable))
                .max_by_key(range)
        })?;
    let middle = domain.low[variable] + range(&variable) / 2;
    let down = Decision {
        variable: variable as u32,
        is_up: false,
        value: middle,
    };
    Some(Choice {
        first: if x[variable] > middle {
            down.opposite()
        } else {
            down
        },
        value: None,
    })
}
