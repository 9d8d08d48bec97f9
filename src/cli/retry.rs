//! The user's own command line, changed so that it reads the file.

use std::path::Path;

use crate::formats::remedy::WayOn;
use crate::formats::{Flag, joined};
use crate::model::text::printable;

const PLACEHOLDER: &str = "CAPACITY";

/// What to say after a refusal; the last line is the command. `others` are files that the new flags are not meant for.
pub fn advice(given: &[Flag], way: &WayOn, others: &[&Path]) -> Option<Vec<String>> {
    let arguments = std::env::args_os()
        .skip(1)
        .map(|argument| argument.into_string().ok())
        .collect::<Option<_>>()?;
    let words = changed(arguments, given, way, others);
    // Such a word could not be shown as it must be typed.
    if words.iter().any(|word| printable(word) != *word) {
        return None;
    }
    let lead = match way.missing_capacities {
        0 => "This reads it:".into(),
        1 => format!("This reads it, with your number in place of {PLACEHOLDER}:"),
        _ => format!("This reads it, with your numbers in place of {PLACEHOLDER}:"),
    };
    Some(vec![
        lead,
        format!(
            "  knapscope {}",
            joined(words.iter().map(|word| quoted(word)), " ")
        ),
    ])
}

fn changed(
    mut arguments: Vec<String>,
    given: &[Flag],
    way: &WayOn,
    others: &[&Path],
) -> Vec<String> {
    let named = |flags: &[Flag], name: &str| {
        Vec::from_iter(flags.iter().filter(|flag| flag.words().0 == name).cloned())
    };
    let differs = |name: &str| named(given, name) != named(&way.flags, name);
    let operands = arguments.split_off(
        arguments
            .iter()
            .position(|word| word == "--")
            .unwrap_or(arguments.len()),
    );
    let (mut words, mut arguments) = (Vec::new(), arguments.into_iter());
    while let Some(word) = arguments.next() {
        let name = word.split('=').next().unwrap_or_default();
        if !differs(if name == "--budget" {
            "--capacity"
        } else {
            name
        }) {
            words.push(word);
        } else if name == word && name != "--minimise" {
            arguments.next();
        }
    }
    let placeholders = std::iter::repeat_n(
        ("--capacity", PLACEHOLDER.to_owned()),
        way.missing_capacities,
    );
    for (name, value) in way
        .flags
        .iter()
        .map(Flag::words)
        .filter(|(name, _)| differs(name))
        .chain(placeholders)
    {
        words.extend(if name == "--minimise" {
            vec![name.to_owned()]
        } else if value.starts_with('-') {
            vec![format!("{name}={value}")]
        } else {
            vec![name.to_owned(), value]
        });
    }
    words.extend(operands);
    let mut others: std::collections::HashSet<&Path> = others.iter().copied().collect();
    let mut is_command = true;
    words.retain(|word| std::mem::take(&mut is_command) || !others.remove(Path::new(word)));
    words
}

/// A word as a POSIX shell needs it.
pub fn quoted(word: &str) -> String {
    let plain = !word.is_empty()
        && word
            .chars()
            .all(|letter| letter.is_alphanumeric() || "-_./:,".contains(letter));
    if plain {
        word.to_owned()
    } else {
        format!("'{}'", word.replace('\'', r"'\''"))
    }
}

/// The flags as they are typed.
#[cfg(feature = "terminal")]
pub fn flag_words(flags: &[Flag]) -> String {
    let typed = |flag: &Flag| match flag.words() {
        (name, _) if *flag == Flag::Minimise => name.to_owned(),
        (name, value) if value.starts_with('-') => format!("{name}={}", quoted(&value)),
        (name, value) => format!("{name} {}", quoted(&value)),
    };
    joined(flags.iter().map(typed), " ")
}
