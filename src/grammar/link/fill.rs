//! The two ways of adding to a table.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::tables::Row;

/// Adds entries to a table, and gives their row.
pub fn append<T>(table: &mut Vec<T>, entries: impl IntoIterator<Item = T>) -> Row {
    let start = table.len() as u32;
    table.extend(entries);
    Row(start, table.len() as u32)
}

/// The place of an entry in a table, to which it is added if it is new.
pub fn kept<T: Clone + Eq + Hash>(places: &mut FxHashMap<T, usize>, table: &mut Vec<T>, entry: T) -> usize {
    *places.entry(entry).or_insert_with_key(|entry| {
        table.push(entry.clone());
        table.len() - 1
    })
}
