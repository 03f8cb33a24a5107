//! Checking and decoding a file.

#![no_std]
#![no_main]

gauge::image!(|bench| {
    let loaded = bench.load();
    core::hint::black_box(bench.check(&loaded));
});
