//! HTTPS with no proxy. The bot gets and renews its certificate from an ACME authority, by TLS-ALPN-01.

use std::{
    fs, io,
    net::{Ipv4Addr, Ipv6Addr, SocketAddr},
    path::PathBuf,
    sync::Arc,
    time::Duration,
};

use anyhow::Context;
use chrono::{DateTime, Utc};
use futures_util::StreamExt;
use rustls_acme::{
    AcmeConfig, AcmeState, CertCache, EventError, EventOk, OrderError,
    acme::ACME_TLS_ALPN_NAME,
    caches::DirCache,
    rustls::{
        ClientConfig, RootCertStore,
        crypto::ring,
        pki_types::{CertificateDer, pem::PemObject},
    },
};
use serde::{Deserialize, Serialize};
use tokio::{
    net::{TcpListener, TcpStream},
    sync::watch,
    time::{sleep, timeout},
};
use tokio_rustls::{TlsAcceptor, server::TlsStream};
use url::Url;

use crate::{
    domain::problem::Problem,
    private_file::{self, IfExists},
    store::{Pool, installation::problems},
    text::clip,
};

pub const LETS_ENCRYPT: &str = rustls_acme::acme::LETS_ENCRYPT_PRODUCTION_DIRECTORY;
const PORT: u16 = 443;
/// The library's requests have no time-out.
const ORDER_TIMEOUT: Duration = Duration::from_mins(5);
const LONGEST_RETRY: Duration = Duration::from_hours(6);
/// A machine can be suspended, and its clock be set.
const LONGEST_SLEEP: Duration = Duration::from_hours(1);

#[derive(Clone, Debug)]
pub struct Settings {
    pub host: String,
    /// `None` is port 443 of every address.
    pub listen: Option<SocketAddr>,
    pub acme_url: Url,
    pub acme_root_file: Option<PathBuf>,
    /// For the account's key, the certificate and the last failure.
    pub folder: PathBuf,
}

/// It is kept in a file, so that a restart does not ask the authority again at once.
#[derive(Serialize, Deserialize)]
struct Failure {
    /// A failure of another host or authority does not count.
    of: (String, String),
    in_a_row: u32,
    retry_at: DateTime<Utc>,
    cause: String,
}

struct Certificate {
    renew_at: DateTime<Utc>,
    expires_at: DateTime<Utc>,
}

/// Shakes hands with the present certificate.
#[derive(Clone)]
pub struct Acceptor(watch::Receiver<Option<TlsAcceptor>>);

impl Acceptor {
    /// `None` if that fails, or if the visitor was the authority, which needs only the handshake.
    pub(super) async fn accept(mut self, stream: TcpStream) -> Option<TlsStream<TcpStream>> {
        let acceptor = self.0.wait_for(Option::is_some).await.ok()?.clone()?;
        let stream = acceptor.accept(stream).await.ok()?;
        (stream.get_ref().1.alpn_protocol() != Some(ACME_TLS_ALPN_NAME)).then_some(stream)
    }
}

impl Settings {
    pub fn address(&self) -> SocketAddr {
        self.listen.unwrap_or((Ipv6Addr::UNSPECIFIED, PORT).into())
    }

    /// By default with IPv6, which takes IPv4 too, or with IPv4 alone on a machine that has no IPv6.
    pub async fn bind(&self) -> io::Result<TcpListener> {
        let fallback = self.listen.unwrap_or((Ipv4Addr::UNSPECIFIED, PORT).into());
        TcpListener::bind(&[self.address(), fallback][..]).await
    }

    /// For the operator. It is an error while the last attempt has failed.
    pub async fn describe_certificate(&self) -> Result<String, String> {
        let day = |time: DateTime<Utc>| time.format("%Y-%m-%d");
        let certificate = self.certificate().await;
        let held = match &certificate {
            Some(held) if held.expires_at < Utc::now() => {
                format!("expired on {}", day(held.expires_at))
            }
            Some(held) => format!("good until {}", day(held.expires_at)),
            None => "none yet".into(),
        };
        match (self.failure(), certificate) {
            (Some(failure), _) => Err(format!("{held}. {}", self.describe(&failure))),
            (None, Some(certificate)) => {
                Ok(format!("{held}, and to be renewed from {}", day(certificate.renew_at)))
            }
            (None, None) => Ok(format!("{held}. The running bot asks for one")),
        }
    }

    fn describe(&self, failure: &Failure) -> String {
        let next = failure.retry_at.format("%Y-%m-%d %H:%M:%S UTC");
        format!(
            "{} The next attempt is at {next}, or at a restart after you delete {}.",
            failure.cause,
            self.failure_file().display()
        )
    }

    async fn certificate(&self) -> Option<Certificate> {
        let cache = DirCache::new(&self.folder);
        let pem = cache
            .load_cert(std::slice::from_ref(&self.host), self.acme_url.as_str())
            .await
            .ok()??;
        let der = CertificateDer::from_pem_slice(&pem).ok()?;
        let (_, certificate) = x509_parser::parse_x509_certificate(&der).ok()?;
        let from = DateTime::from_timestamp(certificate.validity().not_before.timestamp(), 0)?;
        let expires_at = DateTime::from_timestamp(certificate.validity().not_after.timestamp(), 0)?;
        Some(Certificate { renew_at: expires_at - (expires_at - from) / 3, expires_at })
    }

    fn failure_file(&self) -> PathBuf {
        self.folder.join("failure.json")
    }

    fn subject(&self) -> (String, String) {
        (self.host.clone(), self.acme_url.to_string())
    }

    fn failure(&self) -> Option<Failure> {
        let failure: Failure = serde_json::from_slice(&fs::read(self.failure_file()).ok()?).ok()?;
        (failure.of == self.subject()).then_some(failure)
    }

    /// Returns what accepts visitors, and the work of keeping a certificate, which never ends.
    pub fn start(&self, db: Pool) -> anyhow::Result<(Acceptor, impl Future<Output = ()> + use<>)> {
        private_file::create_folder(&self.folder)
            .with_context(|| format!("cannot keep the certificate in {}", self.folder.display()))?;
        let trust = self.acme_root_file.as_ref().map(|file| {
            let mut roots = RootCertStore::empty();
            roots.add_parsable_certificates(CertificateDer::pem_file_iter(file)?.flatten());
            anyhow::ensure!(!roots.is_empty(), "it holds no certificate in PEM");
            #[expect(deprecated, reason = "the rest of the bot uses ring too")]
            let config = ClientConfig::builder_with_provider(ring::default_provider().into())
                .with_safe_default_protocol_versions()?;
            Ok(Arc::new(config.with_root_certificates(roots).with_no_client_auth()))
        });
        let trust = trust.transpose().context("https.acme_root_file")?;
        let (acceptor, receiver) = watch::channel(None);
        Ok((Acceptor(receiver), Keeper { settings: self.clone(), trust, acceptor, db }.run()))
    }
}

struct Keeper {
    settings: Settings,
    /// `None` is the public authorities.
    trust: Option<Arc<ClientConfig>>,
    acceptor: watch::Sender<Option<TlsAcceptor>>,
    db: Pool,
}

type State = AcmeState<io::Error>;

impl Keeper {
    /// The library would try again within seconds, and forget its failures at a restart. So it is asked for one order at a time.
    async fn run(self) {
        let mut failure = self.settings.failure();
        loop {
            let certificate = self.settings.certificate().await;
            let mut state = self.serve_stored(certificate.is_some()).await;
            match &failure {
                Some(failure) => {
                    _ = problems::raise(
                        &self.db,
                        Problem::Certificate,
                        &self.settings.describe(failure),
                    )
                    .await
                }
                None => _ = problems::end(&self.db, Problem::Certificate).await,
            }
            let retry_at = failure
                .as_ref()
                .map(|failure| failure.retry_at)
                .filter(|at| *at < Utc::now() + LONGEST_RETRY);
            let due = certificate.map(|held| held.renew_at).max(retry_at);
            if let Some(wait) = due.and_then(|due| (due - Utc::now()).to_std().ok()) {
                sleep(wait.min(LONGEST_SLEEP)).await;
                continue;
            }
            let failed_before = failure.map_or(0, |failure| failure.in_a_row);
            failure = self
                .order(&mut state)
                .await
                .err()
                .map(|(cause, first_wait)| self.note_failure(cause, first_wait, failed_before));
            if failure.is_none() {
                tracing::info!(host = self.settings.host, "got a new certificate");
                _ = fs::remove_file(self.settings.failure_file());
                // A wrong clock can make every new certificate look due.
                if self.settings.certificate().await.is_none_or(|new| new.renew_at < Utc::now()) {
                    let cause = "A new certificate is due for renewal already, so this machine's clock is probably wrong.";
                    failure = Some(self.note_failure(cause.into(), LONGEST_RETRY, failed_before));
                }
            }
        }
    }

    async fn serve_stored(&self, has_certificate: bool) -> State {
        let config = AcmeConfig::new([&self.settings.host]).directory(&self.settings.acme_url);
        let config = self.trust.iter().cloned().fold(config, AcmeConfig::client_tls_config);
        let mut state = config.cache(DirCache::new(self.settings.folder.clone())).state();
        if has_certificate {
            state.next().await;
        }
        let mut tls = Arc::unwrap_or_clone(state.challenge_rustls_config());
        tls.alpn_protocols.push(b"http/1.1".into());
        self.acceptor.send_replace(Some(Arc::new(tls).into()));
        state
    }

    /// A failure comes with its likely cause, and the wait after the first of its kind.
    async fn order(&self, state: &mut State) -> Result<(), (String, Duration)> {
        let outcome = async {
            loop {
                match state.next().await {
                    Some(Ok(EventOk::CertCacheStore)) | None => return Ok(()),
                    Some(Ok(_)) => {}
                    Some(Err(error)) => return Err(self.explain(&error)),
                }
            }
        };
        let silent =
            || Err(("The authority did not answer in time.".into(), Duration::from_mins(5)));
        timeout(ORDER_TIMEOUT, outcome).await.unwrap_or_else(|_| silent())
    }

    fn explain(&self, error: &EventError<io::Error, io::Error>) -> (String, Duration) {
        let Settings { host, folder, .. } = &self.settings;
        let said = clip(&error.to_string().replace(char::is_control, " "), 400);
        match error {
            // Let's Encrypt allows five of these in an hour.
            EventError::Order(
                OrderError::BadAuth(_)
                | OrderError::BadOrder(_)
                | OrderError::TooManyAttemptsAuth(_),
            ) => {
                let fix = format!(
                    "Its DNS records, for IPv6 too, must point at this machine, and port {PORT} must be open and lead to the bot."
                );
                (
                    format!("The authority could not reach the bot at {host}. {fix}"),
                    Duration::from_mins(5),
                )
            }
            EventError::Order(_) => (
                format!("The authority could not be reached, or refused ({said})."),
                Duration::from_secs(10),
            ),
            _ => (
                format!("The files in {} cannot be used ({said}).", folder.display()),
                LONGEST_RETRY,
            ),
        }
    }

    fn note_failure(&self, cause: String, first_wait: Duration, failed_before: u32) -> Failure {
        let wait = first_wait.saturating_mul(1 << failed_before.min(16)).min(LONGEST_RETRY);
        let failure = Failure {
            of: self.settings.subject(),
            in_a_row: failed_before + 1,
            retry_at: Utc::now() + wait,
            cause,
        };
        tracing::error!("cannot get a certificate. {}", self.settings.describe(&failure));
        _ = private_file::write(
            &self.settings.failure_file(),
            &serde_json::json!(failure).to_string(),
            IfExists::Replace,
        );
        failure
    }
}
