//! The labels that announce a capacity.

use super::roles::words;

const CAPACITY_WORDS: [&str; 3] = ["capacity", "budget", "limit"];
/// These may mean something else, so they count only where none of those is used.
const LOOSE_WORDS: [&str; 14] = [
    "capacities",
    "budgets",
    "limits",
    "available",
    "availability",
    "constraint",
    "constraints",
    "rhs",
    "maximum",
    "target",
    "kapazität",
    "capacité",
    "capacidad",
    "presupuesto",
];
/// Words that may stand beside either.
const QUALIFIERS: [&str; 14] = [
    "total",
    "max",
    "maximum",
    "available",
    "knapsack",
    "weight",
    "cost",
    "the",
    "bag",
    "capital",
    "resource",
    "resources",
    "time",
    "funds",
];

/// How surely a label announces a capacity; the surest is first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Sureness {
    Sure,
    Loose,
    Beside,
}

pub fn sureness(label: &str) -> Option<Sureness> {
    let words = words(label);
    let has = |list: &[&str]| words.iter().any(|word| list.contains(&word.as_str()));
    let is_known = |word: &String| {
        [&CAPACITY_WORDS[..], &LOOSE_WORDS, &QUALIFIERS]
            .iter()
            .any(|list| list.contains(&word.as_str()))
    };
    if !words.iter().all(is_known) {
        None
    } else if has(&CAPACITY_WORDS) || (words.len() == 2 && words[0].starts_with("max")) {
        Some(Sureness::Sure)
    } else {
        has(&LOOSE_WORDS).then_some(Sureness::Loose)
    }
}

/// Whether a label may announce a capacity; quick enough to ask of every row.
pub fn is_hinted(label: &str) -> bool {
    let lower = |three: &[u8]| [three[0] | 32, three[1] | 32, three[2] | 32];
    label.as_bytes().windows(3).any(|three| {
        matches!(
            &lower(three),
            b"cap" | b"bud" | b"lim" | b"tar" | b"max" | b"ava"
        )
    })
}
