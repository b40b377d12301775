//! The degrees of a tower, and the flat layout that follows from them.

use super::Error;

/// The degrees of a tower's levels, lowest first.
///
/// An element of the ring is a slice of [`element_len`](Self::element_len) coefficients, with the
/// power of `z1` varying fastest: for degrees `[2, 2]`, those of `1, z1, z2, z1*z2`. A polynomial
/// in `x` is its coefficients end to end, constant first.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Shape {
    levels: heapless::Vec<Level, { Shape::MAX_LEVELS }>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Level {
    degree: u32,
    size: u32,
    wide: u32,
    tail_end: u32,
}

/// Keeps every length, and small multiples of it, within 32 bits.
const MAX_WIDE: u64 = 1 << 25;

impl Level {
    #[inline]
    pub(crate) fn degree(&self) -> usize {
        self.degree as usize
    }

    /// The coefficients of an element that uses this level and those below.
    #[inline]
    pub(crate) fn size(&self) -> usize {
        self.size as usize
    }

    /// The coefficients of an unreduced product of two such elements.
    #[inline]
    pub(crate) fn wide(&self) -> usize {
        self.wide as usize
    }

    /// Where this level's polynomial, without its leading 1, lies among the tower's coefficients.
    #[inline]
    pub(crate) fn tail(&self) -> core::ops::Range<usize> {
        (self.tail_end - self.size) as usize..self.tail_end as usize
    }
}

impl Shape {
    /// The most levels that a tower can have.
    pub const MAX_LEVELS: usize = 64;

    /// The shape with these degrees. With none, the ring is the field itself.
    ///
    /// # Errors
    ///
    /// [`Error::ZeroDegree`], or [`Error::ShapeTooLarge`] for more than
    /// [`MAX_LEVELS`](Self::MAX_LEVELS) levels or if the product of all `2d - 1` passes 2^25.
    pub fn new(degrees: &[usize]) -> Result<Self, Error> {
        let mut shape = Self::default();
        for &degree in degrees {
            shape.push(degree)?;
        }
        Ok(shape)
    }

    pub(crate) fn push(&mut self, degree: usize) -> Result<(), Error> {
        if degree == 0 {
            return Err(Error::ZeroDegree);
        }
        let wide = (degree as u64).min(MAX_WIDE).saturating_mul(2).saturating_sub(1) * self.wide_len() as u64;
        if wide > MAX_WIDE {
            return Err(Error::ShapeTooLarge);
        }
        let size = (degree * self.element_len()) as u32;
        let level = Level { degree: degree as u32, size, wide: wide as u32, tail_end: self.tower_len() as u32 + size };
        self.levels.push(level).map_err(|_| Error::ShapeTooLarge)
    }

    #[cfg(feature = "heap")]
    pub(crate) fn truncate(&mut self, levels: usize) {
        self.levels.truncate(levels);
    }

    /// As `clone_from`, but with no second shape on the stack, where one takes a kibibyte.
    pub(crate) fn copy_from(&mut self, source: &Self) {
        self.levels.clear();
        self.levels.extend(source.levels.iter().copied());
    }

    /// Gives a level another degree, at least 1. The caller knows that the new shape is no larger
    /// than one that [`push`](Self::push) accepted.
    pub(crate) fn set_degree(&mut self, level: usize, degree: usize) {
        debug_assert!(degree > 0);
        self.levels[level].degree = degree as u32;
        let (mut size, mut wide, mut tail_end) = (1, 1, 0);
        for level in &mut self.levels {
            size *= level.degree;
            wide *= 2 * level.degree - 1;
            tail_end += size;
            *level = Level { degree: level.degree, size, wide, tail_end };
        }
    }

    /// The degree of each level, lowest first.
    pub fn degrees(&self) -> impl ExactSizeIterator<Item = usize> + DoubleEndedIterator + '_ {
        self.levels.iter().map(Level::degree)
    }

    /// δ, the product of the degrees: the coefficients in one element.
    #[must_use]
    pub fn element_len(&self) -> usize {
        self.levels.last().map_or(1, Level::size)
    }

    /// The coefficients in the whole tower: for each level, the product of the degrees up to it.
    #[must_use]
    pub fn tower_len(&self) -> usize {
        self.levels.last().map_or(0, |level| level.tail().end)
    }

    /// The degree of the lowest level that is not linear, or 1.
    pub(crate) fn first_degree(&self) -> usize {
        self.degrees().find(|&degree| degree > 1).unwrap_or(1)
    }

    pub(crate) fn wide_len(&self) -> usize {
        self.levels.last().map_or(1, Level::wide)
    }

    pub(crate) fn levels(&self) -> &[Level] {
        &self.levels
    }
}
