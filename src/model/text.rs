//! Numbers and names as people read them.

use super::Order;
use std::fmt::Display;

/// A number with commas between the thousands.
pub fn grouped(number: impl Display) -> String {
    let mut text = number.to_string();
    let first = usize::from(text.starts_with('-'));
    let mut at = text.find('.').unwrap_or(text.len());
    while at > first + 3 {
        at -= 3;
        text.insert(at, ',');
    }
    text
}

/// "1 item", "2,000 items".
pub fn counted(count: impl Display, noun: &str) -> String {
    let count = grouped(count);
    let ending = if count == "1" { "" } else { "s" };
    format!("{count} {noun}{ending}")
}

/// A difference, with its sign.
#[cfg(feature = "cli")]
pub fn signed(number: impl Display) -> String {
    let text = grouped(number);
    if text.starts_with('-') {
        text
    } else {
        format!("+{text}")
    }
}

/// A share, which reads 100% only if it is whole.
pub fn percent(share: f64) -> String {
    match share * 100.0 {
        nearly if (99.5..100.0).contains(&nearly) => format!("{:.1}%", nearly.min(99.9)),
        percent => format!("{percent:.0}%"),
    }
}

/// A time in the unit that suits it.
pub fn duration(seconds: f64) -> String {
    match seconds {
        s if s < 1e-3 => format!("{:.0} µs", s * 1e6),
        s if s < 0.01 => format!("{:.2} ms", s * 1e3),
        s if s < 1.0 => format!("{:.0} ms", s * 1e3),
        s if s < 100.0 => format!("{s:.2} s"),
        s => format!("{} min {} s", s as u64 / 60, s as u64 % 60),
    }
}

/// A size in binary units.
pub fn bytes(count: u64) -> String {
    let power = (count.max(1).ilog2() / 10).min(4);
    let size = format!(
        "{:.1}",
        count as f64 / f64::from(1024_u32).powi(power as i32)
    );
    format!(
        "{} {}",
        size.trim_end_matches(".0"),
        ["bytes", "KiB", "MiB", "GiB", "TiB"][power as usize]
    )
}

/// Whether a terminal would obey the character, or it reorders what follows it.
fn is_harmful(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
}

/// The text with every harmful character replaced.
pub fn printable(text: &str) -> String {
    let shown = |c: char| match c {
        '\t' | '\n' | '\r' => ' ',
        c if is_harmful(c) => '\u{fffd}',
        c => c,
    };
    text.chars().map(shown).collect()
}

/// A value as one line of JSON in which nothing is left for a terminal to obey.
pub fn to_json(value: &(impl serde::Serialize + ?Sized)) -> String {
    let text = serde_json::to_string(value).unwrap_or_else(|_| "null".into());
    if text.bytes().all(|byte| byte < 0x7f) {
        return text;
    }
    text.chars()
        .map(|c| {
            if is_harmful(c) {
                format!("\\u{:04x}", u32::from(c))
            } else {
                c.to_string()
            }
        })
        .collect()
}

/// Printable text that means only itself inside XML.
pub fn xml_escaped(text: &str) -> String {
    printable(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

/// The user's text for a message: in backticks, printable and short.
pub fn quoted(text: &str) -> String {
    let start: String = text.chars().take(40).collect();
    let rest = if start.len() < text.len() { "…" } else { "" };
    format!("`{}{rest}`", printable(&start))
}

/// The message for a name that is not among `known`, with the nearest one if there is a near one.
pub fn unknown<'a>(kind: &str, name: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let mut known: Vec<&str> = known.into_iter().collect();
    known.order();
    known.dedup();
    let typed: String = name.to_lowercase().chars().take(60).collect();
    let nearest = known
        .iter()
        .map(|k| (strsim::jaro_winkler(&typed, k), k))
        .max_by(|a, b| a.0.total_cmp(&b.0));
    match nearest {
        Some((likeness, near)) if likeness > 0.8 => {
            format!("unknown {kind} {}; did you mean `{near}`?", quoted(name))
        }
        _ => format!(
            "unknown {kind} {}; expected one of {}",
            quoted(name),
            known.join(", ")
        ),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn thousands_are_grouped_left_of_the_point() {
        assert_eq!(grouped(-123_456), "-123,456");
        assert_eq!(grouped("1234.56789"), "1,234.56789");
        assert_eq!(counted(1, "item"), "1 item");
    }

    #[test]
    fn escapes_do_not_survive() {
        assert_eq!(printable("a\x1b[2J\u{9b}\tb"), "a\u{fffd}[2J\u{fffd} b");
    }

    #[test]
    fn a_near_miss_gets_a_suggestion() {
        assert!(
            unknown("algorithm", "minkap", ["combo", "minknap"]).contains("did you mean `minknap`")
        );
        assert!(
            unknown("algorithm", "zzz", ["combo", "minknap"]).contains("one of combo, minknap")
        );
    }
}
