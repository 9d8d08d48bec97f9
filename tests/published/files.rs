//! People's own files, through the binary.

use std::process::Command;

use knapscope::Decimal;

use crate::optima::{path, rows};

/// Why a row of `file`, `flags`, `value` and `says` fails, if it does.
fn fault(row: &[String]) -> Option<String> {
    let output = Command::new(env!("CARGO_BIN_EXE_knapscope"))
        .current_dir(path("files"))
        .args(["solve", "--json", &row[0]])
        .args(shell_words::split(&row[1]).unwrap())
        .output()
        .unwrap();
    let [out, messages] =
        [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
    let result: serde_json::Value =
        serde_json::from_str(out.lines().next().unwrap_or("null")).unwrap();
    let is_optimal = output.status.success() && result["status"] == "optimal";
    let is_right = match &*row[2] {
        "refuse" => output.status.code() == Some(2) && out.is_empty(),
        "infeasible" => result["status"] == "infeasible",
        "any" => is_optimal,
        value => {
            is_optimal
                && result["value"].to_string().parse() == Ok(value.parse::<Decimal>().unwrap())
        }
    };
    let says_it = messages.to_lowercase().contains(&row[3].to_lowercase());
    (!is_right || !says_it)
        .then(|| format!("{:?}: got {}, and {messages}", &row[..4], result["value"]))
}

#[test]
#[ignore = "needs the published data"]
fn every_file_gives_its_value_or_its_refusal() {
    let rows = rows("files/expected.tsv");
    let faults: Vec<String> = rows.iter().filter_map(|row| fault(row)).collect();
    assert!(
        !rows.is_empty() && faults.is_empty(),
        "{}",
        faults.join("\n")
    );
}
