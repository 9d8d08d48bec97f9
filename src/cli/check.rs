//! `knapscope check`.

use crate::model::Pattern;
use std::path::{Path, PathBuf};

use serde::Deserialize;

use super::input::{Input, label, unreadable};
use super::{Done, Failure, output};
use crate::formats::{self, Entry, ReadError};
use crate::model::text::{counted, printable};
use crate::model::{Decimal, Instance, Solution, check};
use crate::progress::{Outcome, Status};

/// Test that a result's solution is feasible and worth what it says
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  knapscope solve instance.json --json | knapscope check instance.json -"
)]
pub struct Args {
    /// The instance file
    file: PathBuf,
    /// Lines as `solve --json` prints them; only `x` is required
    result: PathBuf,
    #[command(flatten)]
    input: Input,
}

/// What a result says; it may come from another program.
#[derive(Deserialize)]
#[serde(expecting = "a result, such as {\"value\": 58, \"x\": [0, 1]}")]
struct Claim {
    version: Option<u32>,
    name: Option<String>,
    status: Option<Status>,
    value: Option<Decimal>,
    bound: Option<Decimal>,
    x: Option<Vec<u64>>,
    bins: Option<Vec<u32>>,
    patterns: Option<Vec<Pattern>>,
    ratio: Option<[Decimal; 2]>,
    front: Option<Vec<Vec<Decimal>>>,
    front_x: Option<Vec<Vec<u64>>>,
}

pub fn run(args: &Args) -> Done {
    let entries = args.input.load(&args.file)?;
    let claims = read_claims(&args.result).map_err(|why| unreadable(&args.result, &why))?;
    let mut done = Ok(());
    for (index, claim) in claims.iter().enumerate() {
        let named = || {
            entries
                .iter()
                .find(|entry| claim.name.as_deref() == Some(entry.instance.name()))
        };
        let entry = if entries.len() == 1 {
            entries.first()
        } else {
            named()
                .filter(|_| entries.len() != claims.len())
                .or(entries.get(index).filter(|_| entries.len() == claims.len()))
        };
        let unclear = || {
            format!(
                "{} holds {}; say which the result is for with --index",
                label(&args.file),
                counted(entries.len(), "instance")
            )
        };
        let entry = entry.ok_or_else(|| Failure::Input(unclear()))?;
        let name = printable(entry.instance.name());
        match verdict(entry, claim) {
            Ok(value) => {
                output::print(format!("{name}: feasible, and worth {}\n", value.grouped()))?
            }
            Err(why) => done = Err(Failure::Failed(format!("{name}: {why}")).report()),
        }
    }
    done
}

/// The solution in a file of one result.
pub fn only_solution(path: &Path) -> Done<Solution> {
    let claims = read_claims(path).map_err(|why| unreadable(path, &why))?;
    let solution = match &claims[..] {
        [only] => only.solution(None),
        _ => None,
    };
    solution.ok_or_else(|| {
        Failure::Input(format!(
            "{} must hold one result, with a solution `x`",
            label(path)
        ))
    })
}

impl Claim {
    /// Patterns need no `x` beside them.
    fn solution(&self, items: Option<usize>) -> Option<Solution> {
        let patterns = self.patterns.clone();
        let Some(x) = self.x.clone() else {
            let patterns = patterns?;
            let items = items.or(patterns.first().map(|first| first.x.len()))?;
            return Some(Solution::cutting(patterns, items));
        };
        Some(Solution {
            x,
            bins: self.bins.clone().unwrap_or_default(),
            patterns: patterns.unwrap_or_default(),
        })
    }
}

fn read_claims(path: &Path) -> Result<Vec<Claim>, ReadError> {
    let bytes = formats::read_file(path)?;
    let (text, _) = formats::decode(&bytes, None)?;
    let claims: Vec<Claim> = serde_json::Deserializer::from_str(&text)
        .into_iter()
        .collect::<Result<_, _>>()?;
    match claims.iter().filter_map(|claim| claim.version).max() {
        _ if claims.is_empty() => Err(ReadError::new("the file holds no result")),
        Some(version) if version > Outcome::current_version() => Err(ReadError::new(format!(
            "the result is version {version}, which is newer than this knapscope"
        ))),
        _ => Ok(claims),
    }
}

fn verdict(
    Entry {
        instance, optimum, ..
    }: &Entry,
    claim: &Claim,
) -> Result<Decimal, String> {
    let solution = claim
        .solution(Some(instance.item_count()))
        .ok_or("the result holds no solution `x` to check")?;
    let totals = check(instance, &solution).map_err(|why| why.to_string())?;
    if let Some(([profit, cost], said)) = instance.exact_ratio(&totals).zip(claim.ratio)
        && said != [profit, cost]
    {
        return Err(format!(
            "the solution's profit and cost are [{profit}, {cost}], not [{}, {}]",
            said[0], said[1]
        ));
    }
    let value = instance.profit_number(totals.value);
    // Another program may give a ratio to more places, or round it the other way.
    let rounded = |number: Decimal| match number
        .floor_at(instance.value_places())
        .saturating_sub(totals.value.into())
    {
        0 | 1 if instance.ratio().is_some() => value,
        _ => number,
    };
    let beats = |one: Decimal, other: Decimal| {
        if instance.minimises() {
            one < other
        } else {
            one > other
        }
    };
    let optimal = claim.status == Some(Status::Optimal);
    if let Some(said) = claim.value.map(rounded).filter(|&said| said != value) {
        return Err(format!("the solution is worth {value}, not {said}"));
    } else if let Some(bound) = claim
        .bound
        .map(rounded)
        .filter(|&bound| beats(value, bound) || (optimal && bound != value))
    {
        return Err(format!(
            "the bound {bound} contradicts the value {value} and the status"
        ));
    } else if let Some(stored) = optimum.filter(|&stored| optimal && beats(stored, value)) {
        return Err(format!(
            "the result calls {value} optimal, but the instance file records {stored}"
        ));
    }
    check_front(instance, claim).map(|()| value)
}

fn check_front(instance: &Instance, claim: &Claim) -> Result<(), String> {
    let Some(front) = claim.front.as_ref().filter(|_| instance.has_front()) else {
        return Ok(());
    };
    let solutions = claim
        .front_x
        .as_ref()
        .filter(|all| all.len() == front.len())
        .ok_or("`front_x` must hold a solution for each point of `front`")?;
    for (point, x) in front.iter().zip(solutions) {
        let shown = || formats::joined(point, ", ");
        let totals = check(instance, &x.clone().into())
            .map_err(|why| format!("at the point [{}], {why}", shown()))?;
        if instance.point(&totals) != *point {
            return Err(format!(
                "the solution for the point [{}] is not worth that",
                shown()
            ));
        }
    }
    Ok(())
}
