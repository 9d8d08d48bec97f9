//! Text in pieces, measured and wrapped by its width on a terminal.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::Ink;
use crate::model::text::{grouped, printable};

/// Printable text in one ink.
#[derive(Clone, Debug)]
pub struct Piece {
    pub(super) text: String,
    pub ink: Ink,
}

impl Ink {
    pub fn on(self, text: impl AsRef<str>) -> Piece {
        Piece {
            text: printable(text.as_ref()),
            ink: self,
        }
    }
}

pub fn width_of(pieces: &[Piece]) -> u16 {
    pieces
        .iter()
        .map(|piece| piece.text.width())
        .sum::<usize>()
        .min(u16::MAX.into()) as u16
}

/// A name and its value, for a legend.
pub fn figure(name: &str, value: impl AsRef<str>, ink: Ink) -> Vec<Piece> {
    vec![
        (if ink == Ink::Plain { Ink::Faint } else { ink }).on(format!("{name} ")),
        Ink::Plain.on(value),
    ]
}

/// A count in a few characters, such as 250k or 1.5G.
pub fn compact(count: i64) -> String {
    if count.unsigned_abs() < 10_000 {
        return grouped(count);
    }
    let power = count.unsigned_abs().ilog10() / 3;
    let scaled = count as f64 / 1000_f64.powi(power as i32);
    let digits = format!("{scaled:.*}", usize::from(scaled.abs() < 100.0));
    format!(
        "{}{}",
        digits.trim_end_matches(".0"),
        ["", "k", "M", "G", "T", "P", "E"][power as usize]
    )
}

/// Lines of at most `width` columns, broken at spaces where there are any.
pub fn wrap(text: &str, width: u16) -> Vec<String> {
    let (width, mut lines) = (usize::from(width.max(2)), Vec::new());
    for paragraph in text.lines() {
        let (mut line, mut used) = (String::new(), 0);
        for word in printable(paragraph).split(' ') {
            if used > 0 && used + 1 + word.width() > width {
                lines.push(std::mem::take(&mut line));
                used = 0;
            }
            for letter in (used > 0).then_some(' ').into_iter().chain(word.chars()) {
                if used + letter.width().unwrap_or(0) > width {
                    lines.push(std::mem::take(&mut line));
                    used = 0;
                }
                line.push(letter);
                used += letter.width().unwrap_or(0);
            }
        }
        lines.push(line);
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wrapping_counts_columns_and_breaks_long_words() {
        assert_eq!(
            wrap("an ant 屋根屋根 abcdefgh", 6),
            ["an ant", "屋根屋", "根", "abcdef", "gh"]
        );
    }

    #[test]
    fn counts_shorten() {
        assert_eq!(
            [9_999, 10_000, 1_500_000, i64::MAX].map(compact),
            ["9,999", "10k", "1.5M", "9.2E"]
        );
    }
}
