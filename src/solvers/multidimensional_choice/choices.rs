//! The groups that presolve leaves open, as lists of choices.

use crate::model::{Profit, Weight};
use crate::progress::Run;
use crate::solvers::special::Presolved;

pub struct Choice {
    /// None for taking nothing from an optional group.
    pub variable: Option<u32>,
    pub profit: Profit,
    pub weights: Vec<Weight>,
}

/// The index of the choice made in each group.
pub type Selection = Vec<usize>;

pub struct Choices {
    /// None is empty.
    pub groups: Vec<Vec<Choice>>,
    /// What the settled items leave of each capacity, but no more than the heaviest choices use.
    pub rooms: Vec<Weight>,
    /// What the settled items are worth.
    pub offset: Profit,
}

impl Choices {
    /// None if a group or a capacity cannot be met.
    pub fn of(presolved: &Presolved) -> Option<Self> {
        let (instance, program) = (presolved.instance, &presolved.program);
        let listed = instance.groups().expect("the problem has groups");
        let (columns, mut rooms): (Vec<_>, Vec<_>) =
            instance.rows().iter().map(|row| presolved.row(row)).unzip();
        let mut all: Vec<(u64, Vec<Choice>)> =
            listed.optional.iter().map(|_| (0, Vec::new())).collect();
        for (&group, copies) in listed.of_item.iter().zip(&program.settled) {
            all[group as usize].0 += copies;
        }
        for (variable, &item) in presolved.items.iter().enumerate() {
            let weights = columns.iter().map(|column| column[variable]).collect();
            let choice = Choice {
                variable: Some(variable as u32),
                profit: program.profits[variable],
                weights,
            };
            all[listed.of_item[item as usize] as usize].1.push(choice);
        }
        let mut groups = Vec::new();
        for ((settled, mut choices), &is_optional) in all.into_iter().zip(&listed.optional) {
            match (settled, choices.is_empty(), is_optional) {
                (2.., _, _) | (0, true, false) => return None,
                (1, _, _) | (_, true, _) => {}
                _ => {
                    choices.extend(is_optional.then(|| Choice {
                        variable: None,
                        profit: 0,
                        weights: vec![0; rooms.len()],
                    }));
                    groups.push(choices);
                }
            }
        }
        for (row, room) in rooms.iter_mut().enumerate() {
            let [least, most] = range(&groups, |choice| choice.weights[row]);
            *room = Some(most.min(*room)).filter(|&room| room >= least)?;
        }
        Some(Self {
            groups,
            rooms,
            offset: program.offset,
        })
    }

    pub fn count(&self) -> usize {
        self.groups.iter().map(Vec::len).sum()
    }

    fn chosen<'a>(&'a self, selection: &'a [usize]) -> impl Iterator<Item = &'a Choice> {
        self.groups
            .iter()
            .zip(selection)
            .map(|(group, &index)| &group[index])
    }

    pub fn value(&self, selection: &[usize]) -> Profit {
        self.offset
            + self
                .chosen(selection)
                .map(|choice| choice.profit)
                .sum::<Profit>()
    }

    /// What a selection leaves of each room; negative where it is too heavy.
    pub fn slacks(&self, selection: &[usize]) -> Vec<Weight> {
        let used = |row: usize| {
            self.chosen(selection)
                .map(|choice| choice.weights[row])
                .sum::<Weight>()
        };
        self.rooms
            .iter()
            .enumerate()
            .map(|(row, room)| room - used(row))
            .collect()
    }

    pub fn offer(&self, selection: &[usize], presolved: &Presolved, run: &mut Run) -> bool {
        presolved.offer(
            self.chosen(selection).filter_map(|choice| choice.variable),
            run,
        )
    }
}

/// The least and the greatest total of a number over all selections.
pub fn range(groups: &[Vec<Choice>], number: impl Fn(&Choice) -> i64) -> [i64; 2] {
    let ends = groups.iter().map(|group| {
        group
            .iter()
            .map(&number)
            .fold([i64::MAX, i64::MIN], |[least, most], one| {
                [least.min(one), most.max(one)]
            })
    });
    ends.fold([0, 0], |total, ends| {
        [total[0] + ends[0], total[1] + ends[1]]
    })
}
