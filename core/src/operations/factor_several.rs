//! Irreducible factors in several variables, over a number field or a finite one.
//!
//! The polynomial is factored in one variable at a point. `factoring::sparse` lifts those factors modulo primes, and joins the
//! ones that it proves to belong together. There are then no more irreducible factors than classes. So if as many guesses
//! multiply to the polynomial, each is irreducible.

use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;

use super::congruences::Congruences;
use super::factor::only;
use crate::arithmetic::is_prime;
use crate::arithmetic::random::Random;
use crate::arithmetic::sorting::sort_by;
use crate::arithmetic::words::gcd;
use crate::exact::{Fractions, Support, residue};
use crate::factoring::finite::QuotientRing;
use crate::factoring::sparse::{Arithmetic, Direction, Lifting, Powers, Setback, Terms};
use crate::modular::{Event, PackedFractions, Run};
use crate::{BigInt, Engine, Error, Poly, PrimeField, Zp};

/// Each attempt has more points to choose from, so few are ever needed.
const MOST_ATTEMPTS: u32 = 48;

/// About the bits that the first points add to the integers of the polynomial in one variable.
const IMAGE_BITS: u64 = 1 << 9;

/// A monic square-free polynomial in all of its variables, none of which divides it.
struct Problem<'a, I> {
    poly: &'a Poly<I>,
    direction: Direction,
    /// Its monomials in that direction, and the place of each in `poly`.
    monomials: Terms,
    places: Vec<usize>,
}

/// A problem modulo a prime, scaled so that its point is 1.
struct Scaled<'a> {
    arithmetic: Arithmetic<'a>,
    terms: Terms,
    /// The powers that undo the scaling.
    inverses: Powers,
}

impl<E: Engine> Run<'_, E> {
    /// Those of a monic polynomial that is not constant, over a field. `None` if it may have a repeated one.
    pub(super) fn factors_in_any_variables<I: BigInt>(
        &self,
        poly: &Poly<I>,
        is_square_free: bool,
    ) -> Result<Option<Vec<Poly<I>>>, Error> {
        let (lowest, one) = (poly.support().lowest(), poly.integer(1));
        if lowest.iter().any(|&exponent| exponent > 1) {
            return Ok(None);
        }
        let variable =
            |place: usize| one.sibling(one.support().mapped(&|i, _| (i == place).into()), one.fractions().clone());
        let mut factors: Vec<_> = (0..lowest.len()).filter(|&place| lowest[place] > 0).map(variable).collect();
        let mut open =
            vec![poly.sibling(poly.support().mapped(&|i, exponent| exponent - lowest[i]), poly.fractions().clone())];
        while let Some(next) = open.pop().filter(|next| !next.is_constant()) {
            let degrees = next.support().degrees();
            let used: Arc<[String]> = next
                .variables()
                .iter()
                .zip(degrees)
                .filter(|(_, degree)| *degree > 0)
                .map(|(name, _)| name.clone())
                .collect();
            let next = next.in_variables(&used);
            let found = match step_along_line(next.support()) {
                Some(step) => is_square_free.then(|| self.factors_along_line(&next, &step)).transpose()?,
                None => self.lifted_factors(&next, is_square_free, &mut open)?,
            };
            let Some(found) = found else { return Ok(None) };
            factors.extend(found.iter().map(|factor| factor.in_variables(poly.shared_variables())));
        }
        Ok(Some(factors))
    }

    /// A polynomial whose monomials lie on a line is one in a single quotient of monomials, and so are its factors.
    fn factors_along_line<I: BigInt>(&self, poly: &Poly<I>, step: &[i64]) -> Result<Vec<Poly<I>>, Error> {
        let powers: Vec<_> = poly.support().iter().map(|monomial| monomial[0] / step[0] as u32).collect();
        let single = Poly::from_parts(
            poly.tower().clone(),
            poly.variables()[..1].into(),
            Support::sorted(1, &powers, |_, _| ()),
            poly.fractions().clone(),
        );
        let along = |factor: &Poly<I>| {
            let degree = factor.support().dense_len() as i64 - 1;
            let monomial =
                |&power: &u32| step.iter().map(move |&step| (i64::from(power) * step - degree * step.min(0)) as u32);
            let exponents: Vec<_> = factor.support().exponents().iter().flat_map(monomial).collect();
            poly.sibling(Support::sorted(step.len(), &exponents, |_, _| ()), factor.fractions().clone())
        };
        Ok(self.irreducible_factors(&single)?.iter().map(along).collect())
    }

    /// As [`factors_in_any_variables`](Self::factors_in_any_variables). Or there are none, and `open` has got two parts.
    fn lifted_factors<I: BigInt>(
        &self,
        poly: &Poly<I>,
        is_square_free: bool,
        open: &mut Vec<Poly<I>>,
    ) -> Result<Option<Vec<Poly<I>>>, Error> {
        let prime = poly.tower().modulus().map(|field| **field);
        if prime.is_some_and(|prime| {
            poly.support().exponents().iter().all(|&exponent| u64::from(exponent) % prime.modulus() == 0)
        }) {
            return Ok(None);
        }
        let direction = Direction::new(poly.support(), prime.map(|prime| prime.modulus()), self.budget())?;
        if direction.degree() == 1 {
            return Ok(Some(vec![poly.clone()]));
        }
        self.settings.limits.check_size(direction.degree() as u64 + 1, poly.tower().degree(), 0)?;
        let (monomials, places) = direction.applied(poly.support());
        let (problem, mut random) =
            (Problem { poly, direction, monomials, places }, Random::numbered(poly.support().len() as u64));
        let mut extension = 1;
        for attempt in 0..MOST_ATTEMPTS {
            let outcome = match prime {
                Some(prime) => self.attempt_modulo(&problem, prime, (attempt, &mut extension), &mut random),
                None => self.attempt_over_rationals(&problem, attempt, &mut random),
            };
            match outcome {
                Ok(factors) => return Ok(Some(factors)),
                Err(Setback::Error(error)) => return Err(error),
                Err(_) if !is_square_free => return Ok(None),
                Err(_) => self.count(Event::BadPrime, 1),
            }
            // Modulo a prime, a factor may have no derivative in `y`, and then repeats at every point.
            if attempt == 0 && prime.is_some() {
                let mut parts = only(self.gcd([poly.clone(), problem.derivative()], true)?)?.values;
                if !parts[0].is_constant() {
                    open.extend(parts.drain(..2));
                    return Ok(Some(Vec::new()));
                }
            }
        }
        Err(Error::Unsupported { what: "a polynomial for whose factors no points were found" })
    }

    /// Points come from a field with enough of them. If that is an extension, its degree is a prime above `extension`, since
    /// the one before may have split a factor.
    fn attempt_modulo<I: BigInt>(
        &self,
        problem: &Problem<'_, I>,
        prime: Zp,
        (attempt, extension): (u32, &mut usize),
        random: &mut Random,
    ) -> Result<Vec<Poly<I>>, Setback> {
        let (poly, size) = (problem.poly, problem.poly.tower().degree());
        let mut field = self.residue_field(poly.tower(), prime)?;
        // Two variables take no interpolation, so any point will do at which no factor repeats.
        let least = if poly.width() > 2 { libm::log2(poly.support().len() as f64) + 3.0 } else { 0.0 };
        let wanted = least + f64::from(attempt);
        let bits = libm::log2(prime.modulus() as f64);
        if bits * (size as f64) < wanted {
            let lowest = (*extension + 1).max(libm::ceil(wanted / bits / size as f64) as usize);
            *extension = (lowest..).find(|&degree| is_prime(degree as u64)).unwrap_or(lowest);
            field = field.extended(*extension, random)?;
        }
        let values = poly.fractions().residue_words(&prime);
        let padded = |&place: &usize| {
            values[place * size..][..size].iter().copied().chain(core::iter::repeat_n(0, field.size() - size))
        };
        let arithmetic = Arithmetic::new(&field, problem.direction.degree(), bits < wanted + 16.0)?;
        let point = arithmetic.points(random, poly.width() - 1);
        let scaled = problem.scaled(arithmetic, problem.places.iter().flat_map(padded).collect(), &point)?;
        let parts = field.distinct_degrees(&scaled.terms.at_one(&scaled.arithmetic))?.ok_or(Setback::Unlucky)?;
        let mut images = field.factors(parts)?;
        self.count(Event::Image, 1);
        loop {
            let Some(last) = (0..images.len()).max_by_key(|&place| images[place].len()).filter(|_| images.len() > 1)
            else {
                return Ok(vec![poly.clone()]);
            };
            images[last..].rotate_left(1);
            let factors = match scaled.lifted(&images, (attempt, false), random) {
                Err(Setback::Joined(classes)) => {
                    let product = |class: &Vec<usize>| {
                        scaled
                            .arithmetic
                            .product_of(&class.iter().map(|&place| images[place].clone()).collect::<Vec<_>>())
                    };
                    images = classes.iter().map(product).collect::<Result<_, _>>()?;
                    continue;
                }
                factors => factors?,
            };
            let factor = |terms: &Terms| {
                let coefficients = terms.values.chunks(field.size());
                let is_below = coefficients.clone().all(|words| words[size..].iter().all(|&word| word == 0));
                problem
                    .undone(terms, Fractions::of_residues(coefficients.flat_map(|words| &words[..size]).copied()))
                    .filter(|_| is_below)
            };
            let factors = factors.iter().map(factor).collect::<Option<Vec<_>>>().ok_or(Setback::Unlucky)?;
            return self.with_cofactor(poly, factors)?.ok_or(Setback::Unlucky);
        }
    }

    fn attempt_over_rationals<I: BigInt>(
        &self,
        problem: &Problem<'_, I>,
        attempt: u32,
        random: &mut Random,
    ) -> Result<Vec<Poly<I>>, Setback> {
        // Small values keep the integers in one variable short, and large ones keep every coefficient from vanishing.
        let (poly, size) = (problem.poly, problem.poly.tower().degree());
        let span: u64 = problem.monomials.ranges().iter().map(|[low, high]| u64::from(high.abs_diff(*low))).sum();
        let ample = (4 * poly.support().len() as u64).clamp(32, 1 << 14).ilog2() + (2 * attempt).min(40);
        let bits = u64::from(ample).min((IMAGE_BITS << (attempt / 2)) / span) as u32;
        let value = |word: u64| (1 + (word >> 1) % (1 << bits)) as i64 * if word & 1 == 1 { -1 } else { 1 };
        let point: Vec<_> = (1..poly.width()).map(|_| value(random.word())).collect();
        let (packed, mut images, mut guesses) =
            (PackedFractions::new(poly.fractions()), Vec::new(), Vec::<Congruences<I>>::new());
        let start = (1 << 62) - (u64::from(attempt) << 40);
        for prime in (1 << 61..start).rev().filter(|&n| n % 2 == 1 && is_prime(n)).filter_map(Zp::from_prime) {
            self.count(Event::Prime, 1);
            let is_bad = |fractions: &Fractions<I>| residue(&fractions.denominator, &prime) == 0;
            let Some(values) = packed.reduce(&prime).filter(|_| !poly.tower().tails().iter().any(|tail| is_bad(tail)))
            else {
                continue;
            };
            let field = self.residue_field(poly.tower(), prime)?;
            let values = problem.places.iter().flat_map(|&place| &values[place * size..][..size]).copied().collect();
            let residues: Vec<_> = point.iter().map(|&value| value.rem_euclid(prime.modulus() as i64) as u64).collect();
            let scaled =
                problem.scaled(Arithmetic::new(&field, problem.direction.degree(), false)?, values, &residues)?;
            if images.is_empty() {
                if !QuotientRing::new(&field, &scaled.terms.at_one(&scaled.arithmetic))?.is_reduced().unwrap_or(false) {
                    return Err(self.budget().poll().err().map_or(Setback::Unlucky, Setback::Error));
                }
                images = self.irreducible_factors(&only(self.monic(problem.at(&point, self)?, 0)?)?)?;
            }
            let factors = loop {
                let Some(last) =
                    (0..images.len()).max_by_key(|&place| images[place].degree()).filter(|_| images.len() > 1)
                else {
                    return Ok(vec![poly.clone()]);
                };
                images[last..].rotate_left(1);
                let reduced =
                    images.iter().map(|image| PackedFractions::new(&super::factor::dense(image)).reduce(&prime));
                let reduced = reduced.collect::<Option<Vec<_>>>().ok_or(Setback::Unlucky)?;
                self.count(Event::Image, 1);
                match scaled.lifted(&reduced, (attempt, attempt < 8), random) {
                    Err(Setback::Joined(classes)) => {
                        let product = |class: &Vec<usize>| {
                            class.iter().try_fold(images[0].integer(1), |product, &place| {
                                product.times(&images[place], self.budget())
                            })
                        };
                        (images, guesses) = (classes.iter().map(product).collect::<Result<_, _>>()?, Vec::new());
                    }
                    factors => break factors?,
                }
            };
            guesses.resize_with(factors.len(), Congruences::default);
            for (guess, terms) in guesses.iter_mut().zip(&factors) {
                let image = problem
                    .undone(terms, Fractions::of_residues(terms.values.iter().copied()))
                    .ok_or(Setback::Unlucky)?;
                guess.include(&image, &prime, &self.settings.limits)?;
            }
            if let Some(factors) = guesses.iter().map(|guess| guess.reconstructed(poly)).collect()
                && let Some(factors) = self.with_cofactor(poly, factors)?
            {
                return Ok(factors);
            }
        }
        Err(Error::PrimesExhausted.into())
    }

    /// The guesses made monic, and the quotient by all of them, if they divide and none of those is constant.
    fn with_cofactor<I: BigInt>(&self, poly: &Poly<I>, guesses: Vec<Poly<I>>) -> Result<Option<Vec<Poly<I>>>, Error> {
        let mut factors =
            guesses.into_iter().map(|guess| only(self.monic(guess, 0)?)).collect::<Result<Vec<_>, _>>()?;
        // In this order neighbours share their variables, which keeps the partial products short.
        sort_by(&mut factors, |a, b| a.support().leading().cmp(&b.support().leading()));
        let product =
            factors[1..].iter().try_fold(factors[0].clone(), |product, factor| product.times(factor, self.budget()))?;
        let cofactor = only(self.divide_exact([poly.clone(), product])?)?.values.pop();
        let all = cofactor.map(|cofactor| factors.into_iter().chain([cofactor]).collect::<Vec<_>>());
        Ok(all.filter(|all| !all.iter().any(Poly::is_constant)))
    }
}

/// The least step from one monomial towards the next, if all lie on one line. There are several, and every variable occurs but none divides.
fn step_along_line(support: &Support) -> Option<Vec<i64>> {
    let offset = |term: usize| {
        support.get(term).iter().zip(support.get(0)).map(|(&ours, &first)| i64::from(ours) - i64::from(first))
    };
    let common = offset(1).fold(0, |common, gap| gcd(common, gap.unsigned_abs())) as i64;
    let step: Vec<_> = offset(1).map(|gap| gap / common).collect();
    let is_on_line = |term: usize| {
        let count = i128::from(i64::from(support.get(term)[0]) / step[0]);
        offset(term).zip(&step).all(|(gap, &step)| i128::from(gap) == count * i128::from(step))
    };
    (step[0] > 0 && (1..support.len()).all(is_on_line)).then_some(step)
}

impl<I: BigInt> Problem<'_, I> {
    /// `values` are the coefficients in the order of `monomials`.
    fn scaled<'a>(&self, arithmetic: Arithmetic<'a>, values: Vec<u64>, point: &[u64]) -> Result<Scaled<'a>, Setback> {
        let (mut terms, ranges) = (
            Terms { width: self.monomials.width, exponents: self.monomials.exponents.clone(), values },
            self.monomials.ranges(),
        );
        terms.make_monic(&arithmetic)?;
        terms.rescale(&arithmetic, &Powers::new(&arithmetic, point, &ranges)?)?;
        Ok(Scaled { inverses: Powers::of_inverses(&arithmetic, point, &ranges)?, arithmetic, terms })
    }

    /// A multiple of the polynomial in `y` where the other variables have these values.
    fn at<E: Engine>(&self, point: &[i64], run: &Run<'_, E>) -> Result<Poly<I>, Error> {
        let (size, width, ranges) = (self.poly.tower().degree(), self.monomials.width, self.monomials.ranges());
        let bits = ranges
            .iter()
            .zip(point)
            .map(|([low, high], value)| {
                u64::from(high.abs_diff(*low)) * u64::from(value.unsigned_abs().next_power_of_two().ilog2())
            })
            .sum();
        run.settings.limits.check_size(self.monomials.len().min(self.direction.degree() + 1) as u64, size, bits)?;
        // From the last variable on, by Horner's rule on each run of terms that agree in the earlier ones.
        let coefficient = |&place: &usize| self.poly.fractions().numerators[place * size..][..size].iter().cloned();
        let (mut values, mut terms): (Vec<I>, Vec<usize>) =
            (self.places.iter().flat_map(coefficient).collect(), (0..self.places.len()).collect());
        for variable in (1..width).rev() {
            let (base, monomial) = (I::from_i64(point[variable - 1]), |term: usize| self.monomials.monomial(term));
            let (mut rest, mut sums, mut firsts) = (values.into_iter(), Vec::new(), Vec::new());
            for run_of_terms in terms.chunk_by(|&a, &b| monomial(a)[..variable] == monomial(b)[..variable]) {
                run.budget().poll()?;
                let (start, mut power, mut reached) = (sums.len(), I::from_i64(1), ranges[variable - 1][0]);
                sums.resize(start + size, I::from_i64(0));
                for &term in run_of_terms {
                    let gap =
                        monomial(term)[variable].abs_diff(core::mem::replace(&mut reached, monomial(term)[variable]));
                    power = crate::arithmetic::power::power(&base, gap.into(), I::times)
                        .map_or(power.clone(), |step| step.times(&power));
                    sums[start..].iter_mut().zip(&mut rest).for_each(|(sum, value)| sum.add_product(&value, &power));
                }
                firsts.push(run_of_terms[0]);
            }
            (values, terms) = (sums, firsts);
        }
        let degrees: Vec<_> = terms.iter().map(|&term| self.monomials.monomial(term)[0] as u32).collect();
        let support = Support::sorted(1, &degrees, |_, _| ());
        Ok(Poly::from_parts(
            self.poly.tower().clone(),
            Arc::new([String::from("%")]),
            support,
            Fractions::new(values, I::from_i64(1)),
        ))
    }

    /// `y` times the derivative in `y`, in the old variables.
    fn derivative(&self) -> Poly<I> {
        let terms = self.poly.terms().zip(&self.direction.degrees);
        let numerators = terms.flat_map(|((_, numerators), &degree)| {
            numerators.iter().map(move |n| n.times(&I::from_i64(degree.into())))
        });
        self.poly
            .sibling(self.poly.support().clone(), Fractions::new(numerators.collect(), self.poly.denominator().clone()))
    }

    /// A factor in the old variables.
    fn undone(&self, terms: &Terms, coefficients: Fractions<I>) -> Option<Poly<I>> {
        let (size, mut numerators) = (self.poly.tower().degree(), Vec::with_capacity(coefficients.numerators.len()));
        let take = |term: usize, _| numerators.extend_from_slice(&coefficients.numerators[term * size..][..size]);
        let support = Support::sorted(terms.width, &self.direction.undone(terms)?, take);
        Some(self.poly.sibling(support, coefficients.rearranged(numerators)))
    }
}

impl Scaled<'_> {
    /// The factors of all images but the last, with the scaling undone.
    fn lifted(
        &self,
        images: &[Vec<u64>],
        (attempt, may_give_up): (u32, bool),
        random: &mut Random,
    ) -> Result<Vec<Terms>, Setback> {
        let mut factors =
            Lifting { arithmetic: &self.arithmetic, random, attempt, may_give_up }.factors(&self.terms, images)?;
        factors.iter_mut().try_for_each(|factor| factor.rescale(&self.arithmetic, &self.inverses))?;
        Ok(factors)
    }
}
