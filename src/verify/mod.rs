//! Tests a pack against synthetic portfolios.
