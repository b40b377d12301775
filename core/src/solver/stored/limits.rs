//! Reading stored data that is not trusted.

use alloc::vec::Vec;
use core::cell::RefCell;

use serde::{Deserialize, Deserializer};

use super::watched::{LIST, Sight, Watched, is_integer};
use crate::{Error, Limit, Limits};

impl Limits {
    /// Reads any type with towers, polynomials or answers in it, and stops at the first size that is past these limits.
    /// Plain `Deserialize` opens whatever was stored, however large.
    ///
    /// serde reads the parts of a `flatten`ed field or an untagged enum twice, first as plain data. In those, only
    /// [`Limit::IntegerBits`] and [`Limit::InputBytes`] apply. A typed number takes its roots again when it is read, under
    /// the default limits or its own sizes.
    ///
    /// # Errors
    ///
    /// The format's, with the message of [`Error::LimitExceeded`] for a size.
    pub fn deserialize<'de, T: Deserialize<'de>, D: Deserializer<'de>>(&self, deserializer: D) -> Result<T, D::Error> {
        let sizes = RefCell::new(StoredSizes::default());
        T::deserialize(Watched { inner: deserializer, observer: &|sight| sizes.borrow_mut().see(sight, self) })
    }
}

#[derive(Default)]
struct StoredSizes {
    /// The structs that have begun and not ended, innermost last.
    open: Vec<OpenStruct>,
    text_bytes: u64,
    /// The degree of the last typed tower, so far.
    typed_degree: u64,
}

/// The counts are of its own integers, without those of the structs in it.
struct OpenStruct {
    name: &'static str,
    integers: u64,
    bits: u64,
}

impl StoredSizes {
    fn see(&mut self, sight: Sight<'_>, limits: &Limits) -> Result<(), Error> {
        match (sight, self.open.last_mut()) {
            (Sight::Enter(LIST) | Sight::Leave(LIST), _) => {}
            (Sight::Enter(name), _) => {
                self.typed_degree = if name == "TypedPolynomial" { 1 } else { self.typed_degree };
                self.open.push(OpenStruct { name, integers: 0, bits: 0 });
            }
            (Sight::Leave(_), _) => drop(self.open.pop()),
            (Sight::Text(text), open) => {
                self.text_bytes += text.len() as u64;
                limits.check(Limit::InputBytes, self.text_bytes)?;
                if is_integer(text) {
                    // log2(10) > 3.32
                    let bits = (text.trim_start_matches(['-', '+', '0']).len() as u64).saturating_sub(1) * 332 / 100;
                    limits.check(Limit::IntegerBits, bits)?;
                    open.map_or(Ok(()), |open| open.count(bits, limits))?;
                }
            }
            (Sight::Word(word), Some(OpenStruct { name, .. })) => match *name {
                "Poly" | "MainExponent" => limits.check(Limit::Degree, word)?,
                "RootIndex" => limits.check(Limit::TowerDegree, word)?,
                // A root of unity whose order is a prime power has at least half that degree.
                "UnityOrder" => limits.check(Limit::TowerDegree, word / 2)?,
                "LevelDegree" => {
                    self.typed_degree = self.typed_degree.saturating_mul(word);
                    limits.check(Limit::TowerDegree, self.typed_degree)?;
                }
                _ => {}
            },
            (Sight::Word(_), None) => {}
        }
        Ok(())
    }
}

impl OpenStruct {
    fn count(&mut self, bits: u64, limits: &Limits) -> Result<(), Error> {
        let limit = match self.name {
            // A level has as many numerators as the tower up to it has degree.
            "Level" | "StoredRootOf" => Limit::TowerDegree,
            "Poly" | "StoredSum" => Limit::Coefficients,
            _ => return Ok(()),
        };
        // One more is a denominator, or a leading coefficient.
        limits.check(limit, self.integers)?;
        (self.integers, self.bits) = (self.integers + 1, self.bits + bits);
        limits.check(Limit::Bytes, self.bits / 8)
    }
}
