//! Towers and polynomials for `serde`. Integers are decimal strings, so that the form does not depend on
//! the backend; and nothing is an expression, so that reading takes memory in line with the input.

mod answers;
mod limits;
mod watched;

use alloc::string::String;
use alloc::vec::Vec;

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

pub(crate) use answers::Member;

use crate::{BigInt, Error, Limit, Limits, Poly, Solver, Tower};

/// A monic level without its leading 1: the lower coefficients, constant first.
#[derive(Serialize, Deserialize)]
#[serde(bound = "", rename = "Level")]
struct StoredLevel<I: BigInt> {
    variable: String,
    numerators: Vec<Decimal<I>>,
    denominator: Decimal<I>,
}

#[derive(Serialize, Deserialize)]
#[serde(bound = "", rename = "Poly")]
struct StoredPoly<I: BigInt> {
    tower: Tower<I>,
    variables: Vec<String>,
    /// Exponents, and δ numerators.
    terms: Vec<(Vec<u32>, Vec<Decimal<I>>)>,
    denominator: Decimal<I>,
}

/// An integer in its stored form.
#[derive(Debug)]
pub struct Decimal<I>(pub I);

fn decimals<I: BigInt>(integers: &[I]) -> Vec<Decimal<I>> {
    integers.iter().cloned().map(Decimal).collect()
}

impl<I: BigInt> Serialize for Decimal<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut text = String::new();
        self.0.append_decimal(&mut text);
        serializer.serialize_str(&text)
    }
}

impl<'de, I: BigInt> Deserialize<'de> for Decimal<I> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let integer = crate::arithmetic::from_signed_decimal(&String::deserialize(deserializer)?);
        integer.map(Self).ok_or_else(|| D::Error::custom("expected an integer in decimal"))
    }
}

impl<I: BigInt> Serialize for Tower<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.variables().iter().zip(self.tails()).map(|(variable, tail)| StoredLevel {
            variable: variable.clone(),
            numerators: decimals(&tail.numerators),
            denominator: Decimal(tail.denominator.clone()),
        }))
    }
}

impl<'de, I: BigInt> Deserialize<'de> for Tower<I> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let solver = Solver::portable().limits(Limits::default().with(Limit::TowerDegree, u64::MAX));
        let extended = |below: Self, StoredLevel { variable, numerators, denominator }: StoredLevel<I>| {
            if numerators.is_empty() {
                return Err(Error::NotTriangular { level: below.height() });
            }
            let one =
                [denominator.0.clone()].into_iter().chain(core::iter::repeat_n(I::from_i64(0), below.degree() - 1));
            let numerators = numerators.into_iter().map(|n| n.0).chain(one);
            solver.extend(&Poly::from_coefficients(&below, &variable, numerators, denominator.0)?)
        };
        Vec::deserialize(deserializer)?.into_iter().try_fold(Self::rationals(), extended).map_err(D::Error::custom)
    }
}

impl<I: BigInt> Serialize for Poly<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let terms = self.terms().map(|(exponents, numerators)| (exponents.to_vec(), decimals(numerators))).collect();
        let (tower, variables) = (self.tower().clone(), self.variables().to_vec());
        StoredPoly { tower, variables, terms, denominator: Decimal(self.denominator().clone()) }.serialize(serializer)
    }
}

impl<'de, I: BigInt> Deserialize<'de> for Poly<I> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let StoredPoly { tower, variables, terms, denominator } = StoredPoly::<I>::deserialize(deserializer)?;
        let terms = terms.into_iter().map(|(exponents, numerators)| (exponents, numerators.into_iter().map(|n| n.0)));
        Self::from_terms(&tower, &variables, terms, denominator.0).map_err(D::Error::custom)
    }
}
