//! `outline`.
