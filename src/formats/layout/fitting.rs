//! The usual templates that fit a text: they take all of its numbers, and its lines break where their parts do.

use super::numbers::Numbers;
use super::template::{Part, Role, Template};
use crate::formats::ReadOptions;

/// What stands before and after the items. Those with a count come first, because a count that fits is evidence.
const FRAMES: [(&str, &str); 12] = [
    ("n capacity", ""),
    ("capacity n", ""),
    ("n", "capacity"),
    ("_ n capacity", ""),
    ("n capacity _", ""),
    ("capacity n _", ""),
    ("n capacity", "_"),
    ("n", "capacity _"),
    ("n", ""),
    ("capacity", ""),
    ("", "capacity"),
    ("", ""),
];

/// The items, with the profit first and with the weight first.
const BODIES: [[&str; 2]; 4] = [
    ["(profit weight)*", "(weight profit)*"],
    ["profits weights", "weights profits"],
    ["(_ profit weight)*", "(_ weight profit)*"],
    ["(profit weight copies)*", "(weight profit copies)*"],
];

/// No templates are tried on more numbers than this.
const MOST_NUMBERS: usize = 10_000_000;

#[derive(Clone, Copy)]
struct Number {
    value: f64,
    starts_line: bool,
}

impl Number {
    fn count(self) -> Option<usize> {
        (self.value >= 0.0 && self.value.fract() == 0.0).then_some(self.value as usize)
    }
}

/// The templates that fit, the likeliest first.
pub fn fitting(text: &str, options: &ReadOptions) -> Vec<String> {
    let Some(numbers) = numbers(text, options) else {
        return Vec::new();
    };
    let weight_first =
        options.profit > options.weights.first().cloned() && !options.weights.is_empty();
    let is_one_column = numbers.iter().all(|number| number.starts_line);
    let mut templates = Vec::new();
    for (before, after) in FRAMES {
        for mut orders in BODIES {
            let written = |body: &str| format!("{before} {body} {after}").trim().to_owned();
            let fits = |template: Template| {
                let is_bare = template.fixed() == 0;
                !(is_bare && (is_one_column || has_header(&numbers)))
                    && fits(&template, &numbers, is_one_column)
            };
            if Template::parse(&written(orders[0])).is_ok_and(fits) {
                orders.rotate_left(usize::from(weight_first));
                templates.extend(orders.map(written));
            }
        }
    }
    templates
}

fn numbers(text: &str, options: &ReadOptions) -> Option<Vec<Number>> {
    let mut stream = Numbers::new(text, options.decimal)
        .ok()
        .filter(|stream| stream.left() <= MOST_NUMBERS)?;
    let length = stream.left();
    let next = |index: usize| {
        let value = stream.next("").ok()?.to_f64();
        Some(Number {
            value,
            starts_line: stream.starts_line || index == 0,
        })
    };
    (0..length).map(next).collect()
}

/// Whether the first line looks like a count and a capacity: one of its two numbers is above all below it.
fn has_header(numbers: &[Number]) -> bool {
    let is_pair = numbers.get(2).is_some_and(|third| third.starts_line);
    let is_largest = |place: usize| {
        numbers
            .iter()
            .skip(2)
            .all(|number| number.value < numbers[place].value)
    };
    is_pair && (is_largest(0) || is_largest(1))
}

fn fits(template: &Template, mut numbers: &[Number], is_one_column: bool) -> bool {
    while !numbers.is_empty() {
        let count = match template.parts.iter().position(|part| *part == Part::Count) {
            Some(place) => numbers.get(place).and_then(|number| number.count()),
            None => template.count_for(numbers.len()),
        };
        let Some(count) = count.filter(|count| (2..numbers.len()).contains(count)) else {
            return false;
        };
        match numbers.split_at_checked(template.fixed() + count * template.per_item()) {
            Some((own, rest))
                if own[0].starts_line && fits_once(template, own, count, is_one_column) =>
            {
                numbers = rest
            }
            _ => return false,
        }
    }
    true
}

/// Whether the numbers of one instance, which are as many as the template takes, lie as it would have them.
fn fits_once(template: &Template, numbers: &[Number], count: usize, is_one_column: bool) -> bool {
    let has_no_breaks = is_one_column || !numbers[1..].iter().any(|number| number.starts_line);
    let mut place = 0;
    template.parts.iter().all(|part| {
        let Part::Each(roles) = part else {
            place += 1;
            return true;
        };
        let own = &numbers[place..place + count * roles.len()];
        place += own.len();
        let stands_apart =
            own[0].starts_line && numbers.get(place).is_none_or(|next| next.starts_line);
        let breaks = || own.iter().enumerate().skip(1);
        let is_lined = match roles.len() {
            1 => breaks().all(|(_, number)| !number.starts_line) || is_wrapped(own),
            width => {
                breaks().all(|(index, number)| number.starts_line == (index % width == 0))
                    || (template.counts_first() && breaks().all(|(_, number)| !number.starts_line))
            }
        };
        let column = |role: Role| {
            roles
                .iter()
                .position(|&own| own == role)
                .map(|first| own[first..].iter().step_by(roles.len()))
        };
        let has_ids = column(Role::Skip).is_none_or(|ids| {
            ids.enumerate()
                .all(|(item, id)| id.value == own[0].value + item as f64)
        });
        let has_copies = column(Role::Copies)
            .is_none_or(|mut copies| copies.all(|number| number.count().is_some()));
        (has_no_breaks || (stands_apart && is_lined)) && has_ids && has_copies
    })
}

/// Whether a list runs over several lines that are too long to be items.
fn is_wrapped(list: &[Number]) -> bool {
    list.iter()
        .skip(1)
        .take(4)
        .all(|number| !number.starts_line)
}
