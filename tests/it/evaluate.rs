//! `evaluate` and `template`.
