//! Adding up the ballots.

use std::collections::HashMap;

use super::sections::Election;
use crate::formats::ReadError;
use crate::formats::arithmetic::{negated, product, sum};
use crate::model::Decimal;
use crate::model::text::{quoted, unknown};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// A point for each project listed.
    Approval,
    /// The ballot's own `points`.
    Points,
    /// Borda's count: the first of a ballot gets as many points as a ballot may list projects, the next one less.
    Ranking,
}

impl Kind {
    pub fn of(election: &Election) -> Result<Self, ReadError> {
        match election.meta("vote_type") {
            None | Some((_, "approval" | "choose-1")) => Ok(Self::Approval),
            Some((_, "cumulative" | "scoring")) => Ok(Self::Points),
            Some((_, "ordinal")) => Ok(Self::Ranking),
            Some((line, other)) => {
                let known = ["approval", "choose-1", "cumulative", "scoring", "ordinal"];
                Err(ReadError::at(
                    line,
                    unknown("vote type", other, known) + "; --profit names a column of totals",
                ))
            }
        }
    }
}

fn entries(cell: &str) -> impl Iterator<Item = &str> {
    cell.split(',')
        .map(str::trim)
        .filter(|entry| !entry.is_empty())
}

/// Each project's points over all ballots, each of which counts as often as its `weight` says.
pub fn totals(election: &Election, kind: Kind) -> Result<Vec<Decimal>, ReadError> {
    let (ballots, projects) = (election.ballots()?, &election.projects);
    let places: HashMap<&str, usize> = projects
        .cells(projects.require("project_id")?)
        .zip(0..)
        .collect();
    if places.len() < projects.rows.len() {
        return Err(ReadError::at(
            projects.line,
            "two projects have the same `project_id`",
        ));
    }
    let (votes, weights) = (ballots.require("vote")?, ballots.column("weight"));
    let points = (kind == Kind::Points)
        .then(|| ballots.require("points"))
        .transpose()?;
    let longest = election
        .meta("max_length")
        .and_then(|(_, most)| most.parse::<u32>().ok())
        .map_or(places.len() as i64, i64::from);
    let too_large = |line| {
        ReadError::at(
            line,
            "the points add up to more than the limit of 36 digits",
        )
    };
    let number = |line: usize, word: &str| {
        word.parse::<Decimal>()
            .map_err(|why| ReadError::at(line, format!("{} is {why}", quoted(word))))
    };
    let unlisted = election
        .meta("default_score")
        .filter(|_| kind == Kind::Points);
    let unlisted = unlisted.map_or(Ok(Decimal::default()), |(line, score)| number(line, score))?;
    // The totals count points above the default, which every voter's weight then earns for every project.
    let (mut totals, mut voters) = (vec![Decimal::default(); places.len()], Decimal::default());
    let mut last_listed_on = vec![0; places.len()];
    for &(line, ref ballot) in &ballots.rows {
        let weight = weights.map_or(Ok(1.into()), |column| number(line, &ballot[column]))?;
        voters = sum(voters, weight).ok_or_else(|| too_large(line))?;
        if points.is_some_and(|column| {
            entries(&ballot[column]).count() != entries(&ballot[votes]).count()
        }) {
            return Err(ReadError::at(line, "`vote` and `points` differ in length"));
        }
        let mut given = points
            .into_iter()
            .flat_map(|column| entries(&ballot[column]));
        for (rank, id) in (0..).zip(entries(&ballot[votes])) {
            let place = *places.get(id).ok_or_else(|| {
                ReadError::at(
                    line,
                    format!("the ballot names {}, which is no project", quoted(id)),
                )
            })?;
            if std::mem::replace(&mut last_listed_on[place], line) == line {
                return Err(ReadError::at(
                    line,
                    format!("the ballot names {} twice", quoted(id)),
                ));
            }
            let own = match kind {
                Kind::Approval => 1.into(),
                Kind::Points => number(line, given.next().unwrap_or_default())?,
                Kind::Ranking => (longest - rank).max(0).into(),
            };
            let above = sum(own, negated(unlisted)).and_then(|above| product(above, weight));
            totals[place] = above
                .and_then(|above| sum(totals[place], above))
                .ok_or_else(|| too_large(line))?;
        }
    }
    let with_default = |total: Decimal| sum(total, product(unlisted, voters)?);
    totals
        .into_iter()
        .map(with_default)
        .collect::<Option<_>>()
        .ok_or_else(|| too_large(ballots.line))
}
