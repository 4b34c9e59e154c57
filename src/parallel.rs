//! Work on all cores, with the results in the order of the items.

use std::collections::BTreeMap;
use std::sync::{Mutex, mpsc};
use std::thread;

/// Hands each result to `emit` as soon as those before it are done. An error of `emit` stops the
/// work.
pub fn in_order<T, R: Send, E>(
    items: impl Iterator<Item = T> + Send,
    work: impl Fn(T) -> R + Sync,
    mut emit: impl FnMut(R) -> Result<(), E>,
) -> Result<(), E> {
    let most = items.size_hint().1.unwrap_or(usize::MAX);
    let (items, work) = (&Mutex::new(items.enumerate()), &work);
    thread::scope(|scope| {
        let (sender, receiver) = mpsc::sync_channel(64);
        for _ in 0..thread::available_parallelism()
            .map_or(1, usize::from)
            .min(most)
        {
            let sender = sender.clone();
            let taken = std::iter::from_fn(|| items.lock().ok()?.next());
            scope.spawn(move || {
                taken
                    .map(|(index, item)| (index, work(item)))
                    .try_for_each(|done| sender.send(done).ok())
            });
        }
        drop(sender);
        let (mut waiting, mut due) = (BTreeMap::new(), 0);
        for (index, result) in receiver {
            waiting.insert(index, result);
            while let Some(result) = waiting.remove(&due) {
                emit(result)?;
                due += 1;
            }
        }
        Ok(())
    })
}
