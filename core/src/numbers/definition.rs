//! What symbols stand for. A definition never changes, and names only earlier symbols.

use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;

use super::sum::{Factor, Sum, Symbol};
use crate::BigInt;
use crate::arithmetic::sorted_map::SortedSet;
use crate::arithmetic::words::gcd;

#[derive(Debug)]
pub(crate) enum Definition<I> {
    /// The positive root of an integer above 1.
    Radical {
        base: I,
        index: u32,
    },
    ImaginaryUnit,
    /// `exp(2*pi*I/order)`, where `order` is a power of `prime`.
    Unity {
        prime: u32,
        order: u32,
    },
    /// The principal root of a number that is neither zero nor a negative real.
    Root {
        radicand: Sum<I>,
        index: u32,
    },
    /// A root of a square-free polynomial, whose coefficients go constant first and end positive.
    RootOf {
        polynomial: Arc<[I]>,
        index: u32,
    },
    /// A main variable, or a generator of the user's tower.
    Variable(String),
    /// Only in a [readable](crate::Algebraic::readable) form.
    Wave(Wave),
}

/// A function of the angle `pi * steps / order`, in lowest terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Wave {
    pub kind: WaveKind,
    pub order: u64,
    pub steps: i64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum WaveKind {
    Cos,
    Sin,
    /// Of `I` times the angle.
    Exp,
}

impl Wave {
    pub(crate) fn new(kind: WaveKind, steps: u64, order: u64) -> Self {
        let common = gcd(steps, order);
        Self { kind, order: order / common, steps: (steps / common) as i64 }
    }
}

impl WaveKind {
    pub(crate) fn name(self) -> &'static str {
        ["cos", "sin", "exp"][self as usize]
    }
}

/// By symbol. Values share the list as it was when they were made.
pub(crate) type Definitions<I> = Arc<Vec<Arc<Definition<I>>>>;

impl<I> Definition<I> {
    pub(crate) fn name(&self) -> Option<&str> {
        if let Self::Variable(name) = self { Some(name) } else { None }
    }
}

/// Those of the symbols in these sums, and in their radicands and so on, that `is_wanted` accepts, oldest first.
/// The search does not go below one that it rejects.
pub(crate) fn ancestry<I: BigInt>(
    definitions: &Definitions<I>,
    values: &[&Sum<I>],
    is_wanted: &dyn Fn(Symbol) -> bool,
) -> Vec<Symbol> {
    let (mut found, mut waiting) = (SortedSet::new(), values.to_vec());
    while let Some(sum) = waiting.pop() {
        for Factor { symbol, .. } in sum.factors() {
            if is_wanted(symbol)
                && found.insert(symbol)
                && let Definition::Root { radicand, .. } = &*definitions[symbol as usize]
            {
                waiting.push(radicand);
            }
        }
    }
    found.iter().copied().collect()
}
