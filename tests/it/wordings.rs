//! Clauses in many wordings.
