//! The layouts of courses and of published collections, and gzip.

use std::io::Write;

use super::{assert_optimum, assert_refused, detected, files, said};
use crate::formats::{ReadOptions, gzip, read_document};

pub const ELECTION: &str = "META\nkey;value\nnum_projects;3\nnum_votes;3\nbudget;500\nvote_type;approval\nPROJECTS\nproject_id;cost;name;selected\n01;100;Benches;1\n02;200;\"Trees; many\";1\n03;300;Pool;0\nVOTES\nvoter_id;vote;points\n1;03,02;5,1\n2;02,03,01;1,2,4\n3;03;2\n";

pub const THIEF: &str = "PROBLEM NAME: \tthree\nDIMENSION:\t2\nNUMBER OF ITEMS: \t3\nCAPACITY OF KNAPSACK: \t50\nNODE_COORD_SECTION\t(INDEX, X, Y): \n1\t0\t0\n2\t3\t4\nITEMS SECTION\t(INDEX, PROFIT, WEIGHT, ASSIGNED NODE NUMBER): \n1\t60\t10\t2\n2\t100\t20\t2\n3\t120\t30\t2\n";

pub fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn selection(text: &str) -> Option<Vec<u64>> {
    let mut document = read_document(text.as_bytes(), "", &ReadOptions::default()).unwrap();
    document
        .entries
        .remove(0)
        .selection
        .map(|selection| selection.x)
}

#[test]
fn course_files_read_with_and_without_their_solution() {
    for head in ["3 50", "50 3", "3\n50"] {
        for tail in ["", "0 1 1\n"] {
            let text = format!("{head}\n60 10\n100 20\n120 30\n{tail}");
            assert_optimum(&text, &ReadOptions::default(), "220");
            assert_eq!(selection(&text), (!tail.is_empty()).then(|| vec![0, 1, 1]));
        }
    }
    assert_optimum("2 2\n5 1\n6 2\n", &ReadOptions::default(), "6");
    assert_refused(detected("2 50\n60 10\n100 20\n1 1\n"), &["count"]);
    assert_refused(detected("3 50\n60 10\n100 20\n120 30\n0 1 2\n"), &["count"]);
    assert!(
        said(
            "3 50\n60 10\n100 20\n120 30\n1 1 1\n",
            &ReadOptions::default()
        )
        .contains("not feasible as read")
    );
}

#[test]
fn a_thief_and_a_choice_of_groups_are_read() {
    assert_optimum(THIEF, &ReadOptions::default(), "220");
    assert_refused(detected(THIEF.replace("\t3\nCAP", "\t4\nCAP")), &["item 4"]);
    let groups = "2 2 2\n9 7\n1\n6 2 4\n5 3 0\n2\n1.5 1 1\n7 6 5\n";
    assert_optimum(
        &format!("{groups}Upper bound\n12.5\n"),
        &ReadOptions::default(),
        "12",
    );
    assert_refused(detected(format!("{groups}3\n1 1 1\n")), &["count"]);
}

#[test]
fn each_kind_of_ballot_is_added_up() {
    let profits = |text: &str| detected(text).unwrap().profits().to_vec();
    assert_eq!(profits(ELECTION), [1, 2, 3]);
    assert_eq!(
        profits(&ELECTION.replace("approval", "cumulative")),
        [4, 2, 9]
    );
    assert_eq!(
        profits(&ELECTION.replace("approval", "scoring\ndefault_score;-1")),
        [2, 1, 9]
    );
    assert_eq!(profits(&ELECTION.replace("approval", "ordinal")), [1, 5, 8]);
    assert_eq!(
        profits(
            &ELECTION
                .replace(";points", ";weight")
                .replace("5,1", "5")
                .replace("1,2,4", "1")
        ),
        [1, 6, 8]
    );
    assert_eq!(
        assert_optimum(ELECTION, &ReadOptions::default(), "5").item_name(1),
        Some("Trees; many")
    );
    assert_eq!(selection(ELECTION), Some(vec![1, 1, 0]));
    let stated = ELECTION.replace("selected", "votes");
    assert_eq!(profits(&stated), [1, 1, 0]);
    assert!(said(&stated, &ReadOptions::default()).contains("do not add up"));
    for (old, new, cause) in [
        ("3;03;2\n", "", "`num_votes`"),
        ("3;03", "3;3", "no project"),
        ("Pool", "Pool; big", "5 cells"),
        ("03;300;Pool;0\n", "", "`num_projects`"),
    ] {
        assert_refused(detected(ELECTION.replace(old, new)), &[cause]);
    }
}

#[test]
fn any_format_may_be_gzipped() {
    for (_, _, bytes) in files() {
        assert_eq!(
            detected(gzipped(&bytes)).unwrap(),
            detected(&bytes).unwrap()
        );
    }
    let packed = gzipped(THIEF.as_bytes());
    assert_refused(
        detected(&packed[..packed.len() - 9]),
        &["damaged or cut short"],
    );
    assert!(gzip::unpacked_within(&packed, THIEF.len() as u64).is_ok());
    assert!(
        gzip::unpacked_within(&packed, 100)
            .unwrap_err()
            .to_string()
            .contains("limit of 100 bytes")
    );
}
