//! `track`, and checks before a trade.
