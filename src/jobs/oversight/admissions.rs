//! Leaves the servers that may not use the bot, and begins work in those that now may.

use chrono::TimeDelta;

use crate::{
    domain::{admission::Standing, clock},
    roles::server_updates,
    services::Services,
    store::installation::admissions::Admission,
};

const LONGEST_WAIT: TimeDelta = TimeDelta::days(7);

pub async fn carry_out(services: &Services, servers: &[Admission]) {
    for admission in servers {
        let server = admission.server;
        let is_to_leave = match admission.standing {
            Standing::Allowed => false,
            Standing::Waiting => {
                admission.joined_at.is_some_and(|joined| clock::now() - joined > LONGEST_WAIT)
            }
            Standing::Refused => true,
        };
        if is_to_leave {
            match services.discord.leave(server).await {
                Err(error) if error.is_transient() => continue,
                _ => tracing::info!(%server, "left a server that may not use the bot"),
            }
        }
        if (is_to_leave || admission.allowed_late)
            && let Err(error) = server_updates::check_presence(services, server).await
        {
            tracing::debug!(%server, "cannot read a server yet: {:#}", anyhow::Error::from(error));
        }
    }
}
