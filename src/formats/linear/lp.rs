//! Reading CPLEX LP, as CPLEX, Gurobi, GLPK, HiGHS, SCIP, PuLP and Pyomo write it.

use std::cmp::Ordering;

use super::classify::classify;
use super::exported::restore_names;
use super::lp_sections::{Section, heading};
use super::lp_tokens::{Kind, Token, Tokens};
use super::program::{Bound, Parsed, Program, Row, Term, added, number};
use crate::formats::ReadError;
use crate::formats::arithmetic::negated;
use crate::formats::format::Reading;
use crate::model::text::quoted;
use crate::model::{Decimal, Direction};

pub fn read(text: &str) -> Reading {
    let mut tokens = Tokens::new(text);
    let mut parser = Parser {
        ahead: [tokens.next(), tokens.next()],
        tokens,
        line: 1,
        program: Program::default(),
    };
    parser
        .sections()
        .map_err(|cause| ReadError::at(parser.line, cause))?;
    restore_names(&mut parser.program, text);
    Ok(vec![classify(parser.program)?])
}

struct Parser<'a> {
    tokens: Tokens<'a>,
    ahead: [Option<Token<'a>>; 2],
    /// The line of the token last taken.
    line: usize,
    program: Program<'a>,
}

impl<'a> Parser<'a> {
    fn kind(&self, place: usize) -> Option<Kind> {
        self.ahead[place].map(|token| token.kind)
    }

    fn text(&self, place: usize) -> &'a str {
        self.ahead[place].map_or("", |token| token.text)
    }

    fn take(&mut self) -> &'a str {
        let text = self.text(0);
        self.line = self.ahead[0].map_or(self.line, |token| token.line);
        self.ahead = [self.ahead[1], self.tokens.next()];
        text
    }

    fn unexpected<T>(&mut self, expected: &str) -> Parsed<T> {
        Err(match self.take() {
            "" => format!("expected {expected}, but the file ends"),
            "[" | "^" | "*" => "only linear models are read, and this term is quadratic".into(),
            "->" => "indicator constraints are not read".into(),
            found => format!("expected {expected}, found {}", quoted(found)),
        })
    }

    /// A word that is also a variable's name is a heading only at the very start of its line, and a label is none.
    fn heading(&self) -> Option<(Section, usize)> {
        let first = self.ahead[0].filter(|token| {
            token.starts_line && token.kind == Kind::Name && token.text.len() <= 8
        })?;
        let is_other =
            self.kind(1) == Some(Kind::Colon) || matches!(self.kind(1), Some(Kind::Relation(_)));
        heading(first.text, self.text(1))
            .filter(|_| !is_other && (first.is_flush || self.program.find(first.text).is_none()))
    }

    fn goes_on(&self) -> bool {
        self.ahead[0].is_some() && self.heading().is_none()
    }

    fn sections(&mut self) -> Parsed {
        if self.kind(1) == Some(Kind::Colon) {
            return Err("this looks like lp_solve's own syntax, which is not read; `lp_solve -S3 -wfmps` writes it as MPS".into());
        }
        let mut has_objective = false;
        loop {
            let is_due = |(section, _): &(Section, usize)| {
                matches!(section, Section::Objective(_)) != has_objective
            };
            let Some((section, words)) = self.heading().filter(is_due) else {
                return self.unexpected(if has_objective {
                    "the next section, or `End`"
                } else {
                    "`Maximize` or `Minimize`"
                });
            };
            let title = self.text(0);
            for _ in 0..words {
                self.take();
            }
            match section {
                Section::Objective(direction) => self.objective(direction)?,
                Section::End if self.ahead[0].is_none() => return Ok(()),
                Section::End => return self.unexpected("nothing after `End`"),
                _ => {}
            }
            has_objective = true;
            while self.goes_on() {
                match section {
                    Section::Rows => self.row()?,
                    Section::Bounds => self.bound()?,
                    Section::Integers => self
                        .variable()
                        .map(|own| self.program.variables[own].is_integer = true)?,
                    Section::Binaries => self
                        .variable()
                        .map(|own| self.program.variables[own].make_binary())?,
                    Section::Unsupported => {
                        return Err(format!(
                            "the section {} is not read: only integer variables and linear rows are",
                            quoted(title)
                        ));
                    }
                    Section::Objective(_) | Section::End => {
                        return self.unexpected("`+`, `-` or `Subject To`");
                    }
                }
            }
        }
    }

    fn label(&mut self) -> &'a str {
        if self.kind(1) != Some(Kind::Colon) {
            return "";
        }
        let label = self.take();
        self.take();
        label
    }

    fn variable(&mut self) -> Parsed<usize> {
        if self.kind(0) != Some(Kind::Name) {
            return self.unexpected("a variable");
        }
        let name = self.take();
        self.program.variable(name).map(|number| number as usize)
    }

    fn objective(&mut self, direction: Direction) -> Parsed {
        (self.program.direction, self.program.objective) = (direction, self.label());
        let (terms, constant) = self.sum()?;
        self.program.constant = constant;
        for (variable, cost) in terms {
            let own = &mut self.program.variables[variable as usize].cost;
            *own = added(*own, cost)?;
        }
        Ok(())
    }

    /// Whether the signs that come next, if any do, make a minus.
    fn sign(&mut self) -> Option<bool> {
        let mut is_negative = None;
        while let Some(kind @ (Kind::Plus | Kind::Minus)) = self.kind(0) {
            is_negative = Some(is_negative.unwrap_or(false) != (kind == Kind::Minus));
            self.take();
        }
        is_negative
    }

    /// Terms with signs between them, and the sum of those that have no variable.
    fn sum(&mut self) -> Parsed<(Vec<Term>, Decimal)> {
        let (mut terms, mut constant, mut is_first) = (Vec::new(), Decimal::default(), true);
        loop {
            let sign = self.sign();
            let starts = self.goes_on() && matches!(self.kind(0), Some(Kind::Name | Kind::Number));
            if sign.is_none() && !(is_first && starts) {
                return Ok((terms, constant));
            }
            let written = if self.kind(0) == Some(Kind::Number) {
                Some(number(self.take())?)
            } else {
                None
            };
            let size = written.unwrap_or(1.into());
            let factor = if sign == Some(true) {
                negated(size)
            } else {
                size
            };
            let has_star = written.is_some() && self.text(0) == "*" && !self.take().is_empty();
            if has_star || written.is_none() || (self.kind(0) == Some(Kind::Name) && self.goes_on())
            {
                terms.push((self.variable()? as u32, factor));
            } else {
                constant = added(constant, factor)?;
            }
            is_first = false;
        }
    }

    fn relation(&mut self) -> Option<Ordering> {
        let Some(Kind::Relation(relation)) = self.kind(0) else {
            return None;
        };
        self.take();
        Some(relation)
    }

    fn is_limit(&self) -> bool {
        self.kind(0) == Some(Kind::Number)
            || ["inf", "infinity"]
                .iter()
                .any(|word| self.text(0).eq_ignore_ascii_case(word))
    }

    fn limit(&mut self) -> Parsed<Bound> {
        let sign = if self.sign() == Some(true) { "-" } else { "" };
        if !self.is_limit() {
            return self.unexpected("a number");
        }
        Bound::parse(&format!("{sign}{}", self.take()))
    }

    /// A number and a relation before a sum or a variable, turned round as if they came after it.
    fn leading_limit(&mut self) -> Parsed<Option<(Ordering, Bound)>> {
        let start = (self.tokens.clone(), self.ahead);
        self.sign();
        let leads = self.is_limit() && matches!(self.kind(1), Some(Kind::Relation(_)));
        (self.tokens, self.ahead) = start;
        if !leads {
            return Ok(None);
        }
        let limit = self.limit()?;
        Ok(self.relation().map(|relation| (relation.reverse(), limit)))
    }

    /// The limits before and after a sum or a variable; there must be one.
    fn limits(&mut self, leading: Option<(Ordering, Bound)>) -> Parsed<Vec<(Ordering, Bound)>> {
        let trailing = self
            .relation()
            .map(|relation| Ok::<_, String>((relation, self.limit()?)))
            .transpose()?;
        match (leading, trailing) {
            (None, None) => self.unexpected("`<=`, `>=` or `=`"),
            (Some((one, _)), Some((other, _))) if one != other.reverse() || one.is_eq() => {
                Err("a range needs a lower and an upper limit".into())
            }
            _ => Ok(leading.into_iter().chain(trailing).collect()),
        }
    }

    fn row(&mut self) -> Parsed {
        let (name, leading) = (self.label().to_owned(), self.leading_limit()?);
        let (terms, constant) = self.sum()?;
        let mut row = Row {
            name,
            terms,
            min: None,
            max: None,
        };
        for (relation, limit) in self.limits(leading)? {
            set_limit(&mut row.min, &mut row.max, relation, limit)?;
        }
        for limit in row.min.iter_mut().chain(&mut row.max) {
            *limit = added(*limit, negated(constant))?;
        }
        // Otherwise the rest of `x <= 2 y` would start the next row.
        if self.ahead[0].is_some_and(|next| !next.starts_line) && self.kind(1) != Some(Kind::Colon)
        {
            return self.unexpected(
                "the end of the row after its right-hand side, which must be one number",
            );
        }
        self.program.rows.push(row);
        Ok(())
    }

    fn bound(&mut self) -> Parsed {
        let (leading, variable) = (self.leading_limit()?, self.variable()?);
        let limits = if leading.is_none() && self.text(0).eq_ignore_ascii_case("free") {
            self.take();
            vec![
                (Ordering::Greater, Bound::Infinite { is_negative: true }),
                (Ordering::Less, Bound::Infinite { is_negative: false }),
            ]
        } else {
            self.limits(leading)?
        };
        let own = &mut self.program.variables[variable];
        let was_binary = own.is_binary();
        limits.into_iter().try_for_each(|(relation, limit)| {
            set_limit(&mut own.lower, &mut own.upper, relation, limit)
        })?;
        if was_binary {
            own.make_binary();
        }
        Ok(())
    }
}

fn set_limit(
    min: &mut Option<Decimal>,
    max: &mut Option<Decimal>,
    relation: Ordering,
    limit: Bound,
) -> Parsed {
    if relation.is_ge() {
        *min = limit.lower()?;
    }
    if relation.is_le() {
        *max = limit.upper()?;
    }
    Ok(())
}
