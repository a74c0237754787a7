//! A certificate authority: Pebble, the test server of Let's Encrypt, with a DNS that points every name at loopback.

use std::{
    fs,
    path::PathBuf,
    process::{Child, Command, Stdio},
    time::Duration,
};

use serde_json::json;

use crate::{Browser, Deployment, free_port, sync::PATIENCE};

/// It needs `pebble` and `pebble-challtestsrv` on the path.
pub struct Authority {
    folder: tempfile::TempDir,
    port: u16,
    management_port: u16,
    dns_port: u16,
    /// Where it looks for the bot, in place of port 443.
    pub bots_port: u16,
    processes: Vec<Child>,
}

impl Authority {
    /// One that is not running yet, and whose certificates will last this long.
    pub fn new(lifetime: Duration, bots_port: u16) -> Self {
        let folder = tempfile::tempdir().expect("a folder");
        let own =
            rcgen::generate_simple_self_signed(["127.0.0.1".to_owned()]).expect("a certificate");
        let [port, management_port, dns_port] = [(); 3].map(|()| free_port());
        let config = json!({ "pebble": {
            "listenAddress": format!("127.0.0.1:{port}"), "managementListenAddress": format!("127.0.0.1:{management_port}"),
            "certificate": "own.pem", "privateKey": "own.key", "httpPort": free_port(), "tlsPort": bots_port,
            "certificateValidityPeriod": lifetime.as_secs(),
        }});
        for (name, text) in [
            ("own.pem", own.cert.pem()),
            ("own.key", own.key_pair.serialize_pem()),
            ("pebble.json", config.to_string()),
        ] {
            fs::write(folder.path().join(name), text).expect("a writable folder");
        }
        Self { folder, port, management_port, dns_port, bots_port, processes: Vec::new() }
    }

    /// Its ACME directory.
    pub fn url(&self) -> String {
        format!("https://127.0.0.1:{}/dir", self.port)
    }

    /// The certificate to trust for reaching it.
    pub fn root_file(&self) -> PathBuf {
        self.folder.path().join("own.pem")
    }

    /// Has a bot serve `https://localhost` with a certificate from here. Returns that public URL.
    pub fn serve(&self, deployment: &mut Deployment) -> String {
        let url = format!("https://localhost:{}", self.bots_port);
        deployment
            .set("https.enabled", true)
            .set("https.listen", format!("127.0.0.1:{}", self.bots_port));
        deployment
            .set("https.acme_url", self.url())
            .set("https.acme_root_file", self.root_file().display());
        deployment.set("web.public_url", &url);
        url
    }

    /// Starts it, and returns a browser that trusts what it signs.
    pub async fn start(&mut self) -> Browser {
        let dns = format!("127.0.0.1:{}", self.dns_port);
        let management = format!("127.0.0.1:{}", free_port());
        let unused = ["-defaultIPv6=", "-http01=", "-https01=", "-tlsalpn01="];
        self.spawn(
            Command::new("pebble-challtestsrv")
                .args(["-dns01", &dns, "-management", &management])
                .args(unused),
        );
        // The library does not repeat a request whose nonce is refused, which Pebble does to one in twenty.
        let steady = [("PEBBLE_VA_NOSLEEP", "1"), ("PEBBLE_WFE_NONCEREJECT", "0")];
        self.spawn(
            Command::new("pebble")
                .args(["-config", "pebble.json", "-dnsserver", &dns])
                .envs(steady),
        );

        let browser = Browser::trusting(&fs::read(self.root_file()).expect("written"));
        let roots = format!("https://127.0.0.1:{}/roots/0", self.management_port);
        let answered = async {
            loop {
                match browser.try_open_once(&roots).await {
                    Ok(root) => return Browser::trusting(root.body.as_bytes()),
                    Err(_) => tokio::time::sleep(Duration::from_millis(100)).await,
                }
            }
        };
        tokio::time::timeout(PATIENCE, answered).await.expect("Pebble to start")
    }

    fn spawn(&mut self, command: &mut Command) {
        let child =
            command.current_dir(&self.folder).stdout(Stdio::null()).stderr(Stdio::null()).spawn();
        self.processes.push(child.expect("Debian's package pebble"));
    }
}

impl Drop for Authority {
    fn drop(&mut self) {
        for process in &mut self.processes {
            _ = process.kill();
            _ = process.wait();
        }
    }
}
