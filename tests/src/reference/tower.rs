//! Arithmetic modulo a tower, and Euclid that splits it at each zero-divisor.

use super::{Number, Poly, Residue};

/// Monic, reduced levels: level `i` is in variable `i`.
#[derive(Clone, Debug, PartialEq)]
pub struct Tower<N> {
    /// The number 1, which tells the field.
    pub unit: N,
    /// Lowest first.
    pub levels: Vec<Poly<N>>,
}

/// A monic proper factor of the level that is in its variable.
#[derive(Debug)]
pub struct Split<N>(pub Poly<N>);

impl<N: Number> Tower<N> {
    /// The field of `unit` itself.
    pub fn field(unit: N) -> Self {
        Self { unit, levels: Vec::new() }
    }

    /// The number of levels, which is also the number of the lowest main variable.
    pub fn height(&self) -> usize {
        self.levels.len()
    }

    /// The degree of each level.
    pub fn degrees(&self) -> Vec<usize> {
        self.levels.iter().enumerate().map(|(i, level)| level.coefficients(i).len() - 1).collect()
    }

    /// δ.
    pub fn degree(&self) -> usize {
        self.degrees().iter().product()
    }

    /// The polynomial 1.
    pub fn one(&self) -> Poly<N> {
        Poly::Constant(self.unit.clone())
    }

    /// The lowest `height` levels.
    #[must_use]
    pub fn below(&self, height: usize) -> Self {
        Self { unit: self.unit.clone(), levels: self.levels[..height].to_vec() }
    }

    /// With one more monic level, which is reduced.
    #[must_use]
    pub fn with(mut self, level: &Poly<N>) -> Self {
        self.levels.push(self.reduce(level));
        self
    }

    /// See [`Number::image`].
    pub fn image(&self) -> Tower<Residue> {
        Tower { unit: self.unit.image(), levels: self.levels.iter().map(Poly::image).collect() }
    }

    /// The normal form.
    pub fn reduce(&self, poly: &Poly<N>) -> Poly<N> {
        let Poly::In(variable, coefficients) = poly else { return poly.clone() };
        match self.levels.get(*variable) {
            Some(level) => self.div_rem(poly, level, *variable).1,
            None => Poly::new(*variable, coefficients.iter().map(|c| self.reduce(c)).collect()),
        }
    }

    /// The reduced product.
    pub fn mul(&self, a: &Poly<N>, b: &Poly<N>) -> Poly<N> {
        self.reduce(&(a * b))
    }

    /// The reduced power.
    pub fn pow(&self, a: &Poly<N>, exponent: u32) -> Poly<N> {
        (0..exponent).fold(self.one(), |power, _| self.mul(&power, a))
    }

    /// Quotient and remainder by a polynomial that is monic in `variable`.
    pub fn div_rem(&self, a: &Poly<N>, monic: &Poly<N>, variable: usize) -> (Poly<N>, Poly<N>) {
        let (mut rest, divisor) = (a.coefficients(variable).to_vec(), monic.coefficients(variable));
        let degree = divisor.len() - 1;
        let mut quotient = vec![Poly::Zero; rest.len().saturating_sub(degree)];
        for shift in (0..quotient.len()).rev() {
            quotient[shift] = self.reduce(&rest[shift + degree]);
            for (slot, coefficient) in rest[shift..].iter_mut().zip(&divisor[..degree]) {
                *slot = std::mem::replace(slot, Poly::Zero) - &(&quotient[shift] * coefficient);
            }
        }
        let remainder = rest.iter().take(degree).map(|c| self.reduce(c)).collect();
        (Poly::new(variable, quotient), Poly::new(variable, remainder))
    }

    /// `a / monic` in any number of main variables, if that is exact. Both are reduced.
    pub fn quotient(&self, a: &Poly<N>, monic: &Poly<N>) -> Option<Poly<N>> {
        if a.is_zero() || *monic == self.one() {
            return Some(a.clone());
        }
        let variable = a.variable().max(monic.variable())?;
        let (mut rest, divisor) = (a.coefficients(variable).to_vec(), monic.coefficients(variable));
        let degree = divisor.len() - 1;
        let mut quotient = vec![Poly::Zero; rest.len().saturating_sub(degree)];
        for shift in (0..quotient.len()).rev() {
            quotient[shift] = self.quotient(&rest[shift + degree], &divisor[degree])?;
            for (slot, coefficient) in rest[shift..].iter_mut().zip(&divisor[..degree]) {
                *slot = std::mem::replace(slot, Poly::Zero) - &self.mul(&quotient[shift], coefficient);
            }
        }
        rest.iter().take(degree).all(Poly::is_zero).then(|| Poly::new(variable, quotient))
    }

    /// The inverse of a reduced, nonzero element.
    pub fn inverse(&self, element: &Poly<N>) -> Result<Poly<N>, Split<N>> {
        let Some(variable) = element.variable() else { return Ok(element.map(&N::inverted)) };
        let (gcd, inverse) = self.below(variable).euclid(&self.levels[variable], element, variable)?;
        if gcd == self.one() { Ok(inverse) } else { Err(Split(gcd)) }
    }

    /// Reduces, and divides by the leading coefficient in the main variables. Zero stays zero.
    pub fn monic(&self, poly: &Poly<N>) -> Result<Poly<N>, Split<N>> {
        let poly = self.reduce(poly);
        if poly.is_zero() { Ok(poly) } else { Ok(self.mul(&poly, &self.inverse(poly.lead(self.height()))?)) }
    }

    /// The monic gcd in one main variable, or zero.
    pub fn gcd(&self, a: &Poly<N>, b: &Poly<N>, variable: usize) -> Result<Poly<N>, Split<N>> {
        let (mut a, mut b) = (self.reduce(a), self.monic(b)?);
        while !b.is_zero() {
            (b, a) = (self.monic(&self.div_rem(&a, &b, variable).1)?, b);
        }
        self.monic(&a)
    }

    /// The monic gcd of `a` and a nonzero `b`, and what it is as a multiple of `b` modulo `a`.
    fn euclid(&self, a: &Poly<N>, b: &Poly<N>, variable: usize) -> Result<(Poly<N>, Poly<N>), Split<N>> {
        let (mut older, mut newer) = ((a.clone(), Poly::Zero), (b.clone(), self.one()));
        while !newer.0.is_zero() {
            let inverse = self.inverse(newer.0.lead(variable))?;
            let monic = (self.mul(&newer.0, &inverse), self.mul(&newer.1, &inverse));
            let (quotient, remainder) = self.div_rem(&older.0, &monic.0, variable);
            newer = (remainder, older.1 - &self.mul(&quotient, &monic.1));
            older = monic;
        }
        Ok(older)
    }

    /// Runs `task` on components of this radical tower, splitting until it succeeds on each.
    pub fn everywhere<T>(&self, task: impl Fn(&Self) -> Result<T, Split<N>>) -> Vec<(Self, T)> {
        let (mut open, mut done) = (vec![self.clone()], Vec::new());
        while let Some(tower) = open.pop() {
            match task(&tower) {
                Ok(value) => done.push((tower, value)),
                Err(Split(factor)) => {
                    let level = factor.variable().expect("a proper factor is not constant");
                    let cofactor = tower.div_rem(&tower.levels[level], &factor, level).0;
                    for half in [factor, cofactor] {
                        open.push(tower.levels[level + 1..].iter().fold(tower.below(level).with(&half), Self::with));
                    }
                }
            }
        }
        done
    }

    /// Whether `test` holds on every component.
    pub fn always(&self, test: impl Fn(&Self) -> Result<bool, Split<N>>) -> bool {
        self.everywhere(test).iter().all(|(_, holds)| *holds)
    }

    /// Whether `poly` is zero at no point of this radical tower.
    pub fn is_nowhere_zero(&self, poly: &Poly<N>) -> bool {
        self.always(|tower| Ok(!tower.monic(poly)?.is_zero()))
    }

    /// Radical towers with the same points, and the levels that have a repeated factor somewhere.
    /// In characteristic p the towers are right only if there is no such level.
    pub fn radical(&self) -> (Vec<Self>, Vec<usize>) {
        let (mut towers, mut repeated) = (vec![self.below(0)], Vec::new());
        for (i, level) in self.levels.iter().enumerate() {
            let gcds = towers.iter().flat_map(|base| base.everywhere(|base| base.gcd(level, &level.derivative(i), i)));
            let gcds: Vec<_> = gcds.collect();
            if gcds.iter().any(|(_, gcd)| *gcd != self.one()) {
                repeated.push(i);
            }
            let simple = gcds.into_iter().map(|(base, gcd)| (base.div_rem(level, &gcd, i).0, base));
            towers = simple.filter(|(level, _)| *level != self.one()).map(|(level, base)| base.with(&level)).collect();
        }
        (towers, repeated)
    }

    /// The determinant of Sylvester's matrix, by Gaussian elimination. It is zero if an input is.
    pub fn resultant(&self, a: &Poly<N>, b: &Poly<N>, variable: usize) -> Result<Poly<N>, Split<N>> {
        let (Some(m), Some(n)) = (self.monic(a)?.degree(variable), self.monic(b)?.degree(variable)) else {
            return Ok(Poly::Zero);
        };
        let mut rows = Vec::new();
        for (poly, count) in [(self.reduce(a), n), (self.reduce(b), m)] {
            for shift in 0..count {
                let mut row = vec![Poly::Zero; shift];
                row.extend(poly.coefficients(variable).iter().rev().cloned());
                row.resize(m + n, Poly::Zero);
                rows.push(row);
            }
        }
        let mut determinant = self.one();
        for column in 0..m + n {
            let Some(index) = rows.iter().position(|row| !row[column].is_zero()) else { return Ok(Poly::Zero) };
            let pivot = rows.remove(index);
            let inverse = self.inverse(&pivot[column])?;
            determinant = self.mul(&if index % 2 == 0 { determinant } else { -&determinant }, &pivot[column]);
            for row in &mut rows {
                let ratio = self.mul(&row[column], &inverse);
                row.iter_mut().zip(&pivot).for_each(|(x, y)| *x = x.clone() - &self.mul(&ratio, y));
            }
        }
        Ok(determinant)
    }
}
