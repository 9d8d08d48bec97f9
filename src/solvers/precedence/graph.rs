//! The requirements as a graph without cycles: items that need each other are one vertex.

use crate::model::{Link, Profit, Weight};

/// What a graph and a search on it hold.
pub const BYTES_PER_VERTEX: usize = 200;
pub const BYTES_PER_ARC: usize = 48;

/// A link, seen from one end.
#[derive(Clone, Copy)]
pub struct Arc {
    pub other: u32,
    pub id: u32,
}

#[derive(Clone, Default)]
pub struct Vertex {
    /// The variables that it stands for, in rising order.
    pub members: Vec<u32>,
    pub profit: Profit,
    pub weight: Weight,
    pub needs: Vec<Arc>,
    pub needed_by: Vec<Arc>,
}

pub struct Graph {
    /// In the order of their first members.
    pub vertices: Vec<Vertex>,
    pub arcs: usize,
}

impl Graph {
    pub fn new(profits: &[Profit], weights: &[Weight], links: &[Link]) -> Self {
        let leaders = leaders(profits.len(), links);
        let (mut places, mut vertices) = (vec![None; profits.len()], Vec::new());
        let mut vertex_of = Vec::new();
        for (variable, &leader) in leaders.iter().enumerate() {
            let place = *places[leader].get_or_insert_with(|| {
                vertices.push(Vertex::default());
                vertices.len() - 1
            });
            vertices[place].members.push(variable as u32);
            vertices[place].profit += profits[variable];
            vertices[place].weight += weights[variable];
            vertex_of.push(place as u32);
        }
        let mut arcs: Vec<Link> = links
            .iter()
            .map(|link| link.map(|end| vertex_of[end as usize]))
            .filter(|[one, other]| one != other)
            .collect();
        arcs.sort_unstable();
        arcs.dedup();
        for (id, &[one, other]) in (0..).zip(&arcs) {
            vertices[one as usize].needs.push(Arc { other, id });
            vertices[other as usize]
                .needed_by
                .push(Arc { other: one, id });
        }
        Self {
            vertices,
            arcs: arcs.len(),
        }
    }

    pub fn len(&self) -> usize {
        self.vertices.len()
    }

    /// The profit and the weight of some vertices.
    pub fn totals(&self, vertices: &[u32]) -> (Profit, Weight) {
        vertices
            .iter()
            .map(|&vertex| &self[vertex])
            .fold((0, 0), |(profit, weight), vertex| {
                (profit + vertex.profit, weight + vertex.weight)
            })
    }

    /// The variables of some vertices.
    pub fn members(&self, vertices: impl IntoIterator<Item = u32>) -> impl Iterator<Item = u32> {
        vertices
            .into_iter()
            .flat_map(|vertex| self[vertex].members.iter().copied())
    }
}

impl std::ops::Index<u32> for Graph {
    type Output = Vertex;

    #[inline]
    fn index(&self, vertex: u32) -> &Vertex {
        &self.vertices[vertex as usize]
    }
}

/// For each variable, one variable that its whole strongly connected component shares, by Kosaraju's two passes.
fn leaders(count: usize, links: &[Link]) -> Vec<usize> {
    let (mut forwards, mut backwards) = (vec![Vec::new(); count], vec![Vec::new(); count]);
    for &[one, other] in links {
        forwards[one as usize].push(other as usize);
        backwards[other as usize].push(one as usize);
    }
    let (mut is_seen, mut finished, mut stack) = (vec![false; count], Vec::new(), Vec::new());
    for start in 0..count {
        stack.extend((!std::mem::replace(&mut is_seen[start], true)).then_some(start));
        while let Some(&top) = stack.last() {
            match forwards[top].pop() {
                Some(next) => {
                    stack.extend((!std::mem::replace(&mut is_seen[next], true)).then_some(next))
                }
                None => finished.extend(stack.pop()),
            }
        }
    }
    let mut leaders = vec![usize::MAX; count];
    for &leader in finished.iter().rev() {
        stack.push(leader);
        while let Some(variable) = stack.pop() {
            if leaders[variable] == usize::MAX {
                leaders[variable] = leader;
                stack.append(&mut backwards[variable]);
            }
        }
    }
    leaders
}
