//! WebAssembly, with the functions that `node.mjs` gives it.

use alloc::format;
use alloc::vec::Vec;

use cgcd::Problem;
use cgcd::ibig::Int;

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    fn write(file: u32, bytes: *const u8, len: usize);
    /// Fills the buffer with the problem file.
    fn read(bytes: *mut u8);
    safe fn milliseconds() -> f64;
    pub safe fn exit(status: u32) -> !;
}

#[unsafe(no_mangle)]
extern "C" fn test() {
    crate::main();
}

/// Prints, for each kernel, the median time of the gcd in a problem file of this length.
#[unsafe(no_mangle)]
extern "C" fn bench(len: usize) {
    let mut file = alloc::vec![0; len];
    // SAFETY: the buffer is as long as the file.
    unsafe { read(file.as_mut_ptr()) };
    for kernel in cgcd::kernels() {
        let (solver, mut times, start) = (cgcd::solver().kernel(kernel), Vec::new(), milliseconds());
        // The engine compiles what is hot meanwhile.
        while times.len() < 5 || milliseconds() - start < 600.0 {
            let problem = Problem::<Int>::parse(&file).expect("a problem");
            let before = milliseconds();
            solver.gcd(problem.a(), problem.b().expect("two polynomials")).expect("a gcd");
            times.push(milliseconds() - before);
        }
        times.sort_by(f64::total_cmp);
        print(&format!("{{\"kernel\": \"{}\", \"milliseconds\": {}}}\n", kernel.name(), times[times.len() / 2]));
    }
}

pub fn print(text: &str) {
    // SAFETY: the host only reads the text.
    unsafe { write(1, text.as_ptr(), text.len()) }
}

pub fn note(text: &str) {
    // SAFETY: the host only reads the text.
    unsafe { write(2, text.as_ptr(), text.len()) }
}
