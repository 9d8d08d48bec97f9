//! An instance after presolve: whole variables from 0 up, rows with two limits, and links between 0-1 variables.

use crate::model::{Link, Places, Profit, RuleId};
use crate::solvers::toolkit::{SparseRow, common_divisor};

/// What a variable stands for. Items are the instance's, 0-based.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    /// The copies of an item beyond those that are [settled](Program::settled).
    Copies(u32),
    /// Whether an item with several copies is taken at all.
    Taken(u32),
    /// The sum of the other variables.
    Count,
}

/// Where a row comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Source {
    /// None for a row that only ties variables together.
    pub rule: Option<RuleId>,
    /// The decimal places of its scaled weights.
    pub places: Places,
}

impl Source {
    pub const DEFINITION: Self = Self {
        rule: None,
        places: 0,
    };
}

/// The greatest `offset + profits · x`, as a run counts values: costs are negated.
///
/// The offset and the profits of all copies total below 2^62 in absolute value. Presolve keeps an optimal solution, not
/// every one.
#[derive(Clone, Debug, Default)]
pub struct Program {
    pub meanings: Vec<Meaning>,
    pub profits: Vec<Profit>,
    /// Each variable's greatest value, which is at least 1.
    pub highs: Vec<i64>,
    pub rows: Vec<SparseRow>,
    pub sources: Vec<Source>,
    /// Between two different 0-1 variables, and without repeats.
    pub requires: Vec<Link>,
    pub conflicts: Vec<Link>,
    /// The copies of each item of the instance that are taken in any case, and what those are worth.
    pub settled: Vec<u64>,
    pub offset: Profit,
}

impl Program {
    pub fn len(&self) -> usize {
        self.profits.len()
    }

    /// The variables, terms and links together.
    pub fn size(&self) -> usize {
        let terms: usize = self.rows.iter().map(|row| 2 + row.terms.len()).sum();
        self.len() + terms + self.requires.len() + self.conflicts.len()
    }

    pub fn is_binary(&self) -> bool {
        self.highs.iter().all(|&high| high == 1)
    }

    pub fn has_links(&self) -> bool {
        !(self.requires.is_empty() && self.conflicts.is_empty())
    }

    /// The least and the greatest value that the variables' bounds allow.
    pub fn value_range(&self) -> [Profit; 2] {
        let part = |part: fn(i64, i64) -> i64| {
            let profits = self.profits.iter().zip(&self.highs);
            self.offset
                + profits
                    .map(|(&profit, high)| part(profit, 0) * high)
                    .sum::<Profit>()
        };
        [part(Ord::min), part(Ord::max)]
    }

    /// Any two values differ by a multiple of this.
    pub fn profit_divisor(&self) -> Profit {
        common_divisor(self.profits.iter().map(|profit| profit.abs()))
    }

    /// The least and the greatest sum of a row that the variables' bounds allow.
    pub fn sum_range(&self, row: &SparseRow) -> [i64; 2] {
        let term = |&(variable, weight): &(u32, i64)| weight * self.highs[variable as usize];
        let terms = || row.terms.iter().map(term);
        [
            terms().map(|term| term.min(0)).sum(),
            terms().map(|term| term.max(0)).sum(),
        ]
    }

    /// Whether a row's least value, and its greatest, rule anything out.
    pub fn sides(&self, row: &SparseRow) -> [bool; 2] {
        let [least, most] = self.sum_range(row);
        [row.min > least, row.max < most]
    }

    pub fn value(&self, x: &[i64]) -> Profit {
        self.offset
            + self
                .profits
                .iter()
                .zip(x)
                .map(|(profit, x)| profit * x)
                .sum::<Profit>()
    }

    /// Whether a point within the variables' bounds meets every row and link.
    pub fn is_feasible(&self, x: &[i64]) -> bool {
        self.rows.iter().all(|row| row.holds(x)) && self.broken_link(x).is_none()
    }

    pub fn broken_link(&self, x: &[i64]) -> Option<Link> {
        let first = |links: &[Link], broken: [i64; 2]| {
            links
                .iter()
                .copied()
                .find(|link| link.map(|end| x[end as usize]) == broken)
        };
        first(&self.requires, [1, 0]).or_else(|| first(&self.conflicts, [1, 1]))
    }

    /// The copies of each item of the instance.
    pub fn copies(&self, x: &[i64]) -> Vec<u64> {
        let mut copies = self.settled.clone();
        for (meaning, &value) in self.meanings.iter().zip(x) {
            if let Meaning::Copies(item) = *meaning {
                copies[item as usize] += value as u64;
            }
        }
        copies
    }

    /// The point within the variables' bounds that is nearest to a solution of the instance.
    pub fn point_near(&self, copies: &[u64]) -> Vec<i64> {
        let value = |(meaning, &high): (&Meaning, &i64)| match *meaning {
            Meaning::Copies(item) => copies[item as usize]
                .saturating_sub(self.settled[item as usize])
                .min(high as u64) as i64,
            Meaning::Taken(item) => i64::from(copies[item as usize] > 0),
            Meaning::Count => 0,
        };
        self.meanings.iter().zip(&self.highs).map(value).collect()
    }

    /// The same with a last variable, and a last row, for the sum of the others. The variables' bounds total below 2^61.
    pub fn with_count(mut self) -> Self {
        let count = self.len() as u32;
        let terms = (0..count)
            .map(|variable| (variable, 1))
            .chain([(count, -1)])
            .collect();
        self.rows.push(SparseRow {
            terms,
            min: 0,
            max: 0,
        });
        self.sources.push(Source::DEFINITION);
        self.meanings.push(Meaning::Count);
        self.profits.push(0);
        self.highs.push(self.highs.iter().sum());
        self
    }
}

/// A program's rows and links, by variable.
pub struct Incidence {
    /// The rows that each variable is in, with its weight there.
    pub columns: Vec<Vec<(u32, i64)>>,
    pub needs: Vec<Vec<u32>>,
    pub needed_by: Vec<Vec<u32>>,
    /// In rising order.
    pub excludes: Vec<Vec<u32>>,
    /// For each row, the most that one variable can change its sum.
    pub widest: Vec<i64>,
}

impl Incidence {
    pub fn of(program: &Program) -> Self {
        let lists = || vec![Vec::new(); program.len()];
        let mut own = Self {
            columns: vec![Vec::new(); program.len()],
            needs: lists(),
            needed_by: lists(),
            excludes: lists(),
            widest: Vec::new(),
        };
        for (index, row) in (0..).zip(&program.rows) {
            let mut widest = 0;
            for &(variable, weight) in &row.terms {
                own.columns[variable as usize].push((index, weight));
                widest = widest.max(weight.abs() * program.highs[variable as usize]);
            }
            own.widest.push(widest);
        }
        for &[one, other] in &program.requires {
            own.needs[one as usize].push(other);
            own.needed_by[other as usize].push(one);
        }
        for &[one, other] in &program.conflicts {
            own.excludes[one as usize].push(other);
            own.excludes[other as usize].push(one);
        }
        own.excludes
            .iter_mut()
            .for_each(|others| others.sort_unstable());
        own
    }
}
