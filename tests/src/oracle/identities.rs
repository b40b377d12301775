//! The defining identity of each operation, on one component. Inputs are reduced onto it.

use crate::Choices;
use crate::reference::{Number, Poly, Residue, Split, Tower};

/// The main variables up to the highest that occurs, and at least one.
fn main_variables(tower: &Tower<Residue>, polys: &[&Poly<Residue>]) -> std::ops::RangeInclusive<usize> {
    tower.height()..=polys.iter().filter_map(|poly| poly.variable()).fold(tower.height(), usize::max)
}

/// Whether the gcd in `variable` is 1 once the other main variables have random values.
fn are_coprime_in(tower: &Tower<Residue>, polys: [&Poly<Residue>; 2], variable: usize) -> bool {
    let point = |other: usize| {
        (other >= tower.height() && other != variable).then(|| tower.unit.integer(Choices::seeded(other as u64).word()))
    };
    let [a, b] = polys.map(|poly| poly.substitute(&point));
    tower.always(|part| Ok(part.gcd(&a, &b, variable)? == part.one()))
}

fn are_coprime(tower: &Tower<Residue>, a: &Poly<Residue>, b: &Poly<Residue>) -> bool {
    main_variables(tower, &[a, b]).all(|variable| are_coprime_in(tower, [a, b], variable))
}

fn assert_monic<N: Number>(tower: &Tower<N>, poly: &Poly<N>) {
    assert_eq!(*poly.lead(tower.height()), tower.one(), "not monic");
}

/// `gcd` is monic, divides both inputs and is greatest; or all three are zero. Returns the cofactors.
pub fn assert_gcd<N: Number>(tower: &Tower<N>, inputs: &[Poly<N>; 2], gcd: &Poly<N>) -> [Poly<N>; 2] {
    if gcd.is_zero() {
        assert!(inputs.iter().all(Poly::is_zero), "the gcd is zero, but an input is not");
        return inputs.clone();
    }
    assert_monic(tower, gcd);
    let cofactors = inputs.each_ref().map(|input| tower.quotient(input, gcd).expect("the gcd does not divide"));
    assert!(are_coprime(&tower.image(), &cofactors[0].image(), &cofactors[1].image()), "the gcd is not greatest");
    cofactors
}

/// `a * inverse = 1`, or `a = 0`.
pub fn assert_inverse<N: Number>(tower: &Tower<N>, a: &Poly<N>, inverse: Option<&Poly<N>>) {
    match inverse {
        Some(inverse) => assert_eq!(tower.mul(a, inverse), tower.one(), "not the inverse"),
        None => assert!(a.is_zero(), "no inverse, but the element is not zero"),
    }
}

/// The combination is the gcd, and has the documented degrees at every point.
pub fn assert_bezout<N: Number>(tower: &Tower<N>, inputs: &[Poly<N>; 2], gcd: &Poly<N>, [s, t]: &[Poly<N>; 2]) {
    assert_eq!(tower.mul(s, &inputs[0]) + &tower.mul(t, &inputs[1]), *gcd, "not a combination");
    let [first, second] = assert_gcd(tower, inputs, gcd);
    let is_least = tower.image().always(|part| {
        let degree = |poly: &Poly<N>| Ok(part.monic(&poly.image())?.degree(tower.height()));
        let (s, t) = (degree(s)?, degree(t)?);
        Ok(match (degree(&first)?, degree(&second)?) {
            (None, None) => (s, t) == (None, None),
            (_, Some(0)) => (s, t) == (None, Some(0)),
            (Some(0), _) => (s, t) == (Some(0), None),
            (first, second) => s < second && t < first,
        })
    });
    assert!(is_least, "the Bezout coefficients are not the least");
}

/// `lcm` is monic, and its quotients by the inputs are coprime; or it is zero, and so is an input.
pub fn assert_lcm<N: Number>(tower: &Tower<N>, [a, b]: &[Poly<N>; 2], lcm: &Poly<N>) {
    if lcm.is_zero() {
        return assert!(tower.mul(a, b).is_zero(), "the lcm is zero, but no input is");
    }
    assert_monic(tower, lcm);
    for (part, inputs) in tower.image().everywhere(|part| Ok([part.monic(&a.image())?, part.monic(&b.image())?])) {
        assert!(!inputs.iter().any(Poly::is_zero), "an input is zero, but the lcm is not");
        let [a, b] = inputs.map(|input| part.quotient(&part.reduce(&lcm.image()), &input).expect("not a multiple"));
        assert!(are_coprime(&part, &a, &b), "the lcm is not least");
    }
}

/// `a = q * b + r` with `r` of lower degree than `b` at every point, or `b = 0`.
pub fn assert_division<N: Number>(tower: &Tower<N>, [a, b]: &[Poly<N>; 2], division: Option<[Poly<N>; 2]>) {
    let Some([quotient, remainder]) = division else { return assert!(b.is_zero(), "no division, but a divisor") };
    assert_eq!(tower.mul(&quotient, b) + &remainder, *a, "not a division");
    assert!(remainder.degree(tower.height()) < b.degree(tower.height()), "the remainder is too large");
    assert!(tower.image().is_nowhere_zero(&b.lead(tower.height()).image()), "the divisor's degree varies");
}

/// `a = quotient * b` with `b` nowhere zero, or `b` is zero or does not divide `a` at every point.
pub fn assert_exact_division<N: Number>(tower: &Tower<N>, [a, b]: &[Poly<N>; 2], quotient: Option<&Poly<N>>) {
    if let Some(quotient) = quotient {
        assert_eq!(tower.mul(quotient, b), *a, "not the quotient");
        return assert!(tower.image().is_nowhere_zero(&b.image()), "a quotient by zero");
    }
    let never_divides = tower.image().always(|part| {
        let (mut rest, divisor) = (part.monic(&a.image())?, part.monic(&b.image())?);
        if divisor.is_zero() {
            return Ok(true);
        }
        // Leading terms are cancelled one by one, so that every zero test splits the tower.
        let count = main_variables(part, &[&rest, &divisor]).count();
        let exponents = |poly: &Poly<Residue>| poly.terms(part.height(), count).pop().map(|(exponents, _)| exponents);
        let divisor_exponents = exponents(&divisor).expect("the divisor is not zero");
        while let Some(ours) = exponents(&rest) {
            let mut monomial = part.one();
            for (variable, (x, y)) in (part.height()..).zip(ours.iter().zip(&divisor_exponents).rev()) {
                let Some(exponent) = x.checked_sub(*y) else { return Ok(true) };
                monomial = monomial.shifted(variable, exponent as usize);
            }
            rest = part.monic(&(rest - &(&monomial * &divisor)))?;
        }
        Ok(false)
    });
    assert!(never_divides, "an exact division was missed");
}

/// The polynomials and `value` with random numbers for the main variables below `variable`; or `None` if a
/// degree in that one falls, which is likely only in a small field.
#[expect(clippy::type_complexity, reason = "the callers take it apart at once")]
fn at_a_point<const N: usize>(
    tower: &Tower<Residue>,
    polys: [&Poly<Residue>; N],
    (variable, seed): (usize, u64),
    value: &Poly<Residue>,
) -> Result<Option<([Poly<Residue>; N], Poly<Residue>)>, Split<Residue>> {
    let random = |other: usize| tower.unit.integer(Choices::seeded(64 * seed + other as u64).word());
    let point = |other: usize| (tower.height()..variable).contains(&other).then(|| random(other));
    let images = polys.map(|poly| tower.reduce(&poly.substitute(&point)));
    for (poly, image) in polys.iter().zip(&images) {
        if tower.monic(poly)?.degree(variable) != tower.monic(image)?.degree(variable) {
            return Ok(None);
        }
    }
    Ok(Some((images, tower.reduce(&value.substitute(&point)))))
}

fn holds_at_points(
    tower: &Tower<Residue>,
    test: impl Fn(&Tower<Residue>, u64) -> Result<bool, Split<Residue>>,
) -> bool {
    (0..if tower.unit.modulus < 1000 { 6 } else { 1 }).all(|seed| tower.always(|part| test(part, seed)))
}

/// `resultant` is Sylvester's determinant in the highest main variable, `variable`, at every point.
pub fn assert_resultant<N: Number>(tower: &Tower<N>, inputs: &[Poly<N>; 2], variable: usize, resultant: &Poly<N>) {
    let [a, b, resultant] = [&inputs[0], &inputs[1], resultant].map(Poly::image);
    let holds = holds_at_points(&tower.image(), |part, seed| {
        let Some(([a, b], value)) = at_a_point(part, [&a, &b], (variable, seed), &resultant)? else { return Ok(true) };
        Ok(value == part.resultant(&a, &b, variable)?)
    });
    assert!(holds, "not the resultant");
}

/// `lc(a) * discriminant = (-1)^(n * (n - 1) / 2) * res(a, a')`, where `a'` counts as of degree `n - 1`.
pub fn assert_discriminant<N: Number>(tower: &Tower<N>, a: &Poly<N>, variable: usize, discriminant: &Poly<N>) {
    let [a, discriminant] = [a, discriminant].map(Poly::image);
    let holds = holds_at_points(&tower.image(), |part, seed| {
        let Some(([a], value)) = at_a_point(part, [&a], (variable, seed), &discriminant)? else { return Ok(true) };
        let (derivative, lead) = (a.derivative(variable), a.lead(variable));
        let (Some(n), Some(lower)) = (a.degree(variable), part.monic(&derivative)?.degree(variable)) else {
            return Ok(value.is_zero());
        };
        let product = part.mul(&part.resultant(&a, &derivative, variable)?, &part.pow(lead, (n - 1 - lower) as u32));
        Ok(part.mul(&value, lead) == if n % 4 < 2 { product } else { -&product })
    });
    assert!(holds, "not the discriminant");
}

/// `a` is the unit times the powers of monic factors, whose product is square-free.
pub fn assert_square_free<N: Number>(tower: &Tower<N>, a: &Poly<N>, unit: &Poly<N>, factors: &[(Poly<N>, u32)]) {
    if unit.is_zero() {
        return assert!(a.is_zero() && factors.is_empty(), "the unit is zero");
    }
    let image = tower.image();
    assert!(unit.variable() < Some(tower.height()) && image.is_nowhere_zero(&unit.image()), "not a unit");
    let (mut product, mut simple, mut previous) = (unit.clone(), image.one(), 0);
    for (factor, multiplicity) in factors {
        assert_monic(tower, factor);
        assert!(*factor != tower.one() && *multiplicity > previous, "a factor is 1 or out of order");
        product = tower.mul(&product, &tower.pow(factor, *multiplicity));
        (simple, previous) = (image.mul(&simple, &factor.image()), *multiplicity);
    }
    assert_eq!(product, *a, "the factors do not multiply to the input");
    let is_simple_in = |variable| are_coprime_in(&image, [&simple, &simple.derivative(variable)], variable);
    assert!(main_variables(&image, &[&simple]).all(is_simple_in), "a factor is repeated");
}
