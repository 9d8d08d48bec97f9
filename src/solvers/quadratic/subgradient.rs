//! Subgradient steps that share each bonus out between its two items so that the bound falls: (12.37).

use super::exchange::Selection;
use super::planes::{Level, Planes};
use super::presolved::{Chosen, Presolved};
use crate::model::Profit;
use crate::progress::{Axis, Mark, Picture, Run, Series, Step, Unit, View};
use crate::solvers::toolkit::{Stride, sampled, vectorised};

#[derive(Clone, Copy)]
pub struct Schedule {
    pub rounds: usize,
    pub first_stride: f64,
    /// The idle rounds that halve the stride.
    pub patience: usize,
    /// How much of the previous direction stays in the next.
    pub momentum: f64,
    /// The bound's packing is rounded and improved once in so many rounds.
    pub rounding_period: usize,
}

/// The bound and the best value after each round at the root.
#[derive(Default)]
pub struct History(Vec<[Profit; 2]>);

/// Leaves the part at the best multipliers found, and returns their planes. With a history the part is the whole
/// problem, and each round is a step of the run.
pub fn descend(
    part: &mut Presolved,
    schedule: Schedule,
    mut history: Option<&mut History>,
    best: &mut Chosen,
    run: &mut Run,
) -> Step<Planes> {
    let mut planes = Planes::new(part, run)?;
    run.scratch(|run| {
        let (mut direction, mut best_tilts) = (
            run.table(part.tilts.len(), 0.0)?,
            run.table(part.tilts.len(), 0.0)?,
        );
        let (mut stride, mut best_penalties) = (
            Stride::new(schedule.first_stride, schedule.patience),
            Vec::new(),
        );
        run.grow(&mut best_penalties, part.penalties.len())?;
        for round in 1.. {
            planes.raise(part, run)?;
            let lowest = stride.records(planes.bound);
            if round % schedule.rounding_period == 0 {
                Selection::rounded(part, |place| planes.taken(place) == 1.0, run)?
                    .improve(best, run)?;
            }
            if let Some(history) = &mut history {
                history.record(part.margin.ceiling(planes.bound), run)?;
            }
            let lead = part.margin.lead(planes.bound, run.best());
            if lowest && lead < 0.0 {
                return Ok(());
            } else if lowest {
                best_tilts.copy_from_slice(&part.tilts);
                best_penalties.clone_from(&part.penalties);
            }
            let norm = steer(&mut direction, part, &planes, schedule.momentum, run)?;
            if round >= schedule.rounds || stride.length() < 1e-6 || norm == 0.0 || run.closed() {
                break;
            }
            advance(
                part,
                &planes,
                &direction,
                stride.length() * (lead + 1.0).max(0.0) / norm.max(0.1),
            );
        }
        part.tilts.copy_from_slice(&best_tilts);
        part.penalties.copy_from_slice(&best_penalties);
        planes.raise(part, run)
    })?;
    Ok(planes)
}

/// Mixes the subgradient into the direction, and returns its squared length. A bonus that one of its items
/// counts and the other does not moves to the other.
fn steer(
    direction: &mut [f64],
    part: &Presolved,
    planes: &Planes,
    momentum: f64,
    run: &mut Run,
) -> Step<f64> {
    let (count, lightness) = (part.len(), &planes.scales.lightness[..part.len()]);
    let taken: Vec<f64> = (0..count).map(|place| planes.taken(place)).collect();
    let (rates, shares): (Vec<f64>, Vec<f64>) = planes
        .levels
        .iter()
        .map(|level| (level.rate, level.share))
        .unzip();
    let mut squares = vec![0.0; count];
    for row in 0..count {
        run.spend(1 + count / 8)?;
        let (halves, tilts) = (
            &planes.halves[row * count..][..count],
            &part.tilts[row * count..][..count],
        );
        let (direction, squares) = (
            &mut direction[row * count..][..count],
            &mut squares[..count],
        );
        let (level, taken, rates, shares) = (
            planes.levels[row],
            &taken[..count],
            &rates[..count],
            &shares[..count],
        );
        let (row_taken, row_lightness) = (taken[row], lightness[row]);
        vectorised(
            #[inline(always)]
            || {
                for column in 0..count {
                    // The mirrored entry does the same arithmetic with the signs turned, so the tilts stay opposite.
                    let (own, other) = (
                        halves[column] + tilts[column],
                        halves[column] - tilts[column],
                    );
                    let theirs = Level {
                        rate: rates[column],
                        share: shares[column],
                    }
                    .takes(other * row_lightness);
                    let slope =
                        taken[column] * theirs - row_taken * level.takes(own * lightness[column]);
                    let mixed = momentum * direction[column] + (1.0 - momentum) * slope;
                    let blocked = ((mixed > 0.0) & (other <= 0.0)) | ((mixed < 0.0) & (own <= 0.0));
                    direction[column] = mixed;
                    squares[column] += if blocked { 0.0 } else { mixed * mixed };
                }
            },
        );
    }
    let penalties =
        (0..part.penalties.len()).map(|index| penalty_slope(part, planes, index).powi(2));
    Ok(squares.iter().sum::<f64>() / 2.0 + penalties.sum::<f64>())
}

fn penalty_slope(part: &Presolved, planes: &Planes, index: usize) -> f64 {
    let (penalty, [one, other]) = (part.penalties[index], part.penalties[index].places);
    let slope = planes.taken(one) + planes.taken(other) - 1.0;
    let blocked = if slope < 0.0 {
        penalty.charge == 0.0
    } else {
        penalty.charge == -part.row(one)[other] as f64
    };
    if blocked { 0.0 } else { slope }
}

fn advance(part: &mut Presolved, planes: &Planes, direction: &[f64], length: f64) {
    vectorised(
        #[inline(always)]
        || {
            for ((tilt, direction), &half) in
                part.tilts.iter_mut().zip(direction).zip(&planes.halves)
            {
                let moved = *tilt + length * direction;
                let moved = if moved < half { moved } else { half };
                *tilt = if moved > -half { moved } else { -half };
            }
        },
    );
    for index in 0..part.penalties.len() {
        let (change, [one, other]) = (
            length * penalty_slope(part, planes, index),
            part.penalties[index].places,
        );
        part.penalties[index].charge =
            (part.penalties[index].charge + change).clamp(0.0, -part.row(one)[other] as f64);
    }
}

impl History {
    fn record(&mut self, bound: Profit, run: &mut Run) -> Step {
        run.tighten(bound);
        self.0.push([bound.max(run.best()), run.best()]);
        run.view(|_| self.picture());
        run.step();
        run.spend(1)
    }

    pub fn picture(&self) -> View {
        let rounds: Vec<_> = (1..).zip(&self.0).collect();
        let line = |name, mark, side: usize| {
            Series::new(
                name,
                mark,
                sampled(&rounds).map(|&(round, both)| (round, both[side])),
            )
        };
        let series = vec![
            line("bound of the round", Mark::Line, 0),
            line("best value", Mark::Steps, 1),
        ];
        let (x, y) = (
            Axis::new("subgradient round", Unit::Count),
            Axis::new("value", Unit::Value),
        );
        let caption =
            "Each round moves bonuses towards the items that the bound does not count them for.";
        View::new("The root gap", caption, Picture::Plot { x, y, series })
    }
}
