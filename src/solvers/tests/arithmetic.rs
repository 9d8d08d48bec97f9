//! An evaluator of the working's statements in exact fractions. It shares nothing with the code that writes them.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;

/// Whether a chain of comparisons holds; an error if it is not in the working's grammar.
pub fn holds(statement: &str) -> Result<bool, String> {
    let mut parser = Parser(statement);
    let (mut left, mut verdict) = (parser.sum()?, None);
    while let Some(relation) = ["!=", "<=", ">=", "=", "<", ">"]
        .into_iter()
        .find(|relation| parser.eat(relation))
    {
        let right = parser.sum()?;
        let order = left.cmp(&right);
        let link = match relation {
            "!=" => order.is_ne(),
            "<=" => order.is_le(),
            ">=" => order.is_ge(),
            "=" => order.is_eq(),
            "<" => order.is_lt(),
            _ => order.is_gt(),
        };
        (left, verdict) = (right, Some(verdict.unwrap_or(true) && link));
    }
    verdict
        .filter(|_| parser.0.is_empty())
        .ok_or_else(|| format!("no comparison at `{}`", parser.0))
}

struct Parser<'a>(&'a str);

impl Parser<'_> {
    fn eat(&mut self, word: &str) -> bool {
        self.0
            .trim_start()
            .strip_prefix(word)
            .inspect(|rest| self.0 = rest)
            .is_some()
    }

    fn sum(&mut self) -> Result<BigRational, String> {
        let mut sum = self.product()?;
        loop {
            if self.eat("+") {
                sum += self.product()?;
            } else if self.eat("-") {
                sum -= self.product()?;
            } else {
                return Ok(sum);
            }
        }
    }

    fn product(&mut self) -> Result<BigRational, String> {
        let mut product = self.factor()?;
        loop {
            if self.eat("*") {
                product *= self.factor()?;
            } else if self.eat("/") {
                product /= Some(self.factor()?)
                    .filter(|divisor| *divisor.numer() != BigInt::ZERO)
                    .ok_or("a division by zero")?;
            } else {
                return Ok(product);
            }
        }
    }

    fn factor(&mut self) -> Result<BigRational, String> {
        if self.eat("-") {
            return Ok(-self.factor()?);
        }
        let Some(function) = ["floor(", "ceil(", "max(", "min(", "gcd(", "("]
            .into_iter()
            .find(|name| self.eat(name))
        else {
            return self.number();
        };
        let mut arguments = vec![self.sum()?];
        while self.eat(",") {
            arguments.push(self.sum()?);
        }
        let value = match (function, &arguments[..]) {
            ("floor(", [only]) => Some(only.floor()),
            ("ceil(", [only]) => Some(only.ceil()),
            ("(", [only]) => Some(only.clone()),
            ("max(", [_, _, ..]) => arguments.into_iter().max(),
            ("min(", [_, _, ..]) => arguments.into_iter().min(),
            ("gcd(", [_, _, ..]) if arguments.iter().all(BigRational::is_integer) => arguments
                .iter()
                .map(BigRational::to_integer)
                .reduce(|a, b| a.gcd(&b))
                .map(BigRational::from),
            _ => None,
        };
        value
            .filter(|_| self.eat(")"))
            .ok_or_else(|| format!("a wrong call of `{function}`"))
    }

    fn number(&mut self) -> Result<BigRational, String> {
        let text = self.0.trim_start();
        let number;
        (number, self.0) = text.split_at(
            text.find(|c: char| !c.is_ascii_digit() && c != '.')
                .unwrap_or(text.len()),
        );
        let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
        let digits: BigInt = format!("{whole}{fraction}")
            .parse()
            .map_err(|_| format!("no number at `{text}`"))?;
        Ok(BigRational::new(
            digits,
            BigInt::from(10).pow(fraction.len() as u32),
        ))
    }
}

#[test]
fn the_evaluator_tells_true_from_false_and_from_malformed() {
    let truths = [
        "max(50, 30 + 40) = 70",
        "floor(7 / 2) < 3.5 <= ceil(3.1)",
        "0.1 + 0.2 = 0.3",
        "2 - (-3) * 2 = 8",
        "gcd(12, 18) != 3",
    ];
    assert_eq!(truths.map(holds), [const { Ok(true) }; 5]);
    assert_eq!(
        ["floor(-1 / 2) = 0", "1 < 2 < 2", "8 / 2 / 2 = 8"].map(holds),
        [const { Ok(false) }; 3]
    );
    assert!(
        [
            "1,000 = 1000",
            "3",
            "1 / 0 = 1",
            "x = 1",
            "max(1) = 1",
            "1 = 1 so"
        ]
        .iter()
        .all(|text| holds(text).is_err())
    );
}
