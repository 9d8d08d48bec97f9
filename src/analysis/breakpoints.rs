//! Parametric profits (Kellerer, Pferschy and Pisinger 2004, section 13.3.8): each item earns its first profit and t times
//! its second. The optimum v(t) is convex and piecewise linear, and each piece is one selection's line.
//!
//! Where two known lines cross, one 0-1 problem either finds a line above them or shows that there is none.
//! That takes about two problems for each piece. Where their profits would be too large, the lines
//! are taken from the whole front instead.

use std::time::Instant;

use crate::model::{Decimal, Form, Instance, Problem, Profit, TOTAL_LIMIT, check};
use crate::progress::Status;
use crate::solvers::toolkit::upper_envelope;
use crate::solvers::{Options, SolveError, solve_only};

/// A stretch of t on which one selection is best.
#[derive(Debug, serde::Serialize)]
pub struct Piece {
    /// The t at which it begins, as an exact numerator and denominator.
    pub from: [Decimal; 2],
    /// The selection is worth `first + t * second`.
    pub first: Decimal,
    pub second: Decimal,
    pub x: Vec<u64>,
}

#[derive(Debug, serde::Serialize)]
pub struct Breakpoints {
    /// Unless it is optimal, the pieces are the best of the selections found, and better ones may exist.
    pub status: Status,
    /// By rising t, from 0 on.
    pub pieces: Vec<Piece>,
}

struct Search<'a> {
    instance: &'a Instance,
    options: Options,
    started: Instant,
    lines: Vec<[Profit; 2]>,
    selections: Vec<Vec<u64>>,
    status: Status,
}

/// The limits on time and work are for all solves together.
pub fn breakpoints(instance: &Instance, options: &Options) -> Result<Breakpoints, SolveError> {
    let Some(seconds) = instance
        .second_profits()
        .filter(|_| instance.problem() == Problem::Biobjective)
    else {
        return Err(SolveError::Refused(format!(
            "breakpoints are those of items with `\"profits\": [b, a]`, which earn \
                 b + t * a, and this instance is {}; `knapscope breakpoints \
                 gallery:parametric` shows one",
            instance.problem()
        )));
    };
    let mut search = Search {
        instance,
        options: options.clone(),
        started: Instant::now(),
        lines: Vec::new(),
        selections: Vec::new(),
        status: Status::Optimal,
    };
    search.find_lines()?;
    let (firsts, mut before) = (instance.profit_column(), None);
    let piece = |place: usize| {
        let line = search.lines[place];
        let from = before
            .replace(line)
            .map_or([0.into(), 1.into()], |flat: [Profit; 2]| {
                [
                    firsts.unscale(flat[0] - line[0]),
                    seconds.unscale(line[1] - flat[1]),
                ]
            });
        Piece {
            from,
            first: firsts.unscale(line[0]),
            second: seconds.unscale(line[1]),
            x: search.selections[place].clone(),
        }
    };
    let pieces: Vec<Piece> = upper_envelope(&search.lines)
        .into_iter()
        .map(piece)
        .collect();
    let status = if search.status == Status::Unknown && !pieces.is_empty() {
        Status::Feasible
    } else {
        search.status
    };
    Ok(Breakpoints { status, pieces })
}

impl Search<'_> {
    fn find_lines(&mut self) -> Result<(), SolveError> {
        let columns: Vec<&[Profit]> = self
            .instance
            .objective()
            .columns()
            .map(|column| column.values())
            .collect();
        let sizes = [0, 1].map(|column| {
            columns[column]
                .iter()
                .map(|&profit| i128::from(profit.abs()))
                .sum::<i128>()
        });
        let best_for = |search: &mut Self, factors: [Profit; 2]| {
            let mut model = search.instance.model().clone().with_form(Form::Linear);
            model.objective.profits = columns[0]
                .iter()
                .zip(columns[1])
                .map(|(b, a)| factors[0] * b + factors[1] * a)
                .collect::<Vec<_>>()
                .into();
            search.solve(
                &model
                    .finish()
                    .map_err(|why| SolveError::Internal(why.to_string()))?,
            )
        };
        let mut stretches = Vec::from_iter(best_for(self, [1, 0])?.zip(best_for(self, [0, 1])?));
        while let Some((flat, steep)) = stretches.pop().filter(|_| self.status == Status::Optimal) {
            let factors = [steep[1] - flat[1], flat[0] - steep[0]];
            if factors.contains(&0) {
                continue;
            } else if i128::from(factors[0]) * sizes[0] + i128::from(factors[1]) * sizes[1]
                >= TOTAL_LIMIT.into()
            {
                return self.solve(self.instance).map(drop);
            }
            let height = |line: [Profit; 2]| factors[0] * line[0] + factors[1] * line[1];
            if let Some(line) = best_for(self, factors)?.filter(|&line| height(line) > height(flat))
            {
                stretches.extend([(flat, line), (line, steep)]);
            }
        }
        Ok(())
    }

    /// Keeps the line of each selection found, and returns the last.
    fn solve(&mut self, instance: &Instance) -> Result<Option<[Profit; 2]>, SolveError> {
        let mut options = self.options.clone();
        options.limits.time = options
            .limits
            .time
            .map(|limit| limit.saturating_sub(self.started.elapsed()));
        let outcome = solve_only(instance, &options)?;
        self.options.limits.work = options
            .limits
            .work
            .map(|limit| limit.saturating_sub(outcome.stats.work));
        if self.status == Status::Optimal {
            self.status = outcome.status;
        }
        if options.limits.interrupt.is_raised() && self.status == Status::Optimal {
            self.status = Status::Feasible;
        }
        let mut last = None;
        for x in outcome
            .front_x
            .unwrap_or_else(|| outcome.x.into_iter().collect())
        {
            let totals = check(self.instance, &x.clone().into())
                .map_err(|why| SolveError::Internal(why.to_string()))?;
            self.lines
                .push(*last.insert([totals.sums[0], totals.sums[1]]));
            self.selections.push(x);
        }
        Ok(last)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generate::Random;
    use crate::solvers::binary::tests::random_model;
    use crate::solvers::tests::properties::brute_force;
    use crate::solvers::tests::support::running_example;

    fn pieces(instance: &Instance) -> Vec<[i64; 4]> {
        let found = breakpoints(instance, &Options::default()).unwrap();
        assert_eq!(found.status == Status::Infeasible, found.pieces.is_empty());
        let numbers = |piece: &Piece| {
            [piece.from[0], piece.from[1], piece.first, piece.second]
                .map(|number| number.to_i64().unwrap())
        };
        found.pieces.iter().map(numbers).collect()
    }

    #[test]
    fn the_running_example_is_worth_15_30_and_79_at_0_1_and_4() {
        let all = pieces(
            &running_example(9)
                .with_second_profits(vec![1, 8, 3, 2, 9, 4, 7])
                .finish()
                .unwrap(),
        );
        assert_eq!(all, [[0, 1, 15, 3], [1, 13, 14, 16], [3, 1, 11, 17]]);
        assert_eq!(
            [0, 1, 4].map(|t| all
                .iter()
                .map(|piece| piece[2] + t * piece[3])
                .max()
                .unwrap()),
            [15, 30, 79]
        );
    }

    #[test]
    fn no_selection_is_above_a_piece_at_either_of_its_ends() {
        for seed in 0..400 {
            let (model, mut random) = (random_model(seed, 8), Random::new(seed));
            let size = model
                .objective
                .profits
                .values()
                .iter()
                .map(|profit| profit.abs())
                .fold(1, Ord::max);
            let second: Vec<_> = (0..model.item_count())
                .map(|_| random.between(-size / 3, size))
                .collect();
            let instance = model.with_second_profits(second).finish().unwrap();
            let (all, selections) = (pieces(&instance), brute_force(&instance));
            assert_eq!(all.is_empty(), selections.is_empty());
            for (place, &[above, below, first, second]) in all.iter().enumerate() {
                let end = all.get(place + 1).map_or([1, 0], |next| [next[0], next[1]]);
                assert!(
                    i128::from(above) * i128::from(end[1]) < i128::from(end[0]) * i128::from(below),
                    "{instance:?}"
                );
                for [above, below] in [[above, below], end] {
                    let at = |first: i64, second: i64| {
                        i128::from(first) * i128::from(below)
                            + i128::from(second) * i128::from(above)
                    };
                    let best = selections
                        .iter()
                        .map(|totals| at(totals.sums[0], totals.sums[1]))
                        .max();
                    assert_eq!(best, Some(at(first, second)), "{instance:?}");
                }
            }
        }
    }
}
