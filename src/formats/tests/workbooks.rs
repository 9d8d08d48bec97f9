//! One workbook as openpyxl wrote it, and as LibreOffice saved that in three formats.

use super::support::{instance, optimum, options, refusal, remedies};
use crate::formats::{grid, read_document};

macro_rules! workbook {
    ($name:literal) => {
        include_bytes!(concat!("../../../tests/fixtures/workbooks/", $name))
    };
}

const FILES: [&[u8]; 4] = [
    workbook!("openpyxl.xlsx"),
    workbook!("libreoffice.xlsx"),
    workbook!("libreoffice.ods"),
    workbook!("libreoffice.xls"),
];

#[test]
fn each_sheet_has_its_value_in_each_format() {
    let sheets = [
        ("Dates|capacity 9", "19"),
        ("Merged|capacity 8", "13"),
        ("Tall|capacity 12", "19"),
        ("Halves|capacity 27.5", "19"),
        ("Halves|capacity 27.4", "16"),
        ("Thirds|capacity 2", "15"),
        ("Draft|capacity 1", "500"),
        ("Computed|capacity 14|round 2|totals skip", "312254.35"),
    ];
    for (place, file) in FILES.iter().enumerate() {
        for (flags, value) in sheets {
            assert_eq!(
                optimum(&instance(file, &format!("sheet {flags}"))),
                value,
                "file {place}: {flags}"
            );
        }
        assert_eq!(
            instance(file, "sheet Dates|capacity 9").group_name(2),
            Some("2031-04-01")
        );
        assert_eq!(
            remedies(&refusal(file, "sheet Computed|capacity 9")),
            ["totals skip"]
        );
        assert_eq!(
            remedies(&refusal(file, "sheet Computed|capacity 9|totals skip")),
            ["round 6"]
        );
        let shown = grid(file, &options("")).unwrap();
        assert_eq!(
            (shown.sheet.as_deref(), shown.header),
            (Some("Dates"), Some(3))
        );
    }
}

#[test]
fn formulas_count_only_once_they_are_calculated() {
    let why = refusal(FILES[0], "capacity 9|round 2|totals skip").to_string();
    assert!(
        why.contains("never calculated") && why.contains("`Formulas`"),
        "{why}"
    );
    for file in &FILES[1..] {
        assert_eq!(optimum(&instance(file, "sheet Formulas|capacity 9")), "3");
    }
}

#[test]
fn what_is_hidden_or_only_notes_is_told() {
    for file in &FILES[1..] {
        let document =
            read_document(file, "hall", &options("capacity 9|round 2|totals skip")).unwrap();
        let names: Vec<_> = document
            .entries
            .iter()
            .map(|entry| entry.instance.name())
            .collect();
        assert_eq!(
            names,
            [
                "Dates", "Merged", "Tall", "Halves", "Thirds", "Formulas", "Computed"
            ]
        );
        let remarks = document.remarks.join("\n");
        for told in [
            "hidden sheet `Draft`",
            "sheet `Notes`",
            "hidden rows count as items: line 6 (sheet `Dates`)",
        ] {
            assert!(remarks.contains(told), "{remarks}");
        }
    }
}

#[test]
fn damaged_workbooks_never_panic() {
    let mut random = crate::generate::Random::new(4);
    for file in &FILES[2..] {
        let mut refused = 0;
        for _ in 0..60 {
            let mut bytes = file.to_vec();
            (0..8).for_each(|_| bytes[random.below(file.len())] = random.below(256) as u8);
            refused +=
                usize::from(read_document(&bytes, "", &options("sheet Dates|capacity 9")).is_err());
        }
        assert!(refused > 0);
    }
}
