//! Serves a [`Service`] on loopback, passing each request through the log, faults and gates.

use std::{
    future::pending,
    io,
    net::{Ipv4Addr, SocketAddr},
    sync::Arc,
    time::Instant,
};

use axum::{
    Router,
    body::{Body, Bytes},
    extract::DefaultBodyLimit,
    response::Response,
    serve::ListenerExt,
};
use tokio::{net::TcpListener, sync::watch};

use super::{
    Fault, Logged, Reply, Request, Routes, Traffic, faults::hold, request::BODY_LIMIT,
    traffic::Interference,
};

pub(crate) trait Service: Send + Sync + 'static {
    fn routes(&self) -> Routes;

    fn handle(&self, request: &Request) -> Reply;

    /// Adds what only the service can tell about a request.
    fn annotate(&self, _request: &Request, _logged: &mut Logged) {}
}

/// A listening server, which stops when this is dropped.
pub(crate) struct Server {
    pub address: SocketAddr,
    pub traffic: Arc<Traffic>,
    _running: watch::Sender<()>,
}

/// Tells long-lived tasks that their server was dropped.
#[derive(Clone)]
pub(crate) struct Stop(watch::Receiver<()>);

impl Stop {
    pub async fn wait(mut self) {
        let _ = self.0.changed().await;
    }
}

impl Server {
    /// `build` makes the service, and a router for whatever is not plain request and answer.
    pub async fn start<S: Service>(
        build: impl FnOnce(SocketAddr, Stop) -> (Arc<S>, Router),
    ) -> (Self, Arc<S>) {
        let listener =
            TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).await.expect("a free loopback port");
        let address = listener.local_addr().expect("a bound address");
        let (running, stop) = watch::channel(());
        let stop = Stop(stop);
        let (service, router) = build(address, stop.clone());
        let traffic = Arc::new(Traffic::default());

        let shared = (service.clone(), traffic.clone(), stop.clone());
        let router = router
            .fallback(move |request| serve(shared.0, shared.1, shared.2, request))
            .layer(DefaultBodyLimit::max(BODY_LIMIT));
        let listener = listener.tap_io(|stream| {
            let _ = stream.set_nodelay(true);
        });
        tokio::spawn(
            axum::serve(listener, router).with_graceful_shutdown(stop.wait()).into_future(),
        );
        (Self { address, traffic, _running: running }, service)
    }
}

async fn serve<S: Service>(
    service: Arc<S>,
    traffic: Arc<Traffic>,
    stop: Stop,
    request: axum::extract::Request,
) -> Response {
    let Some(request) = Request::read(request, service.routes()).await else {
        return Reply::status(400).body("unreadable body").into_response();
    };
    // In a task of its own, because a request on its way does not die with its sender.
    let exchange = tokio::spawn(async move {
        tokio::select! {
            reply = exchange(&*service, &traffic, request) => reply,
            () = stop.wait() => None,
        }
    });
    exchange.await.unwrap_or(None).map_or_else(broken_connection, Reply::into_response)
}

/// `None` closes the connection.
async fn exchange(
    service: &impl Service,
    traffic: &Traffic,
    mut request: Request,
) -> Option<Reply> {
    traffic.travel().await;
    request.received = Instant::now();
    let mut logged = Logged {
        method: request.method.clone(),
        path: request.path.clone(),
        query: request.raw_query.clone(),
        route: request.route,
        template: request.template,
        status: None,
        at: request.received,
        account: None,
        grant_type: None,
    };
    service.annotate(&request, &mut logged);

    let (ticket, interference) = traffic.arrive(&logged);
    let reply = match interference {
        None => service.handle(&request),
        Some(interference) => interfere(service, request, logged, interference).await?,
    };
    traffic.answer(ticket, reply.status);
    traffic.travel().await;
    Some(reply)
}

/// `None` closes the connection.
async fn interfere(
    service: &impl Service,
    mut request: Request,
    logged: Logged,
    interference: Interference,
) -> Option<Reply> {
    let mut handle = || {
        request.received = Instant::now();
        service.handle(&request)
    };
    match interference {
        Interference::HoldBefore(latch) => hold(&latch, logged).await.then(handle),
        Interference::HoldAfter(latch) => {
            let reply = handle();
            hold(&latch, Logged { status: Some(reply.status), ..logged }).await.then_some(reply)
        }
        Interference::Fault(Fault::Answer(reply)) => Some(reply),
        Interference::Fault(Fault::Hang) => pending().await,
        Interference::Fault(Fault::Disconnect) => None,
        Interference::Fault(Fault::Delay(delay)) => {
            tokio::time::sleep(delay).await;
            Some(handle())
        }
        Interference::Fault(Fault::LoseResponse) => {
            handle();
            None
        }
        Interference::Fault(Fault::HangAfter) => {
            handle();
            pending().await
        }
        Interference::Fault(Fault::ReplaceResponse(reply)) => {
            handle();
            Some(reply)
        }
    }
}

/// A body that fails at once makes hyper close the connection before it has sent the head.
fn broken_connection() -> Response {
    let failure: io::Result<Bytes> = Err(io::ErrorKind::ConnectionReset.into());
    Response::new(Body::from_stream(futures_util::stream::iter([failure])))
}
