//! An ordered map and set in little code. Each pair of types of the standard library's takes ten kibibytes or more.

use alloc::vec::{self, Vec};
use core::borrow::Borrow;

/// A run is halved when it passes this length.
const LONGEST_RUN: usize = 128;

/// Entries in ascending order, cut into runs so that an insertion moves few. No run is empty.
#[derive(Clone)]
pub(crate) struct SortedMap<K, V>(Vec<Vec<(K, V)>>);

impl<K: Ord, V> SortedMap<K, V> {
    pub(crate) const fn new() -> Self {
        Self(Vec::new())
    }

    /// The run for a key, and its place there or the place that it would take.
    #[inline(never)]
    fn find<Q: Ord + ?Sized>(&self, key: &Q) -> (usize, Result<usize, usize>)
    where
        K: Borrow<Q>,
    {
        let run = self.0.partition_point(|run| run[0].0.borrow() <= key).saturating_sub(1);
        (run, self.0.get(run).map_or(Err(0), |run| run.binary_search_by(|(other, _)| other.borrow().cmp(key))))
    }

    pub(crate) fn get<Q: Ord + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        let (run, place) = self.find(key);
        place.ok().map(|place| &self.0[run][place].1)
    }

    /// The value at a key, which `new` makes if there is none.
    pub(crate) fn get_or_insert_with(&mut self, key: K, new: impl FnOnce() -> V) -> &mut V {
        let (run, place) = match self.find(&key) {
            (run, Ok(place)) => (run, place),
            (run, Err(place)) => self.insert_at(run, place, (key, new())),
        };
        &mut self.0[run][place].1
    }

    /// Returns whether the key is new.
    pub(crate) fn insert(&mut self, key: K, value: V) -> bool {
        let (run, place) = self.find(&key);
        match place {
            Ok(place) => self.0[run][place].1 = value,
            Err(place) => _ = self.insert_at(run, place, (key, value)),
        }
        place.is_err()
    }

    pub(crate) fn remove(&mut self, key: &K) -> Option<V> {
        let (run, place) = self.find(key);
        Some(self.remove_at(run, place.ok()?).1)
    }

    pub(crate) fn pop_first(&mut self) -> Option<(K, V)> {
        (!self.is_empty()).then(|| self.remove_at(0, 0))
    }

    pub(crate) fn pop_last(&mut self) -> Option<(K, V)> {
        let place = self.0.last()?.len() - 1;
        Some(self.remove_at(self.0.len() - 1, place))
    }

    pub(crate) fn retain(&mut self, mut keeps: impl FnMut(&K, &V) -> bool) {
        self.0.retain_mut(|run| {
            run.retain(|(key, value)| keeps(key, value));
            !run.is_empty()
        });
    }

    pub(crate) fn len(&self) -> usize {
        self.0.iter().map(Vec::len).sum()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn iter(&self) -> impl DoubleEndedIterator<Item = (&K, &V)> {
        self.0.iter().flatten().map(|(key, value)| (key, value))
    }

    pub(crate) fn keys(&self) -> impl DoubleEndedIterator<Item = &K> {
        self.iter().map(|(key, _)| key)
    }

    pub(crate) fn values(&self) -> impl Iterator<Item = &V> {
        self.iter().map(|(_, value)| value)
    }

    pub(crate) fn into_values(self) -> impl DoubleEndedIterator<Item = V> {
        self.into_iter().map(|(_, value)| value)
    }

    #[inline(never)]
    fn remove_at(&mut self, run: usize, place: usize) -> (K, V) {
        let entry = self.0[run].remove(place);
        if self.0[run].is_empty() {
            self.0.remove(run);
        }
        entry
    }

    /// Returns where the entry ends up.
    #[inline(never)]
    fn insert_at(&mut self, run: usize, place: usize, entry: (K, V)) -> (usize, usize) {
        const HALF: usize = LONGEST_RUN / 2;
        if self.0.is_empty() {
            self.0.push(Vec::new());
        }
        self.0[run].insert(place, entry);
        if self.0[run].len() <= LONGEST_RUN {
            return (run, place);
        }
        let upper = self.0[run].split_off(HALF);
        self.0.insert(run + 1, upper);
        place.checked_sub(HALF).map_or((run, place), |place| (run + 1, place))
    }
}

impl<K, V> IntoIterator for SortedMap<K, V> {
    type Item = (K, V);
    type IntoIter = vec::IntoIter<(K, V)>;

    #[inline(never)]
    fn into_iter(mut self) -> Self::IntoIter {
        let mut all = Vec::new();
        self.0.iter_mut().for_each(|run| all.append(run));
        all.into_iter()
    }
}

#[derive(Clone)]
pub(crate) struct SortedSet<K>(SortedMap<K, ()>);

impl<K: Ord> SortedSet<K> {
    pub(crate) const fn new() -> Self {
        Self(SortedMap::new())
    }

    /// Returns whether the key is new.
    pub(crate) fn insert(&mut self, key: K) -> bool {
        self.0.insert(key, ())
    }

    pub(crate) fn extend(&mut self, keys: impl IntoIterator<Item = K>) {
        keys.into_iter().for_each(|key| _ = self.insert(key));
    }

    pub(crate) fn contains<Q: Ord + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.0.get(key).is_some()
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &K> {
        self.0.keys()
    }
}

impl<K: Ord> FromIterator<K> for SortedSet<K> {
    fn from_iter<T: IntoIterator<Item = K>>(keys: T) -> Self {
        let mut set = Self::new();
        set.extend(keys);
        set
    }
}

#[cfg(test)]
mod tests {
    use alloc::collections::BTreeMap;

    use super::*;

    #[test]
    fn it_agrees_with_a_b_tree_across_many_runs() {
        for step in [1, 389, 1008] {
            let (mut ours, mut theirs) = (SortedMap::new(), BTreeMap::new());
            for i in 0..3000 {
                let key = i * step % 1009;
                assert_eq!(ours.get(&key), theirs.get(&key));
                if i % 2 == 0 {
                    assert_eq!(ours.insert(key, i), theirs.insert(key, i).is_none());
                } else {
                    assert_eq!(ours.get_or_insert_with(key, || i), theirs.entry(key).or_insert(i));
                }
            }
            assert!(ours.iter().eq(&theirs));
            for key in 100..400 {
                assert_eq!((ours.remove(&key), ours.pop_last()), (theirs.remove(&key), theirs.pop_last()));
                assert_eq!(ours.pop_first(), theirs.pop_first());
            }
            ours.retain(|key, _| key % 300 < 50);
            theirs.retain(|key, _| key % 300 < 50);
            assert!(ours.into_iter().eq(theirs));
        }
    }
}
