//! Holding answers against stored optima and against each other.

use std::collections::BTreeMap;

use super::Record;
use crate::model::Decimal;
use crate::progress::Status;

/// What a solver or a file says of an instance.
struct Claim<'a> {
    by: &'a str,
    value: Option<Decimal>,
    bound: Option<Decimal>,
    infeasible: bool,
    /// A digest of the whole front.
    front: Option<&'a str>,
}

/// A sentence for each two claims that cannot both be true.
pub fn contradictions(records: &[Record]) -> Vec<String> {
    let mut by_instance: BTreeMap<&str, Vec<&Record>> = BTreeMap::new();
    records.iter().for_each(|record| {
        by_instance
            .entry(&record.instance.id)
            .or_default()
            .push(record)
    });
    let mut found = Vec::new();
    for records in by_instance.values() {
        let subject = &records[0].instance;
        let (value, front) = (subject.optimum, subject.front.as_deref());
        let mut claims = vec![Claim {
            by: "the file",
            value,
            bound: value,
            infeasible: false,
            front,
        }];
        claims.extend(records.iter().filter_map(|record| {
            let result = record.result.as_ref()?;
            Some(Claim {
                by: &record.solver,
                value: result.value,
                bound: result.bound,
                infeasible: result.status == Status::Infeasible,
                front: result.front.as_deref().filter(|_| result.is_solved()),
            })
        }));
        for (index, one) in claims.iter().enumerate() {
            for other in &claims[..index] {
                let minimises = subject.problem.minimises() || subject.minimise;
                let clash = clash(one, other, minimises).or_else(|| clash(other, one, minimises));
                found.extend(
                    clash.map(|clash| format!("{} in {}: {clash}", subject.name, subject.source)),
                );
            }
        }
    }
    found
}

fn clash(one: &Claim, other: &Claim, minimises: bool) -> Option<String> {
    let (first, second) = (one.by, other.by);
    match (one.value, other.bound, one.front.zip(other.front)) {
        (Some(value), ..) if other.infeasible => Some(format!(
            "{first} has a solution worth {value}, but {second} says that there is none"
        )),
        (Some(value), Some(bound), _)
            if if minimises {
                value < bound
            } else {
                value > bound
            } =>
        {
            Some(format!(
                "{first} has a solution worth {value}, but {second} says that none is better than {bound}"
            ))
        }
        (.., Some((a, b))) if a != b => Some(format!("{first} and {second} have different fronts")),
        _ => None,
    }
}
