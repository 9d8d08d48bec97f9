//! `--layout`.

use super::{assert_optimum, assert_refused, detected, first};
use crate::formats::{DecimalMark, ReadOptions, fitting_layouts, read_document};

/// Profits 60, 100 and 120, weights 10, 20 and 30, and a capacity of 50: the optimum is 220.
pub const SAME: [(&str, &str); 8] = [
    ("capacity (profit weight)*", "50\n60 10\n100 20\n120 30\n"),
    ("(weight profit)* capacity", "10,60\n20,100\n30,120\n50\n"),
    (
        "n weights profits capacity",
        "3\n10 20 30\n60 100 120\n50\n",
    ),
    (
        "capacity profits weights",
        "# a bag\n50\n[60, 100, 120]\n[10, 20, 30]\n",
    ),
    (
        "_ n capacity (weight profit)*",
        "9 3 50 10 60 20 100 30 120\n",
    ),
    (
        "n capacity (_ profit weight)*",
        "3 50\n1 60 10\n2 100 20\n3 120 30\n",
    ),
    (
        "capacity n (profit weight)*",
        "50\n3\n60 10\n100 20\n120 30\n0 1 1\n",
    ),
    ("profits weights capacity n", "60 100 120 10 20 30 50 3"),
];

fn by(template: &str) -> ReadOptions {
    ReadOptions::default().layout(template)
}

#[test]
fn each_template_reads_its_file() {
    for (template, text) in SAME {
        assert_optimum(text, &by(template), "220");
    }
    assert_optimum(
        "7\n5 3 2\n1 1 4\n",
        &by("capacity (profit weight copies)*"),
        "11",
    );
    assert_optimum(
        "5 4\n9 4 5\n6 2 1\n5 3 3\n",
        &by("capacity capacity (profit weight weight)*"),
        "11",
    );
    assert_optimum("6 2\n5 3\n", &by("(profit weight)*").capacity(3), "6");
    assert!(
        first(b"4 5\n6 2\n", &by("capacity capacity (profit weight)*"))
            .unwrap()
            .has_knapsacks()
    );
}

#[test]
fn a_template_starts_again_for_each_instance() {
    let document = read_document(
        b"7 1 5 9 4\n8 2 6 1 2 3 4\n",
        "f",
        &by("_ n capacity (profit weight)*"),
    )
    .unwrap();
    let sizes = Vec::from_iter(
        document
            .entries
            .iter()
            .map(|entry| (entry.instance.item_count(), entry.instance.capacity())),
    );
    assert_eq!(sizes, [(1, 5), (2, 6)]);
    assert_refused(
        first(b"1 5 9 4\n2 6 1 2 3\n", &by("n capacity (profit weight)*")),
        &["line 2", "instance 2"],
    );
}

#[test]
fn bad_templates_and_numbers_left_over_are_refused() {
    let text = b"50\n60 10\n100 20\n";
    for (template, cause) in [
        ("capacity (profit wieght)*", "did you mean `weight`"),
        ("capacity (profit weight", "`)*`"),
        ("capacity profits", "a weight"),
        ("capacity profit weight", "belongs inside"),
        (
            "(profit weight)*",
            "fit its numbers: 'capacity (profit weight)*'",
        ),
        ("", "one profit"),
    ] {
        assert_refused(first(text, &by(template)), &[cause]);
    }
}

#[test]
fn a_comma_beside_blanks_is_asked_about() {
    let (text, template) = ("2\n1,5 1,25\n2,5 0,75\n", by("capacity (profit weight)*"));
    assert_refused(
        first(text.as_bytes(), &template),
        &["line 2", "--decimal comma"],
    );
    assert_optimum(text, &template.decimal_mark(DecimalMark::Comma), "4");
}

#[test]
fn the_templates_that_fit_are_offered() {
    for (template, text) in &SAME[..6] {
        let fitting = fitting_layouts(text.as_bytes());
        assert!(
            fitting.iter().take(4).any(|one| one == template),
            "{template}: {fitting:?}"
        );
        assert!(
            fitting
                .iter()
                .all(|one| first(text.as_bytes(), &by(one).capacity(1)).is_ok()),
            "{fitting:?}"
        );
    }
    assert_refused(
        detected(SAME[0].1),
        &[
            "--layout",
            "'capacity (profit weight)*', 'capacity (weight profit)*'",
        ],
    );
    // The first line of a file that was cut short must not become an item.
    assert!(fitting_layouts(b"4 500\n60 10\n100 20\n").is_empty());
    assert!(fitting_layouts(b"name,profit\nroof,5\n").is_empty());
}
