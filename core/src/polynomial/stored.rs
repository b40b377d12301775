//! [`Polynomial`] and [`BaseRing`] for `serde`. A typed number is stored as the definitions of its roots, which are taken
//! again when it is read: nothing that a proof rests on is trusted.
//!
//! `solver/stored/limits.rs` knows the sizes here by the names of their structs.

use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::value::Held;
use super::{BaseRing, Polynomial};
use crate::exact::Characteristic;
use crate::numbers::Scope;
use crate::numbers::definition::{Definition, ancestry};
use crate::numbers::sum::{Factor, Monomial, Sum, Summand, Symbol, exponent_in, insert};
use crate::solver::stored::{Decimal, Member};
use crate::{Algebraic, BigInt, Error, Limit, Limits, Numbers, Poly, Solver};

#[derive(Serialize, Deserialize)]
#[serde(bound = "", rename = "Polynomial")]
struct StoredPolynomial<I: BigInt> {
    /// Whether someone gave the order of the variables.
    ordered: bool,
    value: StoredValue<I>,
}

#[derive(Serialize, Deserialize)]
#[serde(bound = "", rename_all = "snake_case")]
enum StoredValue<I: BigInt> {
    Plain(Poly<I>),
    Modulo(u64, Poly<I>),
    Typed(TypedPolynomial<I>),
}

/// Its symbols are numbered: first the roots, and then the generators of the levels.
#[derive(Serialize, Deserialize)]
#[serde(bound = "")]
struct TypedPolynomial<I: BigInt> {
    roots: Vec<StoredRoot<I>>,
    /// `generator^degree = tail`.
    levels: Vec<(String, LevelDegree, StoredSum<I>)>,
    variables: Vec<String>,
    sum: StoredSum<I>,
}

#[derive(Serialize, Deserialize)]
#[serde(bound = "", rename_all = "snake_case")]
enum StoredRoot<I: BigInt> {
    /// `exp(2*pi*I/n)`.
    Unity(UnityOrder),
    /// The principal root of a sum of earlier ones.
    Root(StoredSum<I>, RootIndex),
    RootOf(StoredRootOf<I>),
}

#[derive(Serialize, Deserialize)]
#[serde(bound = "")]
struct StoredRootOf<I: BigInt> {
    /// Constant first.
    coefficients: Vec<Decimal<I>>,
    index: u32,
}

#[derive(Serialize, Deserialize)]
#[serde(bound = "")]
struct StoredSum<I: BigInt> {
    terms: Vec<StoredTerm<I>>,
    denominator: Decimal<I>,
}

/// A numerator, symbols with their exponents, and the exponent of each main variable.
type StoredTerm<I> = (Decimal<I>, Vec<(u32, u32)>, Vec<MainExponent>);

#[derive(Serialize, Deserialize)]
struct MainExponent(u32);

#[derive(Serialize, Deserialize)]
struct RootIndex(u32);

#[derive(Serialize, Deserialize)]
struct UnityOrder(u32);

#[derive(Serialize, Deserialize)]
struct LevelDegree(u32);

impl<I: BigInt> TypedPolynomial<I> {
    fn of(value: &Algebraic<I>) -> Self {
        let Algebraic { definitions, scope: Scope { levels, variables }, .. } = value;
        let roots = ancestry(definitions, &value.sums(), &|symbol| definitions[symbol as usize].name().is_none());
        let mut numbers = alloc::vec![None; definitions.len()];
        for (&symbol, number) in roots.iter().chain(levels.iter().map(|(symbol, _)| symbol)).zip(0..) {
            numbers[symbol as usize] = Some(number);
        }
        let stored = |sum: &Sum<I>, variables: &[Symbol]| {
            let term = |Summand { monomial, coefficient }: &Summand<I>| {
                let symbols =
                    monomial.iter().filter_map(|factor| Some((numbers[factor.symbol as usize]?, factor.exponent)));
                let main = variables.iter().map(|&symbol| MainExponent(exponent_in(monomial, symbol)));
                (Decimal(coefficient.clone()), symbols.collect(), main.collect())
            };
            StoredSum { terms: sum.terms().iter().map(term).collect(), denominator: Decimal(sum.denominator().clone()) }
        };
        let root = |&symbol: &Symbol| match &*definitions[symbol as usize] {
            Definition::Radical { base, index } => {
                Some(StoredRoot::Root(stored(&Sum::integer(base.clone()), &[]), RootIndex(*index)))
            }
            Definition::ImaginaryUnit => Some(StoredRoot::Root(stored(&Sum::small(-1), &[]), RootIndex(2))),
            Definition::Unity { order, .. } => Some(StoredRoot::Unity(UnityOrder(*order))),
            Definition::Root { radicand, index } => Some(StoredRoot::Root(stored(radicand, &[]), RootIndex(*index))),
            Definition::RootOf { polynomial, index } => Some(StoredRoot::RootOf(StoredRootOf {
                coefficients: polynomial.iter().cloned().map(Decimal).collect(),
                index: *index,
            })),
            Definition::Variable(_) | Definition::Wave(_) => None,
        };
        let levels = value
            .generators()
            .zip(levels.iter())
            .map(|(name, (_, rule))| (name.into(), LevelDegree(rule.degree), stored(&rule.tail, &[])));
        Self {
            roots: roots.iter().filter_map(root).collect(),
            levels: levels.collect(),
            variables: value.variables().map(String::from).collect(),
            sum: stored(&value.sum, variables),
        }
    }

    fn value(self, is_ordered: bool) -> Result<Polynomial<I>, Error> {
        let mut reader = SymbolReader { definitions: Vec::new(), degrees: Vec::new(), limits: Limits::default() };
        for root in self.roots {
            match root {
                StoredRoot::Unity(UnityOrder(order)) => reader.define(Definition::Unity { prime: 0, order }, order)?,
                StoredRoot::Root(radicand, RootIndex(index)) => {
                    let radicand = reader.sum(radicand, 0)?;
                    reader.define(Definition::Root { radicand, index }, index)?;
                }
                StoredRoot::RootOf(StoredRootOf { coefficients, index }) => {
                    let polynomial: Arc<[I]> = coefficients.into_iter().map(|n| n.0).collect();
                    let degree = polynomial.len().saturating_sub(1).try_into().or(Err(Error::WrongLength))?;
                    reader.make_room(&[(Limit::IntegerBits, polynomial.iter().map(I::bit_len).max().unwrap_or(0))]);
                    reader.define(Definition::RootOf { polynomial, index }, degree)?;
                }
            }
        }
        let (mut sums, mut names, mut size) = (Vec::new(), Vec::new(), 1u64);
        for (name, LevelDegree(degree), tail) in self.levels {
            size = size.saturating_mul(degree.into());
            reader.make_room(&[(Limit::TowerDegree, size)]);
            reader.define(Definition::Variable(name.clone()), degree)?;
            sums.push(Sum::power(reader.degrees.len() as Symbol - 1, degree).minus(reader.sum(tail, 0)?));
            names.push(name);
        }
        sums.push(reader.sum(self.sum, self.variables.len())?);
        reader.definitions.extend(self.variables.iter().cloned().map(Definition::Variable).map(Arc::new));
        let mut numbers = Numbers::new(Solver::on(I::machine()).limits(reader.limits));
        numbers.symbols(names.iter().chain(&self.variables).map(String::as_str))?;
        let sums = numbers.algebra.import(&Arc::new(reader.definitions), &sums.iter().collect::<Vec<_>>())?;
        let values: Vec<_> = sums.into_iter().map(|sum| numbers.value(sum, Scope::default())).collect();
        let levels: Vec<_> = names.iter().map(String::as_str).zip(&values).collect();
        let value =
            numbers.over(values.last(), &levels, &self.variables.iter().map(String::as_str).collect::<Vec<_>>())?;
        Ok(numbers.release(value, is_ordered)?.swap_remove(0))
    }
}

/// The symbols of a stored value, as far as they have been read.
struct SymbolReader<I> {
    definitions: Vec<Arc<Definition<I>>>,
    /// By symbol, the least exponent that no stored term has.
    degrees: Vec<u32>,
    /// The default ones, or what the value itself takes.
    limits: Limits,
}

impl<I: BigInt> SymbolReader<I> {
    fn make_room(&mut self, sizes: &[(Limit, u64)]) {
        self.limits = self.limits.clone().raised(sizes);
    }

    fn define(&mut self, definition: Definition<I>, degree: u32) -> Result<(), Error> {
        self.make_room(&[(Limit::TowerDegree, degree.into()), (Limit::Degree, degree.into())]);
        self.definitions.push(definition.into());
        self.degrees.push(degree);
        if (1..=1 << 30).contains(&degree) { Ok(()) } else { Err(Error::NoSuchRoot) }
    }

    /// The main variables are the next `width` symbols.
    fn sum(&mut self, StoredSum { terms, denominator }: StoredSum<I>, width: usize) -> Result<Sum<I>, Error> {
        let mut read = Vec::new();
        for (Decimal(coefficient), symbols, main) in terms {
            let mut monomial = Monomial::new();
            for (symbol, exponent) in symbols {
                let fits = self.degrees.get(symbol as usize).is_some_and(|&degree| (1..degree).contains(&exponent));
                if !fits || exponent_in(&monomial, symbol) > 0 {
                    return Err(Error::WrongLength);
                }
                insert(&mut monomial, Factor { symbol, exponent });
            }
            if main.len() != width {
                return Err(Error::WrongLength);
            }
            for (symbol, MainExponent(exponent)) in (self.degrees.len() as Symbol..).zip(main) {
                self.make_room(&[(Limit::Degree, exponent.into())]);
                monomial.extend((exponent > 0).then_some(Factor { symbol, exponent }));
            }
            read.push(Summand { monomial, coefficient });
        }
        let sum =
            if denominator.0.is_zero() { return Err(Error::DivisionByZero) } else { Sum::new(read, denominator.0) };
        self.make_room(&[
            (Limit::IntegerBits, 2 * sum.bits()),
            (Limit::Coefficients, 2 * sum.len() as u64),
            (Limit::Bytes, 2 * sum.bytes()),
        ]);
        Ok(sum)
    }
}

impl<I: BigInt> Serialize for Polynomial<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let value = match (self.to_poly(), self.ring().modulus()) {
            (Some(poly), None) => StoredValue::Plain(poly),
            (Some(poly), Some(p)) => StoredValue::Modulo(p, poly),
            (None, _) => StoredValue::Typed(TypedPolynomial::of(&self.as_sum())),
        };
        StoredPolynomial { ordered: self.is_ordered, value }.serialize(serializer)
    }
}

impl<'de, I: BigInt> Deserialize<'de> for Polynomial<I> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let StoredPolynomial { ordered, value } = StoredPolynomial::deserialize(deserializer)?;
        let plain = |poly| Self::new(Held::Plain(poly), ordered);
        let value = match value {
            StoredValue::Plain(poly) => Ok(plain(poly)),
            StoredValue::Modulo(p, poly) => {
                Characteristic::new(p).and_then(|field| plain(poly).in_characteristic(field))
            }
            StoredValue::Typed(typed) => typed.value(ordered),
        };
        value.map_err(D::Error::custom)
    }
}

/// As its zero.
impl<I: BigInt> Serialize for BaseRing<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.zero.serialize(serializer)
    }
}

impl<'de, I: BigInt> Deserialize<'de> for BaseRing<I> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let zero = Polynomial::deserialize(deserializer)?;
        if zero.is_zero() { Ok(zero.ring()) } else { Err(D::Error::custom("a ring is stored as its zero")) }
    }
}

impl<I: BigInt> Member for Polynomial<I> {
    fn has_ring_of(&self, other: &Self) -> bool {
        self.ring() == other.ring()
    }

    fn total_degree(&self) -> Option<u64> {
        self.degree()
    }

    fn is_monic_or_zero(&self) -> bool {
        self.terms().first().is_none_or(|(_, lead)| lead.is_one())
    }
}
