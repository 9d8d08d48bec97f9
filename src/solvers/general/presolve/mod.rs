//! Presolve for any mix of linear rules: from an instance, or from a program with narrower bounds, to a [`Program`].
//!
//! `reduce.rs` has the reductions, `unlimited.rs` finds a limit for every item's copies, and `finish.rs` renumbers what
//! is left. Until then, numbers are 128 bits wide: a row's weights total below 2^62 and no bound is above 2^62, so no
//! sum passes 2^124.

mod finish;
mod reduce;
mod unlimited;

use super::narration;
use super::program::{Meaning, Program, Source};
use crate::model::{Instance, Link, Profit, TOTAL_LIMIT};
use crate::progress::{NO_BOUND, Run};
use crate::solvers::SolveError;
use crate::solvers::toolkit::SparseRow;

/// The upper bound of a variable that has none, or none that a program could hold.
const UNLIMITED: i128 = TOTAL_LIMIT as i128;
/// No sum is this far from 0, so all limits beyond it are alike.
const FAR: i128 = 1 << 125;

/// What presolve holds for each item, term and link, and how much of that it takes without asking.
const BYTES_PER_ENTRY: usize = 40;
const UNCLAIMED_BYTES: usize = 64 << 10;

/// A program in the making.
#[derive(Clone, Default)]
struct Draft {
    meanings: Vec<Meaning>,
    profits: Vec<Profit>,
    low: Vec<i128>,
    high: Vec<i128>,
    rows: Vec<DraftRow>,
    requires: Vec<Link>,
    conflicts: Vec<Link>,
    settled: Vec<u64>,
    offset: Profit,
}

#[derive(Clone)]
struct DraftRow {
    terms: Vec<(u32, i64)>,
    min: Option<i128>,
    max: Option<i128>,
    source: Source,
}

/// What presolve has found to be impossible.
#[derive(Clone, Copy, Debug)]
pub enum Contradiction {
    Row(Source),
    /// No value of this variable is left.
    Variable(Meaning),
}

/// The program of an instance with a linear objective and no knapsacks, with the run's first bound. Without one, the
/// run is stopped or has proved that there is no solution.
///
/// # Errors
/// When the objective has no limit, or the numbers are too large for exact work.
pub fn presolve(instance: &Instance, run: &mut Run) -> Result<Option<Program>, SolveError> {
    run.phase("presolve");
    run.tighten(bound_by_copies(instance));
    let sums = instance.rows().len() + instance.counts().count() + 1;
    let terms = instance
        .sum_rules()
        .iter()
        .map(|rule| rule.items.as_ref().map_or(instance.item_count(), Vec::len))
        .sum::<usize>();
    let bytes = BYTES_PER_ENTRY
        * ((4 + sums) * instance.item_count()
            + terms
            + instance.requirements().len()
            + instance.exclusions().len());
    if bytes > UNCLAIMED_BYTES && run.scratch(|run| run.claim::<u8>(bytes)).is_err() {
        return Ok(None);
    }
    let mut draft = Draft::of(instance)?;
    let rules = draft.rows.len() + draft.requires.len() + draft.conflicts.len();
    let mut reduced = draft.reduce(run);
    if reduced.is_ok() && draft.high.contains(&UNLIMITED) {
        let Ok(limited) = unlimited::limit(&mut draft, instance, run) else {
            return Ok(None);
        };
        limited?;
        reduced = draft.reduce(run);
    }
    if let Err(contradiction) = reduced {
        run.prove();
        narration::contradicted(instance, contradiction, run);
        return Ok(None);
    }
    let Some(program) = draft.finish() else {
        // More rounds might have made the numbers smaller.
        return if run.stopped().is_some() {
            Ok(None)
        } else {
            Err(too_large())
        };
    };
    run.tighten(program.value_range()[1]);
    narration::presolved(instance, &program, rules, run);
    Ok(Some(program))
}

/// The program of an instance of 0-1 items without links, with nothing reduced, and with the run's first bound. There is
/// none if the run is stopped.
pub fn unreduced(instance: &Instance, run: &mut Run) -> Result<Option<Program>, SolveError> {
    run.tighten(bound_by_copies(instance));
    let bytes = BYTES_PER_ENTRY * (5 + instance.rows().len()) * instance.item_count();
    if bytes > UNCLAIMED_BYTES && run.scratch(|run| run.claim::<u8>(bytes)).is_err() {
        return Ok(None);
    }
    Draft::of(instance)?
        .finish()
        .map(Some)
        .ok_or_else(too_large)
}

/// The program within narrower bounds, presolved again; none if nothing is feasible there.
pub fn restricted(program: &Program, low: &[i64], high: &[i64], run: &mut Run) -> Option<Program> {
    let row = |(row, &source): (&SparseRow, &Source)| DraftRow {
        terms: row.terms.clone(),
        min: Some(row.min.into()),
        max: Some(row.max.into()),
        source,
    };
    let wide = |bounds: &[i64]| {
        bounds[..program.len()]
            .iter()
            .map(|&bound| bound.into())
            .collect()
    };
    let mut draft = Draft {
        meanings: program.meanings.clone(),
        profits: program.profits.clone(),
        low: wide(low),
        high: wide(high),
        rows: program.rows.iter().zip(&program.sources).map(row).collect(),
        requires: program.requires.clone(),
        conflicts: program.conflicts.clone(),
        settled: program.settled.clone(),
        offset: program.offset,
    };
    draft.reduce(run).ok()?;
    Some(
        draft
            .finish()
            .expect("narrower bounds make no total larger"),
    )
}

/// The worth of all copies of the items that gain; [`NO_BOUND`] if that is too much to hold.
fn bound_by_copies(instance: &Instance) -> Profit {
    let gain = |(item, &profit): (usize, &Profit)| {
        i128::from(
            if instance.minimises() {
                -profit
            } else {
                profit
            }
            .max(0),
        ) * i128::from(instance.allowed(item).most)
    };
    Profit::try_from(
        instance
            .profits()
            .iter()
            .enumerate()
            .map(gain)
            .sum::<i128>(),
    )
    .unwrap_or(NO_BOUND)
}

fn too_large() -> SolveError {
    SolveError::Refused(
        "the profits or weights of the copies that may be taken add up to more than the limit of 2^62 (about 4.6e18); \
         give fewer `copies`, or use a larger unit"
            .into(),
    )
}

impl Draft {
    fn of(instance: &Instance) -> Result<Self, SolveError> {
        let items = 0..instance.item_count();
        let sign = if instance.minimises() { -1 } else { 1 };
        let row = |mut sum: crate::model::Sum| {
            sum.terms.retain(|term| term.1 != 0);
            DraftRow {
                terms: sum.terms,
                min: sum.min.map(|min| min.ceil_at(sum.places).clamp(-FAR, FAR)),
                max: sum.max.map(|max| max.floor_at(sum.places).clamp(-FAR, FAR)),
                source: Source {
                    rule: Some(sum.id),
                    places: sum.places,
                },
            }
        };
        let mut draft = Self {
            meanings: items
                .clone()
                .map(|item| Meaning::Copies(item as u32))
                .collect(),
            profits: instance
                .profits()
                .iter()
                .map(|profit| sign * profit)
                .collect(),
            low: items
                .clone()
                .map(|item| instance.allowed(item).least.into())
                .collect(),
            high: items
                .clone()
                .map(|item| UNLIMITED.min(instance.allowed(item).most.into()))
                .collect(),
            rows: instance.sums().into_iter().map(row).collect(),
            requires: instance.requirements().to_vec(),
            conflicts: instance
                .exclusions()
                .iter()
                .map(|&[a, b]| [a.min(b), a.max(b)])
                .collect(),
            settled: vec![0; items.len()],
            offset: 0,
        };
        for links in [&mut draft.requires, &mut draft.conflicts] {
            links.sort_unstable();
            links.dedup();
        }
        if draft
            .low
            .iter()
            .zip(&draft.high)
            .any(|(&low, &high)| low >= UNLIMITED && high == UNLIMITED)
        {
            return Err(too_large());
        }
        Ok(draft)
    }

    fn len(&self) -> usize {
        self.profits.len()
    }
}
