//! Sharing work between cores, where there are threads at all.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{LazyLock, Mutex, OnceLock, PoisonError};

/// How many threads are worth running. It is 1 on wasm32.
pub(crate) fn cores() -> usize {
    static CORES: LazyLock<usize> =
        LazyLock::new(|| std::thread::available_parallelism().map_or(1, usize::from));
    *CORES
}

/// The results of the tasks, in order. Tasks start in order, so one may wait for an earlier one.
pub(crate) fn map<T: Send, R: Send>(
    threads: usize,
    tasks: impl IntoIterator<Item = T>,
    work: impl Fn(T) -> R + Sync,
) -> Vec<R> {
    if threads < 2 {
        return tasks.into_iter().map(work).collect();
    }
    let tasks: Vec<T> = tasks.into_iter().collect();
    let helpers = threads.min(tasks.len()).saturating_sub(1);
    let waiting = Mutex::new(tasks.into_iter().enumerate());
    let next = || waiting.lock().ok()?.next();
    let worker =
        || std::iter::from_fn(next).map(|(index, task)| (index, work(task))).collect::<Vec<_>>();
    let outcomes = Mutex::new(Vec::new());
    let hand_in = |outcome| outcomes.lock().unwrap_or_else(PoisonError::into_inner).push(outcome);
    std::thread::scope(|scope| {
        // If the system refuses a thread, the others do its share.
        let help = || hand_in(catch_unwind(AssertUnwindSafe(worker)));
        let spawn = |_| std::thread::Builder::new().spawn_scoped(scope, help).ok();
        let helpers: Vec<_> = (0..helpers).filter_map(spawn).collect();
        hand_in(Ok(worker()));
        linger(|| helpers.iter().all(|helper| helper.is_finished()));
    });
    let mut results = Vec::new();
    for outcome in outcomes.into_inner().unwrap_or_else(PoisonError::into_inner) {
        results.extend(outcome.unwrap_or_else(|panic| resume_unwind(panic)));
    }
    results.sort_unstable_by_key(|result| result.0);
    results.into_iter().map(|result| result.1).collect()
}

/// Stays awake for a moment, in case the wait is short. To sleep and be woken takes about 50 µs.
fn linger(is_over: impl Fn() -> bool) {
    (0..5000).take_while(|_| !is_over()).for_each(|_| std::hint::spin_loop());
}

/// A value that is worked out by the first thread to need it.
pub(crate) struct Shared<T> {
    is_begun: AtomicBool,
    value: OnceLock<T>,
}

impl<T> Default for Shared<T> {
    fn default() -> Self {
        Self { is_begun: AtomicBool::new(false), value: OnceLock::new() }
    }
}

impl<T> Shared<T> {
    pub(crate) fn get_or_init(&self, make: impl FnOnce() -> T) -> &T {
        if self.value.get().is_none() && self.is_begun.swap(true, Ordering::Relaxed) {
            linger(|| self.value.get().is_some());
        }
        self.value.get_or_init(make)
    }
}
