//! A fund's holdings, trades and facts on one day.
