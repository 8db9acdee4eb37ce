//! Who may ask. Any page in the user's browser, and any user of the machine, can reach a loopback port.

use std::sync::Arc;

use axum::extract::{Request, State};
use axum::http::{HeaderName, HeaderValue, StatusCode, header};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};

use crate::read::sha256;
use crate::{Error, Result};

/// Contracts and holdings are not to be kept by the browser, framed by another page, or taken for another type.
const HEADERS: [(HeaderName, &str); 4] = [
    (header::CACHE_CONTROL, "no-store"),
    (header::CONTENT_SECURITY_POLICY, "frame-ancestors 'none'"),
    (header::REFERRER_POLICY, "same-origin"),
    (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
];

pub(super) struct Guard {
    port: u16,
    /// The first part of every path.
    pub token: String,
}

impl Guard {
    pub fn new(port: u16) -> Result<Self> {
        let mut secret = [0; 16];
        getrandom::fill(&mut secret).map_err(|error| {
            Error::new(format!("the system gave no random bytes for the token: {error}"))
                .in_chinese(format!("系统未能提供生成口令所需的随机数：{error}"))
        })?;
        Ok(Guard { port, token: format!("{:032x}", u128::from_be_bytes(secret)) })
    }

    fn refusal(&self, request: &Request) -> Option<&'static str> {
        let text = |name| request.headers().get(name).map(|value| value.to_str().unwrap_or_default());
        let host = text(header::HOST).unwrap_or_default();
        // Another site's name can be made to resolve to this machine.
        if !["127.0.0.1", "localhost"].iter().any(|name| host == format!("{name}:{}", self.port)) {
            return Some("工作台只能通过本机地址访问。\nThe workspace answers only to its own address.\n");
        }
        if text(header::ORIGIN).is_some_and(|origin| origin != format!("http://{host}")) {
            return Some("工作台不接受其他网页发来的请求。\nThe workspace takes no request from another page.\n");
        }
        // Digests are compared, so that the time it takes says nothing of the token.
        let given = request.uri().path().split('/').nth(1).unwrap_or_default();
        (sha256(given.as_bytes()) != sha256(self.token.as_bytes())).then_some(
            "地址不完整或已过期，请使用工作台本次启动时显示的地址。\nUse the address that the workspace printed when it last started.\n",
        )
    }
}

pub(super) async fn check(State(guard): State<Arc<Guard>>, request: Request, next: Next) -> Response {
    let mut response = match guard.refusal(&request) {
        Some(refusal) => (StatusCode::FORBIDDEN, refusal).into_response(),
        None => next.run(request).await,
    };
    response.headers_mut().extend(HEADERS.map(|(name, value)| (name, HeaderValue::from_static(value))));
    response
}
