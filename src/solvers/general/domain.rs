//! The bounds of the variables at a node, with propagation in integers and a trail to undo it.

use super::program::{Incidence, Program};

/// Bounds can creep towards each other, so one propagation looks at a row about this often at most.
const VISITS_PER_ROW: usize = 8;

/// One side of a branching.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Decision {
    pub variable: u32,
    /// Whether the variable is at least `value`; otherwise it is at most that.
    pub is_up: bool,
    pub value: i64,
}

impl Decision {
    pub fn opposite(self) -> Self {
        Self {
            is_up: !self.is_up,
            value: if self.is_up {
                self.value - 1
            } else {
                self.value + 1
            },
            ..self
        }
    }
}

/// What propagation has found to be impossible.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    /// A row, and how far its sum must be above its greatest value or, if negative, below its least.
    Row(usize, i64),
    Requires(u32, u32),
    Conflict(u32, u32),
    /// A decision lies outside bounds that hold for every better solution.
    Decision,
}

pub struct Domain<'a> {
    program: &'a Program,
    incidence: &'a Incidence,
    pub low: Vec<i64>,
    pub high: Vec<i64>,
    rows: Vec<RowState>,
    /// Each change, as the variable and its bounds before.
    trail: Vec<(u32, i64, i64)>,
    /// How much of the trail has been followed along the links.
    followed: usize,
    waiting: Vec<u32>,
    /// Terms handled since the caller last took this.
    pub work: usize,
}

#[derive(Clone, Copy)]
struct RowState {
    /// How far the least possible sum is below the row's greatest value, and the greatest above its least.
    slack: [i64; 2],
    widest: i64,
    is_waiting: bool,
}

impl<'a> Domain<'a> {
    /// The whole program, with every row waiting to be propagated.
    pub fn new(program: &'a Program, incidence: &'a Incidence) -> Self {
        let state = |(row, &widest)| {
            let [least, most] = program.sum_range(row);
            RowState {
                slack: [row.max - least, most - row.min],
                widest,
                is_waiting: true,
            }
        };
        Self {
            program,
            incidence,
            low: vec![0; program.len()],
            high: program.highs.clone(),
            rows: program
                .rows
                .iter()
                .zip(&incidence.widest)
                .map(state)
                .collect(),
            trail: Vec::new(),
            followed: 0,
            waiting: (0..program.rows.len() as u32).collect(),
            work: 0,
        }
    }

    #[inline]
    pub fn is_free(&self, variable: usize) -> bool {
        self.low[variable] < self.high[variable]
    }

    /// A point to [`undo`](Self::undo) to. Take it only after a propagation that has succeeded.
    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    /// The variables whose bounds have changed since a mark; one may be named twice.
    pub fn changed_since(&self, mark: usize) -> impl Iterator<Item = usize> {
        self.trail[mark..].iter().map(|change| change.0 as usize)
    }

    pub fn undo(&mut self, mark: usize) {
        while self.trail.len() > mark
            && let Some((variable, low, high)) = self.trail.pop()
        {
            self.set::<false>(variable as usize, low, high);
        }
        self.followed = mark;
        for row in self.waiting.drain(..) {
            self.rows[row as usize].is_waiting = false;
        }
    }

    /// Narrows a variable, without propagating yet.
    #[inline]
    pub fn decide(
        &mut self,
        Decision {
            variable,
            is_up,
            value,
        }: Decision,
    ) -> Result<(), Failure> {
        let old = (self.low[variable as usize], self.high[variable as usize]);
        let (low, high) = if is_up {
            (old.0.max(value), old.1)
        } else {
            (old.0, old.1.min(value))
        };
        if low > high {
            return Err(Failure::Decision);
        } else if (low, high) != old {
            self.narrow(variable as usize, low, high);
        }
        Ok(())
    }

    /// Leaves a variable `reach` of its range, next to its upper bound or its lower one.
    #[inline]
    pub fn keep(&mut self, variable: usize, reach: i64, is_upper: bool) {
        let (low, high) = (self.low[variable], self.high[variable]);
        let (low, high) = if is_upper {
            (high - reach, high)
        } else {
            (low, low + reach)
        };
        self.narrow(variable, low, high);
    }

    #[inline]
    fn narrow(&mut self, variable: usize, low: i64, high: i64) {
        self.trail
            .push((variable as u32, self.low[variable], self.high[variable]));
        self.set::<true>(variable, low, high);
    }

    #[inline]
    fn set<const NARROWS: bool>(&mut self, variable: usize, low: i64, high: i64) {
        let rise = low - std::mem::replace(&mut self.low[variable], low);
        let fall = std::mem::replace(&mut self.high[variable], high) - high;
        let column = &self.incidence.columns[variable];
        self.work += 1 + column.len();
        for &(index, weight) in column {
            let row = &mut self.rows[index as usize];
            let (up, down) = if weight > 0 {
                (rise, fall)
            } else {
                (fall, rise)
            };
            row.slack[0] -= weight.abs() * up;
            row.slack[1] -= weight.abs() * down;
            let is_tight =
                (up > 0 && row.slack[0] < row.widest) || (down > 0 && row.slack[1] < row.widest);
            if NARROWS && is_tight && !row.is_waiting {
                row.is_waiting = true;
                self.waiting.push(index);
            }
        }
    }

    /// Narrows the bounds by every link, and by the rows. After a failure, only `undo` makes sense.
    pub fn propagate(&mut self) -> Result<(), Failure> {
        let mut visits = VISITS_PER_ROW * (self.rows.len() + 4);
        loop {
            while let Some(&(variable, ..)) = self.trail.get(self.followed) {
                self.followed += 1;
                self.follow_links(variable)?;
            }
            let Some(index) = self.waiting.pop().map(|index| index as usize) else {
                return Ok(());
            };
            self.rows[index].is_waiting = false;
            match self.rows[index].slack {
                [over @ ..0, _] => return Err(Failure::Row(index, -over)),
                [_, under @ ..0] => return Err(Failure::Row(index, under)),
                _ if visits > 0 => {
                    visits -= 1;
                    self.narrow_by_row(index);
                }
                _ => {}
            }
        }
    }

    /// The variables of links are 0-1, so one that has changed is fixed.
    #[inline]
    fn follow_links(&mut self, variable: u32) -> Result<(), Failure> {
        let (incidence, own) = (self.incidence, variable as usize);
        let fix = |other: u32, is_up: bool| Decision {
            variable: other,
            is_up,
            value: is_up.into(),
        };
        if self.low[own] > 0 {
            self.work += incidence.needs[own].len() + incidence.excludes[own].len();
            for &other in &incidence.needs[own] {
                self.decide(fix(other, true))
                    .map_err(|_| Failure::Requires(variable, other))?;
            }
            for &other in &incidence.excludes[own] {
                self.decide(fix(other, false))
                    .map_err(|_| Failure::Conflict(variable, other))?;
            }
        } else {
            for &other in &incidence.needed_by[own] {
                self.decide(fix(other, false))
                    .map_err(|_| Failure::Requires(other, variable))?;
            }
        }
        Ok(())
    }

    /// The slacks that it starts with are not negative. They only shrink meanwhile, so using the old ones is valid.
    fn narrow_by_row(&mut self, index: usize) {
        let (terms, slack) = (&self.program.rows[index].terms, self.rows[index].slack);
        let side = usize::from(slack[1] < slack[0]);
        self.work += terms.len();
        for &(variable, weight) in terms {
            let range = self.high[variable as usize] - self.low[variable as usize];
            if weight.abs() * range > slack[side] {
                self.keep(
                    variable as usize,
                    slack[side] / weight.abs(),
                    (weight > 0) == (side == 1),
                );
            }
        }
    }
}
