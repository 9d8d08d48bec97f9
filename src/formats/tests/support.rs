//! Reading with flags as they are typed, and brute force for what was read.

use crate::formats::format::Found;
use crate::formats::{
    Blanks, DecimalMark, Flag, ReadError, ReadOptions, Totals, joined, read_document,
};
use crate::model::{Instance, check};

/// Flags such as `profit NPV|capacity 9`.
pub fn options(flags: &str) -> ReadOptions {
    let mut options = ReadOptions::default();
    for flag in flags.split_terminator('|') {
        let (name, value) = flag.split_once(' ').unwrap_or((flag, ""));
        let text = value.to_owned();
        options.set(match name {
            "profit" => Flag::Profit(text),
            "weight" => Flag::Weight(text),
            "copies" => Flag::Copies(text),
            "group" => Flag::Group(text),
            "ignore" => Flag::Ignore(text),
            "sheet" => Flag::Sheet(text),
            "requires" => Flag::Requires(text),
            "take" => Flag::Take(text),
            "leave" => Flag::Leave(text),
            "rule" => Flag::Rule(text),
            "minimise" => Flag::Minimise,
            "capacity" => Flag::Capacity(value.parse().unwrap()),
            "round" => Flag::Round(value.parse().unwrap()),
            "rows" => value
                .split_once('-')
                .map(|(a, b)| Flag::Rows(a.parse().unwrap()..=b.parse().unwrap()))
                .unwrap(),
            "blanks" => Flag::Blanks(if value == "zero" {
                Blanks::Zero
            } else {
                Blanks::Skip
            }),
            "totals" => Flag::Totals(Totals::Skip),
            "decimal" => Flag::Decimal(DecimalMark::Comma),
            _ => panic!("{flag}"),
        });
    }
    options
}

pub fn instance(bytes: impl AsRef<[u8]>, flags: &str) -> Instance {
    super::first(bytes.as_ref(), &options(flags)).unwrap_or_else(|why| panic!("{flags}: {why}"))
}

pub fn refusal(bytes: impl AsRef<[u8]>, flags: &str) -> ReadError {
    read_document(bytes.as_ref(), "sample", &options(flags)).expect_err(flags)
}

/// What the reader of tables found.
pub fn found(text: &str, flags: &str) -> Found {
    let crate::formats::format::Reader::Text(read) = crate::formats::sheet::CSV.reader else {
        unreachable!()
    };
    read(text, &options(flags)).unwrap().remove(0)
}

/// Each way on, in the form that [`options`] takes.
pub fn remedies(why: &ReadError) -> Vec<String> {
    let typed = |flag: &Flag| format!("{} {}", &flag.words().0[2..], flag.words().1);
    why.remedies
        .iter()
        .map(|flags| joined(flags.iter().map(typed), "|"))
        .collect()
}

/// The best value, with up to five copies of each item.
pub fn optimum(instance: &Instance) -> String {
    let choices: u64 = if instance.copies().is_empty() { 2 } else { 6 };
    let count = instance.item_count() as u32;
    let selections = (0..choices.pow(count)).map(|code| {
        (0..count)
            .map(|item| code / choices.pow(item) % choices)
            .collect::<Vec<_>>()
    });
    let values = selections
        .filter_map(|x| check(instance, &x.into()).ok())
        .map(|totals| totals.value);
    let best = if instance.minimises() {
        values.min()
    } else {
        values.max()
    };
    best.map_or("infeasible".into(), |best| {
        instance.profit_number(best).to_string()
    })
}
