//! The gaps in a front. What no point dominates is a union of zones, each all vectors at or above a corner; a new point
//! splits each zone that it lies in into one for each objective (Klamroth, Lacour and Vanderpooten 2015).
//!
//! A zone that has been split keeps its successors, so that a list of zones made earlier stays usable.

use std::ops::Range;

use super::tables::Tables;
use crate::model::Profit;
use crate::progress::{Run, Step};
use crate::solvers::toolkit::vector_list::is_as_good;

pub type ZoneId = u32;

enum Zone {
    /// The weighted sums of its corner, which end with the corner itself.
    Open(Box<[Profit]>),
    Split(Range<ZoneId>),
}

pub struct Zones<'a> {
    tables: &'a Tables,
    /// The most that each weighted sum can be. A zone that needs more is empty, and is not kept.
    reach: Vec<Profit>,
    objectives: usize,
    all: Vec<Zone>,
    open: Vec<ZoneId>,
}

impl<'a> Zones<'a> {
    /// Begins with zone 0, which holds every solution.
    pub fn new(tables: &'a Tables, lowest: &[Profit], reach: Vec<Profit>) -> Self {
        Self {
            tables,
            reach,
            objectives: lowest.len(),
            all: vec![Zone::Open(tables.weighted(lowest).collect())],
            open: vec![0],
        }
    }

    /// The weighted sums of a zone's corner; none once it is split.
    pub fn needs(&self, id: ZoneId) -> &[Profit] {
        match &self.all[id as usize] {
            Zone::Open(needs) => needs,
            Zone::Split(_) => &[],
        }
    }

    pub fn corner(&self, id: ZoneId) -> &[Profit] {
        let needs = self.needs(id);
        &needs[needs.len().saturating_sub(self.objectives)..]
    }

    /// Appends to `list` the open zones among those at `places` of it, or their successors, that a node with this `reach`
    /// may have a solution in. Returns how many it has tested, and the last that failed.
    pub fn append_reachable(
        &self,
        list: &mut Vec<ZoneId>,
        places: Range<usize>,
        reach: &[Profit],
    ) -> (usize, Option<ZoneId>) {
        let (mut tested, mut failed, mut waiting) = (0, None, Vec::new());
        for place in places {
            let mut next = Some(list[place]);
            while let Some(id) = next.take().or_else(|| waiting.pop()) {
                tested += 1;
                match &self.all[id as usize] {
                    Zone::Open(needs) if is_as_good(reach, needs) => list.push(id),
                    Zone::Open(_) => failed = Some(id),
                    Zone::Split(successors) => waiting.extend(successors.clone()),
                }
            }
        }
        (tested, failed)
    }

    /// Takes what a new point dominates out of the zones.
    pub fn exclude(&mut self, point: &[Profit], run: &mut Run) -> Step {
        let (hit, others): (Vec<ZoneId>, Vec<ZoneId>) = self
            .open
            .iter()
            .partition(|&&id| is_as_good(point, self.corner(id)));
        run.spend(self.open.len() / 2 + hit.len() * hit.len() / 2)?;
        let raised = |id: ZoneId, objective: usize| {
            let mut corner = self.corner(id).to_vec();
            corner[objective] = point[objective] + 1;
            corner
        };
        // Only a zone with the same coordinate in the raised objective can contain a successor.
        let rivals: Vec<Vec<ZoneId>> = (0..self.objectives)
            .map(|objective| {
                others
                    .iter()
                    .copied()
                    .filter(|&id| self.corner(id)[objective] == point[objective] + 1)
                    .chain(hit.iter().copied())
                    .collect()
            })
            .collect();
        let mut successors: Vec<Vec<Box<[Profit]>>> = Vec::new();
        for &id in &hit {
            let own = (0..self.objectives).filter_map(|objective| {
                let corner = raised(id, objective);
                let is_within =
                    |&rival: &ZoneId| rival != id && is_as_good(&corner, self.corner(rival));
                let needs: Box<[Profit]> = self.tables.weighted(&corner).collect();
                (is_as_good(&self.reach, &needs) && !rivals[objective].iter().any(is_within))
                    .then_some(needs)
            });
            successors.push(own.collect());
        }
        self.open = others;
        for (id, successors) in hit.into_iter().zip(successors) {
            // Each is also in up to a list for each level of the tree, which `tree` claims.
            run.claim::<Profit>(successors.len() * (self.reach.len() + 12))?;
            run.unclaim::<Profit>(if id > 0 { self.reach.len() } else { 0 });
            let ids = self.all.len() as ZoneId..(self.all.len() + successors.len()) as ZoneId;
            self.all.extend(successors.into_iter().map(Zone::Open));
            self.open.extend(ids.clone());
            self.all[id as usize] = Zone::Split(ids);
        }
        Ok(())
    }

    pub fn len(&self) -> usize {
        self.open.len()
    }
}
