//! `/roles rule`: several conditions that one character must meet, in a new rule or in place of an old one.

use serenity::all as raw;

use super::{
    company::look_up,
    map::RegionChoice,
    typed::{Typed, propose_typed},
};
use crate::{
    commands::{
        complete,
        error::{CommandError, refusal},
        input,
        invocation::{Context, Invocation, answer},
    },
    domain::{
        Condition, Language, Region, Requirement, RoleId,
        clears::{self, ClearKind},
        proposal::{Edit, Proposal},
        settings_file::RuleOptions,
        worlds,
    },
    text::{game_words, quoted, say},
};

#[poise::command(slash_command)]
#[expect(clippy::too_many_arguments, reason = "each is an option of the command")]
pub async fn rule(
    context: Context<'_>,
    role: raw::RoleId,
    region: Option<RegionChoice>,
    #[autocomplete = "complete::datacenter"] datacenter: Option<String>,
    #[autocomplete = "complete::world"] world: Option<String>,
    #[autocomplete = "complete::company"]
    #[max_length = 200]
    company: Option<String>,
    #[autocomplete = "complete::rank"]
    #[max_length = 64]
    rank: Option<String>,
    #[autocomplete = "complete::job"]
    #[max_length = 64]
    job: Option<String>,
    #[min = 1]
    #[max = 200]
    level: Option<u8>,
    outside: Option<bool>,
    #[autocomplete = "complete::clears"]
    #[max_length = 400]
    clear: Option<String>,
    #[min = 1]
    #[max = 50]
    ultimates: Option<u8>,
    unless: Option<raw::RoleId>,
    #[autocomplete = "complete::rule"] replace: Option<String>,
) -> anyhow::Result<()> {
    answer(context, async |invocation| {
        let region = region.map(|region| Region::from(region).name().to_owned());
        let options =
            RuleOptions { region, datacenter, world, company, rank, job, level, clear, ultimates };
        let policy = invocation.server().await?.policy;
        let old =
            replace.map(|typed| input::rule(invocation.language, &policy, &typed)).transpose()?;
        // What is left out keeps the value that it has in the rule to replace.
        let kept = old.as_ref().map_or(Requirement::VERIFIED, |rule| rule.requirement.clone());
        let all = conditions(invocation, &options.or(RuleOptions::of(kept.conditions()))).await?;
        let outside = outside.unwrap_or(matches!(kept.own(), Requirement::Outside(_)));
        // An `unless` whose role has no rule is what is being mended.
        let kept_unless = kept.superseded_by().filter(|other| policy.is_mapped(*other));
        let unless = unless.map(RoleId::from).or(kept_unless);
        // The rules for guests and for the unverified take no `unless`.
        let stands_alone = match unless {
            Some(_) => !matches!(kept, Requirement::Guest(_) | Requirement::NoCharacter),
            None => old.is_some(),
        };
        if all.is_empty() && (outside || !stands_alone) {
            return Err(refusal(say!(invocation.language, "rule-needs-condition")));
        }
        let proposal = |all: Vec<Condition>| {
            let own = match outside {
                true => Requirement::Outside(all),
                false if all.is_empty() => kept.own().clone(),
                false => Requirement::Character(all),
            };
            let removal = old.iter().map(|old| Edit::RemoveRule(old.id));
            Proposal {
                edits: removal.chain([Edit::AddRule(role.into(), own.unless(unless))]).collect(),
            }
        };
        propose_typed(invocation, all, proposal).await
    })
    .await
}

/// The conditions that the options give, in the order in which rules store them.
pub async fn conditions(
    invocation: &Invocation,
    options: &RuleOptions,
) -> Result<Vec<Typed>, CommandError> {
    let (
        language,
        RuleOptions { region, datacenter, world, company, rank, job, level, clear, ultimates },
    ) = (invocation.language, options);
    let known_region = |typed: &String| {
        let region = game_words::find_region(typed).or(Region::find(typed));
        region.ok_or_else(|| {
            refusal(say!(language, "rule-no-such-region", typed = quoted(language, typed)))
        })
    };
    let mut all: Vec<_> = region
        .as_ref()
        .map(known_region)
        .transpose()?
        .map(|region| Typed::Known(Condition::Region(region)))
        .into_iter()
        .collect();
    all.extend(datacenter.as_ref().map(|name| Typed::datacenter(language, name)).transpose()?);
    all.extend(world.as_ref().map(|name| Typed::world(language, name)).transpose()?);
    if places_disagree(&all) {
        return Err(refusal(say!(language, "rule-places-disagree")));
    }
    let level = level_condition(language, job.as_deref(), *level)?;
    let cleared = clear.as_ref().map(|typed| Typed::clears(language, typed)).transpose()?;
    let count = clears::of_kind(ClearKind::Ultimate).count();
    if ultimates.is_some_and(|wanted| usize::from(wanted) > count) {
        return Err(refusal(say!(language, "rule-too-many-ultimates", count = count)));
    }
    if let Some(typed) = company {
        let (company, ranks) = look_up(invocation, typed).await?;
        all.push(Typed::company(language, company, &ranks, rank.as_deref()));
    } else if rank.is_some() {
        return Err(refusal(say!(language, "rule-rank-needs-company")));
    }
    all.extend(level.map(Typed::Known));
    all.extend(cleared.into_iter().flatten());
    all.extend(ultimates.map(|wanted| Typed::Known(Condition::Ultimates(wanted))));
    Ok(all)
}

/// A job with no level means that it is unlocked.
fn level_condition(
    language: Language,
    job: Option<&str>,
    level: Option<u8>,
) -> Result<Option<Condition>, CommandError> {
    let known = |typed| match game_words::find_job(typed) {
        Some(job) => Ok(job.name.to_owned()),
        None => Err(refusal(say!(language, "rule-no-such-job", typed = quoted(language, typed)))),
    };
    let job = job.map(known).transpose()?;
    Ok(level.or(job.is_some().then_some(1)).map(|at_least| Condition::Level { job, at_least }))
}

/// Whether no world lies in all of the places.
fn places_disagree(places: &[Typed]) -> bool {
    let lies_in = |world: &worlds::World, place: &Typed| match place {
        Typed::Known(Condition::Region(region)) => world.region == *region,
        Typed::Known(Condition::Datacenter(name)) => world.datacenter == name,
        Typed::Known(Condition::World(name)) => world.name == name,
        Typed::Known(_) | Typed::Doubtful { .. } => true,
    };
    !worlds::all().iter().any(|world| places.iter().all(|place| lies_in(world, place)))
}
