//! Indices that are read in place, such as one variable's exponents in a list of monomials.

/// Every `stride`th word, less `low`.
#[derive(Clone, Copy, Debug)]
pub struct Column<'a> {
    pub(crate) words: &'a [u32],
    pub(crate) stride: usize,
    pub(crate) low: u32,
}

impl<'a> Column<'a> {
    #[cfg(feature = "heap")]
    pub(crate) fn of(words: &'a [u32], stride: usize) -> Self {
        Self { words, stride, low: 0 }
    }

    #[inline(always)]
    pub(crate) fn get(&self, row: usize) -> usize {
        (self.words[row * self.stride] - self.low) as usize
    }

    /// The entry of `column` in `row`, or `row` itself if there is no column.
    #[inline(always)]
    pub(crate) fn pick(column: Option<Column<'a>>, row: usize) -> usize {
        column.map_or(row, |column| column.get(row))
    }
}
