//! What each line of an MPS file adds to the program.

use std::collections::HashMap;

use super::program::{Bound, Parsed, Program, Row, added, number};
use crate::formats::arithmetic::negated;
use crate::model::text::quoted;
use crate::model::{Decimal, Direction};

#[derive(Clone, Copy)]
enum Place {
    Objective,
    Free,
    Row(usize),
}

/// What is known of a row's limits.
struct Sides {
    kind: u8,
    rhs: Option<Bound>,
    range: Option<Decimal>,
}

#[derive(Default)]
pub struct Parser<'a> {
    pub program: Program<'a>,
    places: HashMap<&'a str, Place>,
    sides: Vec<Sides>,
    pub free_rows: Vec<&'a str>,
    /// For each variable, whether `BOUNDS` names it.
    pub has_bound: Vec<bool>,
    pub has_sense: bool,
    in_integers: bool,
    /// The name of the one vector of `RHS`, of `RANGES` and of `BOUNDS`.
    vectors: HashMap<&'static str, &'a str>,
}

impl<'a> Parser<'a> {
    pub fn statement(&mut self, section: &'static str, fields: &[&'a str]) -> Parsed {
        match (section, fields) {
            ("OBJSENSE", [sense]) => {
                self.program.direction = match &*sense.to_ascii_uppercase() {
                    "MAX" | "MAXIMIZE" => Direction::Maximise,
                    "MIN" | "MINIMIZE" => Direction::Minimise,
                    _ => return Err(format!("expected MAX or MIN, found {}", quoted(sense))),
                };
                self.has_sense = true;
            }
            ("OBJNAME", [name]) => self.program.objective = name,
            ("ROWS", [kind, name]) => self.row(kind, name)?,
            ("COLUMNS", [_, "'MARKER'", marker @ ("'INTORG'" | "'INTEND'")]) => {
                self.in_integers = *marker == "'INTORG'"
            }
            ("COLUMNS", [name, entries @ ..]) if matches!(entries.len(), 2 | 4) => {
                self.column(name, entries)?
            }
            ("RHS" | "RANGES", _) if (2..=5).contains(&fields.len()) => {
                let (vector, entries) = fields.split_at(fields.len() % 2);
                self.check_vector(section, vector)?;
                entries
                    .chunks(2)
                    .try_for_each(|entry| self.side(section == "RANGES", entry[0], entry[1]))?;
            }
            ("BOUNDS", [kind, rest @ ..]) if (1..=3).contains(&rest.len()) => {
                self.bound(&kind.to_ascii_uppercase(), rest)?
            }
            (
                _,
                [
                    "SOS" | "QUADOBJ" | "QMATRIX" | "QSECTION" | "QCMATRIX" | "INDICATORS"
                    | "GENCONS" | "LAZYCONS" | "USERCUTS",
                ],
            ) => {
                return Err(format!(
                    "the section {} is not read: only integer variables and linear rows are",
                    quoted(fields[0])
                ));
            }
            _ => {
                return Err(format!(
                    "{} is no line of {}",
                    quoted(&fields.join(" ")),
                    if section.is_empty() { "MPS" } else { section }
                ));
            }
        }
        Ok(())
    }

    fn check_vector(&mut self, section: &'static str, vector: &[&'a str]) -> Parsed {
        match vector.first() {
            Some(name) if self.vectors.entry(section).or_insert(name) != name => Err(format!(
                "{section} has a second vector, {}; keep one",
                quoted(name)
            )),
            _ => Ok(()),
        }
    }

    fn row(&mut self, kind: &str, name: &'a str) -> Parsed {
        let place = match *kind.to_ascii_uppercase().as_bytes() {
            [b'N'] if ["", name].contains(&self.program.objective) => {
                self.program.objective = name;
                Place::Objective
            }
            [b'N'] => {
                self.free_rows.push(name);
                Place::Free
            }
            [kind @ (b'L' | b'G' | b'E')] => {
                self.sides.push(Sides {
                    kind,
                    rhs: None,
                    range: None,
                });
                self.program.rows.push(Row {
                    name: name.to_owned(),
                    ..Row::default()
                });
                Place::Row(self.sides.len() - 1)
            }
            _ => return Err(format!("expected N, L, G or E, found {}", quoted(kind))),
        };
        self.places.insert(name, place).map_or(Ok(()), |_| {
            Err(format!("the row {} is declared twice", quoted(name)))
        })
    }

    fn place(&self, row: &str) -> Parsed<Place> {
        self.places
            .get(row)
            .copied()
            .ok_or_else(|| format!("{} is not among the ROWS", quoted(row)))
    }

    fn column(&mut self, name: &'a str, entries: &[&str]) -> Parsed {
        let variable = self.program.variable(name)?;
        self.has_bound.resize(self.program.variables.len(), false);
        self.program.variables[variable as usize].is_integer |= self.in_integers;
        for entry in entries.chunks(2) {
            let (place, factor, own) = (
                self.place(entry[0])?,
                number(entry[1])?,
                &mut self.program.variables[variable as usize],
            );
            match place {
                Place::Objective => own.cost = added(own.cost, factor)?,
                Place::Row(row) => self.program.rows[row].terms.push((variable, factor)),
                Place::Free => {}
            }
        }
        Ok(())
    }

    fn side(&mut self, is_range: bool, row: &str, value: &str) -> Parsed {
        let is_repeated = match self.place(row)? {
            Place::Row(row) if is_range => self.sides[row].range.replace(number(value)?).is_some(),
            Place::Row(row) => self.sides[row].rhs.replace(Bound::parse(value)?).is_some(),
            Place::Objective if !is_range => {
                std::mem::replace(&mut self.program.constant, negated(number(value)?)) != 0.into()
            }
            Place::Objective | Place::Free => false,
        };
        if is_repeated {
            Err(format!("the row {} is given twice", quoted(row)))
        } else {
            Ok(())
        }
    }

    /// The vector's name may be missing, and so may the value of a kind that needs none.
    fn bound(&mut self, kind: &str, rest: &[&'a str]) -> Parsed {
        let needs_value = !matches!(kind, "BV" | "FR" | "MI" | "PL");
        let has_vector = rest.len() == 3
            || (rest.len() == 2 && !needs_value && self.program.find(rest[1]).is_some());
        let (vector, rest) = rest.split_at(usize::from(has_vector));
        self.check_vector("BOUNDS", vector)?;
        let variable = self
            .program
            .find(rest[0])
            .ok_or_else(|| format!("{} is not among the COLUMNS", quoted(rest[0])))?
            as usize;
        let value = || Bound::parse(rest.get(1).ok_or("the bound has no value")?);
        let own = &mut self.program.variables[variable];
        match kind {
            "UP" | "UI" => own.upper = value()?.upper()?,
            "LO" | "LI" => own.lower = value()?.lower()?,
            "FX" => (own.lower, own.upper) = (value()?.lower()?, value()?.upper()?),
            "FR" => (own.lower, own.upper) = (None, None),
            "MI" => own.lower = None,
            "PL" => own.upper = None,
            "BV" => own.make_binary(),
            _ => return Err(format!("a bound of kind {} is not read", quoted(kind))),
        }
        own.is_integer |= matches!(kind, "UI" | "LI");
        self.has_bound[variable] = true;
        Ok(())
    }

    pub fn finish(mut self) -> Parsed<Self> {
        if !self.program.objective.is_empty()
            && !matches!(self.place(self.program.objective)?, Place::Objective)
        {
            return Err("the objective must be a row of kind N".into());
        }
        for (row, &Sides { kind, rhs, range }) in self.program.rows.iter_mut().zip(&self.sides) {
            let rhs = rhs.unwrap_or(Bound::Finite(0.into()));
            row.min = if kind == b'L' { None } else { rhs.lower()? };
            row.max = if kind == b'G' { None } else { rhs.upper()? };
            if let (Bound::Finite(rhs), Some(range)) = (rhs, range) {
                let size = range.max(negated(range));
                if kind == b'L' || (kind == b'E' && range != size) {
                    row.min = Some(added(rhs, negated(size))?);
                } else {
                    row.max = Some(added(rhs, size)?);
                }
            }
        }
        Ok(self)
    }
}
