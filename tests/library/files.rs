//! Reading with every option, and writing.

use knapscope::{Blanks, Decimal, DecimalMark, Instance, ReadOptions, Totals, open, read, write};

fn profits(bytes: &[u8], options: &ReadOptions) -> Result<Vec<String>, String> {
    let instance = read(bytes, options)
        .map_err(|why| why.to_string())?
        .remove(0);
    Ok(instance
        .items()
        .map(|item| item.profits[0].to_string())
        .collect())
}

#[test]
fn each_option_settles_the_error_that_asks_for_it() {
    let base = || ReadOptions::default().capacity(5);
    let cases: [(&[u8], _, _, &[&str]); 4] = [
        (
            b"name;value;weight\na;1,250;2\n",
            "--decimal",
            base().decimal_mark(DecimalMark::Comma),
            &["1.25"],
        ),
        (
            b"name,value,weight\na,1,2\nb,3,4\nTotal,4,6\n",
            "--totals",
            base().totals(Totals::Skip),
            &["1", "3"],
        ),
        (
            b"name,value,weight\na,,2\nb,3,4\n",
            "--blanks",
            base().blanks(Blanks::Zero),
            &["0", "3"],
        ),
        (
            b"name,value,weight,group\na,1,2,\n",
            "--ignore",
            base().ignore_column("group"),
            &["1"],
        ),
    ];
    for (bytes, flag, options, expected) in cases {
        assert!(
            profits(bytes, &base()).unwrap_err().contains(flag),
            "{flag}"
        );
        assert_eq!(profits(bytes, &options).unwrap(), expected);
    }
    let japanese = read(
        b"name,value,weight\n\x8e\x52,1,2\n",
        &base().encoding("shift_jis"),
    )
    .unwrap();
    assert_eq!(japanese[0].item_name(0), Some("山"));
}

#[test]
fn what_is_written_opens_again() {
    let (instance, folder) = (
        Instance::binary([(6, 2), (5, 3)], 4).unwrap(),
        tempfile::tempdir().unwrap(),
    );
    for format in ["json", "csv", "xlsx", "kplib"] {
        let path = folder.path().join("pair");
        std::fs::write(
            &path,
            write(std::slice::from_ref(&instance), format).unwrap(),
        )
        .unwrap();
        let again = open(&path, &ReadOptions::default())
            .unwrap()
            .instances
            .remove(0);
        assert!(
            again.items().eq(instance.items()) && again.limits().eq([Decimal::from(4)]),
            "{format}"
        );
    }
    assert!(
        write(&[instance], "qkp")
            .unwrap_err()
            .to_string()
            .contains("cannot hold")
    );
    assert!(write(&[], "json").is_err());
}
