//! Checks that some documents are one fund's, and puts them in order.

use crate::fold::fold;
use crate::pack::{DocumentKind, Warning};
use crate::{Agreement, Error, Pack, Result};

pub(super) struct Gathered {
    /// The custody agreement, the contract and the prospectus, as far as they are given.
    pub bases: Vec<Agreement>,
    pub supplements: Vec<Agreement>,
    pub warnings: Vec<Warning>,
}

/// What the documents of one fund have in common: its name, less an ending such as (LOF) that not all of them give.
pub(crate) fn fund_key(pack: &Pack) -> Option<String> {
    let name = fold(pack.fund.name.as_ref()?);
    Some(name.strip_suffix(')').and_then(|open| open.rsplit_once('(')).map_or(&*name, |(name, _)| name).to_owned())
}

pub(super) fn sort_out(mut documents: Vec<Agreement>) -> Result<Gathered> {
    documents.sort_by_key(|document| document.pack.document.kind.rank());
    let Some(main) = documents.first() else {
        return Err(Error::new("no document was given").in_chinese("未提供任何文档"));
    };
    if main.pack.document.kind == DocumentKind::Supplement {
        let error = Error::mismatch("these are all supplements; give the agreement or contract that they amend too");
        return Err(error
            .in_chinese("所给文件均为补充协议，请一并提供其所修改的托管协议或基金合同")
            .in_file(&main.outline.text.name));
    }
    let mut warnings = Vec::new();
    for (index, document) in documents.iter().enumerate().skip(1) {
        let checked = documents[..index].iter().try_for_each(|earlier| check_pair(&earlier.pack, &document.pack));
        checked.map_err(|error| error.in_file(&document.outline.text.name))?;
        if fund_key(&main.pack).and(fund_key(&document.pack)).is_none() {
            let (main, file) = (&main.pack.document.file, &document.pack.document.file);
            warnings.push(Warning::new(
                "fund_unconfirmed",
                format!("{main} and {file} are taken to be one fund's, though they do not both name it"),
                format!("{main} 与 {file} 未均载明基金名称，无法核实是否属于同一基金"),
            ));
        }
    }
    let (supplements, bases) =
        documents.into_iter().partition(|document| document.pack.document.kind == DocumentKind::Supplement);
    Ok(Gathered { bases, supplements, warnings })
}

fn check_pair(earlier: &Pack, later: &Pack) -> Result<()> {
    let (file, kind) = (&earlier.document.file, later.document.kind);
    let refuse = |english: String, chinese: String| Err(Error::mismatch(english).in_chinese(chinese));
    if fund_key(earlier).zip(fund_key(later)).is_some_and(|(one, other)| one != other) {
        let [theirs, own] = [earlier, later].map(|pack| pack.fund.name.as_deref().unwrap_or_default());
        return refuse(
            format!("this is a document of another fund: it names {own}, and {file} names {theirs}"),
            format!("该文件属于另一只基金：其载明的是{own}，而 {file} 载明的是{theirs}"),
        );
    }
    if earlier.document.sha256 == later.document.sha256 {
        return refuse(format!("this is the same document as {file}"), format!("该文件与 {file} 相同"));
    }
    if earlier.document.kind == kind && kind != DocumentKind::Supplement {
        return refuse(
            format!("this and {file} are both a {kind}; give the one in force, or compare them with `diff`"),
            format!("该文件与 {file} 均为{}，请只提供现行有效的一份，或用 diff 比较", kind.chinese()),
        );
    }
    if *file == later.document.file {
        return refuse(
            "another of the documents has this name, so sources could not tell them apart".to_owned(),
            "另一份文档与其同名，规则出处将无法区分".to_owned(),
        );
    }
    Ok(())
}

/// What is amiss with a document other than the main one, less what comes of its being only a part.
pub(super) fn warnings_of(document: &Agreement) -> impl Iterator<Item = Warning> {
    let file = &document.pack.document.file;
    let stays = |warning: &&Warning| !["no_limits", "supplement_alone", "grammar"].contains(&warning.code.as_str());
    document.pack.warnings.iter().filter(stays).map(move |warning| Warning {
        message: format!("{file}: {}", warning.message),
        reads: format!("{file}：{}", warning.reads),
        ..warning.clone()
    })
}
