//! Cutting lists, and the `binpack` format.

use super::{assert_refused, detected, first, said, with};
use crate::formats::{Flag, ReadOptions, find_format, read, write};
use crate::model::{Instance, Problem};

pub const BINS: &str = "2\r\n u_00 \r\n 10 4 2\r\n3\r\n5.5\r\n3\r\n6\r\n t_01\r\n 7 1 1\r\n7\r\n";

/// The roll, and each item as `quantity×length`.
fn order(instance: &Instance) -> String {
    assert_eq!(instance.problem(), Problem::CuttingStock);
    let item = |item| {
        format!(
            " {}×{}",
            instance.allowed(item).most,
            instance.weight_column().get(item)
        )
    };
    format!(
        "{}:{}",
        instance.limit(),
        (0..instance.item_count()).map(item).collect::<String>()
    )
}

fn roll() -> ReadOptions {
    ReadOptions::default().roll(10)
}

#[test]
fn the_roll_comes_from_a_cell_or_from_the_flag() {
    let labelled = [
        "Roll length,10\nLength,Quantity\n2,4\n3,3\n5,2\n",
        "Cut list;March\nRoll: 10\n\nPart;Qty;Width (mm)\na;4;2\nb;3;3\nc;2;5\n",
        "Part,Length,Demand\na,2,4\nb,3,3\nc,5,2\nStock length,10,\n",
        "Length,Pieces,,Roll,10\n2,4\n3,3\n5,2\n",
        "Length,Required,Roll width\n2,4,10\n3,3,10\n5,2,10\n",
    ];
    for text in labelled {
        assert_eq!(order(&detected(text).unwrap()), "10: 4×2 3×3 2×5", "{text}");
        let given = first(text.as_bytes(), &ReadOptions::default().roll(12)).unwrap();
        assert_eq!(order(&given), "12: 4×2 3×3 2×5", "{text}");
    }
    for (text, options, expected) in [
        ("Length,Quantity\n2,4\n3,3\n", roll(), "10: 4×2 3×3"),
        ("Length\n2\n7\n", roll(), "10: 1×2 1×7"),
        (
            "Part,Length,Qty\na,2,4\nb,3,3\nTotal,,7\n",
            roll(),
            "10: 4×2 3×3",
        ),
        ("Size,Value,Count\n2,9,4\n3,9,3\n", roll(), "10: 4×2 3×3"),
        (
            "4,2\n3,3\n",
            roll().weight_column("2").copies_column("1"),
            "10: 4×2 3×3",
        ),
        (
            "Length,Qty\n2,4\n3,3\n",
            roll().weight_column("Length + 0.5"),
            "10: 4×2.5 3×3.5",
        ),
    ] {
        assert_eq!(
            order(&first(text.as_bytes(), &options).unwrap()),
            expected,
            "{text}"
        );
    }
    let note = said(labelled[0], &ReadOptions::default());
    assert_eq!(
        note,
        "read as `csv`: 3 items (cutting-stock); rolls of 10; length `Length`, quantity `Quantity`, roll from `Roll length` in line 1"
    );
    assert!(said("Kerf,3\nLength,Qty\n2,4\n", &roll()).contains("`Kerf` is not allowed for"));
}

#[test]
fn a_sheet_with_profits_is_no_cutting_list_for_naming_a_roll() {
    for text in [
        "name,value,weight\nroll,6,2\nbun,5,3\ncapacity,,4\n",
        "Size,large\nname,value,weight\nroll,6,2\nbun,5,3\ncapacity,,4\n",
    ] {
        let instance = detected(text).unwrap();
        assert_eq!(
            (instance.problem(), instance.item_count()),
            (Problem::Binary, 2)
        );
    }
}

#[test]
fn what_could_be_misread_is_refused() {
    let (none, list) = (ReadOptions::default, "Length,Quantity\n2,4\n3,3\n");
    for (text, options, words) in [
        (list, none(), "--roll"),
        (
            "Roll,10\nLength,Qty\n2,4\n",
            none().take("1"),
            "every piece is cut",
        ),
        (list, roll().capacity(5), "beside --roll"),
        (list, roll().profit_column("Length"), "beside --roll"),
        (
            list,
            with([
                Flag::Roll(crate::Decimal::from(10).into()),
                Flag::Group("Length".into()),
            ]),
            "--group",
        ),
        (
            "Length,Stk\n2,4\n3,3\n",
            roll(),
            "`Stk` may be the quantity",
        ),
        (
            "Length,Width,Qty\n2,4,1\n3,3,1\n",
            roll(),
            "settle it with --weight",
        ),
        (
            "Roll (mm),6000\nLength (m),Qty\n2,4\n",
            none(),
            "another unit",
        ),
        (
            "Part,Length,Qty\na,2,4\nRoll,10,5\n",
            roll(),
            "labelled as the roll",
        ),
        (
            "Roll,10\nRoll,12\nLength,Qty\n2,4\n",
            none(),
            "line 1 gives",
        ),
        (
            "Part,Length,Qty\na,2,4\nb,3,1\n,5,5\n",
            roll(),
            "the sum of those above",
        ),
        ("Length,Qty\n2,1.5\n", roll(), "no number of copies"),
        (
            "Part,Length,Qty\na,2,4\nb,,3\nc,5,1\n",
            roll(),
            "`Length` is empty; fill it in, or use --blanks skip",
        ),
        (
            "Part,Length,Qty\na,n/a,4\nb,3,3\nc,5,1\n",
            roll(),
            "`Length` is `n/a`",
        ),
        (
            "3 50\n10 60\n20 100\n30 120\n",
            roll().format("coursera"),
            "--roll",
        ),
        (
            r#"{"capacity": 9, "items": [{"profit": 6, "weight": 2}]}"#,
            roll(),
            "have profits",
        ),
        ("1\na\n10 3 1\n4\n5\n", none(), "item 3 of the 3"),
        ("1\na\n10 1 1\n4\n5\n", none(), "goes on"),
    ] {
        assert_refused(first(text.as_bytes(), &options), &[words]);
    }
}

#[test]
fn a_written_cutting_list_reads_back() {
    let instance = detected("Roll,10.5\nPart,Length (cm),Demand\nshelf,2.5,4\ndoor,3,0\n").unwrap();
    for name in ["json", "csv", "xlsx"] {
        let bytes = write(&[instance.clone().into()], find_format(name).unwrap()).unwrap();
        assert_eq!(detected(bytes).as_ref(), Ok(&instance), "{name}");
    }
}

#[test]
fn binpack_gives_an_item_for_each_size() {
    let instances = read(BINS.as_bytes(), &ReadOptions::default()).unwrap();
    let all: Vec<_> = instances
        .iter()
        .map(|one| format!("{} {}", one.name(), order(one)))
        .collect();
    assert_eq!(all, ["u_00 10: 2×3 1×5.5 1×6", "t_01 7: 1×7"]);
}
