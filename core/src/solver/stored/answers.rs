//! Reading stored answers, and refusing those that no operation gives.

use alloc::string::String;
use alloc::vec::Vec;
use core::cell::RefCell;

use serde::de::Error as _;
use serde::{Deserialize, Deserializer};

use super::watched::{LIST, Sight, Watched, is_integer};
use crate::operations::Values;
use crate::{Bezout, BigInt, Cofactors, Component, Division, Error, Poly, SquareFree, Tower};

/// A polynomial in an answer.
pub trait Member: Clone {
    fn has_ring_of(&self, other: &Self) -> bool;
    /// `None` for zero.
    fn total_degree(&self) -> Option<u64>;
    fn is_monic_or_zero(&self) -> bool;
}

impl<I: BigInt> Member for Poly<I> {
    fn has_ring_of(&self, other: &Self) -> bool {
        self.tower() == other.tower()
    }

    fn total_degree(&self) -> Option<u64> {
        self.degree()
    }

    fn is_monic_or_zero(&self) -> bool {
        self.is_zero() || self.is_monic()
    }
}

fn require<E: serde::de::Error>(holds: bool, claim: &str) -> Result<(), E> {
    if holds { Ok(()) } else { Err(E::custom(claim)) }
}

fn require_one_ring<P: Member, E: serde::de::Error>(members: &[P]) -> Result<(), E> {
    require(
        members.iter().all(|member| member.has_ring_of(&members[0])),
        "the polynomials of an answer must be over one tower",
    )
}

/// For a gcd and its two cofactors, and perhaps more.
fn require_gcd<P: Member, E: serde::de::Error>(members: &[P]) -> Result<(), E> {
    let are_zero = members[1..3].iter().all(|cofactor| cofactor.total_degree().is_none());
    let holds = members[0].is_monic_or_zero() && members[0].total_degree().is_none() == are_zero;
    require_one_ring(members)?;
    require(holds, "a gcd must be monic, or zero with its cofactors")
}

impl<'de, I: BigInt, P: Member + Deserialize<'de>> Deserialize<'de> for Cofactors<I, P> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        #[derive(Deserialize)]
        #[serde(rename = "Cofactors")]
        struct Unchecked<P> {
            gcd: P,
            cofactors: [P; 2],
        }
        let Unchecked { gcd, cofactors: [first, second] } = Unchecked::deserialize(deserializer)?;
        let members = [gcd, first, second];
        require_gcd(&members).map(|()| Self::of(&members))
    }
}

impl<'de, I: BigInt, P: Member + Deserialize<'de>> Deserialize<'de> for Bezout<I, P> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        #[derive(Deserialize)]
        #[serde(rename = "Bezout")]
        struct Unchecked<P> {
            gcd: P,
            cofactors: [P; 2],
            s: P,
            t: P,
        }
        let Unchecked { gcd, cofactors: [first, second], s, t } = Unchecked::deserialize(deserializer)?;
        let members = [gcd, first, second, s, t];
        require_gcd(&members).map(|()| Self::of(&members))
    }
}

impl<'de, I: BigInt, P: Member + Deserialize<'de>> Deserialize<'de> for Division<I, P> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        #[derive(Deserialize)]
        #[serde(rename = "Division")]
        struct Unchecked<P> {
            quotient: P,
            remainder: P,
        }
        let Unchecked { quotient, remainder } = Unchecked::deserialize(deserializer)?;
        let members = alloc::vec![quotient, remainder];
        require_one_ring::<P, D::Error>(&members)?;
        Self::of(members).ok_or_else(|| D::Error::custom(Error::WrongLength))
    }
}

impl<'de, I: BigInt, P: Member + Deserialize<'de>> Deserialize<'de> for SquareFree<I, P> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        #[derive(Deserialize)]
        #[serde(rename = "SquareFree")]
        struct Unchecked<P> {
            unit: P,
            factors: Vec<(P, u32)>,
        }
        let Unchecked::<P> { unit, factors } = Unchecked::deserialize(deserializer)?;
        let (mut polys, multiplicities): (Vec<P>, Vec<u32>) = factors.into_iter().unzip();
        let holds = unit.total_degree().map_or(polys.is_empty(), |degree| degree == 0)
            && polys.iter().all(|factor| factor.is_monic_or_zero() && factor.total_degree() > Some(0))
            && [&0].into_iter().chain(&multiplicities).is_sorted_by(|a, b| a < b);
        polys.insert(0, unit);
        let claim = "a square-free decomposition must be a constant times monic factors, by ascending multiplicity";
        require_one_ring(&polys).and(require(holds, claim)).map(|()| Self::of(Values { polys, multiplicities }))
    }
}

/// The value may be of any type, so its polynomials are compared with the tower while they are read.
impl<'de, I: BigInt, V: Deserialize<'de>> Deserialize<'de> for Component<I, V> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        #[derive(Deserialize)]
        #[serde(rename = "Component", bound = "V: Deserialize<'de>")]
        struct Unchecked<I: BigInt, V> {
            tower: Tower<I>,
            value: V,
        }
        let seen = RefCell::new(TowersSeen::default());
        let Unchecked { tower, value } = Unchecked::deserialize(Watched {
            inner: deserializer,
            observer: &|sight| {
                seen.borrow_mut().see(sight);
                Ok(())
            },
        })?;
        let TowersSeen { outer, first, differ, .. } = seen.into_inner();
        if differ || first.is_some_and(|first| first != outer) {
            return Err(D::Error::custom("a component's value must be over its tower"));
        }
        Ok(Self { tower, value })
    }
}

/// For each level its name, its numerators and its denominator, as they were stored. Equal towers are stored alike.
type Spelling = Vec<[String; 3]>;

#[derive(Default)]
struct TowersSeen {
    /// The structs and lists that have begun and not ended.
    open: Vec<&'static str>,
    /// The component's own tower, that of the polynomial being read, and that of the first one.
    outer: Spelling,
    inner: Spelling,
    first: Option<Spelling>,
    differ: bool,
}

impl TowersSeen {
    fn see(&mut self, sight: Sight<'_>) {
        let tower = if self.open.contains(&"Poly") { &mut self.inner } else { &mut self.outer };
        match sight {
            Sight::Enter(name) => {
                tower.extend((name == "Level").then(Default::default));
                self.open.push(name);
            }
            Sight::Leave(name) => {
                self.open.pop();
                if name == "Poly" {
                    let tower = core::mem::take(&mut self.inner);
                    self.differ |= *self.first.get_or_insert_with(|| tower.clone()) != tower;
                }
            }
            Sight::Text(text) => {
                let place = match self.open[..] {
                    [.., "Level", LIST] => 1,
                    [.., "Level"] => 2 * usize::from(is_integer(text)),
                    _ => return,
                };
                tower.last_mut().into_iter().for_each(|level| level[place].extend([text, " "]));
            }
            Sight::Word(_) => {}
        }
    }
}
