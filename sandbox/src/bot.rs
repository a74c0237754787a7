//! Runs the real bot as a process of its own, pointed at the stand-ins through its ordinary settings.

use std::{
    collections::BTreeMap,
    io::{BufRead, BufReader},
    net::TcpListener,
    process::{Child, Command, ExitStatus, Stdio},
    sync::{
        Arc, Mutex,
        atomic::{AtomicU32, Ordering},
    },
    time::{Duration, Instant},
};

use nix::{sys::signal, unistd::Pid};

use crate::{Browser, Discord, Lodestone, Provider};

const PATIENCE: Duration = Duration::from_secs(60);

/// A loopback port below the range that outgoing connections use, so it stays free while a bot restarts.
pub fn free_port() -> u16 {
    static TAKEN: AtomicU32 = AtomicU32::new(0);
    let mut ports = std::iter::repeat_with(|| {
        let offset = std::process::id()
            .wrapping_mul(997)
            .wrapping_add(TAKEN.fetch_add(1, Ordering::Relaxed));
        10_000 + (offset % 20_000) as u16
    })
    .take(20_000);
    ports.find(|port| TcpListener::bind(("127.0.0.1", *port)).is_ok()).expect("no free port")
}

/// A loopback address at which nothing answers.
const NOWHERE: &str = "http://127.0.0.1:9";

/// A bot's settings, by configuration key.
#[derive(Clone)]
pub struct Deployment {
    settings: BTreeMap<String, String>,
    environment: BTreeMap<String, String>,
}

impl Deployment {
    /// Everything but storage, with the Lodestone off. Registers the bot's redirect URI with each provider.
    pub fn new(discord: &Discord, providers: &[Provider]) -> Self {
        let address = format!("127.0.0.1:{}", free_port());
        let mut deployment = Self { settings: BTreeMap::new(), environment: BTreeMap::new() };
        deployment.set("discord.token", discord.token()).set("discord.api_url", discord.url());
        deployment.set("web.listen", &address).set("web.public_url", format!("http://{address}"));
        deployment.set("lodestone.enabled", false);
        for provider in providers {
            let name = provider.kind().key();
            provider.register_redirect_uri(&format!("http://{address}/callback/{name}"));
            for (key, value) in provider.settings() {
                deployment.set(&format!("providers.{name}.{key}"), value);
            }
        }
        deployment
    }

    /// Sets one key.
    pub fn set(&mut self, key: &str, value: impl ToString) -> &mut Self {
        self.settings.insert(key.to_owned(), value.to_string());
        self
    }

    /// Has the bot read this Lodestone, as it does by default.
    pub fn with_lodestone(&mut self, site: &Lodestone) -> &mut Self {
        self.unset("lodestone.enabled").set("lodestone.url", site.url())
    }

    /// Sets an environment variable that is no setting, such as `HTTPS_PROXY`.
    pub fn set_variable(&mut self, name: &str, value: impl ToString) -> &mut Self {
        self.environment.insert(name.to_owned(), value.to_string());
        self
    }

    /// Removes a key, or every key that starts with it.
    pub fn unset(&mut self, prefix: &str) -> &mut Self {
        self.settings.retain(|key, _| !key.starts_with(prefix));
        self
    }

    /// The value of a key that is set.
    pub fn get(&self, key: &str) -> &str {
        &self.settings[key]
    }

    /// Every key and value.
    pub fn settings(&self) -> &BTreeMap<String, String> {
        &self.settings
    }

    /// Gives the command these settings and no others: a developer's own configuration, which names
    /// the real services, must never be picked up.
    pub fn apply<'a>(&self, command: &'a mut Command) -> &'a mut Command {
        for (name, _) in std::env::vars_os() {
            let text = name.to_string_lossy().to_uppercase();
            if text.starts_with("AETHERPASS_") || text.ends_with("_PROXY") {
                command.env_remove(name);
            }
        }
        // The Lodestone is on by default, so a test that loses its settings would reach the real one.
        command.env("AETHERPASS_LODESTONE__URL", NOWHERE);
        for (key, value) in &self.settings {
            command.env(format!("AETHERPASS_{}", key.replace('.', "__").to_uppercase()), value);
        }
        command.envs(&self.environment).current_dir("/").stdin(Stdio::null())
    }

    /// Starts the bot. `command` names the program and its arguments.
    pub fn spawn(&self, command: &mut Command) -> Bot {
        let spawned = self.apply(command).stdout(Stdio::null()).stderr(Stdio::piped()).spawn();
        let mut child = spawned.expect("the bot's program cannot be run");
        let log = Arc::new(Mutex::new(String::new()));
        let (lines, sink) =
            (BufReader::new(child.stderr.take().expect("piped")).lines(), log.clone());
        let reader = std::thread::spawn(move || {
            for line in lines.map_while(Result::ok) {
                sink.lock().expect("log").extend([&line, "\n"]);
            }
        });
        let watchdog = Command::new("/bin/sh")
            .args(["-c", "read -r _ || kill -9 $0", &child.id().to_string()])
            .stdin(Stdio::piped())
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn();
        Bot {
            watchdog: watchdog.expect("/bin/sh to start"),
            child: Mutex::new(child),
            log,
            reader,
            url: format!("http://{}", self.get("web.listen")),
        }
    }
}

/// A running bot. Dropping it stops it.
pub struct Bot {
    child: Mutex<Child>,
    /// Kills the bot if this process ends without dropping it.
    watchdog: Child,
    log: Arc<Mutex<String>>,
    reader: std::thread::JoinHandle<()>,
    url: String,
}

impl Bot {
    /// Where this process listens.
    pub fn url(&self) -> &str {
        &self.url
    }

    /// Its process id.
    pub fn pid(&self) -> u32 {
        self.child.lock().expect("child").id()
    }

    /// All that it has written to standard error.
    pub fn log(&self) -> String {
        self.log.lock().expect("log").clone()
    }

    /// `None` while it runs.
    pub fn status(&self) -> Option<ExitStatus> {
        self.child.lock().expect("child").try_wait().expect("wait")
    }

    /// Waits until it has registered its commands and `/readyz` says yes.
    pub async fn ready(&self) {
        let (browser, url, began) =
            (Browser::new(), format!("{}/readyz", self.url), Instant::now());
        loop {
            assert!(
                self.status().is_none() && began.elapsed() < PATIENCE,
                "not ready:\n{}",
                self.log()
            );
            if self.log().contains("commands registered")
                && browser.try_open_once(&url).await.is_ok_and(|page| page.status == 200)
            {
                return;
            }
            tokio::time::sleep(Duration::from_millis(25)).await;
        }
    }

    /// Waits until it has ended and its log is complete.
    pub async fn exited(&self) -> ExitStatus {
        let began = Instant::now();
        loop {
            match self.status() {
                Some(status) if self.reader.is_finished() => return status,
                _ => assert!(began.elapsed() < PATIENCE, "still running:\n{}", self.log()),
            }
            tokio::time::sleep(Duration::from_millis(10)).await;
        }
    }

    /// SIGTERM.
    pub async fn stop(&self) -> ExitStatus {
        self.signal(signal::SIGTERM);
        self.exited().await
    }

    /// SIGINT, as Ctrl-C sends.
    pub async fn interrupt(&self) -> ExitStatus {
        self.signal(signal::SIGINT);
        self.exited().await
    }

    /// SIGKILL.
    pub async fn kill(&self) {
        self.signal(signal::SIGKILL);
        self.exited().await;
    }

    /// SIGKILL, for code that cannot await. It has ended when this returns.
    pub fn kill_now(&self) {
        self.signal(signal::SIGKILL);
        _ = self.child.lock().expect("child").wait();
    }

    /// SIGSTOP: it stalls, with its connections open.
    pub fn freeze(&self) {
        self.signal(signal::SIGSTOP);
    }

    /// SIGCONT.
    pub fn thaw(&self) {
        self.signal(signal::SIGCONT);
    }

    fn signal(&self, signal: signal::Signal) {
        if self.status().is_none() {
            _ = signal::kill(Pid::from_raw(self.pid().cast_signed()), signal);
        }
    }
}

impl Drop for Bot {
    /// SIGTERM first, since SIGKILL would leave an embedded Postgres running.
    fn drop(&mut self) {
        self.thaw();
        self.signal(signal::SIGTERM);
        let began = Instant::now();
        while self.status().is_none() {
            if began.elapsed() > Duration::from_secs(10) {
                self.signal(signal::SIGKILL);
            }
            std::thread::sleep(Duration::from_millis(5));
        }
        _ = self.watchdog.kill();
        _ = self.watchdog.wait();
    }
}
