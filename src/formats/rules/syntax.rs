//! The text of a rule, cut into its parts.
//!
//! `[LIMIT <=] SUM [per COLUMN] (<= | >= | =) LIMIT`, where `[COLUMN=VALUE]` may follow the sum or the column.

use crate::model::text::quoted;

const MOST_BYTES: usize = 1_000;

#[derive(Debug, Default)]
pub struct Parts<'a> {
    /// What is added up, with any `per`.
    pub sum: String,
    /// Each column, with the value that an item must have in it.
    pub filters: Vec<(&'a str, &'a str)>,
    pub min: Option<&'a str>,
    pub max: Option<&'a str>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Relation {
    AtMost,
    AtLeast,
    Equal,
}

const RELATIONS: [(&str, Relation); 8] = [
    ("<=", Relation::AtMost),
    ("=<", Relation::AtMost),
    ("≤", Relation::AtMost),
    (">=", Relation::AtLeast),
    ("=>", Relation::AtLeast),
    ("≥", Relation::AtLeast),
    ("==", Relation::Equal),
    ("=", Relation::Equal),
];

pub fn parse(text: &str) -> Result<Parts<'_>, String> {
    if text.len() > MOST_BYTES {
        return Err("a rule is limited to 1,000 bytes".into());
    }
    let (sides, relations) = sides(text)?;
    let (sum, min, max) = match (&sides[..], &relations[..]) {
        (&[sum, max], [Relation::AtMost]) => (sum, None, Some(max)),
        (&[sum, min], [Relation::AtLeast]) => (sum, Some(min), None),
        (&[sum, limit], [Relation::Equal]) => (sum, Some(limit), Some(limit)),
        (&[min, sum, max], [Relation::AtMost, Relation::AtMost]) => (sum, Some(min), Some(max)),
        _ => {
            return Err(
                "expected a sum, then <=, >= or =, then a number, as in `count <= 5`".into(),
            );
        }
    };
    let (mut parts, mut rest) = (
        Parts {
            min,
            max,
            ..Parts::default()
        },
        sum,
    );
    while let Some((before, inner, after)) = bracketed(rest) {
        // Brackets after a name hold a filter; elsewhere they quote a heading.
        let follows_name = !(parts.sum.clone() + before)
            .trim_end()
            .chars()
            .next_back()
            .is_none_or(|last| "+-*/(".contains(last));
        parts.sum += before;
        match inner.split_once('=').filter(|_| follows_name) {
            Some((column, value)) => parts
                .filters
                .push((column.trim(), value.trim_start_matches('=').trim())),
            None => parts.sum.extend(["[", inner, "]"]),
        }
        rest = after;
    }
    parts.sum += rest;
    if has_inner_filter(sum) {
        return Err(
            "a filter such as [Club=Oak] holds for the whole sum, so it stands at its end".into(),
        );
    }
    Ok(parts)
}

/// Whether arithmetic goes on after a filter.
fn has_inner_filter(mut text: &str) -> bool {
    while let Some((before, inner, after)) = bracketed(text) {
        if inner.contains('=')
            && !before.trim().is_empty()
            && after.trim_start().starts_with(['+', '-', '*', '/', ')'])
        {
            return true;
        }
        text = after;
    }
    false
}

/// The texts between the relations that stand outside brackets, and those relations.
fn sides(text: &str) -> Result<(Vec<&str>, Vec<Relation>), String> {
    let (mut sides, mut relations, mut start, mut depth) = (Vec::new(), Vec::new(), 0, 0);
    for (at, letter) in text.char_indices() {
        depth += i32::from(letter == '[') - i32::from(letter == ']');
        if depth != 0 || at < start {
            continue;
        } else if let Some(&(sign, relation)) = RELATIONS
            .iter()
            .find(|(sign, _)| text[at..].starts_with(sign))
        {
            sides.push(text[start..at].trim());
            relations.push(relation);
            start = at + sign.len();
        } else if matches!(letter, '<' | '>') || text[at..].starts_with("!=") {
            return Err(format!(
                "{} is no relation that a rule can have; use <=, >= or =",
                quoted(&letter.to_string().replace('!', "!="))
            ));
        }
    }
    sides.push(text[start..].trim());
    if depth == 0 {
        Ok((sides, relations))
    } else {
        Err("its square brackets do not match".into())
    }
}

/// What stands before, inside and after the first outer pair of square brackets.
fn bracketed(text: &str) -> Option<(&str, &str, &str)> {
    let (before, rest) = text.split_once('[')?;
    let end = crate::formats::sheet::closing_bracket(rest)?;
    Some((before, &rest[..end], &rest[end + 1..]))
}

/// A heading without the brackets that may quote it.
pub fn unquoted(heading: &str) -> &str {
    let heading = heading.trim();
    heading
        .strip_prefix('[')
        .and_then(|rest| rest.strip_suffix(']'))
        .unwrap_or(heading)
}
