//! Follows combo through a hard instance, a line for each phase: `cargo run --example follow_a_run`.

use knapscope::{Options, Recipe, solve_watched};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut recipe = Recipe::new("strongly-correlated");
    (recipe.items, recipe.range) = (1000, Some(10_000));
    let instance = recipe.generate()?;

    let mut phase = None;
    let outcome = solve_watched(
        &instance,
        &Options::default().algorithm("combo"),
        |progress| {
            if progress.phase != phase {
                phase.clone_from(&progress.phase);
                let core = progress.core.as_ref().map_or(0, |core| core.len());
                println!(
                    "step {}, core of {core}: {}",
                    progress.step,
                    phase.as_deref().unwrap_or_default()
                );
            }
            progress
                .notes
                .iter()
                .for_each(|note| println!("    {note}"));
        },
    )?;
    println!(
        "{} after {} units of work",
        outcome.status, outcome.stats.work
    );
    Ok(())
}
