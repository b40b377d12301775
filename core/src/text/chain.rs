//! Sums and products in a balanced order, whatever order they were written in.
//!
//! Adding to a large value, or multiplying it, only notes the map `v -> a*v + b`. Maps are composed
//! like the digits of a binary counter, when they are about as large as each other. So long sums, long
//! products and Horner forms all become balanced trees, and hold about twice their collected value.

use alloc::vec::Vec;

/// A commutative ring.
pub(crate) trait ChainRing {
    type Value;
    type Error;

    /// The room that a value takes, in any unit, and at least 1. It is asked for often.
    fn size(&self, value: &Self::Value) -> u64;
    /// The terms of a value, however long their coefficients.
    fn terms(&self, value: &Self::Value) -> usize;
    fn add(&mut self, left: Self::Value, right: Self::Value) -> Result<Self::Value, Self::Error>;
    fn multiply(&mut self, left: &Self::Value, right: &Self::Value) -> Result<Self::Value, Self::Error>;
}

/// A value, and the maps that have yet to be applied to it. To negate it, multiply it by -1.
pub(crate) struct Chain<T> {
    base: T,
    /// Innermost first. Each is less than half the size of what comes before it.
    maps: Vec<Map<T>>,
}

/// `v -> factor*v + addend`.
struct Map<T> {
    factor: Option<T>,
    addend: Option<T>,
}

impl<T> From<T> for Chain<T> {
    fn from(base: T) -> Self {
        Self { base, maps: Vec::new() }
    }
}

impl<T> Chain<T> {
    /// The room that all its parts take.
    pub(super) fn size<A: ChainRing<Value = T>>(&self, ring: &A) -> u64 {
        ring.size(&self.base) + self.maps.iter().map(|map| map.size(ring)).sum::<u64>()
    }

    pub(super) fn plus<A: ChainRing<Value = T>>(self, other: Self, ring: &mut A) -> Result<Self, A::Error> {
        let (large, small) = self.larger_first(other, ring);
        large.then(Map { factor: None, addend: Some(small.finish(ring)?) }, ring)
    }

    pub(super) fn times<A: ChainRing<Value = T>>(self, other: Self, ring: &mut A) -> Result<Self, A::Error> {
        let (large, small) = self.larger_first(other, ring);
        large.then(Map { factor: Some(small.finish(ring)?), addend: None }, ring)
    }

    /// The value, with every map applied.
    pub(super) fn finish<A: ChainRing<Value = T>>(mut self, ring: &mut A) -> Result<T, A::Error> {
        while !self.maps.is_empty() {
            self = self.carry(ring)?;
        }
        Ok(self.base)
    }

    /// The bases tell, to within a factor of 2.
    fn larger_first<A: ChainRing<Value = T>>(self, other: Self, ring: &A) -> (Self, Self) {
        if ring.size(&self.base) >= ring.size(&other.base) { (self, other) } else { (other, self) }
    }

    fn then<A: ChainRing<Value = T>>(mut self, map: Map<T>, ring: &mut A) -> Result<Self, A::Error> {
        self.maps.push(map);
        while let [before @ .., last] = &self.maps[..]
            && 2 * last.size(ring) >= before.last().map_or_else(|| ring.size(&self.base), |map| map.size(ring))
        {
            self = self.carry(ring)?;
        }
        Ok(self)
    }

    /// Joins the last map to what comes before it.
    fn carry<A: ChainRing<Value = T>>(mut self, ring: &mut A) -> Result<Self, A::Error> {
        let [.., inner, outer] = &mut self.maps[..] else { return self.apply_in_turn(ring) };
        let product = match (&inner.factor, &outer.factor) {
            (Some(first), Some(second)) => {
                let product = ring.multiply(first, second)?;
                // In several variables a product can have far more terms than its factors together,
                // and then costs more to multiply by than they do.
                if 2 * ring.terms(&product) > 3 * (ring.terms(first) + ring.terms(second)) {
                    return self.apply_in_turn(ring);
                }
                Some(product)
            }
            _ => None,
        };
        inner.addend = match inner.addend.take() {
            Some(addend) => Some(outer.apply(addend, ring)?),
            None => outer.addend.take(),
        };
        if let Some(factor) = product.or(outer.factor.take()) {
            inner.factor = Some(factor);
        }
        self.maps.pop();
        Ok(self)
    }

    fn apply_in_turn<A: ChainRing<Value = T>>(mut self, ring: &mut A) -> Result<Self, A::Error> {
        for mut map in self.maps.drain(..) {
            self.base = map.apply(self.base, ring)?;
        }
        Ok(self)
    }
}

impl<T> Map<T> {
    fn size<A: ChainRing<Value = T>>(&self, ring: &A) -> u64 {
        let size = |part: &Option<T>| part.as_ref().map_or(0, |value| ring.size(value));
        size(&self.factor) + size(&self.addend)
    }

    /// Uses up the addend.
    fn apply<A: ChainRing<Value = T>>(&mut self, mut value: T, ring: &mut A) -> Result<T, A::Error> {
        if let Some(factor) = &self.factor {
            value = ring.multiply(&value, factor)?;
        }
        match self.addend.take() {
            Some(addend) => ring.add(value, addend),
            None => Ok(value),
        }
    }
}
