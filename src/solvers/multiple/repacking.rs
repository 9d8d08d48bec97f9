//! A local search that gathers the waste of a few knapsacks in one, and fills that one anew.

use super::filling::Filler;
use super::presolved::{Presolved, value};
use super::turn_explanations;
use crate::generate::Random;
use crate::model::Profit;
use crate::progress::{Run, Step};
use crate::solvers::binary::subproblem::knapsack;
use crate::solvers::toolkit::{Item, Packing};

/// Searches from the best loading until a limit stops it. A step may lose up to a twentieth of the
/// gap.
pub fn local_search(
    items: &[Item],
    filler: &mut Filler,
    presolved: &mut Presolved,
    run: &mut Run,
) -> Step {
    run.phase("repacking");
    let (start, mut random) = (
        presolved.best.clone().unwrap_or_default(),
        Random::new(run.work()),
    );
    let mut contents = vec![Vec::new(); presolved.capacities.len()];
    start
        .iter()
        .for_each(|&(item, bin)| contents[bin].push(item));
    let loaded: Packing = start.iter().map(|(item, _)| item).collect();
    let mut outside: Vec<Item> = items
        .iter()
        .copied()
        .filter(|item| !loaded.contains(item.id))
        .collect();
    let (mut current, mut bins) = (value(&start), (0..contents.len()).collect::<Vec<_>>());
    let tolerance = (run.bound() - run.best()) / 20;

    while !run.closed() {
        let count = (2 + random.below(3)).min(bins.len());
        for place in 0..count {
            let other = place + random.below(bins.len() - place);
            bins.swap(place, other);
        }
        let mut loose: Vec<Item> = bins[..count]
            .iter()
            .flat_map(|&bin| &contents[bin])
            .copied()
            .collect();
        let before: Profit = loose.iter().map(|item| item.profit).sum();
        let mut others = outside.clone();
        run.spend(8 * loose.len() + others.len() / 4)?;
        // An efficient item from outside joins in, or else only the last knapsack could take a new
        // one.
        if !others.is_empty() {
            let drawn = [(); 3].map(|()| random.below(others.len())).into_iter();
            loose.extend(
                drawn
                    .min_by(|&a, &b| others[a].by_efficiency(&others[b]))
                    .map(|place| others.swap_remove(place)),
            );
        }
        loose.sort_by_cached_key(|item| random.between(item.weight / 4, item.weight));
        let mut fillings = vec![Vec::new(); count];
        for (filling, &bin) in fillings.iter_mut().zip(&bins).skip(1) {
            filler.fill(
                &loose,
                |_| true,
                (presolved.capacities[bin], presolved.heaviest),
                run,
            )?;
            filler.extract(&mut loose, |item| filling.push(item));
        }
        others.append(&mut loose);
        let packing = knapsack(others.iter().copied(), presolved.capacities[bins[0]], run)?.packing;
        fillings[0].extend(others.extract_if(.., |item| packing.contains(item.id)));
        let gain = fillings
            .iter()
            .flatten()
            .map(|item| item.profit)
            .sum::<Profit>()
            - before;
        if gain >= -random.between(0, tolerance) {
            fillings
                .into_iter()
                .zip(&bins)
                .for_each(|(filling, &bin)| contents[bin] = filling);
            (outside, current) = (others, current + gain);
        }
        if current > run.best() {
            let loading = contents
                .iter()
                .enumerate()
                .flat_map(|(bin, held)| held.iter().map(move |&item| (item, bin)));
            let before = run.best();
            presolved.offer(loading.collect(), run);
            turn_explanations::repacked(run, count, before);
            run.step();
        }
    }
    Ok(())
}
