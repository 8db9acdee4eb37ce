//! Judges a portfolio against a pack.
