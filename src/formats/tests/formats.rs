//! What holds for every format.

use super::{assert_refused, detected, files};
use crate::formats::{FORMATS, ReadOptions, gallery};
use crate::generate::classes;
use crate::model::{Instance, Model};

fn nameless(instance: Instance) -> Model {
    let mut model = instance.model().clone();
    model.items.names.clear();
    model
}

#[test]
fn every_format_is_detected_and_round_trips() {
    let files = files();
    assert!(
        FORMATS
            .iter()
            .all(|format| !format.is_writable()
                || files.iter().any(|file| file.0.name == format.name))
    );
    for (format, instance, bytes) in files {
        let back = detected(&bytes).unwrap_or_else(|why| {
            panic!(
                "{}: {why}\n{}",
                format.name,
                String::from_utf8_lossy(&bytes)
            )
        });
        if format.keeps_item_names() {
            assert!(
                (0..instance.item_count())
                    .all(|item| back.item_name(item) == instance.item_name(item)),
                "{}",
                format.name
            );
        }
        // An LP file keeps the optimum, which its own tests check, but not how the rules were phrased.
        if format.name != "lp" {
            assert_eq!(nameless(back), nameless(instance), "{}", format.name);
        }
    }
}

#[test]
fn the_way_a_file_was_saved_changes_nothing() {
    let written = files()
        .into_iter()
        .filter(|file| file.0.name != "xlsx")
        .map(|file| String::from_utf8(file.2).unwrap());
    // Fixed MPS is the one format in which a column's position counts.
    let foreign = super::foreign_files()
        .into_iter()
        .filter(|text| !text.contains("BAG ONE"))
        .map(str::to_owned);
    for text in written.chain(foreign) {
        let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
            text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
        };
        let padded: String = text.lines().map(|line| format!(" {line} \t\n\n")).collect();
        let texts = [
            format!("\u{feff}{text}"),
            text.replace('\n', "\r\n"),
            text.replace('\n', "\r"),
            format!("\n{padded}"),
            text.trim_end().to_owned(),
        ];
        let encoded = [
            utf16(&format!("\u{feff}{text}"), u16::to_be_bytes),
            utf16(&text, u16::to_le_bytes),
            encoding_rs::WINDOWS_1252.encode(&text).0.into_owned(),
        ];
        for (index, variant) in texts
            .map(String::into_bytes)
            .into_iter()
            .chain(encoded)
            .enumerate()
        {
            assert_eq!(
                detected(variant),
                detected(&text),
                "variant {index} of {text}"
            );
        }
    }
}

#[test]
fn a_count_that_does_not_match_is_an_error() {
    let texts = [
        "3 10\n1 2\n3 4\n",
        "1 10\n1 2\n3 4\n",
        "3\n10\n1 2\n3 4\n",
        "3\n0 1 2\n1 3 4\n10\n",
        "1\n0 1 2\n1 3 4\n10\n",
        "a\nn 1\nc 5\nz 0\ntime 0\n1,2,3,0\n2,2,3,0\n-----\n",
        "a\nn 2\nc 5\nz 0\ntime 0\n1,2,3,0\n-----\n",
        "n: 1\nc: 5\nbegin data\n1 2\n3 4\nend data\n",
        "2 1 0\n5 6\n1 2\n3 4\n",
        "1 2\n9\n1 2 3\n4 5 6\n",
        "9999999 10\n1 2\n",
    ];
    texts
        .into_iter()
        .for_each(|text| assert_refused(detected(text), &["line ", "count"]));
}

#[test]
fn errors_name_the_line_and_the_cause() {
    let item = |fields: &str| format!("{{\"capacity\": 5,\n\"items\": [{{{fields}}}]}}");
    assert_refused(
        detected("2 10\n1 2\n\n3 4x\n"),
        &["line 4", "`profit weight`", "`4x`"],
    );
    assert_refused(
        detected(item(r#""profit": 1, "wieght": 2"#)),
        &["line 2", "unknown field `wieght`"],
    );
    assert_refused(
        detected(item(r#""profit": 1"#)),
        &["line 2", "item 1 has no `weight`"],
    );
    assert_refused(
        detected(item(r#""profit": 1e40, "weight": 1"#)),
        &["limit of 36 digits"],
    );
    assert_refused(
        detected(item(r#""profits": [1, 2], "weight": 1, "copies": 2"#)),
        &["no solver handles"],
    );
    assert_refused(detected(r#"{"version": 2, "other": 1}"#), &["version 2"]);
    assert_refused(detected("20000000 5\n1 1\n"), &["limit of 10,000,000"]);
    assert_refused(detected("1\n1 1 5\n7 3 9\n9\n"), &["line 3"]);
    assert_refused(detected("[".repeat(100_000)), &["line 1"]);
    assert_refused(detected(" \n"), &["empty"]);
}

#[test]
fn a_file_that_fits_two_formats_asks_which() {
    let both = "problem a\n+++\n1 1\n5\n9\n2\n5\n";
    assert_eq!(detected(both).unwrap().capacity(), 9);
    let both = format!("n: 1\nc: 5\nbegin data\n1 2\nend data\n{both}");
    assert_refused(detected(&both), &["`mknap2` and `ukp`", "--format"]);
    assert_eq!(
        super::first(both.as_bytes(), &ReadOptions::default().format("ukp"))
            .unwrap()
            .capacity(),
        5
    );
}

#[test]
fn the_gallery_opens_and_covers_every_class() {
    for exhibit in gallery::exhibits() {
        let instance = exhibit
            .open(&ReadOptions::default())
            .unwrap()
            .entries
            .remove(0)
            .instance;
        assert!(
            crate::solvers::find(&exhibit.algorithm, &instance).is_ok(),
            "{}",
            exhibit.name
        );
    }
    let shown = |name: &str| {
        gallery::exhibits()
            .iter()
            .filter_map(gallery::Exhibit::recipe)
            .any(|recipe| recipe.class == name)
    };
    assert!(
        classes()
            .filter(|class| class.problem == crate::Problem::Binary)
            .all(|class| shown(class.name))
    );
}
