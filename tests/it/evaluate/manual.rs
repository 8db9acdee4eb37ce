//! The pages on portfolios and verdicts say what the command does.

use super::{Desk, example, examples};
use crate::support::{root, run};

fn page(name: &str) -> String {
    std::fs::read_to_string(root().join("docs").join(name)).unwrap()
}

#[test]
fn every_example_prints_what_its_page_shows() {
    let pages = page("portfolios.md") + &page("verdicts.md");
    let sessions: Vec<&str> =
        pages.split("```console\n$ ").skip(1).filter_map(|rest| rest.split("```").next()).collect();
    assert_eq!(sessions.len(), 7);
    for session in sessions {
        let (command, shown) = session.split_once('\n').unwrap();
        let printed = match command.split(' ').collect::<Vec<_>>().as_slice() {
            ["cat", file] => example(file),
            ["tuoguan", args @ ..] => run(&examples(), args).stdout,
            _ => panic!("{command}"),
        };
        assert_eq!(printed, shown, "{command}");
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
