//! Rules in a sheet's columns and in options, and the answer that goes back.

use super::support::{instance, optimum, options, refusal, remedies};
use super::{assert_refused, detected, first};
use crate::formats::{Entry, find_format, parse_rule, read_document, write};

const WORKS: &str = "Job,Team,Value,Cost,Days per head,Mandatory,Depends on,Conflicts
\"roof, east\",Out,9,4,2,,,
paint,In,7,2,5,no,\"roof, east; Floor\",
floor,in,3,3,1,,-,path
path,Out,8,1,1,,,floor
=sign,Out,1,2,0,Yes,,
";

#[test]
fn columns_and_options_give_the_optimum_that_they_say() {
    let cases = [
        ("capacity 12", "20"),
        ("capacity 10", "18"),
        ("capacity 12|ignore Depends on|ignore Conflicts", "28"),
        ("capacity 1", "infeasible"),
        ("capacity 12|take path", "18"),
        ("capacity 12|leave 1", "9"),
        ("capacity 12|take paint|take path", "infeasible"),
        ("rule Days per head <= 2", "10"),
        ("rule count per Team <= 2", "20"),
        ("rule count per Team = 1", "4"),
        ("rule Days per head per Team <= 5", "18"),
        ("rule Cost[Team=out] >= $7", "18"),
        ("rule 2 <= count <= 2", "10"),
        ("rule Value - 2 * Cost >= 4", "18"),
        ("minimise|rule Cost >= 5", "4"),
    ];
    for (flags, value) in cases {
        assert_eq!(optimum(&instance(WORKS, flags)), value, "{flags}");
    }
    let names: Vec<_> = instance(WORKS, "rule count per Team <= 2")
        .rules()
        .map(|rule| rule.name)
        .collect();
    assert_eq!(
        names,
        ["count per Team <= 2 (Out)", "count per Team <= 2 (In)"]
    );
}

#[test]
fn with_rules_no_weight_is_needed_and_any_format_has_columns() {
    assert_eq!(
        optimum(&instance(
            "Bill,Amount\na,1.5\nb,2.25\nc,4",
            "profit Amount|rule Amount = 5.5"
        )),
        "5.5"
    );
    assert_eq!(
        optimum(&instance(
            "Box,Eggs,Price,Copies\nsix,6,2,unlimited\nten,10,3,unlimited",
            "minimise|rule Eggs >= 21"
        )),
        "7"
    );
    let plain = "3 9\n6 2\n5 3\n8 4\n";
    assert_eq!(optimum(&instance(plain, "rule weight <= 5")), "11");
    assert_eq!(optimum(&instance(plain, "rule count <= 2|leave 1")), "13");
    assert!(
        refusal(plain, "requires 2")
            .to_string()
            .contains("--requires")
    );
}

#[test]
fn a_link_goes_by_the_sheets_own_numbers() {
    assert_eq!(
        instance(
            "Team,What,value,cost,needs\nIn,a,1,1,\nIn,b,1,1,a",
            "capacity 2"
        )
        .requirements(),
        [[1, 0]]
    );
    let sheet = "id,value,cost,parents\n0,1,1,\n1,1,1,0\n2,9,1,\"0,1\"";
    assert_eq!(
        instance(sheet, "capacity 2").requirements(),
        [[1, 0], [2, 0], [2, 1]]
    );
    assert_eq!(
        remedies(&refusal(sheet.replace("0,1\"", "3\""), "capacity 2")),
        ["ignore parents"]
    );
    assert_eq!(
        remedies(&refusal(
            "name,value,cost,required\na,1,1,\nb,1,1,a",
            "capacity 2"
        )),
        ["requires required", "ignore required"]
    );
}

#[test]
fn what_a_rule_does_not_know_gets_a_suggestion() {
    let cases = [
        ("rule Cots <= 3", "did you mean `Cost`"),
        ("rule count per Teem <= 3", "did you mean `Team`"),
        ("rule count[Team=Outt] = 1", "did you mean `Out`"),
        ("rule count < 3", "use <="),
        ("rule count", "expected a sum"),
        ("rule Team <= 3", "not a number"),
        ("rule Cost <= lots", "`lots`"),
        ("rule Cost[Team=In] - Value <= 0", "whole sum"),
        ("capacity 9|take pant", "did you mean `paint`"),
        ("capacity 9|take 2|leave paint", "both taken and left"),
    ];
    for (flags, cause) in cases {
        assert_refused(first(WORKS.as_bytes(), &options(flags)), &[cause]);
    }
    assert_refused(
        first(
            WORKS.replace(",path\n", ",pathh\n").as_bytes(),
            &options("capacity 9"),
        ),
        &["line 4", "did you mean `path`"],
    );
}

#[test]
fn a_rule_is_parsed_later_from_the_kept_table() {
    let entry = read_document(WORKS.as_bytes(), "", &options("capacity 9"))
        .unwrap()
        .entries
        .remove(0);
    let parsed = |text, table| parse_rule(text, &entry.instance, table, &options(""));
    assert_eq!(
        parsed("count[Team=In] >= 1", entry.table.as_deref()).unwrap()[0].items,
        Some(vec![1, 2])
    );
    assert!(parsed("count[Team=In] >= 1", None).is_err() && parsed("cost <= 3", None).is_ok());
}

#[test]
fn pins_and_links_are_written_as_columns_and_read_back() {
    for sheet in [WORKS.to_owned(), WORKS.replace(", east", "")] {
        let read = instance(sheet, "capacity 12|leave path");
        for format in ["csv", "xlsx"] {
            assert_eq!(
                detected(
                    write(&[Entry::from(read.clone())], find_format(format).unwrap()).unwrap()
                )
                .unwrap(),
                read
            );
        }
    }
}

#[cfg(feature = "cli")]
#[test]
fn the_answer_has_the_users_rows_the_totals_and_the_slack() {
    let sheet = "Plan\nJob;Code;Value;Cost\n=roof;007;9,5;4\npaint;-1+2;-7;2\nBudget;;;4,5\n";
    let entry = read_document(sheet.as_bytes(), "", &options(""))
        .unwrap()
        .entries
        .remove(0);
    let outcome = crate::solve(&entry.instance, &crate::Options::default()).unwrap();
    let answer = crate::formats::Answer::new(&entry, &outcome);
    assert_eq!(
        String::from_utf8(answer.csv().unwrap()).unwrap(),
        "Plan;;;\nJob;Code;Value;Cost;taken\n'=roof;007;9,5;4;1\npaint;'-1+2;-7;2;0\nBudget;;;4,5\n\n\
         status;optimal\ntotal Value;9,5\ntotal Cost;4\nitems taken;1\n\nrule;sum;least;most;slack\ncapacity 4.5 of Cost;4;;4,5;0,5\n"
    );
    assert_eq!(
        grid_line(&answer.xlsx().unwrap(), 2),
        ["=roof", "007", "9.5", "4", "1"]
    );

    fn grid_line(bytes: &[u8], place: usize) -> Vec<String> {
        crate::formats::grid(bytes, &options(""))
            .unwrap()
            .lines
            .remove(place)
            .1
    }
}
