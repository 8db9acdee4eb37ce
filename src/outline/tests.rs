//! Outlines of small documents.
