//! The workspace over HTTP, on the loopback address.

use std::net::{Ipv4Addr, TcpListener};
use std::sync::Arc;

use axum::body::{Body, to_bytes};
use axum::extract::{Query, State};
use axum::http::{StatusCode, header};
use axum::response::{Html, IntoResponse, Response};
use axum::routing::{MethodRouter, get, post};
use axum::{Json, Router, middleware};
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::Workspace;
use super::funds::STACK_BYTES;
use super::guard::{self, Guard};
use super::pages::{self, Download};
use super::upload::Named;
use crate::common::error::contain_panic;
use crate::read::Limit;
use crate::report::percent_encoded;
use crate::{Error, Result, stored};

/// The bytes of a request that is no file. A whole fund's decisions take a hundredth of it.
const LARGEST_MESSAGE: usize = 16 << 20;

type Route = MethodRouter<Arc<Workspace>>;

fn routes() -> Vec<(&'static str, Route)> {
    vec![
        ("", get(|| async { Html(pages::HOME) })),
        ("workspace.css", get(|| async { ([(header::CONTENT_TYPE, "text/css; charset=utf-8")], pages::style()) })),
        (
            "workspace.js",
            get(|| async { ([(header::CONTENT_TYPE, "text/javascript; charset=utf-8")], pages::script()) }),
        ),
        ("review", shown(|workspace, fund| workspace.review_page(fund).map(Html))),
        ("table.xlsx", shown(Workspace::table)),
        ("holdings.xlsx", shown(Workspace::blank_holdings)),
        ("verdicts.xlsx", shown(Workspace::judged_table)),
        ("archive.xlsx", shown(Workspace::archive_workbook)),
        ("pack.yaml", shown(Workspace::pack_file)),
        ("api/totals", asked(Workspace::totals)),
        ("api/funds", asked(Workspace::fund_rows)),
        ("api/wordings", asked(Workspace::wordings)),
        ("api/matrix", asked(Workspace::matrix)),
        ("api/unknown", asked(Workspace::unknown_words)),
        ("api/review", asked(Workspace::ledger)),
        ("api/decide", told(Workspace::decide)),
        ("api/review/set-precedent", told(Workspace::set_precedent)),
        ("api/review/withdraw-precedent", told(Workspace::withdraw_precedent_on_page)),
        ("api/settle", told(Workspace::settle)),
        ("api/withdraw-precedent", told(Workspace::withdraw_precedent)),
        ("api/countersign", told(Workspace::countersign)),
        ("api/settings", told(Workspace::change_settings)),
        ("api/restate", told(Workspace::restate)),
        ("api/judge", told(Workspace::judge)),
        ("api/account", told(Workspace::class_account)),
        ("api/compare", told(Workspace::compare)),
        ("api/replace", told(Workspace::replace)),
        ("api/papers", asked(Workspace::papers)),
        ("api/papers/preview", told(Workspace::preview_join)),
        ("api/papers/join", told(Workspace::join)),
        ("api/papers/remove", told(Workspace::remove_paper)),
        ("api/versions", uploaded(Workspace::keep_upload)),
        ("api/documents", uploaded(Workspace::add_document)),
        ("api/tables", uploaded(Workspace::add_table)),
    ]
}

/// A workspace with a port of its own, ready to answer.
pub(crate) struct Server {
    workspace: Arc<Workspace>,
    listener: TcpListener,
    guard: Guard,
    address: String,
}

impl Server {
    /// Port 0 is any that is free.
    pub fn bind(workspace: Arc<Workspace>, port: u16) -> Result<Server> {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map_err(|error| cannot_serve(&error))?;
        let socket = listener.local_addr().map_err(|error| cannot_serve(&error))?;
        let guard = Guard::new(socket.port())?;
        Ok(Server { address: format!("http://{socket}/{}/", guard.token), workspace, listener, guard })
    }

    /// With the token.
    pub fn address(&self) -> &str {
        &self.address
    }

    /// Answers until the process is ended. Every change is saved before it is answered, so that may be at any time.
    pub fn run(self) -> Result<()> {
        let add = |router: Router<_>, (path, route)| router.route(&format!("/{{token}}/{path}"), route);
        let router = routes().into_iter().fold(Router::new(), add);
        let router = router.layer(middleware::from_fn_with_state(Arc::new(self.guard), guard::check));
        let serve = || {
            self.listener.set_nonblocking(true)?;
            let runtime =
                tokio::runtime::Builder::new_current_thread().thread_stack_size(STACK_BYTES).enable_all().build()?;
            runtime.block_on(async {
                axum::serve(tokio::net::TcpListener::from_std(self.listener)?, router.with_state(self.workspace)).await
            })
        };
        serve().map_err(|error| cannot_serve(&error))
    }
}

fn cannot_serve(error: &std::io::Error) -> Error {
    Error::new(format!("cannot listen on this machine's loopback address: {error}"))
        .in_chinese(format!("无法在本机地址上启动工作台，端口可能已被占用：{error}"))
}

/// Runs `work` off the server's thread, since it reads files. An error is given in Chinese and in English.
async fn run<T: Send + 'static>(
    workspace: Arc<Workspace>,
    work: impl FnOnce(&Workspace) -> Result<T> + Send + 'static,
) -> Result<T, [String; 2]> {
    let done = tokio::task::spawn_blocking(move || {
        contain_panic(|| work(&workspace)).map_err(|error| [workspace.folder.message(&error), error.to_string()])
    });
    done.await.unwrap_or_else(|error| Err([error.to_string(), error.to_string()]))
}

fn json(result: Result<impl Serialize, [String; 2]>, refused: StatusCode) -> Response {
    match result {
        Ok(answer) => Json(answer).into_response(),
        Err([chinese, english]) => {
            (refused, Json(serde_json::json!({"error": chinese, "english": english}))).into_response()
        }
    }
}

fn too_large(error: &Error) -> Response {
    json(Err::<(), _>([error.message(crate::common::lang::Lang::Zh), error.to_string()]), StatusCode::PAYLOAD_TOO_LARGE)
}

/// A page or a file that a link leads to. An error is plain text, for the person who followed it.
fn shown<Q, T>(work: fn(&Workspace, Q) -> Result<T>) -> Route
where
    Q: DeserializeOwned + Send + 'static,
    T: IntoResponse + Send + 'static,
{
    get(move |State(workspace), Query(query)| async move {
        let result = run(workspace, move |workspace| work(workspace, query)).await;
        result.map_err(|[chinese, _]| (StatusCode::UNPROCESSABLE_ENTITY, chinese))
    })
}

/// A question, which changes nothing.
fn asked<Q, T>(work: fn(&Workspace, Q) -> Result<T>) -> Route
where
    Q: DeserializeOwned + Send + 'static,
    T: Serialize + Send + 'static,
{
    get(move |State(workspace), Query(query)| async move {
        json(run(workspace, move |workspace| work(workspace, query)).await, StatusCode::UNPROCESSABLE_ENTITY)
    })
}

/// A message in JSON.
fn told<M, T>(work: fn(&Workspace, M) -> Result<T>) -> Route
where
    M: DeserializeOwned + 'static,
    T: Serialize + Send + 'static,
{
    post(move |State(workspace), body: Body| async move {
        let Ok(bytes) = to_bytes(body, LARGEST_MESSAGE).await else {
            return too_large(&Error::new("the request is larger than 16 MiB").in_chinese("请求大于 16 MiB，超出上限"));
        };
        let answer = run(workspace, move |workspace| work(workspace, stored::parse(&String::from_utf8_lossy(&bytes))?));
        json(answer.await, StatusCode::UNPROCESSABLE_ENTITY)
    })
}

/// A file, with its name in the query.
fn uploaded<T: Serialize + Send + 'static>(work: fn(&Workspace, Named, &[u8]) -> Result<T>) -> Route {
    post(move |State(workspace), Query(named): Query<Named>, body: Body| async move {
        let Ok(bytes) = to_bytes(body, Limit::File.most()).await else {
            return too_large(&Limit::File.exceeded().in_file(named.name));
        };
        json(run(workspace, move |workspace| work(workspace, named, &bytes)).await, StatusCode::UNPROCESSABLE_ENTITY)
    })
}

impl IntoResponse for Download {
    fn into_response(self) -> Response {
        let disposition = format!("attachment; filename*=UTF-8''{}", percent_encoded(&self.name));
        ([(header::CONTENT_TYPE, self.media_type.to_owned()), (header::CONTENT_DISPOSITION, disposition)], self.bytes)
            .into_response()
    }
}
