//! The pages on portfolios and verdicts say what the command does.

use super::{Desk, example};
use crate::support::root;
use crate::verify::run_examples;

fn page(name: &str) -> String {
    std::fs::read_to_string(root().join("docs").join(name)).unwrap()
}

#[test]
fn every_example_prints_what_its_page_shows() {
    for (name, file, commands) in [("portfolios.md", "portfolio.yaml", 2), ("verdicts.md", "orders.csv", 3)] {
        assert_eq!(run_examples(&format!("docs/{name}"), "docs/examples/portfolios"), commands);
        assert!(page(name).contains(&format!("$ cat {file}\n{}```", example(file))), "{file}");
    }
}

#[test]
fn every_class_and_fact_is_on_the_page() {
    let desk = Desk::new()
        .with("pack.yaml", example("pack.yaml"))
        .with("h.csv", "class,market_value\n?!,1\n")
        .with("day.yaml", "x: 1\n");
    let page = page("portfolios.md");
    for portfolio in ["h.csv", "day.yaml"] {
        let complaint = desk.run(&format!("evaluate pack.yaml {portfolio}")).stderr;
        for name in complaint.trim().split_once("expected one of ").unwrap().1.split(", ") {
            assert!(page.contains(&format!("`{name}`")), "{name}");
        }
    }
}
