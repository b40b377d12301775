//! Polynomials over a tower: building them and reading them back.

use alloc::string::{String, ToString};
use alloc::sync::Arc;
use alloc::vec::Vec;

use super::{Fractions, Support, Tower};
use crate::arithmetic::sorting::sort_positions;
use crate::{BigInt, Error, Limit, Limits};

/// A polynomial in any number of main variables over the ring of a [`Tower`]. With no main
/// variable, or with degree 0, it is an element of that ring.
///
/// It is sparse in the main variables. Each coefficient is δ integers, laid out as
/// [`Shape`](crate::in_place::Shape) describes, and all share one denominator. Clones share their
/// data.
///
/// Two polynomials are equal if their towers and their terms are, whatever other variables they
/// list.
///
/// `+`, `-` and `*` give a `Result`, since towers may differ and products may pass a limit. One operand
/// may be such a `Result`.
///
/// ```
/// # use cgcd::ibig::Tower;
/// let tower = Tower::parse("z^2 - 2")?;
/// let (x, z) = (tower.poly("x")?, tower.poly("z")?);
/// assert_eq!(((&x + &z) * &z - &x)?.to_string(), "(z - 1)*x + 2");
/// # Ok::<(), cgcd::Error>(())
/// ```
#[derive(Clone)]
pub struct Poly<I> {
    tower: Tower<I>,
    variables: Arc<[String]>,
    terms: Arc<(Support, Fractions<I>)>,
    /// The variables are several, and nobody gave their order. Results inherit this.
    is_alphabetical: bool,
}

impl<I: BigInt> Poly<I> {
    /// The element `numerators / denominator` of the tower's ring, from exactly δ numerators.
    ///
    /// # Errors
    ///
    /// [`Error::WrongLength`] or [`Error::DivisionByZero`].
    pub fn element(
        tower: &Tower<I>,
        numerators: impl IntoIterator<Item: Into<I>>,
        denominator: impl Into<I>,
    ) -> Result<Self, Error> {
        Self::from_terms(tower, &[""; 0], [([], numerators)], denominator)
    }

    /// The polynomial in `variable` whose coefficients, constant first and δ integers each, are
    /// `numerators / denominator`.
    ///
    /// # Errors
    ///
    /// [`Error::WrongLength`], [`Error::InvalidName`] or [`Error::DivisionByZero`].
    pub fn from_coefficients(
        tower: &Tower<I>,
        variable: &str,
        numerators: impl IntoIterator<Item: Into<I>>,
        denominator: impl Into<I>,
    ) -> Result<Self, Error> {
        let numerators: Vec<I> = numerators.into_iter().map(Into::into).collect();
        if !numerators.len().is_multiple_of(tower.degree()) {
            return Err(Error::WrongLength);
        }
        let support = Support::dense(numerators.len() / tower.degree());
        Ok(Self::from_parts(
            tower.clone(),
            checked_names(tower, &[variable])?,
            support,
            over(numerators, denominator.into())?,
        ))
    }

    /// The sum of `terms`, divided by `denominator`. A term is one exponent for each variable and δ
    /// numerators. Variables go highest first; terms may come in any order and repeat.
    ///
    /// # Errors
    ///
    /// [`Error::WrongLength`], [`Error::InvalidName`], [`Error::DivisionByZero`], or
    /// [`Error::LimitExceeded`] for an exponent above 2^30.
    pub fn from_terms(
        tower: &Tower<I>,
        variables: &[impl AsRef<str>],
        terms: impl IntoIterator<Item = (impl AsRef<[u32]>, impl IntoIterator<Item: Into<I>>)>,
        denominator: impl Into<I>,
    ) -> Result<Self, Error> {
        let (names, width) = (checked_names(tower, variables)?, variables.len().max(1));
        let (mut exponents, mut numerators) = (Vec::new(), Vec::new());
        for (count, (monomial, coefficient)) in (1..).zip(terms) {
            exponents.extend_from_slice(monomial.as_ref());
            exponents.resize(count * width, 0);
            numerators.extend(coefficient.into_iter().take(tower.degree() + 1).map(Into::into));
            if monomial.as_ref().len() != variables.len() || numerators.len() != count * tower.degree() {
                return Err(Error::WrongLength);
            }
        }
        Limits::default()
            .with(Limit::Degree, u64::MAX)
            .check(Limit::Degree, exponents.iter().max().map_or(0, |&e| e.into()))?;
        let (support, numerators) = collect_terms(width, &exponents, &numerators, tower.degree());
        Ok(Self::from_parts(tower.clone(), names, support, over(numerators, denominator.into())?))
    }

    /// The tower that the coefficients are reduced modulo.
    #[must_use]
    pub fn tower(&self) -> &Tower<I> {
        &self.tower
    }

    /// The main variables, highest first.
    #[must_use]
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The nonzero terms in ascending lex order: an exponent for each variable, and δ numerators.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&[u32], &[I])> + DoubleEndedIterator {
        let exponents = self.support().iter().map(|monomial| &monomial[..self.variables.len()]);
        exponents.zip(self.fractions().numerators.chunks_exact(self.tower.degree()))
    }

    /// The δ numerators of the term with these exponents, or `None` if that term is zero.
    /// Exponents and variables that only one side has count as 0.
    ///
    /// ```
    /// # use cgcd::ibig::{Int, Tower};
    /// let (tower, three) = (Tower::rationals(), [Int::from(3)]);
    /// assert_eq!(tower.poly("3*x^2")?.coefficient(&[2]), Some(&three[..]));
    /// assert_eq!(tower.poly("3")?.coefficient(&[0]), Some(&three[..]));
    /// assert_eq!(tower.poly("3")?.coefficient(&[2]), None);
    /// assert_eq!(tower.poly("3*x^2")?.degree_in("x"), Some(2));
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    #[must_use]
    pub fn coefficient(&self, exponents: &[u32]) -> Option<&[I]> {
        let mut wanted = exponents.to_vec();
        if wanted.iter().skip(self.variables.len()).any(|&exponent| exponent > 0) {
            return None;
        }
        wanted.resize(self.width(), 0);
        let (mut low, mut high) = (0, self.support().len());
        while low < high {
            let middle = low.midpoint(high);
            match self.support().get(middle).cmp(&wanted) {
                core::cmp::Ordering::Less => low = middle + 1,
                core::cmp::Ordering::Greater => high = middle,
                core::cmp::Ordering::Equal => return self.terms().nth(middle).map(|(_, numerators)| numerators),
            }
        }
        None
    }

    /// The least positive common denominator of all coefficients.
    #[must_use]
    pub fn denominator(&self) -> &I {
        &self.fractions().denominator
    }

    /// The total degree in the main variables, or `None` for zero.
    #[must_use]
    pub fn degree(&self) -> Option<u64> {
        self.support().iter().map(|monomial| monomial.iter().copied().map(u64::from).sum()).max()
    }

    /// The degree in one main variable, which is 0 if that does not occur, or `None` for zero.
    #[must_use]
    pub fn degree_in(&self, variable: &str) -> Option<u32> {
        let index = self.variables.iter().position(|name| name == variable);
        self.support().iter().map(|monomial| index.map_or(0, |index| monomial[index])).max()
    }

    /// Whether this is zero on the whole ring. [`Solver::zero_test`](crate::Solver::zero_test)
    /// finds the components where it is.
    #[must_use]
    pub fn is_zero(&self) -> bool {
        self.support().leading().is_none()
    }

    /// Whether this is the constant 1.
    #[must_use]
    pub fn is_one(&self) -> bool {
        self.is_constant() && self.is_monic()
    }

    /// The coefficient of the highest term in lex order, as an element of the ring.
    #[must_use]
    pub fn leading_coefficient(&self) -> Self {
        let numerators = self.terms().next_back().map_or_else(Vec::new, |(_, numerators)| numerators.to_vec());
        let support = if self.is_zero() { Support::empty(self.width()) } else { Support::constant(self.width()) };
        self.sibling(support, Fractions::new(numerators, self.denominator().clone()))
    }

    /// Terms that are zero, or zero modulo the tower's prime, are dropped.
    #[inline(never)]
    pub(crate) fn from_parts(
        tower: Tower<I>,
        variables: Arc<[String]>,
        mut support: Support,
        mut fractions: Fractions<I>,
    ) -> Self {
        if let Some(field) = tower.modulus().filter(|field| !fractions.are_reduced(field)) {
            fractions = fractions.modulo(field);
        }
        support.drop_zeros(&mut fractions.numerators, tower.degree(), I::is_zero);
        Self { tower, variables, terms: Arc::new((support, fractions)), is_alphabetical: false }
    }

    /// Other terms over our tower and variables.
    pub(crate) fn sibling(&self, support: Support, fractions: Fractions<I>) -> Self {
        self.relocated(&self.tower, support, fractions)
    }

    /// Other terms in our variables over another tower.
    #[inline(never)]
    pub(crate) fn relocated(&self, tower: &Tower<I>, support: Support, fractions: Fractions<I>) -> Self {
        Self::from_parts(tower.clone(), self.variables.clone(), support, fractions).alphabetical(self.is_alphabetical)
    }

    /// The same terms, with other names for the variables.
    pub(crate) fn renamed(&self, variables: Arc<[String]>) -> Self {
        debug_assert_eq!(variables.len(), self.variables.len());
        Self { variables, ..self.clone() }
    }

    pub(crate) fn is_alphabetical(&self) -> bool {
        self.is_alphabetical
    }

    pub(crate) fn set_alphabetical(&mut self, is_alphabetical: bool) {
        self.is_alphabetical = is_alphabetical;
    }

    pub(crate) fn alphabetical(self, is_alphabetical: bool) -> Self {
        Self { is_alphabetical, ..self }
    }

    /// The same terms over a tower with the same degrees.
    #[inline(never)]
    pub(crate) fn with_tower(&self, tower: &Tower<I>) -> Self {
        Self { tower: tower.clone(), ..self.clone() }
    }

    /// The same polynomial over the levels up to the highest that occurs.
    #[inline(never)]
    pub(crate) fn lowered(&self) -> Self {
        let used =
            self.terms().filter_map(|(_, numerators)| numerators.iter().rposition(|n| !n.is_zero())).max().unwrap_or(0);
        let sizes = self.tower.degrees().scan(1, |size, degree| Some(core::mem::replace(size, *size * degree)));
        let tower = self.tower.prefix(sizes.take_while(|&size| size <= used).count());
        let numerators = self.terms().flat_map(|(_, numerators)| &numerators[..tower.degree()]).cloned().collect();
        self.relocated(&tower, self.support().clone(), self.fractions().rearranged(numerators))
    }

    /// For an element, the monic linear polynomial in `name` that has it as its root.
    pub(crate) fn as_root(&self, name: &str) -> Self {
        self.tower.monic(name, &self.spread(&Support::constant(self.width())).negated())
    }

    /// For a polynomial in one variable, the same over the lower levels, with the top generator as a first variable.
    pub(crate) fn with_top_as_variable(&self) -> Self {
        let below = self.tower.prefix(self.tower.height() - 1);
        let degree = (self.tower.degree() / below.degree()) as u32;
        let exponents: Vec<_> =
            self.support().iter().flat_map(|ours| (0..degree).flat_map(|top| [top, ours[0]])).collect();
        let (support, numerators) = collect_terms(2, &exponents, &self.fractions().numerators, below.degree());
        Self::from_parts(
            below,
            Arc::new(["%top".into(), self.variables[0].clone()]),
            support,
            self.fractions().rearranged(numerators),
        )
    }

    /// The integer `n` over our tower and variables.
    #[inline(never)]
    pub(crate) fn integer(&self, n: i64) -> Self {
        let mut numerators = alloc::vec![I::from_i64(0); self.tower.degree()];
        numerators[0] = I::from_i64(n);
        self.sibling(Support::constant(self.width()), Fractions::new(numerators, I::from_i64(1)))
    }

    pub(crate) fn support(&self) -> &Support {
        &self.terms.0
    }

    pub(crate) fn fractions(&self) -> &Fractions<I> {
        &self.terms.1
    }

    pub(crate) fn shared_variables(&self) -> &Arc<[String]> {
        &self.variables
    }

    pub(crate) fn width(&self) -> usize {
        self.support().width()
    }

    /// Whether this is an element of the ring, zero included.
    pub(crate) fn is_constant(&self) -> bool {
        self.support().leading().is_none_or(|monomial| monomial.iter().all(|&exponent| exponent == 0))
    }

    /// Whether no level's variable occurs.
    pub(crate) fn is_rational(&self) -> bool {
        self.terms().all(|(_, numerators)| numerators[1..].iter().all(I::is_zero))
    }

    #[inline(never)]
    pub(crate) fn is_monic(&self) -> bool {
        let lead = self.terms().next_back();
        lead.is_some_and(|(_, lead)| lead[0] == *self.denominator() && lead[1..].iter().all(I::is_zero))
    }

    /// Our coefficients, laid out for a support that contains ours.
    #[inline(never)]
    pub(crate) fn spread(&self, onto: &Support) -> Fractions<I> {
        let numerators = self.fractions().numerators.clone();
        self.fractions().rearranged(self.support().spread(numerators, self.tower.degree(), onto, &I::from_i64(0)))
    }

    /// The coefficients below the leading 1 of a monic polynomial in one variable.
    #[inline(never)]
    pub(crate) fn tail(&self) -> Fractions<I> {
        let mut tail = self.spread(&Support::dense(self.support().dense_len()));
        tail.numerators.truncate(tail.numerators.len() - self.tower.degree());
        tail
    }

    /// The same polynomial in a list of variables that has every one it uses.
    #[inline(never)]
    pub(crate) fn in_variables(&self, variables: &Arc<[String]>) -> Self {
        if self.variables == *variables {
            return self.clone();
        }
        let sources: Vec<_> =
            variables.iter().map(|name| self.variables.iter().position(|ours| ours == name)).collect();
        let width = variables.len().max(1);
        let exponent =
            |monomial: &[u32], i: usize| sources.get(i).copied().flatten().map_or(0, |source| monomial[source]);
        let exponents: Vec<u32> =
            self.support().iter().flat_map(|monomial| (0..width).map(move |i| exponent(monomial, i))).collect();
        let (support, numerators) = collect_terms(width, &exponents, &self.fractions().numerators, self.tower.degree());
        Self::from_parts(self.tower.clone(), variables.clone(), support, self.fractions().rearranged(numerators))
    }

    /// Both in one list of variables: ours, then the other's new ones.
    #[inline(never)]
    pub(crate) fn aligned(&self, other: &Self) -> Result<[Self; 2], Error> {
        if self.tower != other.tower {
            return Err(Error::TowerMismatch);
        }
        if self.variables == other.variables {
            return Ok([self.clone(), other.with_tower(&self.tower)]);
        }
        let new = other.variables.iter().filter(|name| !self.variables.contains(name));
        let variables = self.variables.iter().chain(new).cloned().collect();
        let is_alphabetical = self.is_alphabetical || (other.is_alphabetical && self.variables.len() <= 1);
        Ok([self.in_variables(&variables), other.in_variables(&variables).with_tower(&self.tower)]
            .map(|poly| poly.alphabetical(is_alphabetical)))
    }
}

impl<I: BigInt> PartialEq for Poly<I> {
    fn eq(&self, other: &Self) -> bool {
        self.aligned(other).is_ok_and(|[a, b]| a.terms == b.terms)
    }
}

impl<I: BigInt> Eq for Poly<I> {}

fn over<I: BigInt>(numerators: Vec<I>, denominator: I) -> Result<Fractions<I>, Error> {
    if denominator.is_zero() { Err(Error::DivisionByZero) } else { Ok(Fractions::new(numerators, denominator)) }
}

/// Sorts terms and adds up those with one monomial.
fn collect_terms<I: BigInt>(width: usize, exponents: &[u32], numerators: &[I], size: usize) -> (Support, Vec<I>) {
    let mut collected: Vec<I> = Vec::with_capacity(numerators.len());
    let support = Support::sorted(width, exponents, |term, is_new| {
        let coefficient = &numerators[term * size..][..size];
        if is_new {
            collected.extend_from_slice(coefficient);
        } else {
            collected.iter_mut().rev().zip(coefficient.iter().rev()).for_each(|(sum, x)| sum.add_in_place(x));
        }
    });
    (support, collected)
}

#[inline(never)]
pub(crate) fn checked_names<I: BigInt>(tower: &Tower<I>, names: &[impl AsRef<str>]) -> Result<Arc<[String]>, Error> {
    let all: Vec<&str> = tower.variables().iter().map(String::as_str).chain(names.iter().map(AsRef::as_ref)).collect();
    let mut order: Vec<_> = (0..all.len()).collect();
    sort_positions(&mut order, &|i, j| all[i].cmp(all[j]));
    let repeated = order.array_windows().filter(|&&[i, j]| all[i] == all[j]).map(|&[_, later]| later);
    let malformed = (tower.height()..all.len()).find(|&i| !super::names::is_name(all[i]));
    if let Some(first) = repeated.chain(malformed).min() {
        return Err(Error::InvalidName { name: all[first].into() });
    }
    Ok(names.iter().map(|name| name.as_ref().to_string()).collect())
}
