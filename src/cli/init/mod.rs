//! `aetherpass init`: writes a first configuration file, and says what to do next.

mod answers;
mod instructions;
mod prompt;

use std::{
    io::{self, Write},
    net::{Ipv4Addr, TcpListener},
    path::{self, Path, PathBuf},
};

use anyhow::{Context, anyhow, ensure};
use toml::{Table, Value};

use self::prompt::Prompt;
use crate::{
    config::{
        DEFAULT_FILE,
        parse::{self, Parsed},
    },
    domain::ProviderId,
    private_file::{self, IfExists},
    provider,
};

#[derive(clap::Args)]
pub struct Args {
    /// The bot's token. Other users of this machine can see flags, but not answers
    #[arg(long, value_name = "TOKEN", allow_hyphen_values = true)]
    discord_token: Option<String>,
    /// For the invite URL [default: read from the token]
    #[arg(long, value_name = "ID")]
    application_id: Option<u64>,
    /// The https address at which members' browsers reach the bot, or `none` to verify by profile codes alone
    #[arg(long, value_name = "URL")]
    public_url: Option<String>,
    /// Have the bot get its own certificate from Let's Encrypt, and agree to its terms
    #[arg(long)]
    https: bool,
    /// Where the bot serves plain HTTP [default: 127.0.0.1:8080, or the port of a public URL on localhost]
    #[arg(long, value_name = "ADDRESS")]
    listen: Option<String>,
    /// The folder for the embedded database [default: the service's, or the platform's data folder]
    #[arg(long, value_name = "FOLDER")]
    data_dir: Option<PathBuf>,
    /// Use Central Archives, with this client id
    #[arg(long, value_name = "ID", allow_hyphen_values = true)]
    central_archives_client_id: Option<String>,
    /// The client secret of the Central Archives app
    #[arg(long, value_name = "SECRET", allow_hyphen_values = true)]
    central_archives_client_secret: Option<String>,
    /// From docs.centralarchives.org/oauth/quick-version/
    #[arg(long, value_name = "URL")]
    central_archives_token_url: Option<String>,
    /// Use XIVAuth, with this client id
    #[arg(long, value_name = "ID", allow_hyphen_values = true)]
    xivauth_client_id: Option<String>,
    /// The client secret of the XIVAuth app
    #[arg(long, value_name = "SECRET", allow_hyphen_values = true)]
    xivauth_client_secret: Option<String>,
    /// Read the Lodestone without asking. That is the default
    #[arg(long)]
    lodestone: bool,
    /// Never read the Lodestone. A provider is then the only way to verify, and a transfer may not show
    #[arg(long, conflicts_with = "lodestone")]
    no_lodestone: bool,
    /// Who runs the bot, for its privacy page and /help
    #[arg(long, value_name = "NAME")]
    operator_name: Option<String>,
    /// How members reach you: an email address, a Discord username or a link
    #[arg(long, value_name = "CONTACT")]
    operator_contact: Option<String>,
    /// Replace the configuration file if it exists
    #[arg(long)]
    force: bool,
}

impl Args {
    /// Client id, client secret and token URL.
    fn provider(&self, id: ProviderId) -> [Option<&str>; 3] {
        match id {
            ProviderId::CentralArchives => [
                self.central_archives_client_id.as_deref(),
                self.central_archives_client_secret.as_deref(),
                self.central_archives_token_url.as_deref(),
            ],
            ProviderId::Xivauth => {
                [self.xivauth_client_id.as_deref(), self.xivauth_client_secret.as_deref(), None]
            }
        }
    }
}

pub fn run(file: Option<&Path>, args: Args) -> anyhow::Result<()> {
    let path = file.unwrap_or(Path::new(DEFAULT_FILE));
    let unwritable = || format!("cannot write {}; choose a place with --config", path.display());
    let prompt = Prompt::new();
    let exists = path.symlink_metadata().is_ok();
    if exists && !args.force {
        ensure!(
            prompt.confirm(&format!("{} already exists. Replace it?", path.display()), false)?,
            "{} already exists, and was left as it is. Add --force to replace it",
            path.display()
        );
    }
    // Find out now, not after the operator has pasted a secret that is shown only once.
    private_file::beside(path).with_context(unwritable)?;

    let mut settings = Table::new();
    if let Some(folder) = &args.data_dir {
        let folder = path::absolute(folder).context("--data-dir is not a usable path")?;
        settings
            .insert("data_dir".into(), folder.to_str().context("--data-dir is not UTF-8")?.into());
    }
    let listen = args.listen.as_deref().map(parse::address).transpose();
    let listen = listen.map_err(|problem| anyhow!("--listen {problem}"))?;

    let token =
        prompt.value(&instructions::token(), args.discord_token.as_deref(), answers::token)?;
    let has_provider =
        ProviderId::ALL.iter().any(|id| args.provider(*id).iter().any(Option::is_some));
    let address = |text: &str| match text.eq_ignore_ascii_case("none") && !has_provider {
        true => Ok(None),
        false => answers::public_url(text).map(Some),
    };
    let public_url =
        prompt.value(&instructions::public_url(), args.public_url.as_deref(), address)?;
    let listen = listen.or_else(|| answers::address_of(public_url.as_ref()?));
    let domain = public_url.as_ref().and_then(answers::domain_to_serve).map(String::from);
    ensure!(
        !args.https || domain.is_some(),
        "--https needs a public URL like https://verify.example.com, with no port or path"
    );
    // Somebody who gave the token as a flag expects no questions.
    let expects_questions = args.discord_token.is_none();
    let is_offered = domain.is_some()
        && expects_questions
        && prompt.is_terminal
        && TcpListener::bind((Ipv4Addr::UNSPECIFIED, 443)).is_ok();
    let serves_https = args.https || is_offered && prompt.confirm(instructions::HTTPS, true)?;
    let reaching = public_url
        .as_ref()
        .filter(|url| url.scheme() == "https")
        .map(|url| instructions::reaching_the_bot(url, serves_https, listen));
    let providers =
        if public_url.is_some() { choose_providers(&prompt, &args)? } else { Vec::new() };
    let public_url = public_url.as_ref().map_or("", |url| url.as_str().trim_end_matches('/'));
    let mut sections = Table::new();
    for &id in &providers {
        sections.insert(id.key().into(), ask_provider(&prompt, &args, id, public_url)?);
    }
    // Only the invite URL needs this, so going without an answer does not cost the file.
    let application_id =
        args.application_id.or_else(|| answers::application_id(&token)).or_else(|| {
            let digits = |text: &str| text.parse().map_err(|_| "must be a number".to_owned());
            prompt.value(&instructions::application_id(), None, digits).ok()
        });

    let mut web: Vec<_> = (!providers.is_empty())
        .then(|| ("public_url", public_url.to_owned()))
        .into_iter()
        .collect();
    web.extend(listen.map(|address| ("listen", address.to_string())));
    settings.insert("discord".into(), table([("token", token), ("servers", "approved".into())]));
    settings.insert("web".into(), table(web));
    settings.insert("providers".into(), sections.into());

    if serves_https {
        settings.insert("https".into(), Table::from_iter([("enabled".into(), true.into())]).into());
    }
    ensure!(
        !(args.no_lodestone && providers.is_empty()),
        "--no-lodestone needs a provider, since profile codes are read from the Lodestone"
    );
    let is_settled = args.lodestone || providers.is_empty() || !expects_questions;
    let reads_lodestone =
        !args.no_lodestone && (is_settled || prompt.confirm(instructions::LODESTONE, true)?);
    let mut lodestone = Table::new();
    lodestone.insert("enabled".into(), reads_lodestone.into());
    settings.insert("lodestone".into(), lodestone.into());

    let mut operator = Vec::new();
    for (key, question, flag) in [
        ("name", instructions::operator_name(), args.operator_name.as_deref()),
        ("contact", instructions::operator_contact(), args.operator_contact.as_deref()),
    ] {
        if expects_questions || flag.is_some() {
            operator
                .extend(prompt.optional(&question, flag, parse::line)?.map(|answer| (key, answer)));
        }
    }
    settings.insert("operator".into(), table(operator));

    settings.retain(|_, value| value.as_table().is_none_or(|section| !section.is_empty()));
    let text = format!("{}{settings}", instructions::FILE_HEADER);
    private_file::write(path, &text, if exists { IfExists::Replace } else { IfExists::Fail })
        .with_context(unwritable)?;
    let steps = instructions::next_steps(file, public_url, reaching, &providers, application_id);
    let to_copy = instructions::what_to_copy(file);
    Ok(writeln!(
        io::stdout(),
        "\nWrote {}, which only its owner can read.\n\n{steps}\n\n{to_copy}",
        path.display()
    )?)
}

fn choose_providers(prompt: &Prompt, args: &Args) -> anyhow::Result<Vec<ProviderId>> {
    let mut flagged = ProviderId::ALL.to_vec();
    flagged.retain(|id| args.provider(*id).iter().any(Option::is_some));
    if flagged.is_empty() {
        return prompt.value(&instructions::providers(), None, provider_choice);
    }
    Ok(flagged)
}

fn provider_choice(text: &str) -> Parsed<Vec<ProviderId>> {
    match text.to_lowercase().replace([' ', '-'], "_").as_str() {
        "1" | "central_archives" => Ok(vec![ProviderId::CentralArchives]),
        "2" | "xivauth" => Ok(vec![ProviderId::Xivauth]),
        "3" | "both" => Ok(ProviderId::ALL.to_vec()),
        _ => Err("must be 1, 2 or 3".into()),
    }
}

fn ask_provider(
    prompt: &Prompt,
    args: &Args,
    id: ProviderId,
    public_url: &str,
) -> anyhow::Result<Value> {
    let [client_id, secret, token_url] = args.provider(id);
    let client_id =
        prompt.value(&instructions::client_id(id, public_url), client_id, parse::credential)?;
    let secret = prompt.value(&instructions::client_secret(id), secret, parse::credential)?;
    let mut settings = vec![("client_id", client_id), ("client_secret", secret)];
    if provider::default_urls(id).token.is_none() {
        let url = prompt.value(&instructions::token_url(id), token_url, parse::url)?;
        settings.push(("token_url", url.into()));
    }
    Ok(table(settings))
}

fn table(pairs: impl IntoIterator<Item = (&'static str, String)>) -> Value {
    Value::Table(pairs.into_iter().map(|(key, value)| (key.into(), value.into())).collect())
}
