//! The words of a clause, without what renumbering and typesetting change.

use std::sync::LazyLock;

use regex::Regex;

use crate::fold::fold;

/// The label of an item, at the start of a text or after a stop: `8.4.1)`, `(3)`, `三、`, `b.`, `②`.
/// A label inside a sentence refers to another item, and there another number may be another meaning.
static LABEL: LazyLock<Regex> = LazyLock::new(|| {
    let label =
        r"\(?(?:[0-9]+(?:\.[0-9]+)*|[a-zA-Z]|[一二三四五六七八九十]+)[)、]|[①-⑳]|(?:[0-9]+\.)+[0-9]*|[a-zA-Z]\.";
    Regex::new(&format!(r"(^|[:;。])(?:{label})+([^0-9%.个年月日天倍元万亿小]|$)")).expect("the pattern is tested")
});

pub(crate) fn bare_words(text: &str) -> String {
    LABEL.replace_all(&fold(text), "$1$2").replace([',', ';', '。', ':', '"'], "").trim_end_matches('.').to_owned()
}

#[cfg(test)]
mod tests {
    use super::bare_words;

    #[test]
    fn labels_and_stops_do_not_count_and_figures_and_references_do() {
        for labelled in ["8.4.1）现金；", "4.1现金", "（三）现金。", "②现金.", "b. 现金", "3、现金："]
        {
            assert_eq!(bare_words(labelled), "现金", "{labelled}");
        }
        assert_eq!(bare_words("担保物为：（1）现金；（2）国债。"), bare_words("担保物为：1）现金；2）国债；"));
        for (one, other) in [("0.5%以内", "1.5%以内"), ("1.5年以内", "2.5年以内"), ("除第（2）项外", "除第（3）项外")]
        {
            assert_ne!(bare_words(one), bare_words(other));
        }
    }
}
