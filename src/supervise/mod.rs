//! Fees, cutoffs and retention at work.
