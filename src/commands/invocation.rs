//! One use of a command or button: acknowledged at once, checked, run, and answered in private.

use std::{
    future::poll_fn,
    panic::AssertUnwindSafe,
    pin::{Pin, pin},
    sync::{Arc, Mutex, MutexGuard, PoisonError},
    time::Duration,
};

use futures_util::{
    FutureExt,
    future::{BoxFuture, Either, select},
};
use secrecy::{ExposeSecret, SecretString};
use serenity::all::{
    self as raw, CreateInteractionResponse, CreateInteractionResponseMessage, Http, Permissions,
};
use tokio::{
    task::{block_in_place, yield_now},
    time::timeout,
};

use super::{
    delivery::{Delivery, FINAL_PATIENCE, PROGRESS_PATIENCE},
    error::{CommandError, Outcome, not_now, refusal},
    reply::Reply,
};
use crate::{
    discord,
    discord::CommandCall,
    domain::{
        Character, Language, ServerId, UserId, admission::Standing, authority::Act, clock,
        pages::Asker, plan::Member,
    },
    heavy_work::ServerTurn,
    roles::{self, server_updates},
    services::Services,
    store::{
        installation::admissions,
        outbox::{self, ReplyTo, StoredNotice},
        proofs::{self, member_languages},
        servers::{
            self, Server,
            history::{self, Untold},
        },
    },
    text::{self, Tone, authority::needs_permission, say},
};

/// How long a handler may go on once shutdown has begun. It leaves time to say so before the exit.
const SHUTDOWN_GRACE: Duration = Duration::from_millis(1500);

/// How long a heavy command waits for the others of its server.
const TURN_PATIENCE: Duration = Duration::from_secs(120);

pub type Context<'a> = poise::ApplicationContext<'a, Arc<Services>, anyhow::Error>;

pub struct Invocation {
    pub services: Arc<Services>,
    delivery: Delivery,
    pub token: SecretString,
    pub user: UserId,
    pub user_name: String,
    pub language: Language,
    place: Option<(ServerId, Member, Permissions)>,
    notices: Vec<StoredNotice>,
    new_histories: Vec<Untold>,
    turn: Mutex<Option<ServerTurn>>,
}

/// Runs a command's handler and sends its reply. The permission that the command needs is the default
/// that it is registered with. A server can override that default, so it is checked here as well.
pub async fn answer(
    context: Context<'_>,
    handler: impl AsyncFnOnce(&Invocation) -> Outcome,
) -> anyhow::Result<()> {
    let interaction = context.interaction;
    let http = &context.serenity_context().http;
    let needed =
        context.command_tree.iter().map(|command| command.default_member_permissions).collect();
    let place = interaction.guild_id.zip(interaction.member.as_deref());
    let invocation = Invocation::new(
        context.data(),
        http,
        &interaction.token,
        &interaction.user,
        language_of(context),
        place,
    );
    let again = CommandCall::of(&interaction.data).button_id();
    invocation
        .repeated_by(Some(again))
        .run(interaction.id, defer_privately(), needed, handler)
        .await;
    Ok(())
}

/// Answers a command that poise could not hand to its handler.
pub async fn refuse(
    services: &Services,
    http: &Arc<Http>,
    interaction: &raw::CommandInteraction,
    error: CommandError,
) {
    let language = Language::of_locale(&interaction.locale);
    let mut delivery = Delivery::new(services, http, &interaction.token, language);
    delivery.retry = Some(CommandCall::of(&interaction.data).button_id());
    if delivery.acknowledge(interaction.id, defer_privately()).await {
        delivery.show(error.into_reply(language, interaction.user.id.into()), FINAL_PATIENCE).await;
    }
}

pub fn language_of(context: Context<'_>) -> Language {
    Language::of_locale(&context.interaction.locale)
}

pub fn defer_privately() -> CreateInteractionResponse {
    CreateInteractionResponse::Defer(CreateInteractionResponseMessage::new().ephemeral(true))
}

/// Runs part of a command, until it panics or the bot has to stop.
async fn unless_cut_short<T>(
    services: &Services,
    language: Language,
    work: impl Future<Output = Result<T, CommandError>>,
) -> Result<T, CommandError> {
    let work = pin!(AssertUnwindSafe(work).catch_unwind());
    let stop = pin!(end_of_grace(services));
    match select(work, stop).await {
        Either::Left((Ok(outcome), _)) => outcome,
        Either::Left((Err(_), _)) => Err(anyhow::anyhow!("its handler panicked").into()),
        Either::Right(_) => Err(not_now(say!(language, "restarting"))),
    }
}

async fn end_of_grace(services: &Services) {
    services.shutdown.cancelled().await;
    tokio::time::sleep(SHUTDOWN_GRACE).await;
}

impl Invocation {
    pub fn new(
        services: &Arc<Services>,
        http: &Arc<Http>,
        token: &str,
        user: &raw::User,
        language: Language,
        place: Option<(raw::GuildId, &raw::Member)>,
    ) -> Self {
        Self {
            language,
            services: services.clone(),
            delivery: Delivery::new(services, http, token, language),
            token: token.into(),
            user: user.id.into(),
            user_name: format!("@{}", user.name),
            place: place.map(|(id, m)| (id.into(), m.into(), m.permissions.unwrap_or_default())),
            notices: Vec::new(),
            new_histories: Vec::new(),
            turn: Mutex::default(),
        }
    }

    /// With the id of the button that would do this again.
    pub fn repeated_by(mut self, id: Option<String>) -> Self {
        self.delivery.retry = id;
        self
    }

    /// This is compiled once for each handler, so all that they share is boxed.
    pub async fn run(
        mut self,
        id: raw::InteractionId,
        acknowledgement: CreateInteractionResponse,
        needed: Permissions,
        handler: impl AsyncFnOnce(&Self) -> Outcome,
    ) {
        let _working = self.services.tasks.token();
        let outcome = match self.begin(id, acknowledgement, needed).await {
            None => return,
            Some(Err(error)) => Err(error),
            Some(Ok(())) => {
                let work = pin!(handler(&self));
                unless_cut_short(&self.services, self.language, self.off_thread_in_turn(work)).await
            }
        };
        self.end_turn();
        self.finish(outcome).await;
    }

    /// Whatever the handler computes during its turn holds up no other task.
    fn off_thread_in_turn(
        &self,
        mut handler: Pin<&mut impl Future<Output = Outcome>>,
    ) -> impl Future<Output = Outcome> {
        poll_fn(move |context| match self.has_turn() {
            true => block_in_place(|| handler.as_mut().poll(context)),
            false => handler.as_mut().poll(context),
        })
    }

    fn turn(&self) -> MutexGuard<'_, Option<ServerTurn>> {
        self.turn.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn has_turn(&self) -> bool {
        self.turn().is_some()
    }

    /// Waits until no other heavy command of this server is running. A command calls this before any work that
    /// grows with the server, and keeps the turn until it has its reply.
    pub async fn take_turn(&self) -> Result<(), CommandError> {
        if !self.has_turn() {
            let turn =
                timeout(TURN_PATIENCE, self.services.heavy_work.turn_of(self.server_id()?)).await;
            *self.turn() = Some(turn.map_err(|_| not_now(say!(self.language, "server-busy")))?);
            // So that what follows is off the async threads.
            yield_now().await;
        }
        Ok(())
    }

    /// Lets the server's other commands go on, before this one waits for something slow.
    pub fn end_turn(&self) {
        *self.turn() = None;
    }

    /// `None` unless Discord is known to have the acknowledgement.
    fn begin(
        &mut self,
        id: raw::InteractionId,
        acknowledgement: CreateInteractionResponse,
        needed: Permissions,
    ) -> BoxFuture<'_, Option<Result<(), CommandError>>> {
        Box::pin(async move {
            self.delivery.acknowledge(id, acknowledgement).await.then_some(())?;
            Some(
                unless_cut_short(&self.services.clone(), self.language, self.prepare(needed)).await,
            )
        })
    }

    fn finish(&self, outcome: Outcome) -> BoxFuture<'_, ()> {
        let reply = outcome.unwrap_or_else(|error| error.into_reply(self.language, self.user));
        Box::pin(async move {
            if reply.left_to_job
                || self.delivery.show(self.with_notices(reply), FINAL_PATIENCE).await
            {
                for notice in &self.notices {
                    // If this fails, the member reads the notice twice.
                    _ = outbox::mark_shown(&self.services.db, notice).await;
                }
                for untold in &self.new_histories {
                    _ = history::note_told(&self.services.db, untold.server, self.user).await;
                }
            }
        })
    }

    async fn prepare(&mut self, needed: Permissions) -> Result<(), CommandError> {
        if let Some((server, ..)) = self.place {
            let standing = admissions::standing(&self.services.db, server).await?;
            if standing
                .map_or(self.services.needs_approval, |standing| standing != Standing::Allowed)
            {
                return Err(refusal(say!(self.language, "not-approved")));
            }
        }
        member_languages::note(&self.services.db, self.user, self.language).await?;
        if !self.may_use(needed).await? {
            return Err(refusal(needs_permission(self.language, needed)));
        }
        self.notices = outbox::unshown(&self.services.db, self.user).await?;
        self.new_histories = history::untold(&self.services.db, self.user).await?;
        Ok(())
    }

    pub async fn may_use(&self, needed: Permissions) -> Result<bool, CommandError> {
        let held = self.place.as_ref().map(|(.., held)| *held).unwrap_or_default();
        Ok((held.contains(needed) || held.administrator())
            && self.holds_across_server(needed).await?)
    }

    /// An interaction's permissions include the channel's overwrites, and a channel's "Manage
    /// Permissions" is the same bit as Manage Roles. Owning a ticket channel must not be enough.
    async fn holds_across_server(&self, needed: Permissions) -> Result<bool, CommandError> {
        if !needed.manage_roles() {
            return Ok(true);
        }
        let holds = |server: Server| {
            self.denial(&server.policy, &Act::Use(needed)).map(|denial| denial.is_none())
        };
        Ok(holds(self.server().await?)? || holds(self.fresh_server().await?)?)
    }

    /// Shows a reply while the handler goes on.
    pub async fn show(&self, reply: Reply) {
        self.delivery
            .show(self.with_notices(reply.or_tone(Tone::Waiting)), PROGRESS_PATIENCE)
            .await;
    }

    fn with_notices(&self, reply: Reply) -> Reply {
        let cards = self
            .notices
            .iter()
            .map(|notice| text::notices::in_reply(self.language, &notice.content));
        let histories = self.new_histories.iter().map(|Untold { name, days, .. }| {
            say!(self.language, "notice-new-history", server = text::escape(name), count = days)
                .into()
        });
        cards.chain(histories).fold(reply, Reply::card)
    }

    pub fn server_id(&self) -> Result<ServerId, CommandError> {
        self.place
            .as_ref()
            .map(|(id, ..)| *id)
            .ok_or_else(|| refusal(say!(self.language, "server-only")))
    }

    pub fn asker(&self) -> Asker {
        Asker::new(self.server_id().ok(), self.user)
    }

    pub fn member(&self) -> Option<&Member> {
        self.place.as_ref().map(|(_, member, _)| member)
    }

    /// The user's characters, as they see them here.
    pub async fn own_characters(&self) -> Result<Vec<Character>, CommandError> {
        Ok(proofs::characters_of(&self.services.db, self.user, self.server_id().ok()).await?)
    }

    /// What a job needs to edit this reply.
    pub fn reply_to(&self) -> ReplyTo {
        ReplyTo {
            token: self.services.cipher.seal(self.token.expose_secret()),
            language: self.language,
            asked_at: clock::now(),
        }
    }

    pub fn bot_name(&self) -> &str {
        &self.services.application.name
    }

    pub async fn server(&self) -> Result<Server, CommandError> {
        match self.stored_server().await? {
            Some(server) if !server.removed => Ok(server),
            // The command has overtaken the event that announces the server.
            _ => self.fresh_server().await,
        }
    }

    /// The server with its roles as they are now: an admin has often made or moved one a second ago.
    pub async fn fresh_server(&self) -> Result<Server, CommandError> {
        server_updates::read_layout(&self.services, &self.services.discord, self.server_id()?)
            .await
            .map_err(|error| match error {
                roles::Error::Discord(
                    discord::Error::UnknownServer | discord::Error::Refused(_),
                ) => refusal(say!(self.language, "not-in-server")),
                _ => error.into(),
            })?;
        self.stored_server().await?.ok_or_else(|| refusal(say!(self.language, "not-in-server")))
    }

    async fn stored_server(&self) -> Result<Option<Server>, CommandError> {
        let id = self.server_id()?;
        Ok(servers::load(&mut *self.services.db.acquire().await?, id).await?)
    }

    pub fn require_lodestone(&self) -> Result<(), CommandError> {
        match self.services.lodestone {
            Some(_) => Ok(()),
            None => Err(refusal(say!(self.language, "lodestone-off"))),
        }
    }

    /// Refuses with this text unless the bot can see the members.
    pub fn require_members_intent(&self, otherwise: String) -> Result<(), CommandError> {
        match self.services.application.members_intent {
            true => Ok(()),
            false => Err(refusal(otherwise)),
        }
    }
}
