//! What a program without `std` needs on a Unix host, where the C library starts it.

#[link(name = "c")]
unsafe extern "C" {
    safe fn abort() -> !;
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    abort()
}

/// The host's `core` was built to unwind, and refers to this. Nothing calls it.
#[unsafe(no_mangle)]
extern "C" fn rust_eh_personality() {}
