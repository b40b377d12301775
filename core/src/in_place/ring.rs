//! A tower over a field, borrowed. The routines of this layer are its methods.

use core::fmt;

use super::shape::Level;
use super::shortcuts::Shortcuts;
use super::{Error, Shape, Stop};
use crate::arithmetic::{Block, Field, RingArithmetic};

/// `F[z1..zn]/T` for a [`Field`] `F`, borrowing its field, its shape and the coefficients of `T`.
pub struct Ring<'a, F: RingArithmetic> {
    pub(crate) field: &'a F,
    /// Without the linear levels at the top, which no arithmetic needs.
    pub(crate) levels: &'a [Level],
    pub(super) shape: &'a Shape,
    pub(super) tower: &'a [F::Elem],
    /// The two lowest levels that are not linear, as far as there are any.
    pub(super) block: Block<'a, F::Elem>,
    /// The degree and the tail of the third such level.
    pub(super) third: (usize, &'a [F::Elem]),
    pub(crate) control: Option<&'a dyn Control>,
    pub(super) shortcuts: Option<&'a dyn Shortcuts<F>>,
}

/// Field products between two polls of the caller: about a millisecond.
pub(super) const PRODUCTS_PER_POLL: usize = 1 << 20;

/// What a long computation can ask of its caller.
pub(crate) trait Control: Sync {
    fn interrupted(&self) -> bool;

    /// Runs both, perhaps on two threads.
    fn join(&self, left: &mut (dyn FnMut() + Send), right: &mut (dyn FnMut() + Send)) {
        left();
        right();
    }
}

impl<C: Fn() -> core::ops::ControlFlow<()> + Sync> Control for C {
    fn interrupted(&self) -> bool {
        self().is_break()
    }
}

impl<F: RingArithmetic> Clone for Ring<'_, F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F: RingArithmetic> Copy for Ring<'_, F> {}

impl<F: RingArithmetic> fmt::Debug for Ring<'_, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Ring").field("shape", self.shape).field("tower", &self.tower).finish_non_exhaustive()
    }
}

impl<'a, F: Field> Ring<'a, F> {
    /// The ring of a monic, reduced tower.
    ///
    /// `tower` lists the levels, lowest first, each without its leading 1 and laid out like an
    /// element of the ring that ends at that level. So `z1^2 + 1, z2^2 + 3*z2 + z1` is
    /// `[1, 0]` followed by `[0, 1, 3, 0]`.
    ///
    /// # Errors
    ///
    /// [`Error::WrongLength`] unless `tower` has [`Shape::tower_len`] coefficients.
    pub fn new(field: &'a F, shape: &'a Shape, tower: &'a [F::Elem]) -> Result<Self, Error> {
        if tower.len() != shape.tower_len() {
            return Err(Error::WrongLength);
        }
        Ok(Self::over(field, shape, shape.levels().len(), tower))
    }

    /// The same ring, which asks `callback` now and then during long work whether to go on.
    #[must_use]
    pub fn cancellable(self, callback: &'a (impl Fn() -> core::ops::ControlFlow<()> + Sync)) -> Self {
        self.controlled_by(callback)
    }

    /// The field of coefficients.
    #[must_use]
    pub fn field(&self) -> &'a F {
        self.field
    }

    /// The degrees of the levels.
    #[must_use]
    pub fn shape(&self) -> &'a Shape {
        self.shape
    }

    /// The coefficients of the levels, as [`new`](Self::new) takes them.
    #[must_use]
    pub fn tower(&self) -> &'a [F::Elem] {
        self.tower
    }
}

impl<'a, F: RingArithmetic> Ring<'a, F> {
    /// The ring of the lowest `levels` levels, whose coefficients `tower` begins with.
    #[inline(never)]
    pub(crate) fn over(field: &'a F, shape: &'a Shape, levels: usize, tower: &'a [F::Elem]) -> Self {
        let levels = without_linear_top(&shape.levels()[..levels]);
        let mut lowest = levels.iter().filter(|level| level.degree() > 1).map(|level| {
            let tail = &tower[level.tail()];
            (level.degree(), &tail[..trimmed_len(field, tail, level.size() / level.degree())])
        });
        let [(width, row_tail), (rows, block_tail), third] = [(); 3].map(|()| lowest.next().unwrap_or((1, &[])));
        Self {
            field,
            levels,
            shape,
            tower,
            block: Block { width, rows, row_tail, block_tail },
            third,
            control: None,
            shortcuts: None,
        }
    }

    /// The bare field `field`, under our control. `shape` has no levels.
    #[cfg(feature = "heap")]
    pub(crate) fn over_other<G: RingArithmetic>(&self, field: &'a G, shape: &'a Shape) -> Ring<'a, G> {
        Ring { control: self.control, ..Ring::over(field, shape, 0, &[]) }
    }

    /// The same ring over a copy of its field.
    #[cfg(feature = "heap")]
    pub(crate) fn with_field(self, field: &'a F) -> Self {
        Self { field, ..self }
    }

    pub(crate) fn controlled_by(self, control: &'a dyn Control) -> Self {
        Self { control: Some(control), ..self }
    }

    /// The ring of the levels below `level`.
    #[inline]
    pub(crate) fn below(&self, level: usize) -> Self {
        Self { levels: without_linear_top(&self.shape.levels()[..level]), ..*self }
    }

    /// The polynomial of `level`, without its leading 1.
    #[inline]
    pub(crate) fn tail(&self, level: usize) -> &'a [F::Elem] {
        &self.tower[self.shape.levels()[level].tail()]
    }

    #[inline]
    pub(crate) fn size(&self) -> usize {
        self.levels.last().map_or(1, Level::size)
    }

    /// The coefficients of an unreduced product.
    #[cfg(feature = "heap")]
    pub(crate) fn wide_len(&self) -> usize {
        self.levels.last().map_or(1, Level::wide)
    }

    #[inline]
    pub(crate) fn is_zero(&self, a: &[F::Elem]) -> bool {
        a.iter().all(|x| self.field.is_zero(x))
    }

    /// The length of the polynomial `a`, in field elements, without its leading zero coefficients.
    #[inline]
    pub(crate) fn trimmed_len(&self, a: &[F::Elem]) -> usize {
        trimmed_len(self.field, a, self.size())
    }

    #[inline]
    pub(crate) fn clear(&self, a: &mut [F::Elem]) {
        a.fill(self.field.zero());
    }

    pub(crate) fn set_one(&self, a: &mut [F::Elem]) {
        self.clear(&mut a[1..]);
        a[0] = self.field.one();
    }

    /// Writes `tail` and then a leading 1.
    pub(crate) fn set_monic(&self, poly: &mut [F::Elem], tail: &[F::Elem]) {
        let (low, lead) = poly.split_at_mut(tail.len());
        low.clone_from_slice(tail);
        self.set_one(lead);
    }

    pub(crate) fn poll(&self) -> Result<(), Stop> {
        match self.control {
            Some(control) if control.interrupted() => Err(Stop::Cancelled),
            _ => Ok(()),
        }
    }

    /// For step number `count` of a loop whose steps take `products` field products: polls about once a millisecond.
    #[inline]
    pub(crate) fn poll_every(&self, count: usize, products: usize) -> Result<(), Stop> {
        let period = PRODUCTS_PER_POLL >> (products | 1).ilog2().min(PRODUCTS_PER_POLL.ilog2());
        if (count + 1) & (period - 1) == 0 { self.poll() } else { Ok(()) }
    }
}

#[inline]
pub(super) fn without_linear_top(mut levels: &[Level]) -> &[Level] {
    while let [rest @ .., top] = levels
        && top.degree() == 1
    {
        levels = rest;
    }
    levels
}

#[inline]
pub(super) fn trimmed_len<F: RingArithmetic>(field: &F, a: &[F::Elem], size: usize) -> usize {
    let mut len = a.len();
    while len > 0 && a[len - size..len].iter().all(|x| field.is_zero(x)) {
        len -= size;
    }
    len
}
