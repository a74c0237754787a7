//! Tries the gateway as far as that goes without logging in, which would spend an IDENTIFY and take
//! events from a running bot.

use std::time::Duration;

use chrono::{TimeDelta, Utc};
use reqwest::Method;
use twilight_gateway::{ConfigBuilder, Intents, ShardId};

use super::{
    Error, RestClient, connection::Connection, identify_queue::RESERVE, rest_client::Request,
};
use crate::domain::bucket::Bucket;

pub struct GatewayProbe {
    pub url: String,
    pub recommended_shards: u32,
    /// Why Discord's greeting did not arrive, if it did not.
    pub failure: Option<String>,
    /// How long a bot that starts now would wait for the next day's logins.
    pub login_wait: Option<Duration>,
}

impl RestClient {
    /// How far Discord's clock is ahead of this machine's.
    pub async fn clock_ahead(&self) -> Result<Option<TimeDelta>, Error> {
        let response =
            self.send(Request::new(Method::GET, "users/@me".into(), (Bucket::BotUser, 0))).await?;
        Ok(response.date.map(|date| date - Utc::now()))
    }

    pub async fn probe_gateway(&self) -> Result<GatewayProbe, Error> {
        let info = self.gateway().await?;
        let config = ConfigBuilder::new(String::new(), Intents::empty());
        let failure = match Connection::open(&info.url, ShardId::ONE, config).await {
            Ok(connection) => {
                connection.log_out().await;
                None
            }
            Err(lost) => Some(lost.to_string()),
        };
        let limit = info.session_start_limit;
        let login_wait =
            (limit.remaining <= RESERVE).then(|| Duration::from_millis(limit.reset_after));
        Ok(GatewayProbe { url: info.url, recommended_shards: info.shards, failure, login_wait })
    }
}
