//! Any stream of numbers, read by a template such as `capacity (profit weight)*`.

mod fitting;
mod numbers;
mod template;

use super::format::{Columns, Found, Reader, Reading, Writer, constraint};
use super::{Format, ReadError, ReadOptions};
use crate::model::text::{counted, grouped};
use crate::model::{Column, Copies, ITEM_LIMIT, Model};
use numbers::Numbers;
use template::{Part, Role, Template};

pub use fitting::fitting;

/// The most instances that one file may hold.
const MOST_INSTANCES: usize = 1_000_000;

/// It is in no table, because `--layout` alone chooses it.
pub const FORMAT: Format = Format {
    name: "layout",
    summary: "A stream of numbers, by a template",
    resembles: |_| false,
    columns: Columns::Template,
    reader: Reader::Text(read),
    holds: |_| false,
    writer: Writer::None,
};

fn read(text: &str, options: &ReadOptions) -> Reading {
    let written = options.layout.as_deref().unwrap_or_default();
    let template =
        Template::parse(written).map_err(|why| ReadError::new(format!("in --layout: {why}")))?;
    let mut numbers = Numbers::new(text, options.decimal)?;
    let mut found = Vec::new();
    loop {
        let mut one = read_one(&template, &mut numbers).map_err(|mut why| {
            if !found.is_empty() {
                why.cause += &format!(
                    "; the template had started again, for instance {}",
                    grouped(found.len() + 1)
                );
            }
            why
        })?;
        one.taken = format!(
            "by the template '{}'",
            super::joined(written.split_whitespace(), " ")
        );
        one.has_decimal_commas = numbers.has_decimal_commas();
        one.selection = numbers.selection(one.model.item_count());
        found.push(one);
        if numbers.left() == 0 {
            return Ok(found);
        } else if found.len() == MOST_INSTANCES {
            return Err(numbers.error("there are more instances than the limit of 1,000,000"));
        }
    }
}

fn read_one(template: &Template, numbers: &mut Numbers) -> Result<Found, ReadError> {
    let mut count = if template.counts_first() {
        None
    } else {
        Some(implied_count(template, numbers)?)
    };
    let (mut profits, mut weights) = (Column::default(), Vec::new());
    let (mut capacities, mut copies) = (Vec::new(), Vec::new());
    for part in &template.parts {
        match part {
            Part::Skip => drop(numbers.next("a number to pass over")?),
            Part::Capacity => capacities.push(numbers.next("the capacity")?),
            Part::Count => count = Some(stated_count(count, numbers)?),
            Part::Each(roles) => {
                let (first, count) = (weights.len(), count.unwrap_or(0));
                weights.extend(
                    roles
                        .iter()
                        .filter(|&&role| role == Role::Weight)
                        .map(|_| Column::default()),
                );
                for index in 0..count {
                    let mut columns = weights[first..].iter_mut();
                    for role in roles {
                        let number = numbers
                            .next(role.described())
                            .map_err(|why| super::scan::short(why, index, count))?;
                        match role {
                            Role::Profit => profits.push(number),
                            Role::Weight => columns
                                .next()
                                .into_iter()
                                .for_each(|column| column.push(number)),
                            Role::Copies => copies.push(Copies::of(number).ok_or_else(|| {
                                numbers.error(format!(
                                    "copies must be whole and not negative, not {number}"
                                ))
                            })?),
                            Role::Skip => {}
                        }
                    }
                }
            }
        }
    }
    let lacks_capacity = capacities.is_empty();
    let model = Model::new(profits, constraint(weights, capacities)).with_copies(copies);
    Ok(Found {
        lacks_capacity,
        ..model.into()
    })
}

fn implied_count(template: &Template, numbers: &Numbers) -> Result<usize, ReadError> {
    template.count_for(numbers.left()).filter(|&count| count <= ITEM_LIMIT).ok_or_else(|| {
        ReadError::new(format!(
            "the file has {}, and the template takes {} and {} for each item, of which there may be 1 to 10,000,000",
            counted(numbers.left(), "number"),
            template.fixed(),
            template.per_item()
        ))
    })
}

/// Reads `n`, which must agree with the items before it.
fn stated_count(implied: Option<usize>, numbers: &mut Numbers) -> Result<usize, ReadError> {
    let number = numbers.next("the number of items")?;
    let count = number
        .to_count()
        .map(|count| count as usize)
        .filter(|count| (1..=ITEM_LIMIT).contains(count));
    match (count, implied) {
        (None, _) => Err(numbers.error(format!(
            "`n` must be a whole number from 1 to the limit of 10,000,000, not {number}"
        ))),
        (Some(count), Some(implied)) if count != implied => Err(numbers.error(format!(
            "the count says {}, but there are numbers for {implied}",
            counted(count, "item")
        ))),
        (Some(count), _) => Ok(count),
    }
}
