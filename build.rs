//! Links the built-in grammar, and writes its tables as Rust for `src/grammar/built_in.rs`.
//! For Windows, also embeds the program's manifest.

#[allow(dead_code, reason = "the crate uses the rest")]
#[path = "src/common"]
mod common {
    pub mod diagnostic;
}
#[allow(dead_code, reason = "the crate uses the rest")]
#[path = "src/quantity/chinese/kind.rs"]
mod kind;
#[allow(dead_code, reason = "the crate uses the rest")]
#[path = "src/grammar/link/mod.rs"]
mod link;

use std::error::Error;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::PathBuf;

use kind::Kind;

/// `Debug` writes the tables as Rust does. With no `..`, a new one cannot be forgotten.
macro_rules! as_rust {
    ($tables:expr, $texts:ident, $($table:ident),*) => {{
        let link::tables::Tables { $texts, $($table),* } = $tables;
        let tables = [$(format!("{}: Borrowed(&{:?})", stringify!($table), $table)),*];
        format!("Tables {{ texts: Borrowed({:?}),\n{} }}", $texts, tables.join(",\n"))
    }};
}

/// `std::fs` takes long paths by itself. The manifest allows them in the other calls to Windows too.
fn embed_windows_manifest() -> Result<(), Box<dyn Error>> {
    const MANIFEST: &str = "src/cli/windows.manifest";
    if std::env::var("CARGO_CFG_TARGET_ENV").is_ok_and(|toolchain| toolchain == "msvc") {
        println!("cargo::rerun-if-changed={MANIFEST}");
        println!("cargo::rustc-link-arg-bins=/MANIFEST:EMBED");
        println!("cargo::rustc-link-arg-bins=/MANIFESTINPUT:{}", std::path::absolute(MANIFEST)?.display());
    }
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    embed_windows_manifest()?;
    println!("cargo::rerun-if-changed=grammars");
    let tables = match link::built_in().and_then(|rules| link::link(&rules, link::Rule::names())) {
        Ok(tables) => tables,
        Err(common::diagnostic::Diagnostic { english, place, .. }) => {
            let (file, line) = place.unwrap_or_default();
            println!("cargo::error=grammars/{file}, line {line}: {english}");
            return Ok(());
        }
    };
    let tables = as_rust!(
        tables, texts, blocks, sets, names, routines, nodes, triggers, needs, edges, actions, spellings, codes, stems,
        stoppers, classes
    );
    let mut hasher = DefaultHasher::new();
    (link::FILES, link::PRIVATE_FILES, include_str!("grammars/readings.txt")).hash(&mut hasher);
    let code = format!("pub static TABLES: Tables = {tables};\npub const HASH: u64 = {};\n", hasher.finish());
    let folder = PathBuf::from(std::env::var_os("OUT_DIR").ok_or("no OUT_DIR")?);
    Ok(std::fs::write(folder.join("grammar.rs"), code)?)
}
