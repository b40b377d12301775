//! The heap-free layer modulo a prime, on exactly the scratch that it asks for.

use std::ops::ControlFlow::Continue;

use cgcd::in_place::{Error, Outcome, Ring, Scratch, Shape, Task};
use cgcd::{Counts, PrimeField, Zp};

use crate::oracle::{assert_gcd, assert_inverse, assert_partition};
use crate::reference::{Number, Poly, Residue, Tower};
use crate::{Choices, OtherField};

/// Checks every operation of a `Ring`. Only splits are counted.
pub fn in_place(bytes: &[u8]) -> Counts {
    let mut choices = Choices::new(bytes);
    let p = choices.pick(&[2, 3, 5, 7, 13, 101, 65_537, (1 << 31) - 1, (1 << 63) - 25]);
    let mut degrees = Vec::new();
    for _ in 0..choices.below(5) {
        degrees.push(choices.pick(&[2, 3, 1, 2, 4, 5, 9]).min(24 / degrees.iter().product::<usize>()));
    }
    let mut counts = Counts::default();
    counts.splits = match OtherField::from_prime(p).filter(|_| choices.one_in(2)) {
        Some(field) => assert_in_place(&field, &degrees, &mut choices),
        None => assert_in_place(&Zp::new(p).expect("a prime"), &degrees, &mut choices),
    };
    counts
}

/// Checks every operation on a random tower of these degrees. Returns the splits of the c-gcd.
pub fn assert_in_place<F: PrimeField>(field: &F, degrees: &[usize], choices: &mut Choices<'_>) -> usize {
    let mut tower = Tower::field(Residue::new(1, field.modulus()));
    let mut factors = vec![tower.one()];
    for &degree in degrees {
        // Few towers over a tiny field are radical by chance.
        for attempt in 0..8 {
            let (mut level, mut left, known) = (tower.one(), degree, factors.len());
            while left > 0 {
                let part = choices.between(1, left);
                let factor = random(&tower, part, choices) + &tower.one().shifted(tower.height(), part);
                (level, left) = (tower.mul(&level, &factor), left - part);
                factors.push(factor);
            }
            let taller = tower.clone().with(&level);
            if attempt == 7 || choices.one_in(32) || taller.radical().1.is_empty() {
                tower = taller;
                break;
            }
            factors.truncate(known);
        }
    }
    let [common, shared, difference] = [3, 4, 4].map(|most| random(&tower, choices.between(1, most), choices));
    let other = &difference * &choices.pick(&factors) + &shared;
    let [a, b] = [shared, other].map(|factor| {
        let rest = if choices.one_in(4) { choices.pick(&factors) } else { random(&tower, choices.below(12), choices) };
        tower.mul(&tower.mul(&common, &factor), &rest)
    });
    let element = &random(&tower, 1, choices) * &choices.pick(&factors);

    let shape = Shape::new(degrees).expect("a small shape");
    let layout = |poly: &Poly<Residue>, extents: &[usize]| -> Vec<_> {
        poly.to_dense(extents, &tower.unit.integer(0)).iter().map(|residue| field.element(residue.value)).collect()
    };
    let tails: Vec<_> = tower.levels.iter().enumerate().flat_map(|(i, level)| layout(level, &degrees[..=i])).collect();
    let ring = Ring::new(field, &shape, &tails).expect("the tails fit the shape");
    let mut padded = |poly: &Poly<Residue>| {
        let len = poly.coefficients(degrees.len()).len() + usize::from(choices.one_in(4));
        layout(poly, &[degrees, &[len]].concat())
    };
    let subject = Subject { ring, tower: &tower, a: padded(&a), b: padded(&b), inputs: [a, b] };
    let element = layout(&tower.reduce(&element), degrees);
    subject.assert_elements(&element, &layout(subject.inputs[0].lead(degrees.len()), degrees));
    subject.assert_division();
    subject.assert_gcds();
    subject.assert_components(&element)
}

/// A polynomial with `len` coefficients, rich in zeros and in the largest residue.
fn random(tower: &Tower<Residue>, len: usize, choices: &mut Choices<'_>) -> Poly<Residue> {
    let residue = |_| match choices.below(4) {
        0 => tower.unit.integer(0),
        1 => tower.unit.negated(),
        _ => tower.unit.integer(choices.word()),
    };
    let residues: Vec<_> = (0..len * tower.degree()).map(residue).collect();
    Poly::from_dense(&[tower.degrees(), vec![len]].concat(), &residues)
}

struct Subject<'a, F: PrimeField> {
    ring: Ring<'a, F>,
    tower: &'a Tower<Residue>,
    inputs: [Poly<Residue>; 2],
    a: Vec<F::Elem>,
    b: Vec<F::Elem>,
}

impl<F: PrimeField> Subject<'_, F> {
    /// A polynomial in the lowest variable above `tower`.
    fn read(&self, tower: &Tower<Residue>, values: &[F::Elem]) -> Poly<Residue> {
        let residues: Vec<_> = values.iter().map(|x| tower.unit.integer(self.ring.field().residue(x))).collect();
        Poly::from_dense(&[tower.degrees(), vec![values.len() / tower.degree()]].concat(), &residues)
    }

    fn read_monic(&self, tower: &Tower<Residue>, tail: &[F::Elem]) -> Poly<Residue> {
        self.read(tower, tail) + &tower.one().shifted(tower.height(), tail.len() / tower.degree())
    }

    fn read_tower(&self, ring: &Ring<'_, F>) -> Tower<Residue> {
        let mut rest = ring.tower();
        ring.shape().degrees().fold(self.tower.below(0), |base, degree| {
            let level = self.read_monic(&base, rest.split_off(..degree * base.degree()).expect("a whole level"));
            base.with(&level)
        })
    }

    /// Runs `call` with one element too few, with one accumulator too few, and then on dirty
    /// scratch of the exact size.
    fn with_scratch<T>(
        &self,
        task: Task,
        mut call: impl FnMut(&mut Scratch<'_, F>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let (size, field) = (self.ring.shape().scratch(task), self.ring.field());
        let mut dirt = field.zero_acc();
        field.mul_add(&mut dirt, &field.one(), &field.one());
        let (mut elements, mut sums) = (vec![field.one(); size.elements], vec![dirt; size.accumulators]);
        assert_eq!(call(&mut Scratch::new(&mut elements[1..], &mut sums)).err(), Some(Error::ScratchTooSmall));
        assert_eq!(call(&mut Scratch::new(&mut elements, &mut sums[1..])).err(), Some(Error::ScratchTooSmall));
        call(&mut Scratch::new(&mut elements, &mut sums))
    }

    /// The value, or `None` after checking that the zero-divisor is a proper factor of its level.
    fn value<T>(&self, outcome: Outcome<'_, T, F::Elem>) -> Option<T> {
        let found = match outcome {
            Outcome::Value(value) => return Some(value),
            Outcome::ZeroDivisor(found) => found,
        };
        let (base, level) = (self.tower.below(found.level), &self.tower.levels[found.level]);
        assert!(found.tail.len() == found.degree * base.degree() && found.degree > 0);
        assert!(found.degree < self.tower.degrees()[found.level], "the factor is not proper");
        assert!(base.div_rem(level, &self.read_monic(&base, found.tail), found.level).1.is_zero(), "not a factor");
        None
    }

    fn lengths(&self) -> [usize; 2] {
        [&self.a, &self.b].map(|poly| poly.len() / self.tower.degree())
    }

    fn assert_elements(&self, x: &[F::Elem], y: &[F::Elem]) {
        let (tower, mut out) = (self.tower, x.to_vec());
        self.with_scratch(Task::Mul, |scratch| self.ring.mul(&mut out, x, y, scratch)).expect("enough scratch");
        let element = self.read(tower, x);
        assert_eq!(self.read(tower, &out), tower.mul(&element, &self.read(tower, y)), "not the product");
        if element.is_zero() {
            return;
        }
        let invert = |scratch: &mut Scratch<'_, F>| Ok(self.value(self.ring.inverse(&mut out, x, scratch)?));
        if self.with_scratch(Task::Inverse, invert).expect("a nonzero element").is_some() {
            assert_inverse(tower, &element, Some(&self.read(tower, &out)));
        }
    }

    fn assert_division(&self) {
        let (tower, [a, b], mut dividend) = (self.tower, &self.inputs, self.a.clone());
        if b.is_zero() {
            return;
        }
        let divide = |scratch: &mut Scratch<'_, F>| {
            let value = self.value(self.ring.div_rem(&mut dividend, &self.b, scratch)?);
            Ok(value.map(|(quotient, remainder)| (self.read(tower, quotient), self.read(tower, remainder))))
        };
        if let Some((quotient, remainder)) = self.with_scratch(Task::DivRem, divide).expect("a nonzero divisor") {
            assert_eq!(tower.mul(&quotient, b) + &remainder, *a, "not a division");
            assert!(remainder.degree(tower.height()) < b.degree(tower.height()));
        }
    }

    /// A common divisor that is a combination of the inputs is greatest, on any tower.
    fn assert_gcds(&self) {
        let (tower, field, [a_len, b_len]) = (self.tower, self.ring.field(), self.lengths());
        let plain = self.with_scratch(Task::Gcd, |scratch| {
            let (mut a, mut b) = (self.a.clone(), self.b.clone());
            Ok(self.value(self.ring.gcd(&mut a, &mut b, scratch)?).map(|gcd| self.read(tower, gcd)))
        });
        let [mut s, mut t] = [b_len, a_len].map(|len| vec![field.one(); len.max(1) * tower.degree()]);
        let extended = self.with_scratch(Task::ExtendedGcd(a_len, b_len), |scratch| {
            let (mut a, mut b) = (self.a.clone(), self.b.clone());
            let outcome = self.ring.extended_gcd(&mut a, &mut b, &mut s, &mut t, scratch)?;
            Ok(self.value(outcome).map(|gcd| self.read(tower, gcd)))
        });
        assert_eq!(plain, extended);
        let Some(gcd) = plain.expect("enough scratch") else { return };
        let ([a, b], s, t) = (&self.inputs, self.read(tower, &s), self.read(tower, &t));
        assert_eq!(tower.mul(&s, a) + &tower.mul(&t, b), gcd, "not a combination");
        if gcd.is_zero() {
            return assert!(a.is_zero() && b.is_zero());
        }
        assert_eq!(*gcd.lead(tower.height()), tower.one(), "not monic");
        for (input, coefficient) in [(a, t), (b, s)] {
            let cofactor = tower.quotient(input, &gcd).expect("the gcd does not divide");
            assert!(coefficient.degree(tower.height()) < cofactor.degree(tower.height()).max(Some(1)), "not least");
        }
    }

    fn assert_components(&self, element: &[F::Elem]) -> usize {
        let (repeated, [a_len, b_len]) = (self.tower.radical().1, self.lengths());
        let verdict = self.with_scratch(Task::IsRadical, |scratch| Ok(self.value(self.ring.is_radical(scratch)?)));
        assert_ne!(verdict.expect("enough scratch"), Some(!repeated.is_empty()), "a wrong radical test");
        let finish = |result, components: &[Tower<Residue>]| match result {
            Err(Error::NotRadical { .. }) => assert!(!repeated.is_empty(), "a radical tower was refused"),
            _ => {
                assert!(result.is_ok() && repeated.is_empty(), "{result:?} with repeated levels {repeated:?}");
                assert_partition(self.tower, components);
            }
        };
        let mut components = Vec::new();
        let result = self.with_scratch(Task::ComponentInverses, |scratch| {
            self.ring.component_inverses(element, scratch, |ring, inverse| {
                let tower = self.read_tower(ring);
                let inverse = inverse.map(|inverse| self.read(&tower, inverse));
                assert_inverse(&tower, &tower.reduce(&self.read(self.tower, element)), inverse.as_ref());
                components.push(tower);
                Continue(())
            })
        });
        finish(result, &std::mem::take(&mut components));
        let result = self.with_scratch(Task::ComponentGcds(a_len, b_len), |scratch| {
            self.ring.component_gcds(&self.a, &self.b, scratch, |ring, gcd| {
                let tower = self.read_tower(ring);
                assert_gcd(&tower, &self.inputs.each_ref().map(|input| tower.reduce(input)), &self.read(&tower, gcd));
                components.push(tower);
                Continue(())
            })
        });
        finish(result, &components);
        components.len().saturating_sub(1)
    }
}
