//! Figures as Chinese documents write them.
