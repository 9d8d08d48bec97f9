//! Every reading flag is obeyed or refused, as the format's row in the table says.

use super::format::{Columns, Found, Pair, Reader};
use super::{DecimalMark, Flag, Format, ReadError, ReadOptions, joined};
use crate::model::Constraint;
use crate::model::text::quoted;

pub const PROFIT_THEN_WEIGHT: &str =
    "each pair as profit then weight (--profit 2 --weight 1 swaps them)";

/// Refuses the flags that the format has no use for.
pub fn check(format: &Format, options: &ReadOptions) -> Result<(), ReadError> {
    let mut refused = options.flags();
    refused.retain(|flag| !applies(flag, format, options));
    if refused.is_empty() {
        return Ok(());
    }
    let reason = match format.columns {
        _ if matches!(refused[..], [Flag::Encoding(_)]) => "which is not text",
        _ if matches!(refused[..], [Flag::Layout(_)]) => "which has a layout of its own",
        Columns::Fixed(_) | Columns::Template => "which itself says what each number is",
        Columns::Pair(_) => "which has only a pair of numbers for each item",
        Columns::Fields => "which is no sheet",
        Columns::Sheet if matches!(refused[..], [Flag::Sheet(_)]) => "which is no workbook",
        Columns::Sheet => "which is a sheet",
    };
    Err(refusal(
        &refused,
        &format!("to `{}`, {reason}", format.name),
    ))
}

fn applies(flag: &Flag, format: &Format, options: &ReadOptions) -> bool {
    use Columns::{Fields, Pair, Sheet, Template};
    let columns = format.columns;
    match flag {
        Flag::Format(_)
        | Flag::Capacity(_)
        | Flag::Round(_)
        | Flag::Take(_)
        | Flag::Leave(_)
        | Flag::Minimise
        | Flag::Rule(_) => true,
        Flag::Sheet(_) => matches!((columns, format.reader), (Sheet, Reader::Bytes(_))),
        Flag::Encoding(_) => matches!(format.reader, Reader::Text(_)),
        Flag::Layout(_) => matches!(columns, Template),
        Flag::Roll(_) => matches!(columns, Sheet) || matches!(format.name, "json" | "binpack"),
        // The other formats have decimal points, and the flag also says how --capacity is written.
        Flag::Decimal(mark) => {
            matches!(columns, Sheet | Template)
                || *mark == DecimalMark::Point
                || !options.capacities.is_empty()
        }
        Flag::Profit(_) | Flag::Weight(_) => matches!(columns, Pair(_) | Fields | Sheet),
        Flag::Name(_) | Flag::Copies(_) | Flag::Group(_) | Flag::Ignore(_) => {
            matches!(columns, Fields | Sheet)
        }
        Flag::Rows(_)
        | Flag::Totals(_)
        | Flag::Blanks(_)
        | Flag::Required(_)
        | Flag::Requires(_)
        | Flag::Excludes(_) => matches!(columns, Sheet),
    }
}

/// The error for flags that cannot apply; `rest` says to what, and why.
pub fn refusal(flags: &[Flag], rest: &str) -> ReadError {
    let shown = flags
        .iter()
        .map(Flag::words)
        .map(|(name, value)| format!("{name} {}", quoted(&value)));
    ReadError::new(format!("{} cannot apply {rest}", joined(shown, " and ")))
        .remedied_without(flags)
}

/// `--profit` and `--weight`, as far as they were given.
pub fn number_flags(options: &ReadOptions) -> Vec<Flag> {
    let mut flags = options.flags();
    flags.retain(|flag| matches!(flag, Flag::Profit(_) | Flag::Weight(_)));
    flags
}

/// Takes the profit and the weight from the places in each pair that the flags name, and says which is which.
pub fn order_pair(found: &mut Found, pair: Pair, options: &ReadOptions) -> Result<(), ReadError> {
    let usual = if pair.weight_first { [1, 0] } else { [0, 1] };
    let places = places(pair, options)?.unwrap_or(usual);
    found.taken = match places {
        [0, 1] => PROFIT_THEN_WEIGHT,
        [1, 0] => "each pair as weight then profit (--profit 1 --weight 2 swaps them)",
        [0, _] => "the first of each pair as both profit and weight",
        _ => "the second of each pair as both profit and weight",
    }
    .into();
    let mut columns = found
        .model
        .constraints
        .iter_mut()
        .flat_map(Constraint::columns_mut);
    if let Some(weights) = columns.next().filter(|_| places != usual) {
        let profits = &mut found.model.objective.profits;
        match [places[0] == usual[0], places[1] == usual[1]] {
            [true, _] => *weights = profits.clone(),
            [_, true] => *profits = weights.clone(),
            _ => std::mem::swap(profits, weights),
        }
        found.optimum = None;
    }
    Ok(())
}

/// The 0-based places of the profit and the weight in a pair, if the flags name either.
fn places(pair: Pair, options: &ReadOptions) -> Result<Option<[usize; 2]>, ReadError> {
    let unfit = || {
        let rest =
            "to unlabelled pairs, which take --profit 1 --weight 2, or --profit 2 --weight 1";
        refusal(&number_flags(options), rest)
    };
    let number = |text: Option<&String>| {
        text.map(|text| text.trim().parse::<usize>().map_err(|_| unfit()))
            .transpose()
    };
    let given = [
        number(options.profit.as_ref())?,
        number(options.weights.first())?,
    ];
    // After an id the pair is also the line's second and third numbers, so a 2 needs the other flag beside it.
    let first = if pair.after_id && given.contains(&Some(3)) {
        2
    } else {
        1
    };
    let is_open = pair.after_id && given.iter().flatten().all(|&number| number == 2);
    let place = |number: usize| {
        number
            .checked_sub(first)
            .filter(|&place| place < 2)
            .ok_or_else(unfit)
    };
    Ok(Some(match given {
        [None, None] => return Ok(None),
        _ if is_open || options.weights.len() > 1 => return Err(unfit()),
        [Some(profit), Some(weight)] => [place(profit)?, place(weight)?],
        [Some(profit), None] => [place(profit)?, 1 - place(profit)?],
        [None, Some(weight)] => [1 - place(weight)?, place(weight)?],
    }))
}
