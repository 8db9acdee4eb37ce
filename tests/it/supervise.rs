//! `fees`, `cutoffs` and `retention`.
