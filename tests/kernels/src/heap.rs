//! An allocator for one thread: blocks whose sizes are powers of two, and a list of the free ones of each.

use core::alloc::{GlobalAlloc, Layout};
use core::cell::{Cell, UnsafeCell};
use core::ptr;

const BYTES: usize = 1 << 28;
const ALIGNMENT: usize = 64;

#[repr(C, align(64))]
struct Heap {
    arena: UnsafeCell<[u8; BYTES]>,
    used: Cell<usize>,
    /// A free block begins with a pointer to the next.
    free: [Cell<*mut u8>; usize::BITS as usize],
}

// SAFETY: these targets start no thread.
unsafe impl Sync for Heap {}

#[global_allocator]
static HEAP: Heap =
    Heap { arena: UnsafeCell::new([0; BYTES]), used: Cell::new(0), free: [const { Cell::new(ptr::null_mut()) }; _] };

fn class(layout: Layout) -> usize {
    layout.size().max(ALIGNMENT).next_power_of_two().ilog2() as usize
}

// SAFETY: blocks are disjoint, aligned parts of the arena, and one is either in use or on a list.
unsafe impl GlobalAlloc for Heap {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let (free, size) = (&self.free[class(layout)], 1 << class(layout));
        if layout.align() > ALIGNMENT || (free.get().is_null() && size > BYTES - self.used.get()) {
            return ptr::null_mut();
        }
        if free.get().is_null() {
            return self.arena.get().cast::<u8>().wrapping_add(self.used.replace(self.used.get() + size));
        }
        // SAFETY: `dealloc` wrote this pointer.
        free.replace(unsafe { free.get().cast::<*mut u8>().read() })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the block is ours again, and has room for a pointer.
        unsafe { block.cast::<*mut u8>().write(self.free[class(layout)].replace(block)) }
    }
}
