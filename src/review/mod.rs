//! Review files: what a person decided.
