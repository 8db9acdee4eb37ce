//! The review page, the supervision table and sign-off.
