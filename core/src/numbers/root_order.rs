//! The roots of a square-free polynomial over Z, in order: the real ones, then the others by real and then
//! imaginary part.
//!
//! Enclosures tell different real parts apart. That some are equal needs a proof, so a root is put in its
//! place only when that place is asked for.

use alloc::sync::Arc;
use alloc::vec::Vec;

use super::balls::{Ball, Isolated, evaluate, isolate, refine_root, sort_by_centre, unseparated};
use super::integers::Integer;
use crate::exact::Support;
use crate::{BigInt, Engine, Error, Lent, Limit, Poly, Solver, Tower};

/// Real parts that agree at this precision are likely to be equal.
const PRECISION_FOR_A_PROOF: u64 = 256;

#[derive(Clone)]
pub(crate) struct OrderedRoots<I> {
    /// Constant first.
    pub polynomial: Arc<[I]>,
    roots: Vec<Isolated<I>>,
    /// The place in `roots` of the root of each index, as far as that is known.
    places: Vec<Option<usize>>,
    /// The derivative of a square-free polynomial that has the real parts among its roots, once it was needed.
    slope_at_real_parts: Option<Arc<[I]>>,
}

impl<I: BigInt> OrderedRoots<I> {
    pub(crate) fn new<E: Engine>(polynomial: Arc<[I]>, solver: &Solver<E, Lent<'_>>) -> Result<Self, Error> {
        let roots = isolate(&polynomial, solver.run().budget())?;
        // Roots on one line have the order of their centres: the discs are disjoint, and four times too wide.
        let mut places: Vec<_> = (0..roots.len()).filter(|&place| roots[place].conjugate == place).map(Some).collect();
        places.resize(roots.len(), None);
        Ok(Self { polynomial, roots, places, slope_at_real_parts: None })
    }

    /// A disc around each root, in no particular order.
    pub(crate) fn discs(&self) -> impl Iterator<Item = &Ball<I>> {
        self.roots.iter().map(|root| &root.disc)
    }

    /// For an index that is [settled](Self::settle): a disc with that root alone, and its conjugate's index.
    pub(crate) fn get(&self, index: usize) -> Result<(&Ball<I>, usize), Error> {
        let Isolated { disc, conjugate } = &self.roots[self.places[index].ok_or(Error::BrokenArithmetic)?];
        Ok((disc, self.places.iter().position(|&place| place == Some(*conjugate)).ok_or(Error::BrokenArithmetic)?))
    }

    /// Whether the root of a settled index is seen to have no real part: the polynomial is even or odd, so the root's
    /// opposite is one too, and that lies in its conjugate's disc.
    pub(crate) fn is_imaginary(&self, index: usize) -> Result<bool, Error> {
        let Isolated { disc, conjugate } = &self.roots[self.places[index].ok_or(Error::BrokenArithmetic)?];
        let may_hold_opposite = |other: &Ball<I>| !disc.plus(other, u32::MAX.into()).excludes_zero();
        Ok(self.polynomial.iter().rev().skip(1).step_by(2).all(I::is_zero)
            && self.discs().enumerate().all(|(place, other)| place == *conjugate || !may_hold_opposite(other)))
    }

    /// The index of the root in one of the [`discs`](Self::discs).
    pub(crate) fn index_of<E: Engine>(&mut self, disc: usize, solver: &Solver<E, Lent<'_>>) -> Result<usize, Error> {
        for index in 0..self.places.len() {
            if let Some(known) = self.places.iter().position(|&place| place == Some(disc)) {
                return Ok(known);
            }
            self.settle(index, solver)?;
        }
        self.places.iter().position(|&place| place == Some(disc)).ok_or(Error::BrokenArithmetic)
    }

    /// Finds the root of this index, and with it all that have the same real part.
    pub(crate) fn settle<E: Engine>(&mut self, index: usize, solver: &Solver<E, Lent<'_>>) -> Result<(), Error> {
        if self.places[index].is_some() {
            return Ok(());
        }
        let isolating: Vec<_> = self.discs().cloned().collect();
        // The candidates for the indices from `first` on.
        let mut run: Vec<_> = (0..self.roots.len()).filter(|&place| self.roots[place].conjugate != place).collect();
        let (mut first, mut discs, mut precision) = (self.roots.len() - run.len(), isolating.clone(), 128);
        loop {
            sort_by_centre(&mut run, &discs, |disc| &disc.re);
            let close = unseparated(&run, &discs, index - first, precision);
            (first, run) = (first + close.start, run[close].to_vec());
            // No gap parts a root from its conjugate, so two are such a pair.
            if run.len() == 2
                || (precision >= PRECISION_FOR_A_PROOF && self.are_level(&run, &discs, precision, solver)?)
            {
                break;
            }
            precision *= 2;
            solver.settings.limits.check(Limit::IntegerBits, precision.saturating_sub(1 << 13) / 2)?;
            for &place in &run {
                discs[place] =
                    refine_root(&self.polynomial, &isolating[place], &discs[place], precision, solver.run().budget())?;
            }
        }
        sort_by_centre(&mut run, &isolating, |disc| &disc.im);
        self.places[first..].iter_mut().zip(run).for_each(|(known, place)| *known = Some(place));
        Ok(())
    }

    /// Whether these discs prove that the roots in them have one real part.
    fn are_level<E: Engine>(
        &mut self,
        run: &[usize],
        discs: &[Ball<I>],
        precision: u64,
        solver: &Solver<E, Lent<'_>>,
    ) -> Result<bool, Error> {
        let middle = discs[run[0]].real_part().centre();
        let reach = |&place: &usize| discs[place].real_part().minus(&middle, precision).largest();
        let span = middle.clone().with_radius(run.iter().map(reach).fold(middle.radius, |a, b| a.larger(b)));
        // With the leading coefficient c, twice c times a real part is an algebraic integer.
        let scale = self.polynomial[self.polynomial.len() - 1].shifted(1);
        if let Some(numerator) = span.times(&Ball::integer(scale.clone()), precision).nearest_integer() {
            return self.are_mirrored(run, discs, (numerator.shifted(1), scale), precision, solver);
        }
        let slope = match &self.slope_at_real_parts {
            Some(known) => known,
            None => self.slope_at_real_parts.insert(slope_at_real_parts(&self.polynomial, solver)?.into()),
        };
        // A polynomial that is monotonic on an interval has one root there at most.
        Ok(evaluate(slope, &span, precision)[0].excludes_zero())
    }

    /// Whether the discs prove that `sum - root` is the conjugate of each root, for a rational `sum`. This costs
    /// far less than the polynomial of all the real parts.
    fn are_mirrored<E: Engine>(
        &self,
        run: &[usize],
        discs: &[Ball<I>],
        sum: (I, I),
        precision: u64,
        solver: &Solver<E, Lent<'_>>,
    ) -> Result<bool, Error> {
        let poly = rational_poly(self.polynomial.to_vec())?;
        let reflection =
            Poly::from_coefficients(poly.tower(), "x", [sum.0.clone(), sum.1.clone().negated()], sum.1.clone())?;
        let mirrored = solver.substitute(&poly, &[("x", &reflection)])?;
        // A root of `poly` that is none of this is one of `mirrored`.
        let unmatched = integer_coefficients(&solver.cofactors(&poly, &mirrored)?.swap_remove(0).value.cofactors[0]);
        let sum = Ball::integer(sum.0).over(&sum.1, precision);
        for &place in run {
            solver.run().budget().poll()?;
            let image = sum.minus(&discs[place], precision);
            let may_hold_image = |&other: &usize| !image.minus(&discs[other], precision).excludes_zero();
            if !evaluate(&unmatched, &discs[place], precision)[0].excludes_zero()
                || (0..discs.len()).filter(may_hold_image).any(|other| other != self.roots[place].conjugate)
            {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// With `p(x + y) = even(x, y²) + y * odd(x, y²)`, both parts vanish where `x + y` and `x - y` are distinct roots. So
/// their resultant has the mean of any two roots as a root. This is the derivative of its square-free part.
fn slope_at_real_parts<I: BigInt, E: Engine>(polynomial: &[I], solver: &Solver<E, Lent<'_>>) -> Result<Vec<I>, Error> {
    let mut parts = [Vec::new(), Vec::new()];
    let mut derivative = rational_poly(polynomial.to_vec())?;
    for order in 0..polynomial.len() as u32 {
        solver.run().budget().poll()?;
        // Each is the derivative of this order over its factorial, and so has integer coefficients.
        let terms = derivative.terms().map(|(power, coefficient)| ([order / 2, power[0]], coefficient.to_vec()));
        parts[order as usize % 2].extend(terms);
        derivative = solver.mul(&derivative.differentiated(0), &derivative.tower().constant((1, order + 1))?)?;
    }
    let [even, odd] = parts.map(|terms| Poly::from_terms(derivative.tower(), &["w", "x"], terms, I::from_i64(1)));
    let means =
        solver.resultant_in(&even?, &odd?, "w")?.swap_remove(0).value.in_variables(derivative.shared_variables());
    let [distinct, _] = solver.cofactors(&means, &means.differentiated(0))?.swap_remove(0).value.cofactors;
    Ok(integer_coefficients(&distinct.differentiated(0)))
}

/// The polynomial in `x` with these coefficients, constant first.
pub(crate) fn rational_poly<I: BigInt>(coefficients: Vec<I>) -> Result<Poly<I>, Error> {
    Poly::from_coefficients(&Tower::rationals(), "x", coefficients, I::from_i64(1))
}

/// Those of a multiple of a polynomial over Q in one variable, constant first.
pub(crate) fn integer_coefficients<I: BigInt>(poly: &Poly<I>) -> Vec<I> {
    poly.spread(&Support::dense(poly.support().dense_len())).numerators
}
