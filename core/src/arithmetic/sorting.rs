//! Sorts that are compiled once. Each use of the standard library's takes ten kibibytes or more.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

/// Each key with its position, in ascending order.
#[inline]
pub(crate) fn sorted_keys(keys: impl Iterator<Item = u64>) -> Vec<(u64, usize)> {
    #[inline(never)]
    fn sort(pairs: &mut [(u64, usize)]) {
        pairs.sort_unstable_by_key(|&(key, position)| u128::from(key) << 64 | position as u128);
    }
    let mut pairs: Vec<_> = keys.zip(0..).collect();
    sort(&mut pairs);
    pairs
}

/// Up to this length, insertion is quickest and needs no heap.
const INSERTED: usize = 12;

/// A stable sort.
pub(crate) fn sort_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    let (mut on_stack, mut on_heap) = ([0; INSERTED], Vec::new());
    let sources = on_stack.get_mut(..items.len()).unwrap_or_else(|| {
        on_heap.resize(items.len(), 0);
        &mut on_heap
    });
    sources.iter_mut().enumerate().for_each(|(i, source)| *source = i);
    sort_positions(sources, &|i, j| compare(&items[i], &items[j]));
    // Each cycle of the permutation in turn. A place that has its item points to itself.
    for start in 0..items.len() {
        let mut place = start;
        loop {
            let source = core::mem::replace(&mut sources[place], place);
            if source == start || source == place {
                break;
            }
            items.swap(place, source);
            place = source;
        }
    }
}

/// Sorts positions by what is at them, and equal ones by themselves.
#[inline(never)]
pub(crate) fn sort_positions(positions: &mut [usize], compare: &dyn Fn(usize, usize) -> Ordering) {
    let mut spare = vec![0; if positions.len() > INSERTED { positions.len() / 2 } else { 0 }];
    merge_sort(positions, &mut spare, compare);
}

/// `spare` has room for the lower half.
fn merge_sort(positions: &mut [usize], spare: &mut [usize], compare: &dyn Fn(usize, usize) -> Ordering) {
    let precedes = |i: usize, j: usize| compare(i, j).then(i.cmp(&j)).is_lt();
    if positions.len() <= INSERTED {
        for mut place in 1..positions.len() {
            while place > 0 && precedes(positions[place], positions[place - 1]) {
                positions.swap(place, place - 1);
                place -= 1;
            }
        }
        return;
    }
    let half = positions.len() / 2;
    merge_sort(&mut positions[..half], spare, compare);
    merge_sort(&mut positions[half..], spare, compare);
    if precedes(positions[half - 1], positions[half]) {
        return;
    }
    spare[..half].copy_from_slice(&positions[..half]);
    let (mut low, mut high) = (0, half);
    while low < half {
        let takes_high = high < positions.len() && precedes(positions[high], spare[low]);
        positions[low + high - half] = if takes_high { positions[high] } else { spare[low] };
        (low, high) = (low + usize::from(!takes_high), high + usize::from(takes_high));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_a_stable_sort_at_every_length() {
        for (len, step, range) in
            (0..80).chain([1000]).flat_map(|len| [(len, 37, 11), (len, 1, 2000), (len, 1999, 2000)])
        {
            let mut items: Vec<(u32, u32)> = (0..len).map(|i| (i * step % range, i)).collect();
            let mut expected = items.clone();
            expected.sort_by_key(|item| item.0);
            sort_by(&mut items, |a, b| a.0.cmp(&b.0));
            assert_eq!(items, expected);
        }
    }
}
