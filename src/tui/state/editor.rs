//! The table in which a 0-1 instance is typed or pasted.

use super::Field;
use crate::formats::{ReadOptions, Typed, read};
use crate::model::text::{counted, grouped};
use crate::model::{Column, Decimal, Instance, Model};
use crate::tui::draw::Scroll;

pub const HEADINGS: [&str; 3] = ["name", "profit", "weight"];
const MOST_ITEMS: usize = 1_000;

type Row = [Field; 3];

pub struct Editor {
    pub capacity: Field,
    /// The last one is always blank.
    pub rows: Vec<Row>,
    /// 0 is the capacity; the rows' cells follow, left to right.
    pub cell: usize,
    pub scroll: Scroll,
    pub error: Option<String>,
    /// What was opened; none for a new instance.
    pub original: Option<Instance>,
}

fn row(texts: [&str; 3]) -> Row {
    std::array::from_fn(|column| Field::new(HEADINGS[column], texts[column]))
}

fn is_blank(row: &Row) -> bool {
    row.iter().all(|cell| cell.text().is_empty())
}

fn number(text: &str) -> Result<Decimal, String> {
    match text {
        "" => Err("it is empty".into()),
        _ => text
            .parse::<Typed>()
            .map_err(|why| why.to_string())?
            .by_point(),
    }
}

impl Default for Editor {
    fn default() -> Self {
        Self {
            capacity: Field::new("capacity", ""),
            rows: vec![row([""; 3])],
            cell: 0,
            scroll: Scroll::default(),
            error: None,
            original: None,
        }
    }
}

impl Editor {
    /// The error says why the table cannot hold this instance.
    pub fn of(instance: &Instance) -> Result<Self, String> {
        if !instance.is_plain() || instance.item_count() > MOST_ITEMS {
            return Err(format!(
                "The table holds a 0-1 instance of up to {} items.",
                grouped(MOST_ITEMS)
            ));
        }
        let rows = instance
            .numbers()
            .enumerate()
            .map(|(item, (profit, weight))| {
                row([
                    instance.item_name(item).unwrap_or(""),
                    &profit.to_string(),
                    &weight.to_string(),
                ])
            });
        Ok(Self {
            capacity: Field::new("capacity", instance.limit()),
            rows: rows.chain([row([""; 3])]).collect(),
            original: Some(instance.clone()),
            ..Self::default()
        })
    }

    /// The row and column of the current cell; none at the capacity.
    pub fn place(&self) -> Option<(usize, usize)> {
        self.cell.checked_sub(1).map(|cell| (cell / 3, cell % 3))
    }

    pub fn field(&mut self) -> &mut Field {
        match self.place() {
            Some((row, column)) => &mut self.rows[row][column],
            None => &mut self.capacity,
        }
    }

    pub fn select(&mut self, cell: usize) {
        self.keep_a_blank_row();
        self.cell = cell.min(3 * self.rows.len());
        self.field().untouched = true;
    }

    pub fn keep_a_blank_row(&mut self) {
        if self.rows.last().is_none_or(|last| !is_blank(last)) {
            self.rows.push(row([""; 3]));
        }
    }

    /// Whether the cursor has passed the name of the blank last row.
    pub fn is_past_the_end(&self) -> bool {
        self.place()
            .is_some_and(|(row, column)| row + 1 == self.rows.len() && column > 0)
    }

    pub fn is_empty(&self) -> bool {
        self.rows.iter().all(is_blank) && self.capacity.text().is_empty()
    }

    pub fn delete_row(&mut self) {
        if let Some((row, _)) = self.place() {
            self.rows.remove(row);
            self.select(self.cell);
        }
    }

    /// Adds rows such as `tent 40 4` at the end, or takes up a whole file in any format.
    pub fn paste(&mut self, text: &str) -> Result<(), String> {
        let mut pasted = Self::of_lines(text).or_else(|line| self.of_file(text).map_err(|why| {
            format!("Nothing was pasted. `{line}` is not a name, a profit and a weight; and as a whole file: {why}")
        }))?;
        self.rows.retain(|row| !is_blank(row));
        let fits = self.rows.len() + pasted.rows.len() <= MOST_ITEMS + 1;
        if fits {
            self.rows.append(&mut pasted.rows);
            if !pasted.capacity.text().is_empty() {
                self.capacity = pasted.capacity;
            }
        }
        self.select(if self.capacity.text().is_empty() {
            0
        } else {
            usize::MAX
        });
        fits.then_some(()).ok_or_else(|| {
            format!(
                "Nothing was pasted: the table holds {}.",
                counted(MOST_ITEMS, "item")
            )
        })
    }

    /// The error is the first line that is neither an item nor `capacity 10`.
    fn of_lines(text: &str) -> Result<Self, String> {
        let mut editor = Self::default();
        editor.rows.clear();
        for line in text
            .split(['\n', '\r'])
            .map(str::trim)
            .filter(|line| !line.is_empty())
            .take(MOST_ITEMS + 2)
        {
            let separator = ['\t', ';'].into_iter().find(|&mark| line.contains(mark));
            let words: Vec<&str> = match separator {
                Some(mark) => line.split(mark).map(str::trim).collect(),
                // A comma between digits parts cells only where no blank does.
                None if line.contains(' ') && !line.contains(',') => {
                    line.split_whitespace().collect()
                }
                None => line.split(',').map(str::trim).collect(),
            };
            let is_number = |word: &str| number(word).is_ok();
            match words[..] {
                [word, capacity]
                    if word.trim_end_matches(':').eq_ignore_ascii_case("capacity")
                        && is_number(capacity) =>
                {
                    editor.capacity = Field::new("capacity", capacity);
                }
                [ref name @ .., profit, weight]
                    if is_number(profit)
                        && is_number(weight)
                        && !name.last().is_some_and(|word| is_number(word)) =>
                {
                    editor.rows.push(row([&name.join(" "), profit, weight]));
                }
                _ => return Err(line.chars().take(40).collect()),
            }
        }
        Ok(editor)
    }

    fn of_file(&self, text: &str) -> Result<Self, String> {
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        let stated = read(text.as_bytes(), &ReadOptions::default());
        let is_stated = stated.is_ok();
        let instances = stated.or_else(|why| {
            read(text.as_bytes(), &ReadOptions::default().capacity(1)).map_err(|_| why.to_string())
        })?;
        let [instance] = &instances[..] else {
            return Err(format!(
                "it holds {}.",
                counted(instances.len(), "instance")
            ));
        };
        let mut editor = Self::of(instance)?;
        if !is_stated {
            editor.capacity = Field::new("capacity", self.capacity.text());
        }
        Ok(editor)
    }

    /// What has been typed. An error moves the cursor to its cell.
    pub fn instance(&mut self) -> Result<Instance, String> {
        let capacity = self.capacity.read(number).inspect_err(|_| self.cell = 0)?;
        let (mut names, mut columns) = (Vec::new(), [Column::default(), Column::default()]);
        for (place, row) in self
            .rows
            .iter()
            .enumerate()
            .filter(|(_, row)| !is_blank(row))
        {
            names.push(row[0].text().to_owned());
            for (column, numbers) in (1..).zip(&mut columns) {
                numbers.push(row[column].read(number).map_err(|why| {
                    self.cell = 1 + 3 * place + column;
                    format!("item {}, {why}", place + 1)
                })?);
            }
        }
        let [profits, weights] = columns;
        let mut model = Model::binary(profits, weights, capacity)
            .named(self.original.as_ref().map_or("new", Instance::name));
        model.headings = self
            .original
            .as_ref()
            .map(|original| original.model().headings.clone())
            .unwrap_or_default();
        if names.iter().any(|name| !name.is_empty()) {
            model.items.names = names;
        }
        model.finish().map_err(|why| why.to_string())
    }
}
