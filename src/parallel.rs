//! Work on all cores, with the results in the order of the items.

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::{Mutex, mpsc};
use std::thread;

/// For each core, the most items that are taken and not yet emitted. Behind a slow item the work
/// waits, so that memory stays level.
const LEAD: usize = 128;

/// Hands each result to `emit` as soon as those before it are done. An error of `emit` stops the
/// work. The cores take turns at `items`, which should therefore be quick.
pub fn in_order<T, R: Send, E>(
    items: impl Iterator<Item = T> + Send,
    work: impl Fn(T) -> R + Sync,
    mut emit: impl FnMut(R) -> Result<(), E>,
) -> Result<(), E> {
    let most = items.size_hint().1.unwrap_or(usize::MAX);
    let cores = thread::available_parallelism().map_or(1, usize::from);
    let (items, work) = (&Mutex::new(items.enumerate()), &work);
    thread::scope(|scope| {
        let (sender, receiver) = mpsc::channel();
        // An item has a place in this queue from before it is taken until it is emitted.
        let (claim, places) = mpsc::sync_channel(LEAD * cores);
        for _ in 0..cores.min(most) {
            let (sender, claim) = (sender.clone(), claim.clone());
            let taken = std::iter::from_fn(move || {
                claim.send(()).ok()?;
                items.lock().ok()?.next()
            });
            // A result that never came would leave the others waiting, so a panic is passed on.
            let attempt = |item| catch_unwind(AssertUnwindSafe(|| work(item)));
            scope.spawn(move || {
                taken
                    .map(|(index, item)| (index, attempt(item)))
                    .try_for_each(|done| sender.send(done).ok())
            });
        }
        drop(sender);
        let (mut waiting, mut due) = (BTreeMap::new(), 0);
        for (index, result) in receiver {
            waiting.insert(index, result);
            while let Some(result) = waiting.remove(&due) {
                emit(result.unwrap_or_else(|panic| resume_unwind(panic)))?;
                places.try_recv().ok();
                due += 1;
            }
        }
        Ok(())
    })
}

/// Gives `consume` the items, which a thread of their own makes up to `lead` ahead.
pub fn ahead<T: Send, R>(
    mut items: impl Iterator<Item = T> + Send,
    lead: usize,
    consume: impl FnOnce(mpsc::IntoIter<T>) -> R,
) -> R {
    thread::scope(|scope| {
        let (sender, receiver) = mpsc::sync_channel(lead);
        scope.spawn(move || items.try_for_each(|item| sender.send(item).ok()));
        consume(receiver.into_iter())
    })
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering};

    use super::*;

    #[test]
    fn results_come_in_order_and_the_work_is_never_far_ahead() {
        let most = LEAD * thread::available_parallelism().map_or(1, usize::from);
        let (taken, mut due) = (AtomicUsize::new(0), 0);
        let work = |n: usize| {
            taken.fetch_add(1, Ordering::SeqCst);
            n
        };
        let stopped = in_order(0.., work, |n| {
            assert!(n == due && taken.load(Ordering::SeqCst) <= due + most);
            due += 1;
            if due < 10 * most { Ok(()) } else { Err(()) }
        });
        assert!(stopped.is_err());
    }

    #[test]
    #[should_panic(expected = "a fault")]
    fn a_panic_ends_the_work() {
        in_order(0.., |n| assert!(n != 3, "a fault"), |()| Ok::<_, ()>(())).ok();
    }
}
