//! HTTPS hosts that no client should trust.

use std::sync::Arc;

use tokio::net::TcpListener;
use tokio_rustls::{
    TlsAcceptor,
    rustls::{
        ServerConfig,
        crypto::ring,
        pki_types::{CertificateDer, PrivatePkcs8KeyDer, pem::PemObject},
        sign::{CertifiedKey, SingleCertAndKey},
    },
};

/// What comes before the 32 bytes of an Ed25519 key in PKCS #8.
const KEY_HEADER: &[u8] = b"\x30\x2e\x02\x01\x00\x30\x05\x06\x03\x2b\x65\x70\x04\x22\x04\x20";

/// What is wrong with a host's certificate.
#[derive(Clone, Copy, Debug)]
pub enum BadCertificate {
    /// No authority has signed it.
    SelfSigned,
    /// It ran out in 2021.
    Expired,
}

impl BadCertificate {
    /// Starts a host that shows it, until the current runtime ends. Returns its origin.
    pub async fn serve(self) -> String {
        let pem: &[u8] = match self {
            Self::SelfSigned => include_bytes!("../certificates/self-signed.pem"),
            Self::Expired => include_bytes!("../certificates/expired.pem"),
        };
        // Any key will do, since a client gives up before it looks at the signature.
        let key = PrivatePkcs8KeyDer::from([KEY_HEADER, &rand::random::<[u8; 32]>()].concat());
        let certified = CertifiedKey::new(
            vec![CertificateDer::from_pem_slice(pem).expect("a certificate")],
            ring::sign::any_eddsa_type(&key).expect("a key"),
        );
        #[expect(deprecated, reason = "it lacks post-quantum ciphers, and nothing here is secret")]
        let config = ServerConfig::builder_with_provider(ring::default_provider().into())
            .with_safe_default_protocol_versions()
            .expect("a version of TLS")
            .with_no_client_auth()
            .with_cert_resolver(Arc::new(SingleCertAndKey::from(certified)));
        let acceptor = TlsAcceptor::from(Arc::new(config));
        let listener = TcpListener::bind("127.0.0.1:0").await.expect("a free port");
        let origin = format!("https://{}", listener.local_addr().expect("bound"));
        tokio::spawn(async move {
            while let Ok((stream, _)) = listener.accept().await {
                tokio::spawn(acceptor.accept(stream));
            }
        });
        origin
    }
}
