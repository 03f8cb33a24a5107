//! Checking and decoding a file.

#![no_std]
#![no_main]

gauge::image!(|bench| {
    core::hint::black_box(&bench.load());
});
