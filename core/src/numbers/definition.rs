//! What symbols stand for. A definition never changes, and names only earlier symbols.

use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;

use super::sum::Sum;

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
}

/// By symbol. Values share the list as it was when they were made.
pub(crate) type Definitions<I> = Arc<Vec<Arc<Definition<I>>>>;

impl<I> Definition<I> {
    pub(crate) fn name(&self) -> Option<&str> {
        if let Self::Variable(name) = self { Some(name) } else { None }
    }
}
