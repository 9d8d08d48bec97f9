//! How the problems whose value is the least of several sums show a selection: a bar for each scenario or share.

use crate::model::{Profit, check};
use crate::progress::{Bar, Picture, Say, VIEW_POINTS, View};

/// A working lists this many numbers at most.
const MOST_LISTED: usize = 12;

/// A feasible selection's sum in each scenario or share.
pub fn sums(say: &Say, x: &[u64]) -> Vec<Profit> {
    check(say.instance, &x.to_vec().into())
        .map(|totals| totals.sums)
        .unwrap_or_default()
}

/// `min(14, 16) = 14`; none for a single number, or for too many.
pub fn least_worked(say: &Say, sums: &[Profit]) -> Option<String> {
    let least = sums
        .iter()
        .min()
        .filter(|_| (2..=MOST_LISTED).contains(&sums.len()))?;
    let all: Vec<String> = sums.iter().map(|&sum| say.p(sum)).collect();
    Some(format!("min({}) = {}", all.join(", "), say.p(*least)))
}

/// `whose` begins the caption, as in "The best selection".
pub fn bars(say: &Say, whose: &str, sums: &[Profit]) -> View {
    let (least, most) = (
        sums.iter().min(),
        sums.iter().max().map_or(1, |&most| most.max(1)),
    );
    let bar = |(index, sum): (usize, &Profit)| Bar {
        label: say.instance.sum_name(index),
        used: (*sum).max(0),
        limit: most,
        text: format!(
            "{}{}",
            say.profit(*sum),
            if Some(sum) == least {
                ", the least"
            } else {
                ""
            }
        ),
    };
    let (title, noun) = if say.instance.shares().is_some() {
        ("Shares", "share")
    } else {
        ("Scenarios", "scenario")
    };
    let caption = format!("{whose}: its profit in each {noun}. Only the least counts.");
    View::new(
        title,
        caption,
        Picture::Bars(sums.iter().enumerate().take(VIEW_POINTS).map(bar).collect()),
    )
}
