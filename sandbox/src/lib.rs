//! Local stand-ins for all that Aetherpass talks to: Discord, the identity providers, the Lodestone,
//! a browser and Postgres.
//! They share no type with the bot, and their controls panic on misuse, since that is a mistake in a test.

#![warn(missing_docs)]

mod authority;
mod bot;
mod browser;
mod discord;
mod http;
mod lodestone;
mod postgres;
mod provider;
mod sync;
mod tls;

pub use authority::Authority;
pub use bot::{Bot, Deployment, free_port};
pub use browser::{Browser, Consent, Control, Form, Page};
pub use discord::{
    Arg, AuditAction, AuditEntry, AuditOrder, BOT_ROLE_POSITION, Bucket, Button, Choice, Discord,
    DiscordOptions, Embed, Field, File, GatewayStats, Interaction, Limit, Message, Modal, Pick,
    Ping, ReplyPart, ResumeCut, Role, Select, SelectOption, permissions,
};
pub use http::{Fault, Gate, Injection, Logged, Match, RateLimitScope, Reply, Route, Traffic};
pub use lodestone::{Lodestone, Outage, Visibility};
pub use postgres::{Postgres, PostgresOptions};
pub use provider::{
    Character, ClientAuth, Kind, MintedGrant, Provider, ProviderOptions, Revocation, World,
};
pub use tls::BadCertificate;
