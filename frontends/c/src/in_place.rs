//! Calls modulo a prime on the caller's buffers. Nothing here allocates.

use std::ffi::c_void;
use std::ops::ControlFlow;
use std::slice;

use cgcd::in_place::{Ring, Scratch, ScratchSize, Shape, Task};
use cgcd::{Field, PrimeField, Zp};

use crate::boundary::{Context, Outcome, array, check_array, flow, guard, in_range, read, required};
use crate::status::{CGCD_ERROR_LIMIT, CGCD_ERROR_MODULUS, CGCD_ERROR_SCRATCH, Status};

/// A CGCD_ZP_ code, which names a call for cgcd_zp_scratch_len.
pub type TaskCode = i32;

/// cgcd_zp_mul.
pub const CGCD_ZP_MUL: TaskCode = 0;
/// cgcd_zp_gcd.
pub const CGCD_ZP_GCD: TaskCode = 1;
/// cgcd_zp_inverse.
pub const CGCD_ZP_INVERSE: TaskCode = 2;

/// Z/p[z1..zn]/T, for the cgcd_zp_ calls, which never allocate. An element is as many residues as the
/// product of the degrees, laid out as in cgcd_terms. A polynomial is its coefficients end to end,
/// constant first. Residues are below the modulus, and every length counts uint64_t words.
#[repr(C)]
pub struct ZpRing {
    /// A prime below 2^63.
    pub modulus: u64,
    /// The degree of each level, lowest first.
    pub degrees: *const usize,
    /// The number of levels.
    pub level_count: usize,
    /// The levels, lowest first: each is monic, and is given without its leading 1 as a polynomial over
    /// the levels below.
    pub tower: *const u64,
    /// The length of `tower`: for degrees 2 and 3, it is 2 + 2*3.
    pub tower_len: usize,
}

/// Receives a component and the value on it, which live until it returns. It returns 0 to go on, and
/// anything else to fail the call with CGCD_ERROR_CANCELLED.
pub type ComponentCallback =
    Option<unsafe extern "C" fn(context: *mut c_void, component: *const ZpRing, value: *const u64, len: usize) -> i32>;

/// Called now and then during long work, on the calling thread. It returns as a cgcd_zp_component_fn does.
pub type PollCallback = Option<unsafe extern "C" fn(context: *mut c_void) -> i32>;

type Accumulator = <Zp as Field>::Acc;

/// The words that a scratch takes, with room to align the accumulators.
fn words(size: ScratchSize) -> Outcome<usize> {
    let bytes = size.accumulators * size_of::<Accumulator>() + align_of::<Accumulator>();
    let words = size.elements.saturating_add(bytes.div_ceil(size_of::<u64>()));
    Ok((words <= isize::MAX as usize / size_of::<u64>()).then_some(words).ok_or(CGCD_ERROR_LIMIT)?)
}

fn gcd_task(shape: &Shape, a_len: usize, b_len: usize) -> Task {
    Task::ComponentGcds(a_len / shape.element_len(), b_len / shape.element_len())
}

/// A [`ZpRing`], checked.
struct Parts<'a> {
    field: Zp,
    shape: Shape,
    tower: &'a [u64],
}

impl Parts<'_> {
    /// # Safety
    ///
    /// As for [`array`], for both arrays of `ring`.
    unsafe fn of(ring: Option<&ZpRing>) -> Outcome<Self> {
        let ring = required(ring)?;
        let field = Zp::new(ring.modulus).or(Err(CGCD_ERROR_MODULUS))?;
        // SAFETY: that is our caller's contract.
        let (degrees, tower) =
            unsafe { (array(ring.degrees, ring.level_count)?, residues(&field, ring.tower, ring.tower_len)?) };
        Ok(Self { field, shape: Shape::new(degrees)?, tower })
    }

    fn ring(&self) -> Outcome<Ring<'_, Zp>> {
        Ok(Ring::new(&self.field, &self.shape, self.tower)?)
    }

    /// # Safety
    ///
    /// As for [`zeroed`].
    unsafe fn scratch<'s>(&self, task: Task, start: *mut u64, len: usize) -> Outcome<Scratch<'s, Zp>> {
        check_array(start, len)?;
        let size = self.shape.scratch(task);
        if len < words(size)? {
            return Err(CGCD_ERROR_SCRATCH.into());
        }
        // SAFETY: both parts lie within what our caller vouches for, and do not overlap. `words` left room
        // to align the accumulators, and each is written before the slice is made.
        unsafe {
            let rest = start.add(size.elements).cast::<u8>();
            let first = rest.add(rest.align_offset(align_of::<Accumulator>())).cast::<Accumulator>();
            (0..size.accumulators).for_each(|i| first.add(i).write(self.field.zero_acc()));
            Ok(Scratch::new(zeroed(start, size.elements)?, slice::from_raw_parts_mut(first, size.accumulators)))
        }
    }
}

/// # Safety
///
/// As for [`array`].
unsafe fn residues<'a>(field: &Zp, start: *const u64, len: usize) -> Outcome<&'a [u64]> {
    // SAFETY: that is our caller's contract.
    let words = unsafe { array(start, len) }?;
    in_range(words.iter().all(|&word| word < field.modulus()).then_some(words))
}

/// # Safety
///
/// `start` is null, or points to `len` words, initialised or not, that nothing else uses for `'a`.
unsafe fn zeroed<'a>(start: *mut u64, len: usize) -> Outcome<&'a mut [u64]> {
    check_array(start, len)?;
    if len == 0 {
        return Ok(&mut []);
    }
    // SAFETY: the pointer is aligned and not null, the words are ours, and they are written first.
    unsafe {
        start.write_bytes(0, len);
        Ok(slice::from_raw_parts_mut(start, len))
    }
}

/// The caller's callbacks, which the caller vouches for.
struct Callbacks {
    each: unsafe extern "C" fn(*mut c_void, *const ZpRing, *const u64, usize) -> i32,
    poll: PollCallback,
    context: Context,
}

impl Callbacks {
    fn poll(&self) -> ControlFlow<()> {
        // SAFETY: see the type.
        flow(self.poll.map_or(0, |poll| unsafe { poll(self.context.pointer()) }))
    }

    fn report(&self, component: &Ring<'_, Zp>, value: &[u64]) -> ControlFlow<()> {
        let mut degrees = [0; Shape::MAX_LEVELS];
        degrees.iter_mut().zip(component.shape().degrees()).for_each(|(slot, degree)| *slot = degree);
        let ring = ZpRing {
            modulus: component.field().modulus(),
            degrees: degrees.as_ptr(),
            level_count: component.shape().degrees().len(),
            tower: component.tower().as_ptr(),
            tower_len: component.tower().len(),
        };
        // SAFETY: see the type. Everything pointed to outlives the call.
        flow(unsafe { (self.each)(self.context.pointer(), &ring, value.as_ptr(), value.len()) })
    }
}

/// The scratch that a call needs; ask at run time, as it may differ between releases. The lengths of the
/// inputs matter only to CGCD_ZP_GCD. Only the degrees of `ring` are read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cgcd_zp_scratch_len(
    ring: Option<&ZpRing>,
    task: TaskCode,
    a_len: usize,
    b_len: usize,
    scratch_len: Option<&mut usize>,
) -> Status {
    read(scratch_len, || {
        let ring = required(ring)?;
        // SAFETY: the caller passes as many degrees as it says, or NULL.
        let shape = Shape::new(unsafe { array(ring.degrees, ring.level_count) }?)?;
        words(shape.scratch(in_range(match task {
            CGCD_ZP_MUL => Some(Task::Mul),
            CGCD_ZP_GCD => Some(gcd_task(&shape, a_len, b_len)),
            CGCD_ZP_INVERSE => Some(Task::ComponentInverses),
            _ => None,
        })?))
    })
}

/// product = a*b, for three elements of length `len`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cgcd_zp_mul(
    ring: Option<&ZpRing>,
    a: *const u64,
    b: *const u64,
    product: *mut u64,
    len: usize,
    scratch: *mut u64,
    scratch_len: usize,
) -> Status {
    // SAFETY: the caller passes arrays as long as it says, or NULL, and the outputs overlap nothing.
    guard(None, || unsafe {
        let parts = Parts::of(ring)?;
        let (a, b) = (residues(&parts.field, a, len)?, residues(&parts.field, b, len)?);
        let mut scratch = parts.scratch(Task::Mul, scratch, scratch_len)?;
        Ok(parts.ring()?.mul(zeroed(product, len)?, a, b, &mut scratch)?)
    })
}

/// The c-gcd: splits the tower as needed, and gives `each` every component with the monic gcd on it, which
/// is empty where both inputs vanish. `poll` may be NULL. CGCD_ERROR_NOT_RADICAL may come after some
/// components.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cgcd_zp_gcd(
    ring: Option<&ZpRing>,
    a: *const u64,
    a_len: usize,
    b: *const u64,
    b_len: usize,
    scratch: *mut u64,
    scratch_len: usize,
    each: ComponentCallback,
    poll: PollCallback,
    context: *mut c_void,
) -> Status {
    // SAFETY: the caller passes arrays as long as it says, or NULL, and the scratch overlaps nothing.
    guard(None, || unsafe {
        let (parts, callbacks) =
            (Parts::of(ring)?, Callbacks { each: required(each)?, poll, context: Context(context) });
        let (a, b) = (residues(&parts.field, a, a_len)?, residues(&parts.field, b, b_len)?);
        let mut scratch = parts.scratch(gcd_task(&parts.shape, a_len, b_len), scratch, scratch_len)?;
        let report = |component: &Ring<'_, Zp>, gcd: &[u64]| callbacks.report(component, gcd);
        Ok(parts.ring()?.cancellable(&|| callbacks.poll()).component_gcds(a, b, &mut scratch, report)?)
    })
}

/// As cgcd_zp_gcd, for the inverse of the element `a`. The value is empty where `a` vanishes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cgcd_zp_inverse(
    ring: Option<&ZpRing>,
    a: *const u64,
    a_len: usize,
    scratch: *mut u64,
    scratch_len: usize,
    each: ComponentCallback,
    poll: PollCallback,
    context: *mut c_void,
) -> Status {
    // SAFETY: the caller passes arrays as long as it says, or NULL, and the scratch overlaps nothing.
    guard(None, || unsafe {
        let (parts, callbacks) =
            (Parts::of(ring)?, Callbacks { each: required(each)?, poll, context: Context(context) });
        let a = residues(&parts.field, a, a_len)?;
        let mut scratch = parts.scratch(Task::ComponentInverses, scratch, scratch_len)?;
        let report =
            |component: &Ring<'_, Zp>, inverse: Option<&[u64]>| callbacks.report(component, inverse.unwrap_or(&[]));
        Ok(parts.ring()?.cancellable(&|| callbacks.poll()).component_inverses(a, &mut scratch, report)?)
    })
}
