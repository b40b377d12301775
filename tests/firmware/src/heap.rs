//! An allocator that remembers how much was in use at once.

use core::alloc::{GlobalAlloc, Layout};
use core::mem::MaybeUninit;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use embedded_alloc::LlffHeap;

pub struct MeasuredHeap {
    heap: LlffHeap,
    peak: AtomicUsize,
}

impl MeasuredHeap {
    pub const fn empty() -> Self {
        Self { heap: LlffHeap::empty(), peak: AtomicUsize::new(0) }
    }

    /// Gives the heap its memory. A second call panics.
    pub fn init(&self, memory: &'static mut [MaybeUninit<u8>]) {
        // SAFETY: the memory is ours for good, and until now every allocation has failed.
        unsafe { self.heap.init(memory.as_mut_ptr() as usize, memory.len()) }
    }

    pub fn peak(&self) -> usize {
        self.peak.load(Relaxed)
    }
}

// SAFETY: every call goes unchanged to an allocator.
unsafe impl GlobalAlloc for MeasuredHeap {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's contract is the same.
        let block = unsafe { self.heap.alloc(layout) };
        self.peak.fetch_max(self.heap.used(), Relaxed);
        block
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller's contract is the same.
        unsafe { self.heap.dealloc(block, layout) }
    }
}
