//! Accepts connections, with limits that `axum::serve` does not set.

use std::{borrow::Borrow, sync::Arc, time::Duration};

use axum::Router;
use hyper::{
    server::conn::http1,
    service::{Service, service_fn},
};
use hyper_util::{
    rt::{TokioIo, TokioTimer},
    server::graceful::GracefulShutdown,
    service::TowerToHyperService,
};
use tokio::net::TcpListener;
use tokio_util::sync::CancellationToken;

use super::connections::Place;

/// Roomy, since a browser sends the cookies of every site that shares the domain.
pub const MAX_HEAD_BYTES: usize = 32 * 1024;
const HEAD_TIMEOUT: Duration = Duration::from_secs(10);

pub async fn serve(
    listener: impl Borrow<TcpListener>,
    router: Router,
    shutdown: CancellationToken,
) {
    let mut http = http1::Builder::new();
    http.timer(TokioTimer::new()).header_read_timeout(HEAD_TIMEOUT).max_buf_size(MAX_HEAD_BYTES);
    let connections = GracefulShutdown::new();
    while let Some(accepted) = shutdown.run_until_cancelled(listener.borrow().accept()).await {
        match accepted {
            Ok((stream, _)) => {
                _ = stream.set_nodelay(true);
                let place = Arc::new(Place::take().await);
                let pages = TowerToHyperService::new(router.clone());
                let answering = place.clone();
                let service = service_fn(move |request| {
                    let place = answering.clone();
                    let answer = pages.call(request);
                    async move { place.while_answering(answer).await }
                });
                let connection =
                    connections.watch(http.serve_connection(TokioIo::new(stream), service));
                tokio::spawn(async move {
                    tokio::select! {
                        _ = connection => {}
                        () = place.lost() => {}
                    }
                });
            }
            Err(error) => {
                tracing::warn!(%error, "cannot accept a connection");
                tokio::time::sleep(Duration::from_millis(200)).await;
            }
        }
    }
    drop(listener);
    connections.shutdown().await;
}
