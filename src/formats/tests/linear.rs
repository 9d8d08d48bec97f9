//! LP and MPS.

use serde_json::{Value, json};

use super::{assert_optimum, assert_refused, brute_force, detected, files};
use crate::Problem;
use crate::formats::{ReadOptions, find_format, write};
use crate::generate::{Random, rounds};
use crate::model::Instance;

/// Profits 60, 100 and 120, weights 10, 20 and 30, and a capacity of 50: the optimum is 220.
pub const SAME: [&str; 5] = [
    "\\ a bag\nMaximize\n obj: 60 x[0] + 100 x[1,a] + 120 y\nSubject To\n room: 10 x[0] + 20 x[1,a]\n   + 30 y <= 50\nBinaries\n x[0] x[1,a] y\nEnd\n",
    "MAX 6e1a+100b+100 c+20c\nst\n-10a-2E+1b-30c+5>=-45\nbounds\n0<=a<=1\nb<=1.5\n1>=c\ngeneral\na b c\nsemi-continuous\nend",
    "\\* Bag *\\\nmaximise\nworth: +60 a +100 b +120 c + 0 one\ns.t.\nc_u_: +10 a +20 b +30 c + one =< 51\nbounds\none = 1\n-inf <= a <= +inf\nbin\na b c\nend\n",
    "NAME bag\nOBJSENSE\n MAX\nROWS\n N worth\n L room\nCOLUMNS\n M 'MARKER' 'INTORG'\n a worth 60 room 10\n b worth 100\n b room 20\n M 'MARKER' 'INTEND'\n c worth 120 room 30\nRHS\n RHS room 50\nBOUNDS\n BV BND c\nENDATA\n",
    "*SENSE:Maximize\nNAME          BAG ONE\nROWS\n N  WORTH\n L  MY ROOM\nCOLUMNS\n    ITEM 1    WORTH               60   MY ROOM             10\n    ITEM 2    WORTH              100   MY ROOM             20\n    ITEM 3    WORTH              120   MY ROOM             30\nRHS\n              MY ROOM             50\nBOUNDS\n UI B         ITEM 1               1\n BV B         ITEM 2\n BV B         ITEM 3\nENDATA\n",
];

/// Minimise a + 2b + 10 with 3 <= a + b <= 5, 1 <= b <= 3 and a <= 4.
pub const RANGED: &str = "NAME\nROWS\n N cost\n L both\n E second\nCOLUMNS\n a cost 1 both 1\n b cost 2 both 1\n b second 1\nRHS\n R both 5 second 3\n R cost -10\nRANGES\n R both 2 second -2\nBOUNDS\n UI B a 4\n LI B b 0\nENDATA\n";

fn exported(instance: &Instance) -> String {
    String::from_utf8(write(&[instance.clone().into()], find_format("lp").unwrap()).unwrap())
        .unwrap()
}

#[test]
fn one_row_of_binary_variables_is_the_0_1_problem() {
    for text in SAME {
        assert_eq!(
            assert_optimum(text, &ReadOptions::default(), "220").problem(),
            Problem::Binary,
            "{text}"
        );
    }
    assert_eq!(detected(SAME[4]).unwrap().item_name(1), Some("ITEM 2"));
}

#[test]
fn ranges_and_the_constant_count() {
    let none = ReadOptions::default();
    assert_optimum(RANGED, &none, "14");
    let greatest = RANGED.replace("ROWS", "OBJSENSE MAX\nROWS");
    assert_optimum(&greatest, &none, "18");
    assert_optimum(&greatest.replace("second -2", "second 1"), &none, "19");
    assert_optimum(&greatest.replace("L both", "G both"), &none, "20");
}

#[test]
fn rows_become_the_most_specific_constraints() {
    let room = "room: 2 a + 3 b + 4 c + 5 d <= 9\n";
    for (rows, problem, value) in [
        ("c + d <= 1\n2 b + 3 d <= 4", Problem::Conflict, "13"),
        ("d - a <= 0", Problem::Precedence, "13"),
        ("a + b = 1\nc + d <= 1", Problem::MultipleChoice, "12"),
        (
            "a + b = 1\nc + d = 1\na + b + 2 c + 7 d <= 7",
            Problem::MultidimensionalChoice,
            "10",
        ),
        ("a + b + 2 c + 7 d <= 7", Problem::Multidimensional, "13"),
        ("a + b + c + d <= 1", Problem::Cardinality, "8"),
        ("a >= 1\nb <= 0", Problem::Binary, "11"),
        ("few: 1 <= a + b + c <= 1", Problem::General, "14"),
        (
            "0 a = 1\na + b = 1\nc + d = 1",
            Problem::General,
            "infeasible",
        ),
    ] {
        let text = format!("max\n3 a + 4 b + 6 c + 8 d\nst\n{room}{rows}\nbinary\na b c d\nend");
        let instance = assert_optimum(&text, &ReadOptions::default(), value);
        assert_eq!(instance.problem(), problem, "{rows}");
        assert_eq!(
            rows.starts_with("few"),
            instance.sum_rules().iter().any(|rule| rule.name == "few")
        );
    }
    let problem = |text: &str| detected(text).unwrap().problem();
    assert_eq!(
        problem("min\n3 a + 4 b\nst\n2 a + 3 b >= 4\nbinary\na b\nend"),
        Problem::Covering
    );
    assert_eq!(
        problem("max\n3 a + 4 b\nst\n2 a + 3 b = 5\nbinary\na b\nend"),
        Problem::Equality
    );
    assert_eq!(
        problem("max\n3 a + 4 b\nst\n2 a + 3 b <= 9\ngeneral\na b\nend"),
        Problem::Unbounded
    );
    assert_eq!(
        problem("max\n3 a + 4 b\nst\n2 a + 3 b <= 9\na <= 2\ngeneral\na b\nend"),
        Problem::Bounded
    );
}

#[test]
fn what_is_no_linear_integer_program_is_refused() {
    for (text, cause) in [
        (
            "max\na + b\nst\na + b <= 1\nbinary\na\nend",
            "`b` is continuous, and only integer variables",
        ),
        ("max\na + [ 2 a * b ] / 2\nst\na + b <= 1\nend", "quadratic"),
        (
            "max\na\nst\na <= 1\nbounds\na free\ngeneral\na\nend",
            "below 0",
        ),
        (
            "max\na\nst\na <= 2 b + c <= 3\nbinary\na b c\nend",
            "line 4",
        ),
        ("max\na b\nst\na + b <= 1\nbinary\na b\nend", "found `b`"),
        ("max\n2,5 a\nst\na <= 1\nbinary\na\nend", "found `,`"),
        (
            "max\na\nst\na <= 1\ngeneral\na\n",
            "`End`, but the file ends",
        ),
        (
            "max\na\nst\na <= 1\nbinary\na\nsos\ns1: S1:: a:1\nend",
            "`sos` is not read",
        ),
        ("max: 3a + 2b;\na + b <= 1;\nint a, b;", "lp_solve"),
        (&SAME[3].replace("ENDATA", ""), "`ENDATA`"),
        (&SAME[3].replace(" BV BND c\n", ""), "`c` is continuous"),
        (&SAME[3].replace("b room", "b roof"), "line 11: `roof`"),
        (
            &SAME[3].replace("ENDATA", "QUADOBJ\n a b 1\nENDATA"),
            "`QUADOBJ` is not read",
        ),
    ] {
        assert_refused(detected(text), &[cause]);
    }
}

fn mixed(random: &mut Random) -> Value {
    let count = 1 + random.below(4);
    let [has_copies, has_groups, has_rows] = [3, 4, 4].map(|odds| random.below(odds) == 0);
    let names = [
        "",
        "tent",
        " Café \\* 屋根 ",
        "x1",
        "= 5%41",
        &"long ".repeat(70),
    ];
    let mut item = |_| {
        let mut item = json!({"name": names[random.below(6)], "profit": random.between(-2, 9), "min_copies": random.below(9) / 8});
        let weights = [random.between(-1, 4), random.between(0, 2)];
        item[if has_rows { "weights" } else { "weight" }] = if has_rows {
            json!(weights)
        } else {
            json!(weights[0])
        };
        item["copies"] = json!(if has_copies {
            random.below(4)
        } else {
            1 - random.below(9) / 8
        });
        if has_groups {
            item["group"] = json!(["a b", "c"][random.below(2)]);
        }
        item
    };
    let mut fields = json!({"items": Vec::from_iter((0..count).map(&mut item)), "minimise": random.below(4) == 0});
    let limit = random.below(8);
    fields[if has_rows {
        "capacities"
    } else {
        ["capacity", "capacity", "demand"][random.below(3)]
    }] = if has_rows {
        json!([limit, 3])
    } else {
        json!(limit)
    };
    for field in ["requires", "conflicts"] {
        fields[field] = json!(Vec::from_iter(
            (0..random.below(3)).map(|_| [1 + random.below(count), 1 + random.below(count)])
        ));
    }
    if let Some(field) = ["max_items", "exact_items", "min_items"].get(random.below(8)) {
        fields[field] = json!(random.below(4));
    }
    if has_groups {
        fields["optional_groups"] = json!(random.below(2) == 0);
    }
    if random.below(3) == 0 {
        let weights = Vec::from_iter((0..count).map(|_| random.between(-2, 2)));
        fields["rules"] = json!([{"name": "IT staff", "weights": weights, "min": random.between(-2, 1), "max": random.between(0, 4)}]);
    }
    fields
}

#[test]
fn an_export_reads_back_with_the_same_optimum_and_names() {
    let (mut random, mut feasible) = (Random::new(3), 0);
    let names = |instance: &Instance| {
        Vec::from_iter(
            (0..instance.item_count()).map(|item| instance.item_name(item).map(str::to_owned)),
        )
    };
    for _ in 0..rounds(1500) {
        let instance = detected(mixed(&mut random).to_string()).unwrap();
        let text = exported(&instance);
        let (back, optimum) = (detected(&text).unwrap(), brute_force(&instance));
        assert_eq!(
            (brute_force(&back), names(&back)),
            (optimum, names(&instance)),
            "{text}"
        );
        feasible += usize::from(optimum.is_some());
    }
    assert!(feasible > 400, "{feasible}");
}

#[test]
fn an_export_of_a_named_problem_reads_back_as_that_problem() {
    for (_, instance, bytes) in files().into_iter().filter(|file| file.0.name == "lp") {
        let back = detected(bytes).unwrap();
        if instance.has_knapsacks() {
            assert_eq!(back.constraints(), instance.constraints());
        } else {
            assert_eq!(brute_force(&back), brute_force(&instance));
        }
        if instance.pairs().is_none()
            && instance.item_count() > 1
            && instance
                .groups()
                .is_none_or(|groups| groups.names.len() < instance.item_count())
        {
            assert_eq!(back.problem(), instance.problem());
        }
    }
}
