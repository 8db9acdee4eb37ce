//! What all the commands have in common.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::process::Stdio;

use crate::support::{command, root, run};

const PACK: &str = "# A house rule.\nformat: 1\nlimits:\n- {id: abs, measure: value(abs), base: nav, max: 20%}\n";

fn subcommands() -> Vec<String> {
    let help = run(root(), &["--help"]).stdout;
    let lines = help.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let names = lines.filter_map(|line| line.strip_prefix("  ")?.split(' ').next());
    names.filter(|name| !["", "help"].contains(name)).map(str::to_owned).collect()
}

#[test]
fn every_command_has_examples_and_every_flag_is_in_the_manual() {
    let overview = fs::read_to_string(root().join("docs/commands.md")).unwrap();
    let pages = fs::read_dir(root().join("docs")).unwrap().map(|page| page.unwrap().path());
    let manual: String = pages.filter_map(|page| fs::read_to_string(page).ok()).collect();
    let mut lacking = BTreeSet::new();
    let names = subcommands();
    assert!(names.len() > 10, "{names:?}");
    for name in names {
        let help = run(root(), &[&name, "-h"]).stdout;
        assert!(help.contains("Examples:"), "{name} has no examples");
        assert!(overview.contains(&format!("`tuoguan {name}")), "docs/commands.md lacks {name}");
        let options = help.lines().map(str::trim_start).filter(|line| line.starts_with('-'));
        let flags = options.filter_map(|line| line.split(' ').find(|word| word.starts_with("--")));
        lacking.extend(flags.filter(|flag| !manual.contains(flag)).map(str::to_owned));
    }
    assert!(lacking.is_empty(), "no page in docs/ names {lacking:?}");
}

#[test]
fn the_committed_schema_is_current() {
    let committed = fs::read_to_string(root().join("docs/pack.schema.json")).unwrap();
    assert!(run(root(), &["schema"]).stdout == committed, "run `cargo run -- schema > docs/pack.schema.json`");
}

#[test]
fn completions_know_the_flags() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert!(run(root(), &["completions", shell]).stdout.contains("no-verify"), "{shell}");
    }
}

#[test]
fn a_closed_pipe_is_no_error() {
    for args in [&["schema"][..], &["completions", "bash"], &["outline", "corpus/equity.txt"], &["--help"]] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = command().current_dir(root()).args(args).stdout(writer).output().unwrap();
        assert_eq!((output.status.code(), output.stderr.as_slice()), (Some(0), &b""[..]), "{args:?}");
    }
}

// Other systems keep the locale in their settings, not in the environment.
#[cfg(target_os = "linux")]
#[test]
fn the_language_follows_the_locale_unless_it_is_given() {
    for (locale, flags, opening) in [
        ("zh_CN.UTF-8", &[][..], "错误："),
        ("zh_TW", &[], "错误："),
        ("en_GB.UTF-8", &[], "error: "),
        ("zh_CN.UTF-8", &["--lang", "en"], "error: "),
        ("C", &["--lang", "zh"], "错误："),
    ] {
        let output = command().env("LC_ALL", locale).args(["outline", "absent.txt"]).args(flags).output().unwrap();
        assert!(String::from_utf8(output.stderr).unwrap().starts_with(opening), "{locale} {flags:?}");
    }
}

#[test]
fn a_pack_is_told_from_an_agreement_by_content() {
    let folder = tempfile::tempdir().unwrap();
    let agreement = fs::read_to_string(root().join("corpus/equity.txt")).unwrap();
    let pack = run(root(), &["extract", "corpus/equity.txt"]).stdout;
    let json = run(root(), &["extract", "corpus/equity.txt", "--format", "json"]).stdout;
    for (name, content) in [("agreement.yaml", &agreement), ("pack.txt", &pack), ("json.pdf", &json)] {
        fs::write(folder.path().join(name), content).unwrap();
    }
    for name in ["pack.txt", "json.pdf"] {
        let diff = run(folder.path(), &["diff", "agreement.yaml", name]);
        assert_eq!(diff.status, 0, "{}{}", diff.stdout, diff.stderr);
    }
    let piped = File::open(folder.path().join("pack.txt")).unwrap();
    let mut diff = command();
    diff.current_dir(folder.path()).args(["diff", "-", "json.pdf"]).stdin(piped).stdout(Stdio::null());
    assert!(diff.status().unwrap().success());
}

#[test]
fn a_pack_behind_other_text_is_not_compiled_as_an_agreement() {
    let folder = tempfile::tempdir().unwrap();
    for format in ["text", "json"] {
        let pack = run(root(), &["extract", "corpus/equity.txt", "--format", format]).stdout;
        fs::write(folder.path().join("p.md"), format!("```\n{pack}```\n")).unwrap();
        let run = run(folder.path(), &["verify", "p.md"]);
        assert!(run.status == 2 && run.stderr.starts_with("error: p.md, line 1: "), "{}", run.stderr);
    }
}

#[test]
fn a_malformed_pack_gets_its_line_and_status_2() {
    let folder = tempfile::tempdir().unwrap();
    for (text, error) in [
        (PACK.replace("base: nav, ", ""), "error: p.yaml, line 4: `abs`: a percentage needs a `base`"),
        (PACK.replace("format: 1", "format: 7"), "error: p.yaml, line 2: this file is in format 7"),
        ("- not\n- a pack\n".to_owned(), "error: p.yaml, line 1: "),
        (String::new(), "error: p.yaml: the file is empty"),
    ] {
        fs::write(folder.path().join("p.yaml"), text).unwrap();
        let run = run(folder.path(), &["verify", "p.yaml"]);
        assert_eq!((run.status, run.stdout.as_str()), (2, ""));
        assert!(run.stderr.starts_with(error), "{}", run.stderr);
    }
}

#[test]
fn the_help_follows_the_language_wherever_it_is_given() {
    let chinese = run(root(), &["build", "--help", "--lang", "zh"]);
    assert_eq!((chinese.status, chinese.stderr.as_str()), (0, ""));
    for line in [
        "用法：tuoguan build [选项] --out <文件夹> <输入>...",
        "  -o, --out <文件夹>    存放规则包和汇总表的文件夹",
        "      --format <格式>   汇总的输出格式（可选：text、json）（默认：text）",
        "  -h, --help            显示说明",
    ] {
        assert!(chinese.stdout.lines().any(|own| own == line), "{line}\n{}", chinese.stdout);
    }
    for args in [
        &["--lang=zh", "build", "-h"][..],
        &["--lang", "zh", "help", "build"],
        &["help", "build", "--lang", "zh"],
        &["--grammar", "lint", "build", "--lang", "zh", "--help"],
    ] {
        assert_eq!(run(root(), args).stdout, chinese.stdout, "{args:?}");
    }
    assert!(run(root(), &["--lang", "zh", "--help", "build"]).stdout.contains("用法：tuoguan [选项] <命令>"));
    assert!(run(root(), &["build", "--help", "--", "--lang=zh"]).stdout.contains("Usage:"));
    assert!(run(root(), &["--lang", "zh", "--version"]).stdout.starts_with("tuoguan 0."));
}

#[cfg(target_os = "linux")]
#[test]
fn the_help_and_usage_errors_follow_the_locale() {
    let said = |args: &[&str]| {
        let output = command().env("LC_ALL", "zh_CN.UTF-8").args(args).output().unwrap();
        (output.status.code().unwrap(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
    };
    for (args, status, words) in [
        (&[][..], 2, "退出状态："),
        (&["--help"], 0, "退出状态："),
        (&["--lang", "fr", "schema"], 2, "错误：--lang <语言> 的取值“fr”无效；可选：en、zh"),
        (&["--help", "--lang", "en"], 0, "Exit status:"),
    ] {
        let (code, text) = said(args);
        assert!(code == status && text.contains(words), "{args:?}: {code} {text}");
    }
}

#[test]
fn the_chinese_help_has_every_flag_of_the_english_and_fits_its_width() {
    use unicode_width::UnicodeWidthStr;
    let flags = |help: &str| -> BTreeSet<String> {
        let options = help.lines().map(str::trim_start).filter(|line| line.starts_with('-'));
        options.filter_map(|line| line.split(' ').find(|word| word.starts_with("--"))).map(str::to_owned).collect()
    };
    for name in subcommands() {
        let [english, chinese] = ["en", "zh"].map(|lang| run(root(), &[&name, "--help", "--lang", lang]).stdout);
        assert_eq!(flags(&english), flags(&chinese), "{name}");
        assert!(chinese.lines().all(|line| line.width() <= 100), "{chinese}");
    }
}

#[test]
fn usage_errors_are_in_chinese() {
    for (call, words) in [
        ("biuld", "没有“biuld”这个命令\n\n  提示：是否想输入 build？"),
        ("lint a --strct", "无法识别参数“--strct”\n\n  提示：是否想输入 --strict？"),
        ("extract -x", "提示：如“-x”是文件名或取值，请写作 -- -x"),
        ("--pages build", "提示：是否想输入 build --pages？"),
        ("-- schema", "提示：如要运行 schema 命令，请去掉它前面的 --"),
        ("", "缺少命令；可选：build、"),
        ("build", "缺少必需的参数：--out <文件夹>、<输入>...\n\n用法：tuoguan build --out <文件夹>"),
        ("build a --out", "--out <文件夹> 缺少取值"),
        ("build a -o b -o c", "--out <文件夹> 只能指定一次"),
        ("build a -o b --force=1", "--force 不接受取值“1”"),
        ("build a -o b --jobs 0", "取值“0”无效：应大于 0"),
        ("build a -o b --jobs x", "取值“x”无效：应为不小于 0 的整数"),
        ("outline a --depth 0", "取值“0”无效：应在 1 至 255 之间"),
        ("outline a --format jsn", "取值“jsn”无效；可选：text、json\n\n  提示：是否想输入 json？"),
        ("lint a --as-of 6/30", "取值“6/30”无效：应为年份在前的日期"),
        ("lint a --print-baseline", "[输入]... 不能与 --print-baseline 同时使用"),
        ("evaluate a b --warn-at 120%", "应为大于 0% 且不超过 100% 的比例"),
        ("diff a b --only limit", "无法识别“limit”，应为以下之一：limits"),
        ("\u{1b}[2J", "没有“\\u001b[2J”这个命令"),
    ] {
        let args: Vec<&str> = ["--lang", "zh"].into_iter().chain(call.split_whitespace()).collect();
        let run = run(root(), &args);
        assert_eq!((run.status, run.stdout.as_str()), (2, ""), "{call}");
        assert!(run.stderr.starts_with("错误：") && run.stderr.contains(words), "{call}: {}", run.stderr);
    }
}
