//! The sample servers, their people and their characters, and what they have asked the bot.

use std::{
    collections::HashSet,
    sync::{
        Mutex, MutexGuard, PoisonError,
        atomic::{AtomicUsize, Ordering},
    },
};

use aetherpass_sandbox::{
    Arg, AuditAction, Discord, Injection, Interaction, Kind, Lodestone, Match, Provider,
    ProviderOptions, Reply,
    permissions::{BAN_MEMBERS, BOT_DEFAULT, MANAGE_ROLES, MODERATE_MEMBERS, VIEW_AUDIT_LOG},
};

pub const COMPANY_NAME: &str = "Sample Company";
/// The company's, highest first.
pub const RANKS: [&str; 3] = ["Officer", "Member", "Recruit"];
/// Below the bot's role, and above those that it gives.
pub const MODERATOR_POSITION: u16 = 50;
pub const RECHECK_SECONDS: u64 = 2;
const ROLES: [&str; 8] =
    ["Company", "Officer", "Verified", "Balmung", "Omega", "Europe", "Crystal", "Guest"];
const REMEMBERED: usize = 100;

/// A user of Discord, with an account of the same name at the provider.
pub struct Person {
    pub name: &'static str,
    pub user: u64,
    pub account: u64,
}

/// Something that a person did in Discord, in words, and the handle to the bot's answer.
#[derive(Clone)]
pub struct Asked {
    pub user: u64,
    pub what: String,
    pub interaction: Interaction,
}

pub struct Server {
    pub name: &'static str,
    pub id: u64,
    pub general: u64,
    pub log: u64,
    /// The role.
    pub moderators: u64,
}

pub struct Stage {
    pub discord: Discord,
    pub provider: Provider,
    pub lodestone: Lodestone,
    pub company: u64,
    pub servers: [Server; 2],
    /// Which of them the page shows.
    open_server: AtomicUsize,
    pub member: Person,
    pub friend: Person,
    pub moderator: Person,
    pub admin: Person,
    banned: Mutex<HashSet<(u64, u64)>>,
    asked: Mutex<Vec<Asked>>,
    outage: Mutex<Option<Injection>>,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Stage {
    pub async fn build() -> Self {
        let discord = Discord::start().await;
        // A picture would make the browser ask the real Lodestone.
        let options = ProviderOptions { pictures: false, ..Default::default() };
        let provider = Provider::start_with(Kind::CentralArchives, options).await;
        // The demo may run for days, and nothing reads these logs.
        discord.traffic().set_counters_only(true);
        provider.traffic().set_counters_only(true);

        let lodestone = Lodestone::start().await;
        lodestone.traffic().set_counters_only(true);
        // Embeds keep their picture, and no browser will ask for it on port 1.
        lodestone.rewrite_pages(|page| {
            page.replace(".finalfantasyxiv.com/f/", ".finalfantasyxiv.com:1/f/")
        });
        let company = lodestone.add_company(COMPANY_NAME, "SMPL");
        lodestone.add_sample_members(company, 3, "Officer");
        lodestone.add_sample_members(company, 20, "Member");

        let person = |name, worlds: &[&str]| {
            let account = provider.add_account(name);
            for world in worlds {
                lodestone.add_character(&provider.add_sample_character(account, *world));
            }
            Person { name, user: discord.add_user(name), account }
        };
        let member = person("sample_member", &["Balmung"]);
        let friend = person("sample_friend", &["Omega", "Mateus", "Tonberry"]);
        let admin = person("sample_admin", &["Odin"]);
        let moderator = person("sample_moderator", &["Gilgamesh"]);

        let servers = ["Sample Server", "Sample Second Server"].map(|name| {
            let id = discord.add_guild(name, admin.user);
            // Without it the bot does not hear of bans.
            discord.set_bot_permissions(id, BOT_DEFAULT | VIEW_AUDIT_LOG);
            for person in [&member, &friend, &moderator] {
                discord.join(id, person.user);
            }
            for role in ROLES {
                discord.add_role(id, role);
            }
            let powers = MODERATE_MEMBERS | BAN_MEMBERS | MANAGE_ROLES;
            let moderators = discord.add_role_with(id, "Moderator", MODERATOR_POSITION, powers);
            discord.give_role(id, moderator.user, moderators);
            Server {
                name,
                id,
                general: discord.default_channel(id),
                log: discord.add_channel(id, "log"),
                moderators,
            }
        });
        Self {
            discord,
            provider,
            lodestone,
            company,
            servers,
            open_server: AtomicUsize::new(0),
            member,
            friend,
            moderator,
            admin,
            banned: Mutex::default(),
            asked: Mutex::default(),
            outage: Mutex::default(),
        }
    }

    /// The one that the page shows, and in which commands are run.
    pub fn server(&self) -> &Server {
        &self.servers[self.open_server.load(Ordering::Relaxed)]
    }

    /// Replies belong to a channel, so they go.
    pub fn open_server(&self, name: &str) -> Option<()> {
        self.open_server
            .store(self.servers.iter().position(|server| server.name == name)?, Ordering::Relaxed);
        self.dismiss_replies();
        Some(())
    }

    pub fn people(&self) -> [&Person; 4] {
        [&self.member, &self.friend, &self.moderator, &self.admin]
    }

    pub fn person(&self, name: &str) -> Option<&Person> {
        self.people().into_iter().find(|person| person.name == name)
    }

    pub fn is_member(&self, person: &Person) -> bool {
        self.discord.is_member(self.server().id, person.user)
    }

    pub fn is_banned(&self, person: &Person) -> bool {
        lock(&self.banned).contains(&(self.server().id, person.user))
    }

    pub fn set_banned(&self, person: &Person, banned: bool) {
        if banned {
            lock(&self.banned).insert((self.server().id, person.user));
        } else {
            lock(&self.banned).remove(&(self.server().id, person.user));
        }
    }

    /// Runs a slash command, whose options must be valid.
    pub fn run(&self, person: &Person, line: &str, args: &[(&str, Arg)]) -> Asked {
        let mut what = format!("/{line}");
        for (name, arg) in args {
            let value = match arg {
                Arg::Str(text) => text.clone(),
                Arg::Int(number) => number.to_string(),
                Arg::Bool(flag) => flag.to_string(),
                Arg::User(id) => self.discord.render(format!("<@{id}>")),
                Arg::Role(id) => self.role_name(*id),
                Arg::File(_) => "list.csv".into(),
                Arg::Channel(id) => self.discord.render(format!("<#{id}>")),
            };
            what += &format!(" {name}:{value}");
        }
        self.remember(person, what, self.discord.command(self.server().id, person.user, line, args))
    }

    pub fn remember(&self, person: &Person, what: String, interaction: Interaction) -> Asked {
        let asked = Asked { user: person.user, what, interaction };
        let mut all = lock(&self.asked);
        if all.len() == REMEMBERED {
            all.remove(0);
        }
        all.push(asked.clone());
        asked
    }

    /// Clears everyone's replies, as restarting Discord does.
    pub fn dismiss_replies(&self) {
        lock(&self.asked).clear();
    }

    pub fn dismiss_replies_to(&self, person: &Person) {
        lock(&self.asked).retain(|asked| asked.user != person.user);
    }

    /// Oldest first.
    pub fn asked_by(&self, person: &Person) -> Vec<Asked> {
        lock(&self.asked).iter().filter(|asked| asked.user == person.user).cloned().collect()
    }

    /// The server's audit log, oldest first: each change, and the reason that the bot gave.
    pub fn audit_log(&self) -> Vec<(String, String)> {
        let name = |user| self.discord.render(format!("<@{user}>"));
        let describe = |action| match action {
            AuditAction::RoleAdded { user, role } => {
                format!("{} gets {}", name(user), self.role_name(role))
            }
            AuditAction::RoleRemoved { user, role } => {
                format!("{} loses {}", name(user), self.role_name(role))
            }
            AuditAction::NickChanged { user, nick: Some(nick) } => {
                format!("{} is named “{nick}”", name(user))
            }
            AuditAction::NickChanged { user, nick: None } => {
                format!("{} loses the nickname", name(user))
            }
            AuditAction::RoleCreated { role } => format!("{} is created", self.role_name(role)),
        };
        let entries = self.discord.audit_log(self.server().id).into_iter();
        entries.map(|entry| (describe(entry.action), entry.reason.unwrap_or_default())).collect()
    }

    pub fn provider_is_down(&self) -> bool {
        lock(&self.outage).is_some()
    }

    pub fn set_provider_down(&self, down: bool) {
        let mut outage = lock(&self.outage);
        if let Some(fault) = outage.take() {
            fault.clear();
        }
        *outage = down.then(|| self.provider.traffic().inject(Match::any(), Reply::html_page(503)));
    }

    fn role_name(&self, role: u64) -> String {
        self.discord.render(format!("<@&{role}>"))
    }
}
