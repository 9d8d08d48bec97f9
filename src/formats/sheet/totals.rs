//! Rows that add up other rows, and would be taken for items.

use super::roles::words;
use crate::model::Column;

const TOTAL_WORDS: [&str; 12] = [
    "total",
    "totals",
    "sum",
    "subtotal",
    "subtotals",
    "grand",
    "sub",
    "average",
    "mean",
    "summe",
    "zwischensumme",
    "gesamt",
];
/// These make a total of any label that they end, as in "Transport subtotal".
const LAST_WORDS: [&str; 5] = ["total", "totals", "subtotal", "subtotals", "zwischensumme"];

/// What a row's label says about it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Label {
    Item,
    /// As "Total transport" and "Total recall": only the numbers can tell.
    Suspect,
    Total,
}

impl Label {
    pub fn of(label: &str) -> Self {
        // Splitting every name into words would show in a sheet of a million rows.
        let hinted = |three: &[u8]| {
            let lower = [three[0] | 32, three[1] | 32, three[2] | 32];
            matches!(
                &lower,
                b"tot" | b"sum" | b"sub" | b"gra" | b"ave" | b"mea" | b"ges"
            )
        };
        if !label.as_bytes().windows(3).any(hinted) {
            return Self::Item;
        }
        let words = words(label);
        let totalling = |word: &String| TOTAL_WORDS.contains(&word.as_str());
        if !words.iter().any(totalling) {
            Self::Item
        } else if words
            .iter()
            .all(|word| totalling(word) || matches!(&**word, "all" | "of" | "cost" | "value"))
            || words
                .last()
                .is_some_and(|last| LAST_WORDS.contains(&last.as_str()))
            || words[0] == "subtotal"
        {
            Self::Total
        } else {
            Self::Suspect
        }
    }
}

/// A spreadsheet's own sum of computed numbers is off in its last digits, so no more places than this are compared.
const COMPARED_PLACES: u32 = 8;

#[inline]
fn scaled(column: &Column, item: usize) -> i128 {
    match column.values()[item] {
        value if column.places() == 0 && value != 0 => value.into(),
        _ => column
            .exact(item)
            .floor_at(column.places().min(COMPARED_PLACES)),
    }
}

/// The items that are, in every column, the sum of all items above or of those in their section.
///
/// `lines` gives each item's line. A section ends at such a sum, and at each of the `breaks`, which are lines too.
/// Only the `suspects`, in rising order, are tried, and a last item that has at least three above it.
pub fn sums(
    columns: &[&Column],
    lines: &[usize],
    breaks: &[usize],
    suspects: &[usize],
) -> Vec<usize> {
    let add = |items: std::ops::Range<usize>, sums: &mut [i128]| {
        for (sum, column) in sums.iter_mut().zip(columns) {
            *sum = items
                .clone()
                .map(|item| scaled(column, item))
                .fold(*sum, i128::saturating_add);
        }
    };
    let (mut all, mut section) = (vec![0; columns.len()], vec![0; columns.len()]);
    let (mut found, mut next) = (Vec::new(), 0);
    let last = lines
        .len()
        .checked_sub(1)
        .filter(|last| *last >= 3 && suspects.last() != Some(last));
    for item in suspects.iter().copied().chain(last) {
        let latest_break = breaks[..breaks.partition_point(|&line| line < lines[item])].last();
        let first = latest_break.map_or(0, |&latest| lines.partition_point(|&line| line < latest));
        if first > next {
            section.fill(0);
        }
        add(next..item, &mut all);
        add(first.max(next)..item, &mut section);
        let equals = |sums: &[i128]| {
            sums.iter().zip(columns).all(|(&sum, column)| {
                let slack = if column.places() > COMPARED_PLACES {
                    item as u128 + (sum.unsigned_abs() >> 40)
                } else {
                    0
                };
                sum != 0 && sum.abs_diff(scaled(column, item)) <= slack
            })
        };
        next = item;
        if equals(&all) || (Some(item) != last && equals(&section)) {
            found.push(item);
            section.fill(0);
            next += 1;
        }
    }
    found
}
