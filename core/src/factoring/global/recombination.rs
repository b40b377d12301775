//! From the factors modulo a prime to the true ones, at ever higher precision.
//!
//! An *atom* is a product of local factors that is known to lie within one irreducible factor. At first each local factor
//! is one. The knapsack joins atoms, with proof, once the precision has passed a bound. Long before that, a few atoms may
//! already give a factor. A factor that has one atom is irreducible.

use alloc::vec;
use alloc::vec::Vec;

use super::bounds::FieldBounds;
use super::degrees::{Degrees, Sighting, Survey};
use super::place::Place;
use super::subsets::Search;
use super::{ExactDivision, Factorer};
use crate::Error;
use crate::factoring::finite::QuotientRing;
use crate::factoring::lattice::Knapsack;
use crate::factoring::padic::{FactorTree, LocalRing, Padics};
use crate::modular::PackedFractions;

/// The first precision, in bits of a coordinate.
const FIRST_BITS: u64 = 20;
/// With more atoms than this, those that are factors by themselves are taken out before a knapsack is tried.
const MOST_BEFORE_SEARCH: usize = 64;

/// A square-free polynomial that does not vanish at 0, and what is known of its factors.
pub(super) struct Open {
    pub(super) poly: PackedFractions,
    pub(super) survey: Survey,
    pub(super) local: Option<Atoms>,
    /// The precision to go on with.
    pub(super) bits: u64,
}

#[derive(Clone)]
pub(super) struct Atoms {
    /// Its number.
    pub(super) place: usize,
    /// Modulo the prime.
    pub(super) factors: Vec<Vec<u64>>,
}

impl Open {
    pub(super) fn new(poly: PackedFractions, degrees: Degrees) -> Self {
        Self { poly, survey: Survey::new(degrees), local: None, bits: FIRST_BITS }
    }

    pub(super) fn is_irreducible(&self) -> bool {
        self.survey.degrees.are_trivial() || self.local.as_ref().is_some_and(|atoms| atoms.factors.len() == 1)
    }
}

/// What is kept from one precision to the next, as long as the atoms stay the same.
struct Lifting {
    tree: FactorTree,
    /// From the first precision that has a use for it.
    knapsack: Option<Knapsack>,
}

impl<'a> Factorer<'a> {
    /// Appends the irreducible factors.
    pub(super) fn recombine(
        &mut self,
        first: Open,
        divide: ExactDivision<'_>,
        factors: &mut Vec<PackedFractions>,
    ) -> Result<(), Error> {
        let mut open = vec![first];
        while let Some(mut next) = open.pop() {
            match self.split(&mut next, divide)? {
                Some(mut parts) => open.append(&mut parts),
                None => factors.push(next.poly),
            }
        }
        Ok(())
    }

    /// Surveys the polynomial, and factors it at the best place unless it turns out irreducible.
    pub(super) fn settle(&mut self, open: &mut Open) -> Result<(), Error> {
        let (size, mut best) = (self.field.size(), None::<(usize, Sighting)>);
        // A knapsack's cost grows so fast with the count that a large one is worth more primes.
        while !open.is_irreducible() && best.as_ref().is_none_or(|(_, best)| open.survey.seen < 3 + best.count / 16) {
            let sighting = self.survey(&open.poly, &mut open.survey)?;
            let known = self.places.iter().find(|place| place.point == Some(sighting.point));
            // A point that has its lattice is worth some more factors.
            let cost = sighting.count * if known.is_some() || size == 1 { 2 } else { 3 };
            if !known.is_some_and(|place| place.is_spoilt) && best.as_ref().is_none_or(|(least, _)| cost < *least) {
                best = Some((cost, sighting));
            }
        }
        let Some((_, Sighting { point, parts, .. })) = best.filter(|_| !open.is_irreducible()) else { return Ok(()) };
        let place = self.places.iter().position(|place| place.point == Some(point)).unwrap_or(self.places.len());
        if place == self.places.len() {
            self.places.push(Place::at_point(&self.field, point, self.points.get(&self.field, point, 0)?)?);
        }
        open.local = Some(Atoms { place, factors: self.places[place].residues.factors(parts)? });
        Ok(())
    }

    /// Two or more factors, or `None` if the polynomial is irreducible.
    fn split(&mut self, open: &mut Open, divide: ExactDivision<'_>) -> Result<Option<Vec<Open>>, Error> {
        let (size, degree) = (self.field.size(), self.field.degree(&open.poly));
        // What has been split off is likely to be irreducible. Over a tower, the primes show that at far less cost.
        let mut quota = if open.local.is_some() && size > 1 { 12 + size } else { 0 };
        let (mut lifting, mut bounds, mut patience, mut may_move) = (None, None, 4, size > 1);
        loop {
            while !open.is_irreducible() && open.survey.seen < quota {
                self.survey(&open.poly, &mut open.survey)?;
            }
            if open.local.is_none() {
                self.settle(open)?;
            }
            if may_move && !open.is_irreducible() && self.move_to_inert(open, &mut may_move)? {
                lifting = None;
            }
            let Some(Atoms { place, factors }) = open.local.clone().filter(|_| !open.is_irreducible()) else {
                return Ok(None);
            };
            let (field, at) = (&self.field, &mut self.places[place]);
            let Some(ring) = (if at.is_spoilt { None } else { at.reach(field, degree + 1, open.bits)? }) else {
                // In a small field it is the prime that is at fault, as a high power of it divides a short element.
                if self.places.iter().filter(|place| place.is_spoilt).count() > 8 + (1 << 13) / size / size {
                    return Err(Error::Unsupported {
                        what: "a lattice that is beyond floating point, as that of so large a field",
                    });
                }
                (open.local, lifting) = (None, None);
                continue;
            };
            let image = at.image(&ring, &open.poly)?;
            let mut state = match lifting.take() {
                Some(state) => state,
                None => {
                    let modulo = QuotientRing::new(&at.residues, &ring.radix().residues(image.all()))?;
                    Lifting { tree: FactorTree::new(&modulo, ring.radix(), ring.size(), &factors)?, knapsack: None }
                }
            };
            let (mut lifted, multiplier) = (state.tree.lift(&ring, &image)?, at.multiplier(field, &ring, &open.poly)?);
            let bounds = bounds.get_or_insert_with(|| FieldBounds::new(field).of_derivatives(field, &open.poly));
            // The top coefficient is only the degree. With fewer bits than these, a knapsack would take too many columns.
            let least = bounds[1..]
                .iter()
                .min()
                .map_or(0, |least| least + Knapsack::least_bits(factors.len()) + factors.len() as u64 / 2);
            let (bits, mut atoms) = (at.bits(field, &ring), Atoms { place, factors });
            let denominator = ring.scaled(ring.one().all(), ring.denominator(&open.poly)?.all())?;
            // The denominator alone is most often enough, and needs fewer bits.
            let search = |at: &Place<'a>, atoms: &Atoms, lifted: &[Padics]| {
                let each =
                    |multiplier| Search::new(field, at, &ring, multiplier, divide).run(open, atoms, lifted).transpose();
                [&denominator, &multiplier].into_iter().take(size.min(2)).find_map(each).transpose()
            };
            if bits >= least {
                if lifted.len() > MOST_BEFORE_SEARCH
                    && let Some(parts) = search(at, &atoms, &lifted)?
                {
                    return Ok(Some(parts));
                }
                let scaled = ring.window(image.all(), multiplier.all(), 0..degree + 1, ring.digits)?;
                let knapsack =
                    state.knapsack.take().map_or_else(|| Knapsack::new(lifted.len(), field.context.budget()), Ok)?;
                Feeder { place: at, ring: &ring, size, bits, patience }.feed(
                    state.knapsack.insert(knapsack),
                    &scaled,
                    &lifted,
                    bounds,
                )?;
                patience = patience.saturating_mul(2);
            }
            match state.knapsack.as_ref().and_then(Knapsack::classes) {
                Some(classes) if classes.len() == 1 => return Ok(None),
                Some(classes) => (atoms.factors, lifted) = joined(&classes, &ring, &lifted)?,
                None => lifting = Some(state),
            }
            if let Some(parts) = search(at, &atoms, &lifted)? {
                return Ok(Some(parts));
            }
            open.local = Some(atoms);
            open.bits = if (bits + 1..=3 * bits).contains(&least) {
                least + 8
            } else {
                bits.max(open.bits) * if ring.size() < size { 3 } else { 4 } / 2
            };
            quota = if size > 1 {
                let worth = (size as u64).pow(2).saturating_mul(open.bits.min(1 << 20)) / (256 * degree as u64);
                open.survey.seen + worth.min(4 + open.survey.seen as u64) as usize
            } else {
                0
            };
        }
    }

    /// At a point, the lattice takes most of the time once the field or the precision is large. A prime at which the tower
    /// stays a field needs none. It may not exist, so the search for it gets a share of what it would save.
    fn move_to_inert(&mut self, open: &mut Open, may_move: &mut bool) -> Result<bool, Error> {
        let Some(atoms) = open.local.as_ref().filter(|atoms| self.places[atoms.place].point.is_some()) else {
            return Ok(false);
        };
        // In microseconds, roughly.
        let (size, degree) = (self.field.size() as u64, self.field.degree(&open.poly) as u64);
        let lattice = (size.saturating_pow(3).saturating_mul(size + 32) / 64).saturating_mul(open.bits + 12) / 256;
        let factoring = (degree * size) * (degree + 40) * size.min(64).isqrt() / 16;
        let tries = (lattice.saturating_sub(factoring) / (4 * size + 16)).min(12 * size) as usize;
        if tries == 0 {
            return Ok(false);
        }
        if self.places.iter().all(|place| place.point.is_some()) {
            self.places.extend(self.points.find_inert(&self.field, tries)?.and_then(Place::inert));
        }
        let Some(place) = self.places.iter().position(|place| place.point.is_none()) else { return Ok(false) };
        let at = &self.places[place];
        *may_move = false;
        let Some(parts) =
            at.reduce(&open.poly).map(|image| at.residues.distinct_degrees(&image)).transpose()?.flatten()
        else {
            return Ok(false);
        };
        open.survey.degrees.restrict(parts.degrees(at.residues.size()));
        // Over a field as large as the polynomial's own, it may fall into far more factors.
        if size <= 128 && parts.degrees(at.residues.size()).count() > 2 * atoms.factors.len() + 12 {
            return Ok(false);
        }
        open.local = Some(Atoms { place, factors: at.residues.factors(parts)? });
        Ok(true)
    }
}

/// The product of each class, modulo the prime and lifted.
fn joined(
    classes: &[Vec<usize>],
    ring: &LocalRing<'_>,
    lifted: &[Padics],
) -> Result<(Vec<Vec<u64>>, Vec<Padics>), Error> {
    let product = |class: &Vec<usize>| {
        let product = ring.product_of(class, lifted)?;
        Ok((ring.radix().residues(product.all()), product))
    };
    classes.iter().map(product).collect()
}

/// Gives a knapsack the fractions of the coefficients of each `f * g' / g`, which add up when factors `g` are multiplied.
struct Feeder<'r, 'a> {
    place: &'r mut Place<'a>,
    ring: &'r LocalRing<'a>,
    /// δ.
    size: usize,
    /// [`Place::bits`].
    bits: u64,
    /// It ends after this many coefficients in a row that told nothing.
    patience: usize,
}

impl Feeder<'_, '_> {
    /// `scaled` is `f` times its multiplier, and `bounds` are those of the coefficients from the top down.
    fn feed(self, knapsack: &mut Knapsack, scaled: &Padics, lifted: &[Padics], bounds: &[u64]) -> Result<(), Error> {
        let (ring, least) = (self.ring, Knapsack::least_bits(lifted.len()));
        let usable = bounds.iter().rposition(|bound| bound + least <= self.bits).map_or(0, |last| last + 1);
        let (mut tops, mut known, mut idle) = (Vec::new(), 0, 0);
        for depth in (1..usable).filter(|&depth| bounds[depth] + least <= self.bits) {
            if depth >= known {
                known = (2 * depth + 2).min(usable);
                tops = lifted.iter().map(|factor| self.top(scaled, factor, known)).collect::<Result<_, _>>()?;
            }
            let mut elements = Padics::zeros(0, ring.digits);
            tops.iter().for_each(|top| elements.extend(ring.part(top, known - 1 - depth..known - depth)));
            // At a point, any one fraction tells whether the element is short.
            let mut allowed = if ring.size() < self.size { 2 } else { self.size };
            idle += 1;
            for place in 0..self.size {
                let bits = self.place.gain(ring, place)?.saturating_sub(bounds[depth]);
                let column = self.place.column(ring, &elements, place)?;
                if bits >= least - 4 && knapsack.feed(ring.radix(), &column, bits, ring.context().budget())? {
                    idle = 0;
                } else {
                    allowed -= 1;
                }
                if knapsack.is_stuck() {
                    return Err(Error::Unsupported {
                        what: "a lattice that is beyond floating point, as that of so many local factors",
                    });
                } else if knapsack.has_one_row() {
                    return Ok(());
                } else if allowed == 0 {
                    break;
                }
            }
            if idle >= self.patience {
                break;
            }
        }
        Ok(())
    }

    /// The top `count` coefficients of `scaled * g' / g`.
    fn top(&self, scaled: &Padics, g: &Padics, count: usize) -> Result<Padics, Error> {
        let (ring, digits) = (self.ring, self.ring.digits);
        let series = ring.top_of_product(ring.derivative(g).all(), ring.reciprocal(g, count)?.all(), count, digits)?;
        ring.top_of_product(series.all(), ring.top(scaled, count), count, digits)
    }
}
