//! The review page: one file of markup, style, script and data.

mod assets;
mod choices;
mod data;
mod documents;
mod item;
mod text;

use askama::Template;

pub(crate) use assets::BASE_STYLE;
#[cfg(feature = "server")]
pub(crate) use assets::joined_script;
pub(crate) use data::Hosting;

use super::Report;
use super::facts::{self, Fact};
use crate::review::ReviewFile;
use data::PageData;

#[derive(Template)]
#[template(path = "page/page.html")]
struct Page<'a> {
    title: &'a str,
    facts: Vec<Fact>,
    has_text: bool,
    locked: bool,
    judged: bool,
    hosted: bool,
    second_reviewer: bool,
    style: String,
    script: String,
    json: String,
}

impl Report {
    /// The review page. It saves its review as `stem` with [`ReviewFile::ENDING`], unless a workspace hosts it.
    pub fn page(&self, stem: &str, hosting: Option<Hosting>) -> String {
        let hosted = hosting.is_some();
        let data = PageData::new(self, format!("{stem}{}", ReviewFile::ENDING), hosting);
        let json = serde_json::to_string(&data).expect("the page's data has only strings for keys");
        let page = Page {
            title: self.title(),
            facts: facts::of_fund(self.pack(), self.evaluation.as_ref().map(|evaluation| &evaluation.portfolio)),
            has_text: self.agreement().is_some(),
            locked: data.locked,
            judged: self.evaluation.is_some(),
            hosted,
            second_reviewer: self.sign_off.second_reviewer,
            style: assets::style(),
            script: assets::script(),
            // With no `<` in it, no text can close the element that holds it.
            json: json.replace('<', "\\u003c"),
        };
        page.to_string()
    }
}
