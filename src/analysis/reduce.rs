//! An instance without the items that a reduction fixes. Its optimum plus the offset is the original's.

use super::inspect::Lineup;
use crate::formats::find_format;
use crate::model::{Allowed, Instance, Problem};
use crate::progress::{Run, Units};
use crate::solvers::multidimensional::fixed_by_balev;
use crate::solvers::pins::{Remainder, remainder};
use crate::solvers::{Options, SolveError, solve_only};

/// How items are fixed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Method {
    /// Dembo and Hammer's test against the best value that `auto` finds; for one constraint
    DemboHammer,
    /// Balev, Yanev, Fréville and Andonov's rounds; for one constraint or several
    Balev,
}

/// For each item, the copies that some optimum takes, if it is fixed.
type Fixed = Vec<Option<u64>>;

/// Reduces a 0-1 or multidimensional instance, by default with the first method that takes it.
pub fn reduce(
    instance: &Instance,
    method: Option<Method>,
    options: &Options,
) -> Result<Remainder, SolveError> {
    let refused = |why: &str| SolveError::Refused(why.into());
    if !instance.is_plain() && !instance.is_unpinned(Problem::Multidimensional) {
        let format = find_format("lp").ok().filter(|lp| (lp.holds)(instance));
        return Err(refused(&format!(
            "only 0-1 and multidimensional instances without required or barred items are reduced; `convert --to {}` writes this one whole",
            format.map_or("json", |lp| lp.name)
        )));
    }
    let fixed = match (method, instance.is_plain()) {
        (None | Some(Method::DemboHammer), true) => by_dembo_hammer(instance, options)?,
        (Some(Method::DemboHammer), false) => {
            return Err(refused(
                "Dembo and Hammer's test is for one constraint; use -a balev",
            ));
        }
        (None | Some(Method::Balev), _) => {
            let mut run = Run::new(None, Units::of(instance), &options.limits, options.settings);
            fixed_by_balev(instance, &mut run)?
        }
    };
    let fixed = fixed.ok_or_else(|| {
        refused(
            "a reduction needs a solution, and none was found; `solve` says whether there is one",
        )
    })?;
    let mut model = instance.model().clone();
    for (item, copies) in fixed.into_iter().enumerate() {
        if let Some(copies) = copies {
            model.pin(
                item,
                Allowed {
                    least: copies,
                    most: copies,
                },
            );
        }
    }
    let internal = |why: String| SolveError::Internal(format!("the fixed items {why}"));
    let pinned = model
        .finish()
        .map_err(|why| internal(format!("were refused: {why}")))?;
    remainder(&pinned)?.ok_or_else(|| internal("do not fit".into()))
}

/// An item is fixed if no solution that differs from the best one in it can be better.
fn by_dembo_hammer(instance: &Instance, options: &Options) -> Result<Option<Fixed>, SolveError> {
    let outcome = solve_only(instance, options)?;
    let Some((best, x)) = instance.scaled_profit(outcome.value).zip(outcome.x) else {
        return Ok(None);
    };
    let lineup = Lineup::new(instance, &mut Run::unlimited()).map_err(|stop| {
        SolveError::Refused(format!("the reduction was stopped by {}", stop.cause()))
    })?;
    // The items outside the lineup are those that presolve settles, as it has in `x`.
    let mut fixed: Fixed = x.iter().copied().map(Some).collect();
    for (place, item) in lineup.items().iter().enumerate() {
        let id = item.id as usize;
        let is_chosen = (x[id] > 0) == (instance.weights()[id] > 0);
        if is_chosen != (place < lineup.split) || lineup.flipped_bound(item) > best {
            fixed[id] = None;
        }
    }
    Ok(Some(fixed))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generate::{Recipe, rounds};
    use crate::solvers::binary::tests::random_model;
    use crate::solvers::tests::properties::optimum;

    /// The number of items that are left.
    fn assert_keeps_the_optimum(instance: &Instance, method: Method, options: &Options) -> usize {
        let Some(whole) = optimum(instance) else {
            assert!(matches!(
                reduce(instance, Some(method), options),
                Err(SolveError::Refused(_))
            ));
            return 0;
        };
        match reduce(instance, Some(method), options) {
            Err(SolveError::Refused(_)) if options.limits.work.is_some() => 0,
            left => {
                let left = left.unwrap();
                assert_eq!(
                    optimum(&left.instance).map(|rest| rest + left.value),
                    Some(whole),
                    "{method:?} on {instance:?}"
                );
                left.items.len()
            }
        }
    }

    #[test]
    fn the_reduced_optimum_and_the_offset_make_the_original_one() {
        let (mut before, mut after) = (0, 0);
        for seed in 0..rounds(150) {
            let mut options = Options::default().list_steps(seed as u32 % 3);
            options.limits.work = (seed % 4 == 3).then_some(seed);
            let plain = random_model(seed, 9).finish().unwrap();
            assert_keeps_the_optimum(&plain, Method::DemboHammer, &options);
            assert_keeps_the_optimum(&plain, Method::Balev, &options);
            let several = Recipe {
                items: 10,
                seed,
                constraints: Some(3),
                ..Recipe::new("chu-beasley")
            };
            before += several.items;
            after +=
                assert_keeps_the_optimum(&several.generate().unwrap(), Method::Balev, &options);
        }
        assert!(0 < after && after < before, "{after} of {before} are left");
    }
}
