//! Accepts connections, with limits that `axum::serve` does not set.

use std::{borrow::Borrow, sync::Arc, time::Duration};

use axum::Router;
use hyper::{
    server::conn::http1,
    service::{Service, service_fn},
};
use hyper_util::{
    rt::{TokioIo, TokioTimer},
    server::graceful::{GracefulShutdown, Watcher},
    service::TowerToHyperService,
};
use tokio::{
    io::{AsyncRead, AsyncWrite},
    net::TcpListener,
};
use tokio_util::sync::CancellationToken;

use super::{connections::Place, https::Acceptor};

/// Roomy, since a browser sends the cookies of every site that shares the domain.
pub const MAX_HEAD_BYTES: usize = 32 * 1024;
const HEAD_TIMEOUT: Duration = Duration::from_secs(10);

/// Plain HTTP, unless there is an acceptor.
pub async fn serve(
    listener: impl Borrow<TcpListener>,
    tls: Option<Acceptor>,
    router: Router,
    shutdown: CancellationToken,
) {
    let connections = GracefulShutdown::new();
    while let Some(accepted) = shutdown.run_until_cancelled(listener.borrow().accept()).await {
        let stream = match accepted {
            Ok((stream, _)) => stream,
            Err(error) => {
                tracing::warn!(%error, "cannot accept a connection");
                tokio::time::sleep(Duration::from_millis(200)).await;
                continue;
            }
        };
        _ = stream.set_nodelay(true);
        let place = Arc::new(Place::take().await);
        let visit =
            Visit { place: place.clone(), router: router.clone(), shutdown: connections.watcher() };
        let tls = tls.clone();
        let answering = async move {
            match tls {
                Some(tls) => visit.answer(tls.accept(stream).await?).await,
                None => visit.answer(stream).await,
            }
        };
        tokio::spawn(async move {
            tokio::select! {
                _ = answering => {}
                () = place.lost() => {}
            }
        });
    }
    drop(listener);
    connections.shutdown().await;
}

struct Visit {
    place: Arc<Place>,
    router: Router,
    shutdown: Watcher,
}

impl Visit {
    async fn answer(
        self,
        stream: impl AsyncRead + AsyncWrite + Unpin + Send + 'static,
    ) -> Option<()> {
        let pages = TowerToHyperService::new(self.router);
        let service = service_fn(move |request| {
            let place = self.place.clone();
            let answer = pages.call(request);
            async move { place.while_answering(answer).await }
        });
        let mut http = http1::Builder::new();
        http.timer(TokioTimer::new())
            .header_read_timeout(HEAD_TIMEOUT)
            .max_buf_size(MAX_HEAD_BYTES);
        self.shutdown.watch(http.serve_connection(TokioIo::new(stream), service)).await.ok()
    }
}
