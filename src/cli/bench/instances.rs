//! Which instances to measure: files, generated classes, and this shard's part of them.

use crate::cli::folders;
use std::borrow::Cow;
use std::path::PathBuf;

use crate::analysis::bench::Subject;
use crate::cli::input::{Input, label, tell};
use crate::cli::limits::whole;
use crate::cli::{Done, Failure, warn};
use crate::formats::Entry;
use crate::generate::Recipe;
use crate::model::text::{counted, grouped};

/// The most instances that one bench may list.
const MOST_TASKS: u128 = 10_000_000;

#[derive(clap::Args)]
#[command(next_help_heading = "Instances", about = None, long_about = None)]
pub struct Instances {
    /// Instance files or folders; `-` is standard input, and `gallery:NAME` is built in
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Classes to generate, in every combination with the lists below; see `knapscope list classes`
    #[arg(
        long,
        value_name = "CLASSES",
        value_delimiter = ',',
        requires = "items"
    )]
    class: Vec<String>,
    /// Numbers of items
    #[arg(short = 'n', long, value_name = "LIST", value_delimiter = ',', value_parser = whole::<usize>, requires = "class")]
    items: Vec<usize>,
    /// Numbers of constraints, knapsacks or groups
    #[arg(short = 'm', long, value_name = "LIST", value_delimiter = ',', value_parser = whole::<usize>, requires = "class")]
    constraints: Vec<usize>,
    /// Largest weights [default: the class's own]
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = whole::<i64>, requires = "class")]
    range: Vec<i64>,
    /// Capacities as shares of the total weight [default: the class's own]
    #[arg(long, value_name = "LIST", value_delimiter = ',', requires = "class")]
    fill: Vec<f64>,
    /// The first seed
    #[arg(long, value_name = "S", default_value_t = 1, requires = "class")]
    seed: u64,
    /// How many seeds to draw
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u64).range(1..), requires = "class")]
    seeds: u64,
    #[command(flatten)]
    input: Input,
}

/// An instance to measure. A recipe is drawn only when its turn comes.
pub struct Task {
    source: String,
    pub id: String,
    origin: Origin,
}

enum Origin {
    Read(Box<Entry>),
    Drawn(Recipe),
}

impl Task {
    pub fn load(&self) -> Done<(Cow<'_, Entry>, Subject)> {
        let entry = match &self.origin {
            Origin::Read(entry) => Cow::Borrowed(&**entry),
            Origin::Drawn(recipe) => {
                let failed = |why| Failure::Input(format!("{}: {why}", self.id));
                Cow::Owned(recipe.generate().map_err(failed)?.into())
            }
        };
        let subject = Subject::of(&entry, self.source.clone(), self.id.clone());
        Ok((entry, subject))
    }
}

impl Instances {
    pub fn is_empty(&self) -> bool {
        self.files.is_empty() && self.class.is_empty()
    }

    /// The shard's instances, each once. Every file is read now, so that a bad one is known before any long work.
    pub fn tasks(&self, shard: Option<Shard>) -> Done<Vec<Task>> {
        let (mut tasks, mut seen) = (Vec::new(), std::collections::HashSet::new());
        let mut offer = |task: Task| {
            if seen.insert(task.id.clone())
                && shard.is_none_or(|shard| (seen.len() - 1) % shard.count == shard.index - 1)
            {
                tasks.push(task);
            }
        };

        // Of the files that are read in the same way, only the first gets its note.
        let (mut manners, mut untold) = (std::collections::HashSet::new(), 0);
        for path in &folders::files_in(&self.files)? {
            let document = match self.input.open(path, &self.files) {
                Err(failure) if !self.files.contains(path) => {
                    warn(&format!("note: passed over {}", failure.message()));
                    continue;
                }
                other => other?,
            };
            let is_told = !document.remarks.is_empty() && !manners.insert(document.manner);
            untold += usize::from(is_told);
            tell("note", path, &document.remarks[usize::from(is_told)..]);
            tell("warning", path, &document.warnings);
            for (number, entry) in (self.input.index.unwrap_or(1)..).zip(document.entries) {
                let id =
                    Subject::id_in_file(&label(path), number, &entry).map_err(Failure::Input)?;
                offer(Task {
                    source: label(path),
                    id,
                    origin: Origin::Read(Box::new(entry)),
                });
            }
        }
        if untold > 0 {
            warn(&format!(
                "note: {} read in the same way",
                counted(untold, "more file")
            ));
        }

        for recipe in self.recipes()? {
            let size = [
                ("n", Some(grouped(recipe.items))),
                ("m", recipe.constraints.map(grouped)),
                ("R", recipe.range.map(grouped)),
            ];
            let named = size
                .into_iter()
                .filter_map(|(letter, value)| Some(format!(" {letter}={}", value?)));
            let source = recipe.class.clone() + &named.collect::<String>();
            offer(Task {
                source,
                id: recipe.instance_name(),
                origin: Origin::Drawn(recipe),
            });
        }
        if seen.is_empty() {
            return Err(Failure::Input("none of these files is an instance".into()));
        }
        Ok(tasks)
    }

    fn recipes(&self) -> Done<Vec<Recipe>> {
        let lists = [
            self.class.len(),
            self.items.len(),
            self.constraints.len(),
            self.range.len(),
            self.fill.len(),
        ];
        if lists.iter().fold(self.seeds.into(), |count: u128, &len| {
            count.saturating_mul(len.max(1) as u128)
        }) > MOST_TASKS
        {
            return Err(Failure::Input(format!(
                "these lists and seeds make over {} instances",
                grouped(MOST_TASKS)
            )));
        }
        let mut recipes: Vec<Recipe> = self.class.iter().map(|class| Recipe::new(class)).collect();
        recipes
            .iter()
            .try_for_each(|recipe| recipe.find_class().map(drop))?;
        vary(&mut recipes, &self.items, |recipe, items| {
            recipe.items = items
        });
        vary(&mut recipes, &self.constraints, |recipe, constraints| {
            recipe.constraints = Some(constraints)
        });
        vary(&mut recipes, &self.range, |recipe, range| {
            recipe.range = Some(range)
        });
        vary(&mut recipes, &self.fill, |recipe, fill| {
            recipe.fill = Some(fill)
        });
        let seeds: Vec<u64> = (0..self.seeds)
            .map(|offset| self.seed.wrapping_add(offset))
            .collect();
        vary(&mut recipes, &seeds, |recipe, seed| recipe.seed = seed);
        Ok(recipes)
    }
}

/// Replaces each recipe by one for each of `values`, if there are any.
fn vary<T: Copy>(recipes: &mut Vec<Recipe>, values: &[T], set: impl Fn(&mut Recipe, T)) {
    for recipe in if values.is_empty() {
        Vec::new()
    } else {
        std::mem::take(recipes)
    } {
        for &value in values {
            set(recipes.push_mut(recipe.clone()), value);
        }
    }
}

#[derive(Clone, Copy)]
pub struct Shard {
    index: usize,
    count: usize,
}

impl Shard {
    pub fn parse(text: &str) -> Result<Self, String> {
        let numbers = text
            .split_once('/')
            .and_then(|(index, count)| Some((index.parse().ok()?, count.parse().ok()?)));
        match numbers {
            Some((index, count)) if (1..=count).contains(&index) => Ok(Self { index, count }),
            _ => Err("expected I/N with I from 1 to N, such as 3/8".into()),
        }
    }
}
