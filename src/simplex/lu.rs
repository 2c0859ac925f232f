//! The inverse of a simplex basis: a sparse LU factorisation, and one more factor for each pivot since.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Entries smaller than this are rounding noise.
pub(super) const NOISE: f64 = 1e-12;

/// A pivot is at least this share of the largest entry in its column.
const STABLE: f64 = 0.1;

pub(super) type Entry = (u32, f64);

/// Sparse vectors, end to end.
#[derive(Clone, Default)]
struct Vectors {
    ends: Vec<usize>,
    entries: Vec<Entry>,
}

impl Vectors {
    fn clear(&mut self) {
        self.ends.clear();
        self.entries.clear();
    }

    fn close(&mut self) {
        self.ends.push(self.entries.len());
    }

    #[inline]
    fn get(&self, index: usize) -> &[Entry] {
        &self.entries[if index == 0 { 0 } else { self.ends[index - 1] }..self.ends[index]]
    }
}

#[derive(Clone, Copy)]
struct Pivot {
    row: u32,
    column: u32,
    value: f64,
}

#[derive(Default)]
pub(super) struct Lu {
    /// In the order of elimination.
    pivots: Vec<Pivot>,
    /// What is left of each row when it is the pivot's, without the pivot.
    upper_rows: Vec<Vec<Entry>>,
    /// The same entries, by column.
    upper_columns: Vec<Vec<Entry>>,
    /// The multiples of a pivot's row that were taken from other rows.
    lower: Vectors,
    lower_rows: Vec<u32>,
    /// The columns that have entered since, in terms of the basis before, and where they entered.
    updates: Vectors,
    entered: Vec<Entry>,
    /// While factoring, the rows in which each column has or had an entry.
    patterns: Vec<Vec<u32>>,
    /// The number of entries in the two triangles.
    size: usize,
}

fn emptied<T>(lists: &mut Vec<Vec<T>>, count: usize) {
    lists.resize_with(count, Vec::new);
    lists.iter_mut().for_each(Vec::clear);
}

#[inline]
fn subtract(vector: &mut [f64], entries: &[Entry], times: f64) {
    entries.iter().for_each(|&(index, value)| vector[index as usize] -= value * times);
}

#[inline]
fn dot(vector: &[f64], entries: &[Entry]) -> f64 {
    entries.iter().map(|&(index, value)| value * vector[index as usize]).sum()
}

impl Lu {
    /// Factors a square matrix, sparsest column first, and gives the work done. None if it is singular,
    /// or fills in beyond `max_entries`.
    pub fn factor<'a>(
        &mut self,
        columns: impl ExactSizeIterator<Item = &'a [Entry]>,
        max_entries: usize,
    ) -> Option<usize> {
        let count = columns.len();
        let Lu { pivots, upper_rows: rows, upper_columns, lower, lower_rows, patterns, .. } = self;
        emptied(rows, count);
        emptied(upper_columns, count);
        emptied(patterns, count);
        pivots.clear();
        lower.clear();
        lower_rows.clear();
        self.updates.clear();
        self.entered.clear();
        for (column, entries) in columns.enumerate() {
            for &(row, value) in entries {
                rows[row as usize].push((column as u32, value));
                patterns[column].push(row);
            }
        }
        let mut heights: Vec<usize> = patterns.iter().map(Vec::len).collect();
        let mut size: usize = heights.iter().sum();
        let mut work = 4 * size + 20 * count;
        let mut lone_columns: Vec<usize> = (0..count).filter(|&column| heights[column] == 1).collect();
        let mut lone_rows: Vec<usize> = (0..count).filter(|&row| rows[row].len() == 1).collect();
        let mut sparsest = BinaryHeap::new();
        let (mut row_done, mut column_done) = (vec![false; count], vec![false; count]);
        let (mut spread, mut found) = (vec![0.0; count], Vec::new());
        let mut changed: Vec<usize> = (0..count).collect();
        while pivots.len() < count {
            let column = if let Some(column) = lone_columns.pop() {
                column
            } else if let Some(row) = lone_rows.pop() {
                let (false, &[(column, _)]) = (row_done[row], &rows[row][..]) else { continue };
                column as usize
            } else {
                let open = changed.drain(..).filter(|&column| !column_done[column]);
                sparsest.extend(open.map(|column| Reverse((heights[column], column))));
                let Reverse((height, column)) = sparsest.pop()?;
                work += 10;
                if height != heights[column] {
                    continue;
                }
                column
            };
            if std::mem::replace(&mut column_done[column], true) {
                continue;
            }
            found.clear();
            for &row in patterns[column].iter().filter(|&&row| !row_done[row as usize]) {
                let entries = &mut rows[row as usize];
                work += entries.len() / 2;
                if let Some(at) = entries.iter().position(|entry| entry.0 as usize == column) {
                    found.push((row as usize, entries.swap_remove(at).1));
                }
            }
            let largest = found.iter().fold(1e-9, |largest: f64, entry| largest.max(entry.1.abs()));
            let stable = found.iter().filter(|entry| entry.1.abs() >= STABLE * largest);
            let &(row, value) = stable.min_by_key(|entry| rows[entry.0].len())?;
            row_done[row] = true;
            pivots.push(Pivot { row: row as u32, column: column as u32, value });
            let own = std::mem::take(&mut rows[row]);
            for &(other, entry) in found.iter().filter(|entry| entry.0 != row) {
                let (times, entries) = (entry / value, &mut rows[other]);
                lower.entries.push((other as u32, times));
                if !own.is_empty() {
                    work += 2 * (own.len() + entries.len());
                    own.iter().for_each(|&(column, value)| spread[column as usize] = -times * value);
                    entries.retain_mut(|(column, value)| {
                        *value += std::mem::take(&mut spread[*column as usize]);
                        heights[*column as usize] -= usize::from(value.abs() <= NOISE);
                        value.abs() > NOISE
                    });
                    for &(column, _) in &own {
                        let fill = std::mem::take(&mut spread[column as usize]);
                        if fill.abs() > NOISE {
                            entries.push((column, fill));
                            patterns[column as usize].push(other as u32);
                            heights[column as usize] += 1;
                            size += 1;
                        }
                    }
                }
                lone_rows.extend((entries.len() == 1).then_some(other));
            }
            if found.len() > 1 {
                lower.close();
                lower_rows.push(row as u32);
            }
            for &(column, value) in &own {
                let column = column as usize;
                upper_columns[column].push((row as u32, value));
                heights[column] -= 1;
                if heights[column] == 1 { lone_columns.push(column) } else { changed.push(column) }
            }
            rows[row] = own;
            if size > max_entries {
                return None;
            }
        }
        self.size = size;
        Some(work)
    }

    /// The number of entries in the triangles, and in the factors added since.
    pub fn sizes(&self) -> (usize, usize) {
        (self.size, self.updates.entries.len())
    }

    /// Solves B·`solution` = `right`, and leaves `right` zero.
    pub fn solve(&self, right: &mut [f64], solution: &mut [f64]) {
        for (index, &row) in self.lower_rows.iter().enumerate() {
            let value = right[row as usize];
            if value != 0.0 {
                subtract(right, self.lower.get(index), value);
            }
        }
        solution.fill(0.0);
        for pivot in self.pivots.iter().rev() {
            let value = std::mem::take(&mut right[pivot.row as usize]);
            if value.abs() > NOISE {
                solution[pivot.column as usize] = value / pivot.value;
                subtract(right, &self.upper_columns[pivot.column as usize], value / pivot.value);
            }
        }
        for (index, &(position, pivot)) in self.entered.iter().enumerate() {
            let value = solution[position as usize] / pivot;
            if value.abs() > NOISE {
                solution[position as usize] = value;
                subtract(solution, self.updates.get(index), value);
            }
        }
    }

    /// Solves `solution`·B = `right`, and leaves `right` zero.
    pub fn solve_transposed(&self, right: &mut [f64], solution: &mut [f64]) {
        for (index, &(position, pivot)) in self.entered.iter().enumerate().rev() {
            right[position as usize] =
                (right[position as usize] - dot(right, self.updates.get(index))) / pivot;
        }
        solution.fill(0.0);
        for pivot in &self.pivots {
            let value = std::mem::take(&mut right[pivot.column as usize]);
            if value.abs() > NOISE {
                solution[pivot.row as usize] = value / pivot.value;
                subtract(right, &self.upper_rows[pivot.row as usize], value / pivot.value);
            }
        }
        for (index, &row) in self.lower_rows.iter().enumerate().rev() {
            solution[row as usize] -= dot(solution, self.lower.get(index));
        }
    }

    /// Replaces the column at `position` by one for which [`solve`](Self::solve) gave `solved`.
    pub fn replace(&mut self, position: usize, solved: &[Entry]) {
        for &entry in solved {
            if entry.0 as usize == position {
                self.entered.push(entry)
            } else {
                self.updates.entries.push(entry)
            }
        }
        self.updates.close();
    }
}
