//! Every kind of file gives the same rules.
