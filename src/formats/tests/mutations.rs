//! Damaged files give an instance or an error, never a panic.

use super::{files, first};
use crate::formats::{ReadOptions, trace};
use crate::generate::{Random, rounds};
use crate::progress::{Density, Recorder};
use crate::solvers::{Options, solve, solve_observed};

const PIECES: [&str; 32] = [
    "0",
    "-1",
    "1",
    "\n",
    " ",
    ",",
    ";",
    "\"",
    "\t",
    ".",
    "e",
    "é",
    "1,250",
    "(",
    "€",
    "9999999",
    "4611686018427387904",
    "18446744073709551615",
    "1e-30",
    "1e35",
    "[",
    "}",
    "null",
    "capacity",
    ":=",
    "|",
    "<=",
    "-",
    ":",
    "inf",
    "\\",
    "%",
];

pub fn mutate(original: &[u8], random: &mut Random) -> Vec<u8> {
    let mut bytes = original.to_vec();
    for _ in 0..random.between(1, 3) {
        let start = random.below(bytes.len() + 1);
        let end = (start + random.below(6)).min(bytes.len());
        let digits = bytes[start..]
            .iter()
            .take_while(|byte| byte.is_ascii_digit())
            .count();
        let piece = PIECES[random.below(PIECES.len())].as_bytes();
        match random.below(8) {
            0 => bytes.truncate(start),
            1 => drop(bytes.drain(start..end)),
            2 => drop(bytes.splice(start..end, [random.below(256) as u8])),
            3 => drop(bytes.splice(start..start, bytes[start / 2..start].to_vec())),
            _ => drop(bytes.splice(start..start + digits, piece.iter().copied())),
        }
    }
    bytes
}

#[test]
fn damaged_instances_are_read_and_solved_or_refused() {
    let (mut random, mut read, mut refused) = (Random::new(1), 0, 0);
    let named = |format: &str| ReadOptions::default().format(format);
    let written = files()
        .into_iter()
        .map(|(format, _, bytes)| (named(format.name), bytes));
    let foreign = super::foreign_files()
        .into_iter()
        .map(|text| (ReadOptions::default(), text.into()));
    let templated = super::layouts::SAME
        .map(|(template, text)| (ReadOptions::default().layout(template), text.into()));
    let packed = (
        named("coursera"),
        super::published::gzipped(b"2 9\n6 2\n5 3\n"),
    );
    for (told, bytes) in written.chain(foreign).chain(templated).chain([packed]) {
        for round in 0..rounds(90) {
            let damaged = mutate(&bytes, &mut random);
            let options = if round % 3 == 0 {
                told.clone()
            } else {
                ReadOptions::default()
            };
            let Ok(instance) = first(&damaged, &options) else {
                refused += 1;
                continue;
            };
            let solved = solve(
                &instance,
                &Options::default().work_limit(20_000).memory_limit(1 << 20),
            );
            assert!(
                !matches!(solved, Err(crate::SolveError::Internal(_))),
                "{solved:?} on {instance:?}"
            );
            read += 1;
        }
    }
    assert!(
        read > 500 && refused > 500,
        "{read} read, {refused} refused"
    );
}

#[test]
fn a_trace_opens_whole_and_as_far_as_it_goes() {
    let instance = super::detected(include_str!("../../../instances/allotment.csv")).unwrap();
    let mut bytes = Vec::new();
    trace::write_header(&mut bytes, &instance, "minknap").unwrap();
    let (header, mut records) = (bytes.len(), Vec::new());
    let outcome = solve_observed(
        &instance,
        &Options::default().algorithm("minknap"),
        &mut Recorder::new(Density::FULL, |record| records.push(record)),
    )
    .unwrap();
    records
        .iter()
        .for_each(|record| trace::write_record(&mut bytes, record).unwrap());
    trace::write_outcome(&mut bytes, &outcome).unwrap();
    let whole = trace::read(&bytes).unwrap();
    assert_eq!(
        (
            &whole.instance,
            whole.timeline.records().len(),
            whole.outcome.unwrap().x
        ),
        (&instance, records.len(), outcome.x)
    );
    let steps: Vec<_> = (header..bytes.len())
        .step_by(61)
        .map(|end| trace::read(&bytes[..end]).unwrap().timeline.last_step())
        .collect();
    assert!(steps.is_sorted() && steps.last() == Some(&whole.timeline.last_step()));
    let mut random = Random::new(2);
    assert!(
        (0..rounds(300))
            .filter(|_| trace::read(&mutate(&bytes, &mut random)).is_err())
            .count()
            > 30
    );
}
