use super::write::{SONG, docx, paragraph, pdf_with, raw_stream, stream};
use super::{assert_refused, content};
use crate::read::{Limit, load};

/// A stream of a few hundred kilobytes that unpacks to just more than a part may.
fn bomb(entries: &str) -> Vec<u8> {
    stream(entries, &vec![0; Limit::Part.most() + 1])
}

/// Sets the unpacked size that a zip file's directory states for its first member.
fn stating(mut file: Vec<u8>, size: usize) -> Vec<u8> {
    let entry = memchr::memmem::find(&file, b"PK\x01\x02").unwrap();
    file[entry + 24..entry + 28].copy_from_slice(&(size as u32).to_le_bytes());
    file
}

#[test]
fn a_large_file_is_refused_unread() {
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len(Limit::File.most() as u64 + 1).unwrap();
    assert!(load(file.path()).unwrap_err().cause().contains("larger than 128 MiB"));
}

#[test]
fn long_text_is_refused() {
    assert_refused(vec![b'a'; Limit::Text.most() + 1], "longer than 16 MiB");
}

#[test]
fn a_zip_bomb_is_refused_whatever_size_it_states() {
    let file = docx(&paragraph("甲").repeat(100), &[]);
    assert_refused(stating(file.clone(), Limit::Part.most() + 1), "more than 64 MiB");
    assert_refused(stating(file, 100), "damaged");
}

#[test]
fn a_flate_bomb_is_refused_wherever_it_is() {
    let (bomb, fonts) = ([bomb("")], |font: &str| format!("/Font<</F1 {font}>>"));
    let shows = [stream("", b"BT /F1 9 Tf (a) Tj ET")];
    assert_refused(pdf_with(&fonts(SONG), &[], &bomb), "more than 64 MiB");
    assert_refused(pdf_with(&fonts("<</ToUnicode 3 0 R>>"), &bomb, &shows), "more than 64 MiB");
    assert_refused(pdf_with(&fonts("<</FontDescriptor<</FontFile 3 0 R>>>>"), &bomb, &shows), "more than 64 MiB");
    let objects = [b"<</Type/ObjStm/N 1/First 4", &bomb[0][2..]].concat();
    assert_refused(pdf_with("", &[objects], &shows), "more than 64 MiB");
}

#[test]
fn the_objects_of_an_encrypted_pdf_are_under_the_limit_too() {
    assert_eq!(content(include_bytes!("encrypted-objects.pdf")), content(include_bytes!("owner-password.pdf")));
    assert_refused(include_bytes!("encrypted-bomb.pdf"), "more than 64 MiB");
}

#[test]
fn too_many_pages_are_refused() {
    assert_refused(pdf_with("", &[], &vec![raw_stream("", b""); Limit::Pages.most() + 1]), "more than 5000 pages");
}

#[test]
fn deep_nesting_is_refused() {
    let nested = |depth| docx(&("<w:sdt>".repeat(depth) + &paragraph("甲") + &"</w:sdt>".repeat(depth)), &[]);
    assert_eq!(content(nested(190)), "甲\n");
    assert_refused(nested(5000), "nested more than 200 deep");
    assert_refused("<div>".repeat(5000), "nested more than 200 deep");
}

#[test]
fn forms_that_draw_each_other_meet_a_limit() {
    let form = |content: &str| stream("/Subtype/Form", content.as_bytes());
    assert_refused(pdf_with("/XObject<</X 3 0 R>>", &[form("/X Do")], &[form("/X Do")]), "nested more than 200 deep");
    let forms: Vec<_> = (4..44).map(|next| form(&format!("/X{next} Do /X{next} Do %{}", "x".repeat(9000)))).collect();
    let names: String = (3..43).map(|number| format!("/X{number} {number} 0 R")).collect();
    assert_refused(pdf_with(&format!("/XObject<<{names}>>"), &forms, &[form("/X3 Do")]), "more than 256 MiB");
}
