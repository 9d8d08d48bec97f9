//! Further subset-sum classes of Kellerer, Pferschy and Pisinger (2004): sections 4.4 and 4.6, and the keys of
//! Merkle and Hellman (1978) in section 15.6.1.

use super::binary::{Drawn, class, subset_sum};
use super::{Class, GenerateError, Parameters, Random};
use crate::model::{TOTAL_LIMIT, Weight};

/// A class whose definition leaves no range to choose.
const fn fixed(class: Class) -> Class {
    Class {
        default_range: None,
        ..class
    }
}

pub const CLASSES: &[Class] = &[
    fixed(class(
        "pthree",
        "Subset sum with weights up to 10^3, and a capacity of 10^3 n/4",
        |p, r| uniform(p, r, 1..=1_000, 250 * p.items as Weight),
    )),
    fixed(class(
        "psix",
        "Subset sum with weights up to 10^6, and a capacity of 10^6 n/4",
        |p, r| uniform(p, r, 1..=1_000_000, 250_000 * p.items as Weight),
    )),
    fixed(class(
        "p14",
        "Subset sum with weights below 10^14, and a capacity of 3 * 10^14",
        p14,
    )),
    fixed(class(
        "somatoth",
        "Subset sum with multiples of two numbers that never fill",
        soma_toth,
    )),
    class(
        "merkle-hellman",
        "Subset sum with a public key and a message; up to 45 items",
        merkle_hellman,
    ),
];

fn uniform(
    parameters: &Parameters,
    random: &mut Random,
    range: std::ops::RangeInclusive<Weight>,
    capacity: Weight,
) -> Drawn {
    let weights = (0..parameters.items).map(|_| random.between(*range.start(), *range.end()));
    Ok(subset_sum(parameters, weights.collect(), capacity))
}

fn p14(parameters: &Parameters, random: &mut Random) -> Drawn {
    const RANGE: Weight = 100_000_000_000_000;
    if parameters.items > 46_000 {
        return Err(GenerateError(
            "p14 takes at most 46,000 items, for its weights must total below 2^62".into(),
        ));
    }
    uniform(parameters, random, 2..=RANGE - 1, 3 * RANGE)
}

fn are_coprime(mut a: Weight, mut b: Weight) -> bool {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a == 1
}

/// The book draws the two numbers from 1 on, but a 1 would make the capacity negative.
fn soma_toth(parameters: &Parameters, random: &mut Random) -> Drawn {
    if parameters.items > 1_000_000 {
        return Err(GenerateError(
            "somatoth takes at most 1,000,000 items, for its weights must total below 2^62".into(),
        ));
    }
    // With fewer than three items no two numbers would do.
    let most = parameters.items.max(3) as Weight;
    loop {
        let (a, b) = (random.between(2, most), random.between(2, most));
        let (weights, capacity) = (multiples(a, b, parameters.items), (a - 1) * (b - 1) - 1);
        if are_coprime(a, b) && 2 * capacity < most * a.min(b) {
            return Ok(subset_sum(parameters, weights.collect(), capacity));
        }
    }
}

/// b, a, 2b, 2a, and so on.
fn multiples(a: Weight, b: Weight, count: usize) -> impl Iterator<Item = Weight> {
    (1..)
        .flat_map(move |times| [times * b, times * a])
        .take(count)
}

/// Private number j is one of the R numbers up to 2^(j - 1) R, which makes them superincreasing. The capacity
/// encodes a random message, so exactly one selection fills it.
fn merkle_hellman(parameters: &Parameters, random: &mut Random) -> Drawn {
    let (count, range) = (parameters.items, parameters.range);
    let is_within_limit =
        |count: &usize| (*count as i128 * i128::from(range)) << (count + 1) < TOTAL_LIMIT.into();
    let most = (1..62).take_while(is_within_limit).count();
    if count > most {
        return Err(GenerateError(format!(
            "with this range merkle-hellman takes at most {most} items, for its weights must total below 2^62"
        )));
    }
    let private: Vec<Weight> = (0..count)
        .map(|j| (range << j) - random.between(0, range - 1))
        .collect();
    let modulus = random.between((range << count) + 1, range << (count + 1));
    let multiplier = loop {
        let drawn = random.between(2, modulus - 1);
        if are_coprime(drawn, modulus) {
            break drawn;
        }
    };
    let mut weights = public_key(&private, multiplier, modulus);
    for place in (1..count).rev() {
        weights.swap(place, random.below(place + 1));
    }
    let message = random.between(1, (1 << count) - 1);
    let chosen = (0..count).filter(|place| message >> place & 1 == 1);
    let capacity = chosen.map(|place| weights[place]).sum();
    Ok(subset_sum(parameters, weights, capacity))
}

fn public_key(private: &[Weight], multiplier: Weight, modulus: Weight) -> Vec<Weight> {
    let hidden = |&number: &Weight| {
        (i128::from(number) * i128::from(multiplier) % i128::from(modulus)) as Weight
    };
    private.iter().map(hidden).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generate::Recipe;
    use crate::model::Instance;
    use crate::solvers::{Options, solve};

    fn drawn(class: &str, items: usize, seed: u64) -> Result<Instance, GenerateError> {
        Recipe {
            items,
            seed,
            ..Recipe::new(class)
        }
        .generate()
    }

    #[test]
    fn the_uniform_classes_have_the_books_ranges_and_capacities() {
        for (class, range, capacity) in [
            ("pthree", 1_000, 75_250),
            ("psix", 1_000_000, 75_250_000),
            ("p14", 10_i64.pow(14), 3 * 10_i64.pow(14)),
        ] {
            let instance = drawn(class, 301, 1).unwrap();
            let heaviest = *instance.weights().iter().max().unwrap();
            assert!(
                (range / 10 * 9..=range).contains(&heaviest)
                    && instance.profits() == instance.weights()
            );
            assert_eq!(instance.capacity(), capacity);
        }
    }

    #[test]
    fn somatoth_misses_its_capacity_by_one() {
        assert_eq!(multiples(5, 7, 5).collect::<Vec<_>>(), [7, 5, 14, 10, 21]);
        for seed in 0..40 {
            let instance = drawn("somatoth", 14 + seed as usize, seed).unwrap();
            let (b, a) = (instance.weights()[0], instance.weights()[1]);
            assert_eq!(instance.capacity(), a * b - a - b);
            let optimum = solve(&instance, &Options::default()).unwrap().value;
            assert_eq!(optimum, Some((instance.capacity() - 1).into()));
        }
        assert!((1..4).all(|items| drawn("somatoth", items, 1).is_ok()));
    }

    #[test]
    fn a_merkle_hellman_message_is_the_only_exact_fill() {
        assert_eq!(public_key(&[2, 3, 7, 14, 30], 17, 61), [34, 51, 58, 55, 22]);
        for (items, seed) in (1..=12).zip(0..) {
            let instance = drawn("merkle-hellman", items, seed).unwrap();
            let sums = instance.weights().iter().fold(vec![0], |sums, weight| {
                sums.iter().flat_map(|sum| [*sum, sum + weight]).collect()
            });
            assert_eq!(
                sums.iter()
                    .filter(|&&sum| sum == instance.capacity())
                    .count(),
                1
            );
        }
        assert!(drawn("merkle-hellman", 45, 1).is_ok());
        assert!(
            drawn("merkle-hellman", 46, 1)
                .unwrap_err()
                .0
                .contains("at most 45 items")
        );
    }
}
