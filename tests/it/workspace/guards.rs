//! Who may ask, and what may be touched.

use std::fs;

use serde_json::json;

use super::{Workspace, agreement};

#[test]
fn it_listens_on_loopback_and_needs_this_runs_token() {
    let mut workspace = Workspace::of(&[("a.txt", agreement("青禾"))]);
    let old_token = workspace.server.token.clone();
    workspace.restart();
    let (host, token) = (&workspace.server.host, &workspace.server.token);
    assert!(host.starts_with("127.0.0.1:") && token.len() == 32, "{host} {token}");
    let status = |line: String| workspace.raw(&line, &format!("Host: {host}\r\n"), b"").status;
    assert_eq!(status(format!("GET /{token}/api/funds")), 200);
    for start in ["", "/", &format!("/{old_token}"), &format!("/{}", &token[1..])] {
        for path in ["/", "/api/funds", "/review?file=a.txt", "/workspace.js"] {
            assert_eq!(status(format!("GET {start}{path}")), 403, "{start}{path}");
        }
    }
    assert!(workspace.get("").head.contains("frame-ancestors 'none'"));
}

#[test]
fn another_host_or_origin_is_refused_even_with_the_token() {
    let workspace = Workspace::of(&[]);
    let (host, token) = (&workspace.server.host, &workspace.server.token);
    let port = host.split_once(':').unwrap().1;
    let upload = |headers: String| {
        workspace.raw(&format!("POST /{token}/api/documents?name=a.txt"), &headers, "协议".as_bytes()).status
    };
    for headers in [
        format!("Host: elsewhere.example:{port}\r\n"),
        "Host: 127.0.0.1\r\n".to_owned(),
        format!("Host: {host}\r\nOrigin: http://elsewhere.example\r\n"),
        format!("Host: {host}\r\nOrigin: http://127.0.0.1\r\n"),
        format!("Host: {host}\r\nOrigin: null\r\n"),
    ] {
        assert_eq!(upload(headers.clone()), 403, "{headers}");
    }
    assert!(!workspace.path("a.txt").exists());
    assert_eq!(upload(format!("Host: localhost:{port}\r\nOrigin: http://localhost:{port}\r\n")), 200);
}

#[test]
fn no_name_leads_out_of_the_folder() {
    let workspace = Workspace::of(&[("a.txt", agreement("青禾"))]);
    let outside = workspace.folder.path().join("outside.txt");
    fs::write(&outside, agreement("外部")).unwrap();
    let absolute = workspace.folder.path().join("b.txt").display().to_string();
    for name in ["../b.txt", "x/../../b.txt", "..\\b.txt", ".. /b.txt", "", "/b.txt"] {
        workspace.upload("documents", name, "协议").assert_refused("文件名无效");
        workspace.upload("tables", name, "a,b").assert_refused("文件名无效");
    }
    // On Windows a whole path is made a name within the folder.
    workspace.upload("documents", &absolute, "协议");
    assert_eq!(workspace.upload("documents", ".tuoguan/workspace/lock", "x").ok()["outcome"], "passed_over");
    assert_eq!(workspace.upload("documents", "tuoguan-signoff.json", "{}").ok()["outcome"], "passed_over");
    workspace.get("review?file=../outside.txt").assert_refused("没有这份文件");
    let day = json!({"file": "a.txt", "holdings": "../../../../outside.txt"});
    workspace.post("api/judge", &day).assert_refused("文件名无效");
    let portfolio = "date: 2026-06-30\nholdings: ../../../../../outside.txt\n";
    workspace.upload("tables", "day.csv", portfolio).assert_refused("请直接放入持仓表");
    assert_eq!(fs::read_dir(workspace.folder.path()).unwrap().count(), 2);
}

#[cfg(unix)]
#[test]
fn no_link_is_followed() {
    use std::os::unix::fs::symlink;

    let workspace = Workspace::of(&[("a.txt", agreement("青禾"))]);
    let page = workspace.page("a.txt");
    let outside = workspace.folder.path().join("outside");
    fs::create_dir(&outside).unwrap();
    fs::write(outside.join("b.txt"), agreement("外部")).unwrap();
    symlink(&outside, workspace.path("linked")).unwrap();
    symlink(outside.join("b.txt"), workspace.path("b.txt")).unwrap();
    symlink(outside.join("review"), workspace.path("a.review.json")).unwrap();
    assert_eq!(workspace.built()["documents"], 1);
    workspace.upload("documents", "linked/c.txt", "协议").assert_refused("这是链接");
    page.decide(&page.decision("权证", "confirmed", "甲")).assert_refused("这是链接");
    assert_eq!(fs::read_dir(outside).unwrap().count(), 1);
}

#[test]
fn uploads_are_held_to_the_limits() {
    let workspace = Workspace::of(&[]);
    let reply = workspace.upload("documents", "large.txt", vec![b'a'; (128 << 20) + 1]);
    assert_eq!(reply.status, 413);
    reply.assert_refused("large.txt：文件大于 128 MiB");
    assert_eq!(workspace.send("POST", "api/restate", &vec![b' '; (16 << 20) + 1]).status, 413);
    assert_eq!(workspace.built()["documents"], 0);
}

#[test]
fn an_upload_never_replaces_a_file_nor_shares_its_review() {
    let workspace = Workspace::of(&[("a.txt", agreement("青禾"))]);
    let placed = |name, fund| workspace.upload("documents", name, agreement(fund)).ok();
    assert_eq!(placed("copy.txt", "青禾"), json!({"outcome": "known", "file": "a.txt"}));
    assert_eq!(placed("a.txt", "白桦"), json!({"outcome": "added", "file": "a (2).txt"}));
    assert_eq!(placed("a.md", "紫竹"), json!({"outcome": "added", "file": "a (3).md"}));
    assert_eq!(placed("2026/a.txt", "红杉"), json!({"outcome": "added", "file": "2026/a.txt"}));
    assert_eq!(fs::read_to_string(workspace.path("a.txt")).unwrap(), agreement("青禾"));
    assert_eq!(workspace.built()["documents"], 4);
}

#[test]
fn a_second_workspace_on_one_folder_is_refused() {
    let workspace = Workspace::of(&[]);
    let second = workspace.run(&["open", "funds", "--no-browser"]);
    assert!(second.status == 2 && second.stderr.contains("already open"), "{}", second.stderr);
}
