//! The Solution screen's list of rules: each one's sum and slack, and the job that finds what it costs.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::sync::Arc;
use std::time::Duration;

use super::{Subject, Verdict};
use crate::analysis::what_if::{Pins, solve_without};
use crate::model::{Decimal, Instance, Profit, RuleId};
use crate::progress::Status;
use crate::solvers::Options;
use crate::tui::draw::Scroll;
use crate::tui::worker::{News, Worker};

/// Time for each solve without a rule, unless a flag sets a limit.
const PATIENCE: Duration = Duration::from_secs(1);
/// Costs are found for this many rules at a time, round the selected one.
const PAGE: usize = 40;

pub struct RuleLine {
    /// In the instance with every rule switched on.
    pub id: RuleId,
    /// In the instance that is solved; none while it is switched off.
    in_force: Option<RuleId>,
    /// The best selection's total and its distance from the nearer limit, for a rule that is a sum.
    pub total: Option<(Decimal, Decimal)>,
}

impl RuleLine {
    pub fn is_off(&self) -> bool {
        self.in_force.is_none()
    }
}

/// The best value without one rule, and how far that is proved; none if no solver takes that instance.
pub type Relaxed = Option<(Status, Option<Profit>)>;

enum Finding {
    Lines(Vec<RuleLine>),
    Relaxed(usize, Relaxed),
}

#[derive(Default)]
pub struct RuleList {
    /// None until they are known.
    pub lines: Option<Vec<RuleLine>>,
    pub selected: usize,
    pub scroll: Scroll,
    /// By the place of the line.
    pub relaxed: BTreeMap<usize, Relaxed>,
    asked: bool,
    page: Option<usize>,
    worker: Worker<Finding>,
}

impl RuleList {
    /// Forgets every answer, and keeps the list's place.
    pub fn outdated(self) -> Self {
        Self {
            selected: self.selected,
            scroll: self.scroll,
            ..Self::default()
        }
    }

    pub fn current(&self) -> Option<&RuleLine> {
        self.lines.as_ref()?.get(self.selected)
    }

    pub fn len(&self) -> usize {
        self.lines.as_ref().map_or(0, Vec::len)
    }

    /// Starts the job whose answers are missing.
    pub fn wake(
        &mut self,
        subject: &Subject,
        verdict: &Arc<Verdict>,
        pins: &Pins,
        options: &Options,
    ) {
        let instance = Arc::clone(&subject.instance);
        if !std::mem::replace(&mut self.asked, true) {
            let (whole, off, verdict) = (
                Arc::clone(subject.whole()),
                subject.rules_off(),
                Arc::clone(verdict),
            );
            return self.worker.start(move |post| {
                post.send(Finding::Lines(lines(&whole, &off, &instance, &verdict)));
                Ok(())
            });
        }
        let page = self.selected / PAGE;
        let Some(lines) = self.lines.as_ref().filter(|_| self.page != Some(page)) else {
            return;
        };
        self.page = Some(page);
        let near = (page * PAGE..lines.len().min((page + 2) * PAGE))
            .chain(page.saturating_sub(1) * PAGE..page * PAGE);
        let wanted = near.filter(|place| !self.relaxed.contains_key(place));
        let wanted: Vec<_> = wanted
            .filter_map(|place| Some((place, lines[place].in_force?)))
            .collect();
        let (pins, options) = (pins.clone(), options.clone().or_time_limit(PATIENCE));
        self.worker.start(move |post| {
            for (place, rule) in wanted
                .into_iter()
                .take_while(|_| !post.interrupt.is_raised())
            {
                let found = solve_without(&instance, rule, &pins, &post.limit(&options));
                post.send(Finding::Relaxed(
                    place,
                    found.map(|found| (found.status, found.best.map(|best| best.0))),
                ));
            }
            Ok(())
        });
    }

    pub fn is_busy(&self) -> bool {
        self.worker.is_busy()
    }

    pub fn receive(&mut self, news: &mut News) {
        for finding in self.worker.receive(news) {
            match finding {
                Finding::Lines(lines) => {
                    self.selected = self.selected.min(lines.len().saturating_sub(1));
                    self.lines = Some(lines);
                }
                Finding::Relaxed(place, relaxed) => _ = self.relaxed.insert(place, relaxed),
            }
        }
    }
}

fn lines(
    whole: &Instance,
    off: &BTreeSet<RuleId>,
    solved: &Instance,
    verdict: &Verdict,
) -> Vec<RuleLine> {
    let mut totals = HashMap::new();
    if let Some((solution, _)) = &verdict.best {
        totals.extend(whole.sums().iter().map(|sum| {
            let total = sum.of(&solution.x);
            (sum.id, (total, sum.slack(total)))
        }));
    }
    // Leaving rules out renumbers the others, so they are found again by name and, among equal names, in order.
    let mut named: HashMap<String, Vec<RuleId>> = HashMap::new();
    if !off.is_empty() {
        solved
            .rule_ids()
            .into_iter()
            .rev()
            .for_each(|id| named.entry(solved.rule_name(id)).or_default().push(id));
    }
    let mut rows_left = 0..;
    let mut ids = whole.rule_ids();
    ids.sort_unstable();
    let line = |id: RuleId| RuleLine {
        id,
        in_force: match id {
            _ if off.contains(&id) => None,
            _ if off.is_empty() => Some(id),
            RuleId::Limit(_) => rows_left.next().map(RuleId::Limit),
            _ => named.get_mut(&whole.rule_name(id)).and_then(Vec::pop),
        },
        total: totals.get(&id).copied(),
    };
    ids.into_iter().map(line).collect()
}
