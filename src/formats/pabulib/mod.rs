//! A participatory budget from Pabulib: the sections `META`, `PROJECTS` and `VOTES`, with semicolons between cells. A
//! project's profit is the support that the voters gave it.

mod ballots;
mod sections;

use super::fields::{Field, Value, assemble};
use super::format::{Columns, Found, Reader, Reading, Writer};
use super::scan::Scanner;
use super::{Format, ReadError, ReadOptions};
use crate::model::text::{counted, quoted};
use crate::model::{Decimal, Solution};
use sections::{Election, Section};

pub const FORMAT: Format = Format {
    name: "pabulib",
    summary: "A participatory budget: projects, their costs and the votes",
    resembles: |text| {
        let mut scanner = Scanner::new(text).with_commas();
        let mut says = |words: &str| {
            scanner
                .line()
                .is_some_and(|line| line.replace(['"', ' '], "").eq_ignore_ascii_case(words))
        };
        says("META") && says("key;value")
    },
    columns: Columns::Fields,
    reader: Reader::Text(read),
    holds: |_| false,
    writer: Writer::None,
};

/// The city's further conditions, which are named as unread.
const CONDITIONS: [&str; 4] = [
    "budget_per_category",
    "budget_per_neighborhood",
    "budget_per_district",
    "min_project_score_threshold",
];
const COUNTED: &str = "ballots";

fn read(text: &str, options: &ReadOptions) -> Reading {
    let election = Election::read(text)?;
    let projects = &election.projects;
    if let Some((line, count)) = election
        .meta("num_projects")
        .filter(|(_, count)| count.parse() != Ok(projects.rows.len()))
    {
        let listed = counted(projects.rows.len(), "project");
        return Err(ReadError::at(
            line,
            format!(
                "the count `num_projects` is {}, but the file lists {listed}",
                quoted(count)
            ),
        ));
    }
    let (mut options, mut warnings) = (options.clone(), Vec::new());
    let mut fields = columns(projects);
    if options.profit.is_none() {
        options.profit = Some(support(&election, &mut fields, &mut warnings)?.into());
    }
    if options.weights.is_empty() {
        projects.require("cost")?;
        options.weights.push("cost".into());
    }
    let is_named =
        projects.column("name").is_some() && !options.ignored.iter().any(|name| name == "name");
    options
        .name
        .get_or_insert_with(|| if is_named { "name" } else { "project_id" }.into());
    if let Some((line, budget)) = election.meta("budget") {
        let value = amount(budget).map_or(Value::Other, Value::Number);
        fields.push(Field {
            name: "budget".into(),
            line,
            value,
        });
    }
    let mut found = assemble(&fields, &options)?;
    found.unread.extend(
        CONDITIONS
            .into_iter()
            .filter(|key| election.meta(key).is_some())
            .map(quoted),
    );
    found.warnings.append(&mut warnings);
    keep_selection(projects, &mut found);
    Ok(vec![found])
}

/// A number, in which a comma is the decimal mark unless it could part thousands.
fn amount(text: &str) -> Option<Decimal> {
    match text.split_once(',') {
        Some((whole, fraction)) if fraction.len() != 3 => {
            format!("{whole}.{fraction}").parse().ok()
        }
        _ => text.parse().ok(),
    }
}

fn columns(projects: &Section) -> Vec<Field<'_>> {
    let field = |(column, name): (usize, &'_ str)| {
        let numbers = projects
            .cells(column)
            .map(amount)
            .collect::<Option<Vec<_>>>();
        let value = match numbers.filter(|_| !matches!(name, "project_id" | "name")) {
            Some(numbers) => Value::List(numbers.into()),
            None => Value::Labels(projects.cells(column).map(Into::into).collect()),
        };
        Field {
            name: name.to_owned().into(),
            line: projects.line,
            value,
        }
    };
    projects
        .header
        .iter()
        .enumerate()
        .filter(|(_, name)| !name.is_empty())
        .map(field)
        .collect()
}

/// The name of the field that holds each project's support: the file's own totals, or else a count of the ballots.
fn support(
    election: &Election,
    fields: &mut Vec<Field>,
    warnings: &mut Vec<String>,
) -> Result<&'static str, ReadError> {
    let kind = ballots::Kind::of(election)?;
    let own = if kind == ballots::Kind::Approval {
        "votes"
    } else {
        "score"
    };
    let Some(stated) = fields.iter().find(|field| field.name == own) else {
        let value = Value::List(ballots::totals(election, kind)?.into());
        fields.push(Field {
            name: COUNTED.into(),
            line: election.votes.line,
            value,
        });
        return Ok(COUNTED);
    };
    // Cities score rankings in ways of their own, so only the other kinds can be checked.
    if kind != ballots::Kind::Ranking && !election.votes.rows.is_empty() {
        match ballots::totals(election, kind) {
            Ok(totals) if totals == stated.list()?.numbers => {}
            Ok(_) => warnings.push(format!(
                "the ballots do not add up to `{own}`, which was used"
            )),
            Err(why) => warnings.push(format!(
                "`{own}` could not be checked against the ballots: {why}"
            )),
        }
    }
    Ok(own)
}

/// Keeps the projects that `selected` marks with 1.
fn keep_selection(projects: &Section, found: &mut Found) {
    let Some(column) = projects
        .column("selected")
        .filter(|&column| projects.cells(column).any(|cell| cell == "1"))
    else {
        return;
    };
    let x = projects.cells(column).map(|cell| u64::from(cell == "1"));
    found.selection = Some(Solution::from(x.collect::<Vec<_>>()));
    found.unread.retain(|name| *name != quoted("selected"));
    let others = projects
        .cells(column)
        .filter(|cell| !matches!(*cell, "" | "0" | "1"))
        .count();
    if others > 0 {
        found.remarks.push(format!(
            "the file's selection leaves out {} whose `selected` is neither 0 nor 1",
            counted(others, "project")
        ));
    }
}
