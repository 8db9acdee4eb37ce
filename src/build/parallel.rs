//! Work in parallel whose results come in order.

use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::sync::mpsc;

use rayon::ThreadPoolBuilder;
use rayon::iter::{ParallelBridge, ParallelIterator};

use crate::common::error::contain_panic;
use crate::{Error, ErrorKind, Result};

/// As deep as a main thread's on Unix, so that what one job can read, several can.
const STACK_BYTES: usize = 8 << 20;

/// Workers wait once so many results are untaken, as when the output goes to a pager.
const BACKLOG: usize = 256;

/// Runs `work` on every item, and `take` on the calling thread with each result as soon as its turn comes.
/// A panic in `work` is that item's error. An error from `take` stops the rest.
pub(super) fn for_each_in_order<I: Sync, T: Send>(
    items: &[I],
    threads: Option<NonZeroUsize>,
    work: impl Fn(&I) -> Result<T> + Sync,
    mut take: impl FnMut(&I, Result<T>) -> Result<()>,
) -> Result<()> {
    let work = &|item| contain_panic(|| work(item));
    // Counting the cores reads several files, which one item is not worth.
    let cores = || if items.len() > 1 { std::thread::available_parallelism().ok() } else { None };
    let threads = threads.or_else(cores).map_or(1, NonZeroUsize::get).min(items.len());
    if threads <= 1 {
        return items.iter().try_for_each(|item| take(item, work(item)));
    }
    let pool = ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_BYTES).build();
    let pool = pool.map_err(|error| {
        Error::of(ErrorKind::Io, format!("cannot start {threads} jobs: {error}"))
            .in_chinese(format!("无法启动 {threads} 个任务：{error}"))
    })?;
    pool.in_place_scope(|scope| {
        let (sender, results) = mpsc::sync_channel(BACKLOG);
        // The bridge hands items out in order, so few results are early.
        scope.spawn(move |_| {
            let items = items.iter().enumerate().par_bridge();
            items.try_for_each_with(sender, |sender, (index, item)| sender.send((index, work(item))).ok());
        });
        let mut early = BTreeMap::new();
        let mut next = 0;
        for (index, result) in results {
            early.insert(index, result);
            while let Some(result) = early.remove(&next) {
                take(&items[next], result)?;
                next += 1;
            }
        }
        Ok(())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_is_one_items_error_and_the_rest_go_on_in_order() {
        for threads in [1, 4] {
            let items: Vec<u32> = (0..1000).collect();
            let mut taken = Vec::new();
            let work = |item: &u32| if *item == 7 { panic!("bad glyph") } else { Ok(item * 2) };
            let take = |_: &u32, result| {
                taken.push(result);
                Ok(())
            };
            for_each_in_order(&items, NonZeroUsize::new(threads), work, take).unwrap();
            assert!(taken.remove(7).unwrap_err().cause().contains("bad glyph"));
            assert!(taken.into_iter().eq((0..1000).filter(|item| *item != 7).map(|item| Ok(item * 2))));
        }
    }

    #[test]
    fn an_error_in_taking_ends_the_run() {
        let items = vec![0; 10 * BACKLOG];
        let ended = for_each_in_order(&items, NonZeroUsize::new(2), |_| Ok(()), |_, _| Err(Error::new("disk full")));
        assert_eq!(ended, Err(Error::new("disk full")));
    }
}
