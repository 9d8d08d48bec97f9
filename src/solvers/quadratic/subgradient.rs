//! Subgradient steps that share each bonus out between its two items so that the bound falls:
//! (12.37).

use super::exchange::Selection;
use super::planes::{Critical, Planes};
use super::presolved::{Chosen, Presolved};
use super::{explanations, narration};
use crate::model::Profit;
use crate::progress::{Run, Step};
use crate::solvers::toolkit::{StepSize, vectorised};

#[derive(Clone, Copy)]
pub struct Schedule {
    pub rounds: usize,
    pub first_step_size: f64,
    /// The idle rounds that halve the step size.
    pub patience: usize,
    /// How much of the previous direction stays in the next.
    pub momentum: f64,
    /// The bound's packing is rounded and improved once in so many rounds.
    pub rounding_period: usize,
}

/// The bound and the best value after each round at the root.
#[derive(Default)]
pub struct RootRounds(pub Vec<[Profit; 2]>);

/// Leaves the problem at the best multipliers found, and returns their planes. With a log this is
/// the root, and each round is a step of the run.
pub fn descend(
    problem: &mut Presolved,
    schedule: Schedule,
    mut rounds_log: Option<&mut RootRounds>,
    best: &mut Chosen,
    run: &mut Run,
) -> Step<Planes> {
    let mut planes = Planes::new(problem, run)?;
    run.scratch(|run| {
        let (mut direction, mut best_multipliers) = (
            run.table(problem.multipliers.len(), 0.0)?,
            run.table(problem.multipliers.len(), 0.0)?,
        );
        let (mut step_size, mut best_penalties) = (
            StepSize::new(schedule.first_step_size, schedule.patience),
            Vec::new(),
        );
        run.grow(&mut best_penalties, problem.penalties.len())?;
        for round in 1.. {
            planes.evaluate(problem, run)?;
            let lowest = step_size.observe(planes.bound);
            if round % schedule.rounding_period == 0 {
                Selection::rounded(problem, |place| planes.taken(place) == 1.0, run)?
                    .improve(best, run)?;
            }
            if let Some(rounds_log) = &mut rounds_log {
                explanations::round(run, problem, &planes, round);
                rounds_log.record(problem.margin.ceiling(planes.bound), run)?;
            }
            let gap = problem.margin.gap(planes.bound, run.best());
            if lowest && gap < 0.0 {
                return Ok(());
            } else if lowest {
                best_multipliers.copy_from_slice(&problem.multipliers);
                best_penalties.clone_from(&problem.penalties);
            }
            let norm = update_direction(&mut direction, problem, &planes, schedule.momentum, run)?;
            if round >= schedule.rounds || step_size.length() < 1e-6 || norm == 0.0 || run.closed()
            {
                break;
            }
            advance(
                problem,
                &planes,
                &direction,
                step_size.length() * (gap + 1.0).max(0.0) / norm.max(0.1),
            );
        }
        problem.multipliers.copy_from_slice(&best_multipliers);
        problem.penalties.copy_from_slice(&best_penalties);
        planes.evaluate(problem, run)
    })?;
    Ok(planes)
}

/// Mixes the subgradient into the direction, and returns its squared length. Where only one of two
/// items counts its share of their bonus, the share moves to the other.
fn update_direction(
    direction: &mut [f64],
    problem: &Presolved,
    planes: &Planes,
    momentum: f64,
    run: &mut Run,
) -> Step<f64> {
    let (count, inverse_weights) = (
        problem.len(),
        &planes.knapsack.inverse_weights[..problem.len()],
    );
    let taken: Vec<f64> = (0..count).map(|place| planes.taken(place)).collect();
    let (rates, shares): (Vec<f64>, Vec<f64>) = planes
        .row_criticals
        .iter()
        .map(|critical| (critical.rate, critical.share))
        .unzip();
    let mut squares = vec![0.0; count];
    for row in 0..count {
        run.spend(1 + count / 8)?;
        let (halves, multipliers) = (
            &planes.halves[row * count..][..count],
            &problem.multipliers[row * count..][..count],
        );
        let (direction, squares) = (
            &mut direction[row * count..][..count],
            &mut squares[..count],
        );
        let (critical, taken, rates, shares) = (
            planes.row_criticals[row],
            &taken[..count],
            &rates[..count],
            &shares[..count],
        );
        let (row_taken, row_inverse_weight) = (taken[row], inverse_weights[row]);
        vectorised(
            #[inline(always)]
            || {
                for column in 0..count {
                    // The mirrored entry does the same arithmetic with the signs turned, so the
                    // multipliers stay opposite.
                    let (own, other) = (
                        halves[column] + multipliers[column],
                        halves[column] - multipliers[column],
                    );
                    let theirs = Critical {
                        rate: rates[column],
                        share: shares[column],
                    }
                    .takes(other * row_inverse_weight);
                    let slope = taken[column] * theirs
                        - row_taken * critical.takes(own * inverse_weights[column]);
                    let mixed = momentum * direction[column] + (1.0 - momentum) * slope;
                    let blocked = ((mixed > 0.0) & (other <= 0.0)) | ((mixed < 0.0) & (own <= 0.0));
                    direction[column] = mixed;
                    squares[column] += if blocked { 0.0 } else { mixed * mixed };
                }
            },
        );
    }
    let penalties =
        (0..problem.penalties.len()).map(|index| penalty_slope(problem, planes, index).powi(2));
    Ok(squares.iter().sum::<f64>() / 2.0 + penalties.sum::<f64>())
}

fn penalty_slope(problem: &Presolved, planes: &Planes, index: usize) -> f64 {
    let (penalty, [one, other]) = (problem.penalties[index], problem.penalties[index].places);
    let slope = planes.taken(one) + planes.taken(other) - 1.0;
    let blocked = if slope < 0.0 {
        penalty.charge == 0.0
    } else {
        penalty.charge == -problem.row(one)[other] as f64
    };
    if blocked { 0.0 } else { slope }
}

fn advance(problem: &mut Presolved, planes: &Planes, direction: &[f64], length: f64) {
    vectorised(
        #[inline(always)]
        || {
            for ((multiplier, direction), &half) in problem
                .multipliers
                .iter_mut()
                .zip(direction)
                .zip(&planes.halves)
            {
                let moved = *multiplier + length * direction;
                let moved = if moved < half { moved } else { half };
                *multiplier = if moved > -half { moved } else { -half };
            }
        },
    );
    for index in 0..problem.penalties.len() {
        let (change, [one, other]) = (
            length * penalty_slope(problem, planes, index),
            problem.penalties[index].places,
        );
        problem.penalties[index].charge =
            (problem.penalties[index].charge + change).clamp(0.0, -problem.row(one)[other] as f64);
    }
}

impl RootRounds {
    fn record(&mut self, bound: Profit, run: &mut Run) -> Step {
        run.tighten(bound);
        self.0.push([bound.max(run.best()), run.best()]);
        narration::round(run, self);
        run.step();
        run.spend(1)
    }
}
