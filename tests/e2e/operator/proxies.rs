//! The bot behind the real Caddy, nginx and PgBouncer. `scripts/deployment-test.sh` runs these.

use std::{
    fs,
    net::TcpStream,
    os::unix::fs::PermissionsExt,
    process::{Child, Command, Stdio},
};

use nix::{
    sys::signal::{SIGQUIT, kill},
    unistd::{Pid, Uid},
};
use tempfile::TempDir;

use super::support::*;
use crate::harness::*;

/// A server with a folder of its own, which ends with the test.
struct Proxy {
    folder: TempDir,
    port: u16,
    process: Option<Child>,
}

impl Proxy {
    fn new() -> Self {
        let folder = tempfile::tempdir_in("/tmp").unwrap();
        fs::set_permissions(&folder, fs::Permissions::from_mode(0o755)).unwrap();
        Self { folder, port: free_port(), process: None }
    }

    fn path(&self, name: &str) -> String {
        text(&self.folder.path().join(name)).to_owned()
    }

    /// The path of the configuration is its last argument.
    async fn start(&mut self, command: &mut Command, configuration: String) {
        fs::write(self.path("configuration"), configuration).unwrap();
        command
            .arg(self.path("configuration"))
            .env("HOME", self.folder.path())
            .stdin(Stdio::null());
        self.process =
            Some(command.stderr(fs::File::create(self.path("log")).unwrap()).spawn().unwrap());
        eventually("the proxy", async || {
            let ended = self.process.as_mut().unwrap().try_wait().unwrap();
            assert!(ended.is_none(), "{}", fs::read_to_string(self.path("log")).unwrap());
            TcpStream::connect(("127.0.0.1", self.port)).is_ok()
        })
        .await;
    }

    /// Makes `fullchain.pem` and `privkey.pem`, and a browser that trusts them.
    fn certify(&self) -> Browser {
        let made = Command::new("openssl")
            .args("req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -keyout privkey.pem -out fullchain.pem".split(' '))
            .args("-addext subjectAltName=DNS:localhost -addext basicConstraints=critical,CA:FALSE".split(' '))
            .current_dir(&self.folder)
            .output();
        assert!(made.unwrap().status.success());
        Browser::trusting(&fs::read(self.path("fullchain.pem")).unwrap())
    }
}

impl Drop for Proxy {
    fn drop(&mut self) {
        if let Some(mut process) = self.process.take() {
            // nginx would leave its workers behind after SIGKILL.
            _ = kill(Pid::from_raw(process.id().cast_signed()), SIGQUIT);
            _ = process.wait();
        }
    }
}

/// The examples in `docs/proxies.md` for one proxy, each with its public URL's path.
fn examples(language: &str) -> Vec<(&'static str, &'static str)> {
    let blocks = include_str!("../../../docs/proxies.md")
        .split("```")
        .filter_map(|it| it.strip_prefix(language)?.strip_prefix('\n'));
    let found: Vec<_> =
        blocks.map(|it| (it, if it.contains(" /verify/") { "/verify" } else { "" })).collect();
    assert_eq!(Vec::from_iter(found.iter().map(|(_, path)| *path)), ["", "/verify"]);
    found
}

/// A bot whose public URL is the proxy's, and the example pointed at both.
async fn behind(proxy: &Proxy, example: &str, path: &str) -> (TestApp, String) {
    let mut app = Setup::new().build().await;
    let url = format!("https://localhost:{}{path}", proxy.port);
    app.browser = proxy.certify();
    app.provider.register_redirect_uri(&format!("{url}/callback/central_archives"));
    app.configure(|it| it.set("web.public_url", url));
    app.start_bot().await;
    let example = example.replace("127.0.0.1:8080", app.deployment().get("web.listen"));
    (app, example.replace("verify.example.com", "example.com"))
}

async fn assert_verifies(app: &TestApp) {
    verified_member(app).await;
    let home = app.browser.open(&app.url("/")).await;
    assert_says(app.browser.open(&home.links()[0].1).await.text(), "What is stored");
    let style = home.body.split("stylesheet\" href=\"").nth(1).unwrap().split('"').next().unwrap();
    assert_says(
        app.browser
            .open(home.url.join(style).unwrap().as_str())
            .await
            .header("content-type")
            .unwrap(),
        "text/css",
    );
}

#[tokio::test]
#[ignore = "needs caddy and openssl"]
async fn the_caddy_examples_carry_a_verification() {
    for (example, path) in examples("caddyfile") {
        let mut proxy = Proxy::new();
        let (app, example) = behind(&proxy, example, path).await;
        let site = format!(
            "localhost:{} {{\nbind 127.0.0.1\ntls {} {}",
            proxy.port,
            proxy.path("fullchain.pem"),
            proxy.path("privkey.pem")
        );
        let configuration = format!(
            "{{\nadmin off\nauto_https off\n}}\n{}",
            example.replace("example.com {", &site)
        );
        proxy
            .start(
                Command::new("caddy").args(["run", "--adapter", "caddyfile", "--config"]),
                configuration,
            )
            .await;
        assert_verifies(&app).await;
    }
}

#[tokio::test]
#[ignore = "needs nginx and openssl"]
async fn the_nginx_examples_carry_a_verification() {
    let [(server, _), _] = examples("nginx")[..] else { unreachable!() };
    for (example, path) in examples("nginx") {
        // The second is a `location`, to go into a server that exists.
        let example = match path {
            "" => example.to_owned(),
            _ => format!("{}{example}}}", server.split("location").next().unwrap()),
        };
        let mut proxy = Proxy::new();
        let (app, example) = behind(&proxy, &example, path).await;
        let example = example
            .replace("listen 443", &format!("listen 127.0.0.1:{}", proxy.port))
            .replace("/etc/letsencrypt/live/example.com/", &proxy.path(""));
        let temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"]
            .map(|it| format!("{it}_temp_path {};", proxy.path(it)))
            .concat();
        let configuration = format!(
            "daemon off; pid {}; events {{}} http {{ {temporary} {example} }}",
            proxy.path("pid")
        );
        proxy.start(Command::new("nginx").args(["-e", "stderr", "-c"]), configuration).await;
        assert_verifies(&app).await;
    }
}

/// A bot that is not started yet, with a PgBouncer of stock settings before its database.
async fn behind_pgbouncer(mode: &str) -> (TestApp, Proxy) {
    let (app, mut proxy) = (Setup::new().build().await, Proxy::new());
    let direct = url::Url::parse(app.deployment().get("database.url")).unwrap();
    let (socket, port) = (direct.query_pairs().next().unwrap().1.into_owned(), proxy.port);
    let configuration = format!(
        "[databases]\n* = host={socket} user=postgres\n[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = {port}\n\
         unix_socket_dir =\nauth_type = any\npool_mode = {mode}\n"
    );
    let mut command = Command::new("pgbouncer");
    command.args(Uid::effective().is_root().then_some("--user=postgres"));
    proxy.start(&mut command, configuration).await;
    app.configure(|it| {
        it.set("database.url", format!("postgres://postgres@127.0.0.1:{port}{}", direct.path()))
    });
    (app, proxy)
}

#[tokio::test]
#[ignore = "needs pgbouncer"]
async fn a_pooler_works_in_session_mode_and_is_named_in_any_other() {
    for mode in ["transaction", "statement"] {
        let (app, _proxy) = behind_pgbouncer(mode).await;
        for command in ["check", "run"] {
            assert_says(fails(&app, &[command]).await, "pooler in transaction mode");
        }
    }
    let (app, _proxy) = behind_pgbouncer("session").await;
    succeeds(&app, &["check"]).await;
    app.start_bot().await;
    assert_still_rechecked(&app, verified_member(&app).await).await;
    assert_says(fails(&app, &["rotate-key"]).await, "the bot is running");
    assert_omits(app.log(), "WARN");
}
