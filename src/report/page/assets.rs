//! The page's style sheets and scripts, embedded in the binary.

/// Colours, type, buttons and badges, which the index shares.
pub(crate) const BASE_STYLE: &str = include_str!("style/base.css");

const STYLES: &[&str] = &[
    BASE_STYLE,
    include_str!("style/layout.css"),
    include_str!("style/text.css"),
    include_str!("style/cards.css"),
    include_str!("style/doubts.css"),
    include_str!("style/charts.css"),
    include_str!("style/editor.css"),
    include_str!("style/print.css"),
];

/// Each follows those that it imports.
const SCRIPTS: &[&str] = &[
    include_str!("script/dom.js"),
    include_str!("script/data.js"),
    include_str!("script/request.js"),
    include_str!("script/reviewer.js"),
    include_str!("script/expression.js"),
    include_str!("script/quoted.js"),
    include_str!("script/journal.js"),
    include_str!("script/selection.js"),
    include_str!("script/documents.js"),
    include_str!("script/controls.js"),
    include_str!("script/builders.js"),
    include_str!("script/fields.js"),
    include_str!("script/checks.js"),
    include_str!("script/saving.js"),
    include_str!("script/hosted.js"),
    include_str!("script/restate.js"),
    include_str!("script/strips.js"),
    include_str!("script/editor.js"),
    include_str!("script/actions.js"),
    include_str!("script/text.js"),
    include_str!("script/outline.js"),
    include_str!("script/charts.js"),
    include_str!("script/doubts.js"),
    include_str!("script/precedents.js"),
    include_str!("script/decisions.js"),
    include_str!("script/card.js"),
    include_str!("script/filters.js"),
    include_str!("script/figures.js"),
    include_str!("script/list.js"),
    include_str!("script/keyboard.js"),
    include_str!("script/main.js"),
];

pub(super) fn style() -> String {
    STYLES.join("\n")
}

pub(super) fn script() -> String {
    joined_script(SCRIPTS)
}

/// Modules as one, without their imports. So no two may declare the same name at their top level.
pub(crate) fn joined_script(modules: &[&str]) -> String {
    let mut in_import = false;
    let is_kept = |line: &&str| {
        let is_import = in_import || line.starts_with("import ");
        in_import = is_import && !line.ends_with(';');
        !is_import
    };
    modules.iter().flat_map(|script| script.lines()).filter(is_kept).flat_map(|line| [line, "\n"]).collect()
}
