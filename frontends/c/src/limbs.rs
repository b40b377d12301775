//! Polynomials as arrays of limbs.

use std::ffi::{CString, c_char};

use cgcd::BigInt;

use crate::boundary::{Outcome, array, c_string, create, in_range, read, required, string, strings};
use crate::integers::{Int, Poly};
use crate::poly::PolyHandle;
use crate::status::{Failure, Status};
use crate::tower::TowerHandle;

/// An integer, as a view of its limbs: the layout of GMP and FLINT on 64-bit machines.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct Integer {
    /// The magnitude, least significant first. Input may have leading zeros, and output has none.
    pub limbs: *const u64,
    /// The number of limbs: 0 for zero.
    pub len: usize,
    /// Whether it is below zero.
    pub negative: bool,
}

/// A polynomial as terms over one denominator. A term's coefficient is cgcd_tower_degree numerators,
/// with the power of the lowest level's variable varying fastest: for degrees 2 and 2, those of
/// 1, z1, z2 and z1*z2.
#[repr(C)]
pub struct Terms {
    /// The names of the main variables, highest first.
    pub variables: *const *const c_char,
    /// How many there are.
    pub variable_count: usize,
    /// The number of terms.
    pub term_count: usize,
    /// For each term, one exponent for each variable.
    pub exponents: *const u32,
    /// For each term, its coefficient.
    pub numerators: *const Integer,
    /// The length of `numerators`: `term_count` times the tower's degree.
    pub numerator_count: usize,
    /// The denominator of every term.
    pub denominator: Integer,
}

/// The arrays behind the [`Terms`] of a polynomial.
pub(crate) struct Exported {
    variables: Vec<*const c_char>,
    exponents: Vec<u32>,
    /// The denominator, then the numerators.
    integers: Vec<Integer>,
    _pointed_to: (Vec<CString>, Vec<u64>),
}

// SAFETY: its pointers lead into buffers that it owns and never changes.
unsafe impl Send for Exported {}
// SAFETY: as for `Send`.
unsafe impl Sync for Exported {}

impl Exported {
    fn new(poly: &Poly) -> Self {
        let (mut limbs, mut spans) = (Vec::new(), Vec::new());
        for n in [poly.denominator()].into_iter().chain(poly.terms().flat_map(|(_, numerators)| numerators)) {
            let start = limbs.len();
            n.append_words(&mut limbs);
            spans.push((start..limbs.len(), n.is_negative()));
        }
        let view = |limbs: &[u64], negative| Integer { limbs: limbs.as_ptr(), len: limbs.len(), negative };
        // GMP may read one limb of a zero.
        limbs.push(0);
        let names: Vec<CString> = poly.variables().iter().map(c_string).collect();
        Self {
            variables: names.iter().map(|name| name.as_ptr()).collect(),
            exponents: poly.terms().flat_map(|(exponents, _)| exponents).copied().collect(),
            integers: spans.into_iter().map(|(span, negative)| view(&limbs[span], negative)).collect(),
            _pointed_to: (names, limbs),
        }
    }
}

/// # Safety
///
/// As for [`array`], for the limbs of each integer.
pub(crate) unsafe fn import(integers: &[Integer]) -> Outcome<Vec<Int>> {
    // SAFETY: that is our caller's contract.
    integers.iter().map(|n| Ok(Int::from_words(n.negative, unsafe { array(n.limbs, n.len) }?))).collect()
}

/// A polynomial from its terms, which may come in any order and repeat.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cgcd_poly_from_terms(
    tower: Option<&TowerHandle>,
    terms: Option<&Terms>,
    poly: Option<&mut *mut PolyHandle>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(poly, error, || {
        let (tower, terms) = (&required(tower)?.tower, required(terms)?);
        let (count, width) = (terms.term_count, terms.variable_count);
        if count.checked_mul(tower.degree()) != Some(terms.numerator_count) {
            return Err(cgcd::Error::WrongLength.into());
        }
        let exponent_count = in_range(count.checked_mul(width))?;
        // SAFETY: the caller passes arrays and strings as `Terms` describes them, or NULL.
        let (variables, exponents, numerators, mut denominator) = unsafe {
            (
                strings(terms.variables, width)?,
                array(terms.exponents, exponent_count)?,
                import(array(terms.numerators, terms.numerator_count)?)?,
                import(&[terms.denominator])?,
            )
        };
        let coefficients = numerators.chunks(tower.degree()).enumerate();
        let terms =
            coefficients.map(|(i, coefficient)| (&exponents[i * width..][..width], coefficient.iter().cloned()));
        Ok(Poly::from_terms(tower, &variables, terms, denominator.remove(0))?.into())
    })
}

/// A polynomial in one variable from all its coefficients, constant first, each laid out as in cgcd_terms.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cgcd_poly_from_coefficients(
    tower: Option<&TowerHandle>,
    variable: *const c_char,
    numerators: *const Integer,
    numerator_count: usize,
    denominator: Integer,
    poly: Option<&mut *mut PolyHandle>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(poly, error, || {
        // SAFETY: the caller passes a C string, and as many integers and limbs as it says, or NULL.
        let (variable, numerators, mut denominator) =
            unsafe { (string(variable)?, import(array(numerators, numerator_count)?)?, import(&[denominator])?) };
        Ok(Poly::from_coefficients(&required(tower)?.tower, variable, numerators, denominator.remove(0))?.into())
    })
}

/// The nonzero terms in ascending lex order, over the least positive denominator. The arrays live as
/// long as `poly`.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_poly_terms(poly: Option<&PolyHandle>, terms: Option<&mut Terms>) -> Status {
    read(terms, || {
        let PolyHandle { poly, limbs, .. } = required(poly)?;
        let Exported { variables, exponents, integers, .. } = limbs.get_or_init(|| Exported::new(poly));
        Ok(Terms {
            variables: variables.as_ptr(),
            variable_count: variables.len(),
            term_count: poly.terms().len(),
            exponents: exponents.as_ptr(),
            numerators: integers[1..].as_ptr(),
            numerator_count: integers.len() - 1,
            denominator: integers[0],
        })
    })
}
