//! Posts welcomes. In a rush they are gathered, so that the channel gets a message only now and then.

use std::time::Duration;

use crate::{
    discord::Message,
    domain::{
        Character, Language, ServerId, UserId, clock, log_line::LogLine, welcome::WelcomeText,
    },
    services::Services,
    store::{
        Tx,
        db::queue::Next,
        outbox::{self, welcomes},
        servers,
        sync::ledger,
    },
    text::{MAX_MESSAGE, clip, length, welcome},
};

const SPACING: Duration = Duration::from_secs(15);
/// Discord's AutoMod often takes more mentions than this for spam.
const MAX_MEMBERS: i64 = 20;

/// Members who get the same words, which name no character unless there is only one of them.
struct Greeting {
    text: WelcomeText,
    main: Character,
    members: Vec<UserId>,
}

fn words(language: Language, greetings: &[Greeting]) -> String {
    let line = |greeting: &Greeting| {
        welcome::line(language, &greeting.text, &greeting.main, &greeting.members)
    };
    greetings.iter().map(line).collect::<Vec<_>>().join("\n")
}

pub async fn post(services: &Services, id: ServerId) -> anyhow::Result<Next> {
    let db = &services.db;
    let due = welcomes::due(db, id, MAX_MEMBERS).await?;
    let server = servers::load(&mut *db.acquire().await?, id).await?;
    let Some(server) = server.filter(|_| !due.is_empty()) else { return Ok(Next::Never) };
    if let Some(next) = welcomes::last_posted_at(db, id)
        .await?
        .map(|at| at + SPACING)
        .filter(|next| *next > clock::now())
    {
        return Ok(Next::At(next));
    }
    let language = server.policy.language();
    let mut greetings = Vec::<Greeting>::new();
    let mut content = String::new();
    let mut handled = Vec::new();
    let mut pings = Vec::new();
    for welcomes::Due { user, text } in due {
        let state = ledger::member_state(&mut *db.acquire().await?, id, user).await?;
        // They may have left or withdrawn meanwhile.
        if let Some(main) = state.characters.into_iter().next().filter(|_| !state.away) {
            let text = text.unwrap_or_else(|| welcome::own_text(language));
            match greetings.iter_mut().find(|other| other.text == text && !text.names_character()) {
                Some(same) => same.members.push(user),
                None => greetings.push(Greeting { text, main, members: vec![user] }),
            }
            let longer = words(language, &greetings);
            if length(&longer) > MAX_MESSAGE && !pings.is_empty() {
                break;
            }
            content = clip(&longer, MAX_MESSAGE);
            pings.push(user);
        }
        handled.push(user);
    }

    let mut problem = None;
    if let Some(channel) =
        server.policy.settings.welcome_channel.filter(|_| !server.removed && !pings.is_empty())
    {
        match services
            .discord
            .without_waiting()
            .post(channel, &Message { pings, ..content.into() })
            .await
        {
            Ok(_) => {}
            Err(error) if error.is_transient() => return Ok(Next::after(error.pause())),
            Err(_) => problem = Some(LogLine::WelcomeChannelClosed { channel }),
        }
    }
    for user in handled {
        welcomes::mark_posted(db, id, user).await?;
    }
    if let Some(line) = problem {
        let mut tx = Tx::begin(db).await?;
        outbox::report_problem(&mut tx, id, &line).await?;
        tx.commit().await?;
    }
    Ok(Next::soon())
}
