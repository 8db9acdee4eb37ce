//! The review page and the supervision table.
