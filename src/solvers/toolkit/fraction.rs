//! Recognising the fraction that an LP's floating-point number stands for.

/// The fraction in lowest terms, with a denominator of at most `greatest`, that `number` equals but for rounding.
pub fn simple_fraction(number: f64, greatest: i64) -> Option<(i64, i64)> {
    if !(0.0..1e7).contains(&number.abs()) {
        return None;
    }
    // The denominators of the continued fraction's convergents.
    let (mut rest, mut before, mut denominator) = (number.abs().fract(), 0.0, 1.0);
    while denominator <= greatest as f64 {
        let numerator = (number * denominator).round();
        if (number - numerator / denominator).abs() < 1e-11 + 1e-14 * number.abs() {
            return Some((numerator as i64, denominator as i64));
        }
        let term = rest.recip().floor();
        (rest, before, denominator) = (
            rest.recip() - term,
            denominator,
            term * denominator + before,
        );
    }
    None
}

/// `25/6` or `4` where the number is a simple fraction, and otherwise `about 4.167`.
pub fn as_fraction(number: f64) -> String {
    use crate::model::text::grouped;
    match simple_fraction(number, 99) {
        Some((whole, 1)) => grouped(whole),
        Some((numerator, denominator)) if numerator.abs() < 1000 => {
            format!("{numerator}/{denominator}")
        }
        _ => format!("about {}", grouped(format!("{number:.3}"))),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_fraction_is_recognised_and_another_number_is_not_passed_off_as_one() {
        let numbers = [
            2.0 / 3.0 + 1.5 + 2.0,
            -52.0 / 3.0,
            3.999_999_999_999_9,
            0.0,
            0.333_333,
            2_f64.sqrt(),
        ];
        assert_eq!(
            numbers.map(as_fraction),
            ["25/6", "-52/3", "4", "0", "about 0.333", "about 1.414"]
        );
        assert_eq!(simple_fraction(f64::NAN, 10), None);
    }
}
