//! Imports point one way: between the layers, between the problems, and from a table to its rows.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

/// A module may import those before it. The longest matching path counts.
const ORDER: &[&str] = &[
    "model",
    "generate",
    "progress",
    "formats::options",
    "formats::flags",
    "formats::error",
    "formats::format",
    "formats::",
    "formats::table",
    "formats::detect",
    "formats::read",
    "solvers::toolkit",
    "solvers::answer",
    "solvers::algorithm",
    "solvers::options",
    "solvers::binary",
    "solvers::general",
    "solvers::special",
    "solvers::",
    "solvers::table",
    "solvers::pins",
    "solvers::given",
    "solvers::verify",
    "solvers::clash",
    "solvers::solve",
    "analysis",
    "library",
    "cli",
    "tui",
];

/// Names that a `mod.rs` passes on, with the module that defines each.
const RE_EXPORTS: &[(&str, &[&str])] = &[
    (
        "formats::options",
        &["ReadOptions", "Setting", "Blanks", "DecimalMark", "Totals"],
    ),
    ("formats::flags", &["Flag"]),
    ("formats::error", &["ReadError"]),
    ("formats::format", &["Format", "Entry"]),
    ("formats::table", &["FORMATS", "find_format", "write"]),
    ("formats::read", &["read_document", "open", "Document"]),
    ("solvers::answer", &["Answer", "SolveError"]),
    ("solvers::algorithm", &["Algorithm"]),
    ("solvers::options", &["Options"]),
    ("solvers::table", &["algorithms", "algorithms_for", "find"]),
    ("solvers::solve", &["solve_observed"]),
    ("solvers::verify", &["solve_only"]),
];

/// The imports that go against the order, each for a reason.
const EXCEPTIONS: &[(&str, &str)] = &[
    // With negative weights an unbounded instance is solved as a bounded one.
    ("solvers::unbounded", "solvers::bounded"),
    // `gallery:NAME` is a path that `open` takes, and a built-in instance is read like any file.
    ("formats::gallery", "formats::read"),
    // A typed capacity may be written as a sheet's cell is.
    ("formats::options", "formats::Typed"),
    // An entry keeps the sheet that it was read from.
    ("formats::format", "formats::Table"),
    ("formats::flags", "formats::Typed"),
];

fn rank(module: &str) -> Option<usize> {
    let is_within =
        |outer: &str| module.starts_with(outer) && (outer.ends_with("::") || within(module, outer));
    (0..ORDER.len())
        .filter(|&place| is_within(ORDER[place]))
        .max_by_key(|&place| ORDER[place].len())
}

fn within(module: &str, outer: &str) -> bool {
    module
        .strip_prefix(outer)
        .is_some_and(|rest| rest.is_empty() || rest.starts_with("::"))
}

fn is_allowed(from: &str, to: &str) -> bool {
    let (Some(own), Some(other)) = (rank(from), rank(to)) else {
        return true;
    };
    let is_another_problem = ORDER[own] == "solvers::"
        && own == other
        && from.split("::").nth(1) != to.split("::").nth(1);
    (other <= own && !is_another_problem)
        || EXCEPTIONS
            .iter()
            .any(|(a, b)| within(from, a) && within(to, b))
}

/// The paths of a use tree or a plain path at the start of `text`, and the text after it.
fn paths(text: &str) -> (Vec<String>, &str) {
    let text = text.trim_start();
    let (stem, rest) = text.split_at(
        text.find(|c: char| !(c.is_alphanumeric() || "_:".contains(c)))
            .unwrap_or(text.len()),
    );
    let Some(mut rest) = rest.strip_prefix('{') else {
        return (vec![stem.to_owned()], rest);
    };
    let mut all = Vec::new();
    while !rest.starts_with('}') {
        let (inner, after) = paths(rest);
        all.extend(
            inner
                .iter()
                .filter(|path| !path.is_empty())
                .map(|path| format!("{stem}{path}")),
        );
        rest = after[after.find([',', '}']).unwrap()..].trim_start_matches(',');
    }
    (all, &rest[1..])
}

/// Every path into the crate that a module's code names, from the crate's root.
fn imports(module: &str, source: &str) -> BTreeSet<String> {
    let code = source.split("\nmod tests {").next().unwrap();
    let code: String = code
        .lines()
        .filter(|line| !line.trim_start().starts_with("//"))
        .collect::<Vec<_>>()
        .join(" ");
    let starts = ["crate::", "super::"]
        .into_iter()
        .flat_map(|word| code.match_indices(word));
    let starts = starts.filter(|(at, _)| !code[..*at].ends_with("::"));
    let resolve = |path: String| {
        let mut parts: Vec<&str> = module.split("::").collect();
        for part in path.split("::") {
            match part {
                "crate" => parts.clear(),
                "super" => drop(parts.pop()),
                _ => parts.push(part),
            }
        }
        let defines = |(home, names): &&(&str, &[&str])| {
            parts.len() == 2 && home.starts_with(parts[0]) && names.contains(&parts[1])
        };
        RE_EXPORTS
            .iter()
            .find(defines)
            .map_or(parts.join("::"), |(home, _)| (*home).to_owned())
    };
    starts
        .flat_map(|(at, _)| paths(&code[at..]).0)
        .map(resolve)
        .collect()
}

fn sources(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    entries
        .flat_map(|path| {
            if path.is_dir() {
                sources(&path)
            } else {
                vec![path]
            }
        })
        .collect()
}

#[test]
fn imports_point_one_way() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let (mut checked, mut wrong) = (0, Vec::new());
    for file in sources(&root)
        .into_iter()
        .filter(|file| file.extension().is_some_and(|ending| ending == "rs"))
    {
        let path = file.strip_prefix(&root).unwrap().with_extension("");
        let parts: Vec<_> = path
            .iter()
            .map(|part| part.to_str().unwrap())
            .filter(|&part| part != "mod")
            .collect();
        if !parts
            .iter()
            .any(|part| ["tests", "lib", "main"].contains(part) || part.starts_with("worked_"))
        {
            let module = parts.join("::");
            assert!(
                parts.len() == 1 || rank(&module).is_some(),
                "{module} has no place in the order"
            );
            for import in imports(&module, &fs::read_to_string(&file).unwrap()) {
                checked += 1;
                wrong.extend(
                    (!is_allowed(&module, &import)).then(|| format!("{module} imports {import}")),
                );
            }
        }
    }
    assert!(
        checked > 1000 && wrong.is_empty(),
        "of {checked} imports: {wrong:#?}"
    );
}

#[test]
fn a_backward_import_is_noticed() {
    let source =
        "use super::super::{bounded::{self, auto}, Answer};\nfn f() { crate::solvers::find(); }";
    let from = "solvers::binary::presolve";
    let refused: Vec<_> = imports(from, source)
        .into_iter()
        .filter(|to| !is_allowed(from, to))
        .collect();
    assert_eq!(
        refused,
        [
            "solvers::bounded::auto",
            "solvers::bounded::self",
            "solvers::table"
        ]
    );
    assert!(!is_allowed(
        "solvers::toolkit::item",
        "solvers::binary::auto"
    ));
    assert!(!is_allowed(
        "solvers::multiple::auto",
        "solvers::quadratic::auto"
    ));
    assert!(!is_allowed("formats::json::read", "formats::table"));
    assert!(is_allowed(
        "solvers::multiple::auto",
        "solvers::binary::auto"
    ));
}
