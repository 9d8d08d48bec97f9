//! The import screen: a file as a grid, the choices that settle how it is read, and what they give.

use std::path::PathBuf;
use std::sync::Arc;

use super::{Field, Opening, Source};
use crate::cli::input::line_range;
use crate::cli::limits::whole;
use crate::formats::remedy::way_on;
use crate::formats::{
    Blanks, DecimalMark, Document, Flag, Grid, ReadError, ReadOptions, Role, Setting, Totals,
    Typed, fitting_layouts, grid, read_document, read_file,
};
use crate::tui::draw::Scroll;
use crate::tui::worker::{News, Worker};

/// The value of a choice that has not been made.
const UNSET: &str = "–";

/// What the choices so far make of the file.
pub struct Preview {
    pub grid: Grid,
    pub outcome: Result<Document, ReadError>,
    /// If it is refused: all the flags with which it would read, but for a capacity.
    pub remedy: Option<Vec<Flag>>,
    layouts: Vec<String>,
}

pub struct Import {
    opening: Opening,
    pub path: PathBuf,
    piped: Option<Arc<Vec<u8>>>,
    pub options: ReadOptions,
    /// The capacity, the rows, the layout, the decimal mark, totals, blanks, rounding and the roll.
    pub fields: [Field; 8],
    /// The field that takes the keys; none while the columns do.
    pub field: Option<usize>,
    pub column: usize,
    pub scroll: Scroll,
    /// Why the fields are no options.
    pub error: Option<String>,
    pub preview: Option<Preview>,
    worker: Worker<Preview>,
}

impl Import {
    /// None unless the opening is of a file. The cursor starts on what settles `setting`.
    pub fn new(opening: Opening, setting: Option<Setting>) -> Option<Self> {
        let Source::File {
            path,
            piped,
            reading,
        } = opening.source.clone()
        else {
            return None;
        };
        let field = match setting {
            Some(Setting::Capacity) => Some(0),
            Some(Setting::Decimal) => Some(3),
            Some(Setting::Totals) => Some(4),
            Some(Setting::Blanks) => Some(5),
            _ => None,
        };
        let (scroll, error, preview, worker) = Default::default();
        let mut import = Self {
            opening,
            path,
            piped,
            fields: fields(&reading),
            options: *reading,
            field,
            column: 0,
            scroll,
            error,
            preview,
            worker,
        };
        import.look();
        Some(import)
    }

    /// The opening with these choices.
    pub fn opening(&self) -> Opening {
        let source = Source::File {
            path: self.path.clone(),
            piped: self.piped.clone(),
            reading: Box::new(self.options.clone()),
        };
        Opening {
            source,
            ..self.opening.clone()
        }
    }

    pub fn columns(&self) -> usize {
        let lines = self.preview.iter().flat_map(|preview| &preview.grid.lines);
        lines.map(|(_, cells)| cells.len()).max().unwrap_or(0)
    }

    pub fn roles(&self, column: usize) -> impl Iterator<Item = Role> {
        let roles = self.preview.iter().flat_map(|preview| &preview.grid.roles);
        roles
            .filter(move |(own, _)| *own == column)
            .map(|&(_, role)| role)
    }

    /// The column as a flag names it: by its heading where that is the only one of its kind, and otherwise by number.
    fn reference(&self, column: usize) -> String {
        let header = self.preview.as_ref().and_then(|preview| {
            preview
                .grid
                .lines
                .iter()
                .find(|line| Some(line.0) == preview.grid.header)
        });
        let unique = header.and_then(|(_, cells)| {
            let own = cells.get(column).filter(|own| {
                own.starts_with(char::is_alphabetic) && !own.contains(char::is_control)
            })?;
            (cells
                .iter()
                .filter(|other| other.to_lowercase() == own.to_lowercase())
                .count()
                == 1)
                .then(|| own.clone())
        });
        unique.unwrap_or_else(|| (column + 1).to_string())
    }

    /// Gives the current column a role. With `also` it keeps its own, and the other weights stay weights.
    pub fn assign(&mut self, role: Role, also: bool) {
        let (column, mut roles) = (
            self.column,
            self.preview
                .as_ref()
                .map(|preview| preview.grid.roles.clone())
                .unwrap_or_default(),
        );
        let is_profit_and_weight = |own: Role| {
            [own, role] == [Role::Profit, Role::Weight]
                || [own, role] == [Role::Weight, Role::Profit]
        };
        let is_only_column = self.columns() == 1;
        roles.retain(|&(other, own)| match other == column {
            true => own != role && (also || is_only_column) && is_profit_and_weight(own),
            false => own != role || also || role == Role::Ignored,
        });
        roles.push((column, role));
        let names_column = |flag: &Flag| {
            flag.names_field()
                || matches!(
                    flag,
                    Flag::Required(_) | Flag::Requires(_) | Flag::Excludes(_)
                )
        };
        // A profit or weight that is computed from several columns stays until another column takes its role.
        let is_kept = |flag: &Flag| match flag {
            Flag::Profit(_) => {
                roles.iter().all(|own| own.1 != Role::Profit)
                    && self.roles(column).all(|own| own != Role::Profit)
            }
            _ => !names_column(flag),
        };
        let kept: Vec<Flag> = self.options.flags().into_iter().filter(is_kept).collect();
        let given = roles
            .iter()
            .filter_map(|&(column, role)| role.flag().map(|flag| flag(self.reference(column))));
        let flags: Vec<Flag> = kept.into_iter().chain(given).collect();
        self.take_flags(flags);
    }

    pub fn take_flags(&mut self, flags: Vec<Flag>) {
        self.options = ReadOptions::default();
        flags.into_iter().for_each(|flag| self.options.set(flag));
        (self.fields, self.error) = (fields(&self.options), None);
        self.look();
    }

    /// Takes up what has been typed into the fields.
    pub fn read_fields(&mut self) {
        match with_fields(self.options.clone(), &self.fields) {
            Ok(options) if options.flags() != self.options.flags() => {
                (self.options, self.error) = (options, None);
                self.look();
            }
            other => self.error = other.err(),
        }
    }

    fn look(&mut self) {
        let (path, piped, options) = (self.path.clone(), self.piped.clone(), self.options.clone());
        self.worker.start(move |post| {
            let bytes = match piped {
                Some(bytes) => bytes,
                None => Arc::new(read_file(&path).map_err(|why| why.to_string())?),
            };
            let outcome = read_document(&bytes, "", &options);
            let reads = |options: &ReadOptions| read_document(&bytes, "", options).map(drop);
            let way = outcome
                .as_ref()
                .err()
                .and_then(|why| way_on(why, &options, bytes.len(), &reads));
            post.send(Preview {
                grid: grid(&bytes, &options).unwrap_or_default(),
                remedy: way
                    .map(|way| way.flags)
                    .filter(|flags| *flags != options.flags()),
                layouts: fitting_layouts(&bytes),
                outcome,
            });
            Ok(())
        });
    }

    pub fn is_busy(&self) -> bool {
        self.worker.is_busy()
    }

    pub fn receive(&mut self, news: &mut News) {
        if let Some(preview) = self.worker.receive(news).pop() {
            let layouts = &mut self.fields[2].options;
            let others: Vec<String> = preview
                .layouts
                .iter()
                .filter(|layout| !layouts.contains(layout))
                .cloned()
                .collect();
            layouts.extend(others);
            self.preview = Some(preview);
            self.column = self.column.min(self.columns().saturating_sub(1));
        }
    }
}

fn fields(options: &ReadOptions) -> [Field; 8] {
    let flags = options.flags();
    let given = |name: &str| {
        let values = flags
            .iter()
            .map(Flag::words)
            .filter(|(flag, _)| flag[2..] == *name)
            .map(|(_, value)| value);
        values.reduce(|all, next| format!("{all}; {next}"))
    };
    let choice = |name: &str, options: &[&str]| {
        Field::one_of(
            name,
            &given(name).unwrap_or(UNSET.into()),
            [UNSET].iter().chain(options).copied(),
        )
    };
    [
        Field::optional("capacity", given("capacity"), "the file's"),
        Field::optional("rows", given("rows"), "all"),
        choice("layout", options.layout.as_deref().as_slice()),
        choice("decimal", &["point", "comma"]),
        choice("totals", &["skip", "keep"]),
        choice("blanks", &["skip", "zero"]),
        Field::optional("round", given("round"), "no"),
        Field::optional("roll", given("roll"), "none"),
    ]
}

fn with_fields(
    mut options: ReadOptions,
    [capacity, rows, layout, decimal, totals, blanks, round, roll]: &[Field; 8],
) -> Result<ReadOptions, String> {
    let capacities = capacity.read_optional(|text| {
        text.split(';')
            .map(|one| one.trim().parse::<Typed>())
            .collect::<Result<_, _>>()
    })?;
    options.capacities = capacities.unwrap_or_default();
    options.rows = rows.read_optional(line_range)?;
    options.roll = roll.read_optional(|text| text.trim().parse::<Typed>())?;
    options.layout = Some(layout.text().to_owned()).filter(|layout| layout != UNSET);
    options.decimal = [None, Some(DecimalMark::Point), Some(DecimalMark::Comma)][decimal.place()];
    options.totals = [None, Some(Totals::Skip), Some(Totals::Keep)][totals.place()];
    options.blanks = [None, Some(Blanks::Skip), Some(Blanks::Zero)][blanks.place()];
    options.round = round.read_optional(|text| {
        whole(text)
            .ok()
            .filter(|&places| places <= 30)
            .ok_or("expected 0 to 30 decimal places")
    })?;
    Ok(options)
}
