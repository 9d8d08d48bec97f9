//! The Solution screen's table and pins, and the jobs that answer its questions.

use super::rules::RuleList;
use std::cmp::Ordering;
use std::sync::Arc;
use std::time::Duration;

use super::{Recording, Verdict};
use crate::analysis::what_if::{
    Allowed, CurvePoint, Pins, best_packings, capacity_curve, pinned_conflict, solve_pinned,
};
use crate::cli::top::changes;
use crate::model::{Instance, Profit};
use crate::progress::Status;
use crate::solvers::Options;
use crate::tui::draw::Scroll;
use crate::tui::worker::{News, Worker};

/// Time for a pinned solve, for the ranking, and for each point of the capacity curve, unless a flag sets a limit.
const PATIENCE: [Duration; 3] = [
    Duration::from_secs(5),
    Duration::from_secs(3),
    Duration::from_millis(200),
];
const RANKED: usize = 10;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum SortKey {
    #[default]
    Number,
    Packed,
    Name,
    Profit,
    Weight,
    Efficiency,
}

impl SortKey {
    pub fn next(self) -> Self {
        [
            Self::Packed,
            Self::Name,
            Self::Profit,
            Self::Weight,
            Self::Efficiency,
            Self::Number,
        ][self as usize]
    }

    fn compare(
        self,
        instance: &Instance,
        verdict: Option<&Verdict>,
        a: usize,
        b: usize,
    ) -> Ordering {
        let efficiency =
            |item: usize| instance.profits()[item] as f64 / instance.weights()[item] as f64;
        let letters = |item: usize| {
            instance
                .item_name(item)
                .unwrap_or("")
                .chars()
                .flat_map(char::to_lowercase)
        };
        match self {
            Self::Number => a.cmp(&b),
            Self::Packed => verdict.map_or(Ordering::Equal, |verdict| {
                verdict.taken(b).cmp(&verdict.taken(a))
            }),
            Self::Name => letters(a).cmp(letters(b)),
            Self::Profit => instance.profits()[b].cmp(&instance.profits()[a]),
            Self::Weight => instance.weights()[b].cmp(&instance.weights()[a]),
            Self::Efficiency => efficiency(b).total_cmp(&efficiency(a)),
        }
    }
}

/// A selection other than the best one.
pub struct Alternative {
    pub status: Status,
    pub value: Option<Profit>,
    /// What turns the best solution into this one; if there is none, the rules that stand in the way.
    pub changes: String,
}

#[derive(Clone, Default, PartialEq)]
pub struct Listing {
    pub key: SortKey,
    pub reversed: bool,
    pub query: String,
}

enum Finding {
    Verdict(Arc<Verdict>),
    Ranking(Vec<Alternative>),
    Curve(CurvePoint),
}

#[derive(Default)]
pub struct Workbench {
    pub pins: Pins,
    pub listing: Listing,
    /// The items that the table lists, in its order.
    pub rows: Vec<u32>,
    pub selected: usize,
    pub scroll: Scroll,
    pub verdict: Option<Arc<Verdict>>,
    /// The best selection that takes the selected item if the verdict leaves it, and leaves it otherwise.
    pub flipped: Option<Alternative>,
    pub ranking: Option<Vec<Alternative>>,
    /// By rising capacity.
    pub curve: Vec<CurvePoint>,
    pub rules: RuleList,
    asked: bool,
    listed: Option<Listing>,
    flipping: Option<usize>,
    findings: Worker<Finding>,
    lister: Worker<Vec<u32>>,
    flipper: Worker<Alternative>,
}

impl Workbench {
    pub fn item(&self) -> Option<usize> {
        self.rows.get(self.selected).map(|&item| item as usize)
    }

    /// Forgets every answer, and keeps the table's place.
    pub fn outdate(&mut self) {
        let Self {
            pins,
            listing,
            rows,
            selected,
            scroll,
            rules,
            ..
        } = std::mem::take(self);
        *self = Self {
            rules: rules.outdated(),
            pins,
            listing,
            rows,
            selected,
            scroll,
            ..Self::default()
        };
    }

    /// Starts the jobs whose answers are missing.
    pub fn wake(&mut self, instance: &Arc<Instance>, recording: &Recording, options: &Options) {
        let can_judge = !recording.is_running() || !self.pins.is_empty();
        if can_judge && !std::mem::replace(&mut self.asked, true) {
            self.judge(Arc::clone(instance), recording, options.clone());
        }
        if self.listed.as_ref() != Some(&self.listing) {
            self.list(Arc::clone(instance));
        }
        if let Some((item, verdict)) = self
            .item()
            .zip(self.verdict.clone())
            .filter(|(item, _)| self.flipping != Some(*item) && !instance.has_rolls())
        {
            self.flip(
                Arc::clone(instance),
                item,
                verdict,
                options.clone().or_time_limit(PATIENCE[0]),
            );
        }
    }

    fn judge(&mut self, instance: Arc<Instance>, recording: &Recording, options: Options) {
        let (outcome, pins) = (recording.outcome.clone(), self.pins.clone());
        self.findings.start(move |post| {
            let [pinned, ranked, each] =
                PATIENCE.map(|limit| post.limit(&options).or_time_limit(limit));
            let verdict = Arc::new(
                Verdict::new(&instance, outcome, &pins, &pinned).map_err(|why| why.to_string())?,
            );
            post.send(Finding::Verdict(Arc::clone(&verdict)));
            let mut others = Vec::new();
            if let Some((best, _)) = verdict
                .best
                .as_ref()
                .filter(|_| !instance.has_front() && !instance.has_rolls())
            {
                let ranking = best_packings(&instance, RANKED, &pins, &ranked)
                    .map_err(|why| why.to_string())?;
                let status = if ranking.proved {
                    Status::Optimal
                } else {
                    Status::Feasible
                };
                let found = ranking
                    .solutions
                    .iter()
                    .map(|(value, one)| (*value, changes(&instance, &best.x, &one.x)));
                others.extend(found.map(|(value, changes)| Alternative {
                    status,
                    value: Some(value),
                    changes,
                }));
            }
            post.send(Finding::Ranking(others));
            if instance.has_limit() {
                capacity_curve(&instance, &pins, &each, |point| {
                    post.send(Finding::Curve(point))
                });
            }
            Ok(())
        });
    }

    fn list(&mut self, instance: Arc<Instance>) {
        let (
            Listing {
                key,
                reversed,
                query,
            },
            verdict,
        ) = (
            self.listed.insert(self.listing.clone()).clone(),
            self.verdict.clone(),
        );
        self.lister.start(move |post| {
            let query = query.trim().to_lowercase();
            let holds = |text: &str| text.to_lowercase().contains(&query);
            let matches = |&item: &usize| {
                query.is_empty()
                    || holds(&instance.item_label(item))
                    || instance
                        .group_name(item)
                        .or(instance.share_name(item))
                        .is_some_and(holds)
            };
            let mut rows: Vec<u32> = (0..instance.item_count())
                .filter(matches)
                .map(|item| item as u32)
                .collect();
            rows.sort_by(|&a, &b| {
                key.compare(&instance, verdict.as_deref(), a as usize, b as usize)
            });
            if reversed {
                rows.reverse();
            }
            post.send(rows);
            Ok(())
        });
    }

    fn flip(
        &mut self,
        instance: Arc<Instance>,
        item: usize,
        verdict: Arc<Verdict>,
        options: Options,
    ) {
        let mut pins = self.pins.clone();
        pins.insert(
            item,
            if verdict.taken(item) > 0 {
                Allowed::OUT
            } else {
                Allowed::IN
            },
        );
        (self.flipping, self.flipped) = (Some(item), None);
        self.flipper.start(move |post| {
            let found = solve_pinned(&instance, &pins, &post.limit(&options))
                .map_err(|why| why.to_string())?;
            let changes = verdict
                .best
                .as_ref()
                .zip(found.best.as_ref())
                .map(|(from, to)| changes(&instance, &from.0.x, &to.1.x));
            let conflict =
                || pinned_conflict(&instance, &pins, Some(item), &post.limit(&options)).join("; ");
            post.send(Alternative {
                status: found.status,
                value: found.best.map(|best| best.0),
                changes: changes
                    .or_else(|| (found.status == Status::Infeasible).then(conflict))
                    .unwrap_or_default(),
            });
            Ok(())
        });
    }

    pub fn is_busy(&self) -> bool {
        self.findings.is_busy()
            || self.rules.is_busy()
            || self.lister.is_busy()
            || self.flipper.is_busy()
    }

    pub fn receive(&mut self, news: &mut News) {
        self.rules.receive(news);
        for finding in self.findings.receive(news) {
            match finding {
                Finding::Verdict(verdict) => {
                    self.verdict = Some(verdict);
                    self.listed.take_if(|listed| listed.key == SortKey::Packed);
                }
                Finding::Ranking(ranking) => self.ranking = Some(ranking),
                Finding::Curve(point) => self.curve.insert(
                    self.curve
                        .partition_point(|other| other.capacity < point.capacity),
                    point,
                ),
            }
        }
        if let Some(rows) = self.lister.receive(news).pop() {
            let kept = self
                .rows
                .get(self.selected)
                .and_then(|item| rows.iter().position(|row| row == item));
            (self.selected, self.rows) = (kept.filter(|_| self.selected > 0).unwrap_or(0), rows);
        }
        self.flipped = self.flipper.receive(news).pop().or(self.flipped.take());
    }
}
