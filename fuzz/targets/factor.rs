#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| cgcd_fuzz::run(cgcd_tests::targets::factor, bytes));
