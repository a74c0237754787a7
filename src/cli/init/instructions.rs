//! What `init` says: its questions, and the steps that follow it.

use std::{net::SocketAddr, path::Path};

use url::Url;

use super::prompt::Question;
use crate::{
    config::{Storage, service},
    discord::invite_url,
    domain::ProviderId,
};

pub const FILE_HEADER: &str = "# Aetherpass's settings. This file holds secrets: do not share it.\n\
                               # config.example.toml explains every key.\n\n";

fn question(label: &str, flag: &str, help: &str) -> Question {
    Question { label: label.into(), help: help.into(), flag: flag.into(), is_secret: false }
}

fn provider_flag(id: ProviderId, name: &str) -> String {
    format!("--{}-{name}", id.key().replace('_', "-"))
}

pub fn token() -> Question {
    let help = "At https://discord.com/developers/applications, create an application. On its Bot \
                page,\nturn on Server Members Intent, press Reset Token and copy the token.";
    Question { is_secret: true, ..question("Bot token", "--discord-token", help) }
}

pub fn application_id() -> Question {
    let help = "The Application ID is on the General Information page of your Discord application.";
    question("Application ID", "--application-id", help)
}

pub fn public_url() -> Question {
    let help = "With Central Archives or XIVAuth, members verify in a browser, so the bot needs an https\n\
                address such as https://verify.example.com. To try it here, use http://localhost:8080.\n\
                Or answer `none`: members then put a code in their Lodestone bio, and the bot needs no\n\
                address. It will read the Lodestone, whose terms on that are unconfirmed.";
    question("Public URL", "--public-url", help)
}

pub const LODESTONE: &str = "\nTo follow transfers and give roles for Free Companies, levels and clears, the bot reads\n\
    characters' public pages on the Lodestone, whose terms on that are unconfirmed.\nRead the Lodestone?";

pub const HTTPS: &str = "\nPort 443 is free, so the bot can serve that address itself, with a certificate from Let's Encrypt.\n\
    That agrees to its terms: https://letsencrypt.org/repository/\nServe HTTPS from the bot?";

/// The step that makes an https address lead to the bot.
pub fn reaching_the_bot(url: &Url, serves_https: bool, listen: Option<SocketAddr>) -> String {
    let host = url.host_str().unwrap_or_default();
    let dns = format!("Add a DNS record that points {host} at this machine's public address.");
    if serves_https {
        return format!(
            "{dns}\n   Open port 443, and forward it to this machine if it is behind a router."
        );
    }
    let proxy = format!(
        "reverse_proxy {}",
        listen.map_or("127.0.0.1:8080".into(), |address| address.to_string())
    );
    let route = match url.path() {
        "/" => proxy,
        path => format!("handle_path {path}/* {{\n             {proxy}\n         }}"),
    };
    let site = url.authority();
    format!(
        "{dns}\n   Open ports 80 and 443 for an HTTPS proxy. For Caddy, this is the Caddyfile:\n     {site} {{\n         {route}\n     }}\n   \
         If port 443 is free, `init --https` has the bot serve it with no proxy."
    )
}

pub fn what_to_copy(file: Option<&Path>) -> String {
    let folder = match Storage::load(file) {
        Ok(storage) if storage.database_url.is_some() => {
            return "Back up your database and token_key yourself.".into();
        }
        Ok(storage) => storage.data_dir.display().to_string(),
        Err(_) => "data_dir".into(),
    };
    format!(
        "The bot backs its database up every hour. In case this machine is lost, copy {folder}/backups\n\
         to another from time to time, and once the bot has run, keep {folder}/token.key and this file apart from them."
    )
}

pub fn providers() -> Question {
    let help = "Where do members prove their characters?\n  1  Central Archives\n  2  XIVAuth (recommended: it needs only an id and a secret, and follows transfers by itself)\n  3  Both";
    question("Provider (1, 2 or 3)", "--central-archives-client-id or --xivauth-client-id", help)
}

pub fn client_id(id: ProviderId, public_url: &str) -> Question {
    let register = match id {
        ProviderId::CentralArchives => {
            "At https://centralarchives.org, register a server-side app. Allow it the scopes\n\
             idp:character:?.read, idp:character:all.read and offline_access."
        }
        ProviderId::Xivauth => {
            "At https://xivauth.net, turn on Developer Mode, which needs a verified character and either MFA\n\
             or a passwordless login. Register an application that is not private, and make an OAuth client\n\
             inside it. Allow it the scopes character, character:all and refresh."
        }
    };
    let help = format!("{register}\nIts redirect URI is {}", redirect_uri(id, public_url));
    question(&format!("{id} client id"), &provider_flag(id, "client-id"), &help)
}

pub fn client_secret(id: ProviderId) -> Question {
    let label = format!("{id} client secret");
    let help = "The secret comes with the client id, and may be shown only once.";
    Question { is_secret: true, ..question(&label, &provider_flag(id, "client-secret"), help) }
}

pub fn token_url(id: ProviderId) -> Question {
    let help =
        "The token endpoint is given at https://docs.centralarchives.org/oauth/quick-version/";
    question(&format!("{id} token URL"), &provider_flag(id, "token-url"), help)
}

pub fn operator_name() -> Question {
    let help = "Discord requires a privacy policy, and a way for members to report problems. The bot's\n\
                privacy page and /help will say who runs it. Press Enter to leave that for later.";
    question("Your name, or your group's", "--operator-name", help)
}

pub fn operator_contact() -> Question {
    let help = "How can members reach you? Give an email address, a Discord username or a link.";
    question("Contact", "--operator-contact", help)
}

fn redirect_uri(id: ProviderId, public_url: &str) -> String {
    format!("{public_url}/callback/{}", id.key())
}

pub fn next_steps(
    file: Option<&Path>,
    public_url: &str,
    reaching: Option<String>,
    providers: &[ProviderId],
    application_id: Option<u64>,
) -> String {
    let redirects: String = providers
        .iter()
        .map(|&id| format!("     {id}: {}\n", redirect_uri(id, public_url)))
        .collect();
    let invite =
        invite_url(application_id.map_or("YOUR_APPLICATION_ID".into(), |id| id.to_string()));
    let is_service = service::owns(file);
    let command = |name: &str| match file {
        _ if is_service => format!("sudo aetherpass {name}"),
        Some(file) => format!("aetherpass {name} --config {}", file.display()),
        None => format!("aetherpass {name}"),
    };
    let start = match is_service {
        true => "sudo systemctl enable --now aetherpass".into(),
        false => command("run"),
    };
    let policy = match providers {
        [] => format!("Publish what `{}` prints, and enter its address", command("privacy")),
        _ => format!("Enter {public_url}/privacy"),
    };
    let register = format!(
        "Register the redirect URI with the provider, exactly as written:\n{}",
        redirects.trim_end()
    );
    let steps = reaching.into_iter().chain((!providers.is_empty()).then_some(register)).chain([
        format!("Invite the bot to your server:\n     {invite}"),
        "In Server Settings > Roles, drag the bot's role above the roles it will give.".into(),
        format!(
            "Start it with `{start}`.\n   `{}` tries each setting and says what to mend.",
            command("check")
        ),
        "Run /setup in your server.".into(),
        format!(
            "{policy}\n   as the Privacy Policy URL, under General Information in Discord's portal."
        ),
    ]);
    (1..)
        .zip(steps)
        .map(|(number, step)| format!("{number}. {step}"))
        .collect::<Vec<_>>()
        .join("\n")
}
