//! What the browser calls. Text goes in and out through one buffer.
#![expect(unsafe_code, reason = "an exported name is unsafe only if another has it")]

use std::sync::{Mutex, MutexGuard, PoisonError};

static BUFFER: Mutex<Vec<u8>> = Mutex::new(Vec::new());

fn buffer() -> MutexGuard<'static, Vec<u8>> {
    BUFFER.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Makes the buffer this long, for a request to be written into it.
#[unsafe(no_mangle)]
extern "C" fn resize(length: usize) {
    buffer().resize(length, 0);
}

#[unsafe(no_mangle)]
extern "C" fn address() -> *mut u8 {
    buffer().as_mut_ptr()
}

#[unsafe(no_mangle)]
extern "C" fn length() -> usize {
    buffer().len()
}

/// Replaces the request `name?query` by HTML and returns true, or by a message and returns false.
/// A panic leaves its message there too, and then traps.
#[unsafe(no_mangle)]
extern "C" fn respond() -> bool {
    std::panic::set_hook(Box::new(|info| {
        *buffer() = info.payload_as_str().unwrap_or_default().into()
    }));
    let request = String::from_utf8(std::mem::take(&mut *buffer())).unwrap_or_default();
    let (name, query) = request.split_once('?').unwrap_or((&request, ""));
    let reply = crate::respond(name, query);
    let is_html = reply.is_ok();
    *buffer() = reply.unwrap_or_else(|message| message).into();
    is_html
}
