//! The bench without the core. Its size is taken off that of the other images.

#![no_std]
#![no_main]

gauge::image!(|bench| {
    bench.with_memory(&mut |bench, memory| {
        gauge::report("instructions", bench.meter.read());
        if memory.is_empty() { Err(1) } else { Ok(()) }
    });
});
