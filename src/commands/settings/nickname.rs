//! `/settings nickname`.

use super::{
    edit::{authorised, change},
    wording,
};
use crate::{
    commands::{
        action::Action,
        consequences,
        error::{CommandError, Outcome, refusal},
        invocation::{Context, Invocation, answer},
        outlook::{self, Needs},
        reply::Reply,
    },
    domain::{nickname::Template, plan::Policy},
    store::servers::proposed_texts,
    text::say,
};

#[poise::command(slash_command)]
pub async fn nickname(
    context: Context<'_>,
    #[max_length = 100] template: Option<String>,
) -> anyhow::Result<()> {
    answer(context, async |invocation| {
        let typed = template.filter(|text| !text.trim().eq_ignore_ascii_case("off"));
        let (language, template) = (invocation.language, read(invocation, typed)?);
        let server = invocation.fresh_server().await?;
        let settings =
            authorised(invocation, &server.policy, |it| it.nickname.clone_from(&template))?;
        let after = Policy { settings, ..server.policy.clone() };
        let warnings = consequences::warnings(invocation, &server, &after).await?;
        if warnings.is_empty() {
            return set(invocation, template).await;
        }
        let id = proposed_texts::add(
            &invocation.services.db,
            server.id,
            template.map(String::from).as_deref(),
        )
        .await?;
        let label = say!(language, "button-change-setting");
        Ok(Reply::from(warnings.join("\n")).asking(language, &label, &Action::SetNickname(id)))
    })
    .await
}

pub async fn set_proposed_nickname(invocation: &Invocation, id: i64) -> Outcome {
    let proposed =
        proposed_texts::load(&invocation.services.db, invocation.server_id()?, id).await?;
    let proposed = proposed.ok_or_else(|| refusal(say!(invocation.language, "map-expired")))?;
    set(invocation, read(invocation, proposed.text)?).await
}

pub fn read(
    invocation: &Invocation,
    typed: Option<String>,
) -> Result<Option<Template>, CommandError> {
    let template: Option<Template> = (typed.map(|text| text.parse()).transpose())
        .map_err(|bad| refusal(wording::bad_template(invocation.language, &bad)))?;
    if template.as_ref().is_some_and(Template::needs_lodestone) {
        invocation.require_lodestone()?;
    }
    Ok(template)
}

async fn set(invocation: &Invocation, template: Option<Template>) -> Outcome {
    let policy = change(invocation, |settings| settings.nickname.clone_from(&template)).await?;
    let (done, promise) = wording::nickname_set(invocation.language, template.as_ref());
    Ok(outlook::of_server(invocation, &policy, Needs::Nicknames, done, promise).into())
}
