//! Gives each document's pack a name of its own that every file system accepts.

use std::collections::{HashMap, HashSet};
use std::ffi::OsStr;

/// In bytes. It leaves room for a number and an ending within the usual limit of 255.
const LONGEST: usize = 230;

/// A name for each place, which is a file's folders and then its name.
///
/// The name is the file's stem. Files of one stem keep their endings where they share a folder, take on
/// the names of their folders where they do not, and are numbered where neither tells them apart.
pub(super) fn pack_names(places: &[Vec<String>]) -> Vec<String> {
    let stems: Vec<(&[String], &str, &str)> = (places.iter())
        .map(|place| place.split_last().map_or((&[][..], "", ""), |(file, folders)| (folders, stem(file), file)))
        .collect();
    let twins = repeated(stems.iter().map(|(folders, stem, _)| format!("{}/{stem}", folders.join("/"))));
    let mut drafts: Vec<(&[String], String)> = (stems.into_iter().zip(twins))
        .map(|((folders, stem, file), has_twin)| (folders, if has_twin { file } else { stem }.to_owned()))
        .collect();
    loop {
        let clashes = repeated(drafts.iter().map(|(_, name)| portable(name)));
        let mut has_grown = false;
        for ((folders, name), _) in drafts.iter_mut().zip(clashes).filter(|(_, clashes)| *clashes) {
            let Some((folder, above)) = folders.split_last() else { continue };
            (*name, *folders, has_grown) = (format!("{folder}-{name}"), above, true);
        }
        if !has_grown {
            return numbered(drafts.iter().map(|(_, name)| portable(name)));
        }
    }
}

/// A file's name as text. One that is not Unicode comes from a Chinese Windows archive unpacked on Unix.
pub(crate) fn readable(name: &OsStr) -> String {
    match name.to_str() {
        Some(name) => name.to_owned(),
        None => encoding_rs::GB18030.decode_without_bom_handling(name.as_encoded_bytes()).0.into_owned(),
    }
}

fn stem(file: &str) -> &str {
    file.rsplit_once('.').map(|(stem, _)| stem).filter(|stem| !stem.is_empty()).unwrap_or(file)
}

/// Which names occur more than once. Case does not count, as it does not on Windows and macOS.
fn repeated(names: impl Iterator<Item = String>) -> Vec<bool> {
    let names: Vec<String> = names.map(|name| name.to_lowercase()).collect();
    let mut counts = HashMap::<&str, usize>::new();
    for name in &names {
        *counts.entry(name).or_default() += 1;
    }
    names.iter().map(|name| counts[name.as_str()] > 1).collect()
}

fn numbered(names: impl Iterator<Item = String>) -> Vec<String> {
    let mut taken = HashSet::new();
    let mut last_numbers = HashMap::<String, usize>::new();
    let free = |name: String| {
        let mut candidate = name.clone();
        while !taken.insert(candidate.to_lowercase()) {
            let number = last_numbers.entry(name.to_lowercase()).or_insert(1);
            *number += 1;
            candidate = format!("{name}~{number}");
        }
        candidate
    };
    names.map(free).collect()
}

/// The name without what Windows refuses.
pub(crate) fn portable(name: &str) -> String {
    let name = &name[..name.floor_char_boundary(LONGEST)];
    let name = name.replace(|c: char| c.is_control() || r#"<>:"/\|?*"#.contains(c), "_");
    let lowered = name.to_ascii_lowercase();
    let device = lowered.split('.').next().unwrap_or_default().trim_end();
    let is_port = matches!(device.as_bytes(), [b'c', b'o', b'm', b'0'..=b'9'] | [b'l', b'p', b't', b'0'..=b'9']);
    if is_port || ["con", "prn", "aux", "nul", ""].contains(&device) { format!("_{name}") } else { name }
}

#[cfg(test)]
mod tests {
    fn names(paths: &[&str]) -> Vec<String> {
        let places: Vec<Vec<String>> = paths.iter().map(|path| path.split('/').map(str::to_owned).collect()).collect();
        super::pack_names(&places)
    }

    #[test]
    fn a_pack_is_named_for_its_stem() {
        assert_eq!(names(&["2024/甲.txt", "b.prospectus.pdf", "c"]), ["甲", "b.prospectus", "c"]);
    }

    #[test]
    fn files_of_one_stem_are_told_apart() {
        assert_eq!(names(&["a.pdf", "a.txt"]), ["a.pdf", "a.txt"]);
        assert_eq!(names(&["x/2023/a.txt", "x/2024/A.txt", "a.txt"]), ["2023-a", "2024-A", "a"]);
        assert_eq!(names(&["x/new/a.txt", "y/new/a.txt"]), ["x-new-a", "y-new-a"]);
        assert_eq!(names(&["A.txt", "a.txt", "a.txt~2.md"]), ["A.txt", "a.txt~2", "a.txt~2~2"]);
        assert_eq!(names(&["x/a.txt", "y/a.txt", "x-a.txt"]), ["x-a", "y-a", "x-a~2"]);
    }

    #[test]
    fn names_are_safe_on_windows() {
        assert_eq!(names(&["a:b?.txt", "a_b_.md", "CON.txt", "com1.x.txt"]), ["a_b_", "a_b_~2", "_CON", "_com1.x"]);
        assert_eq!(names(&[&format!("{}.md", "基".repeat(84))]), ["基".repeat(76)]);
    }

    #[cfg(unix)]
    #[test]
    fn a_name_in_gbk_is_read() {
        use std::os::unix::ffi::OsStrExt;
        assert_eq!(super::readable(std::ffi::OsStr::from_bytes(b"\xcd\xd0\xb9\xdc.txt")), "托管.txt");
    }
}
