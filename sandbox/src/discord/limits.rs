//! Rate limits: fixed windows that open with their first request.

use std::{
    collections::HashMap,
    time::{Duration, Instant, SystemTime, UNIX_EPOCH},
};

use crate::http::{RateLimitScope, Reply, Request, Route};

/// A number of requests per window.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limit {
    /// How many requests fit in one window.
    pub requests: u32,
    /// How long a window lasts.
    pub window: Duration,
}

impl Limit {
    /// Discord's limit on all of a bot's requests but those for interactions.
    pub const GLOBAL: Self = Self::new(50, Duration::from_secs(1));

    /// `requests` per `window`.
    pub const fn new(requests: u32, window: Duration) -> Self {
        Self { requests, window }
    }
}

/// Routes that share a limit. Each guild or channel has its own window.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Bucket {
    /// Giving and taking roles, together.
    MemberRoles,
    /// Setting a member's nickname or list of roles.
    MemberEdit,
    /// Reading one member.
    MemberRead,
    /// Listing members.
    MemberList,
    /// Creating roles.
    RoleCreation,
    /// Posting to a channel.
    Post,
    /// Every other route, each by itself.
    Other,
}

impl Bucket {
    /// The limit that Discord has been observed to use. None is known for the other routes.
    pub const fn observed(self) -> Limit {
        let (requests, seconds) = match self {
            Self::MemberRoles | Self::MemberEdit | Self::MemberList => (10, 10),
            Self::MemberRead => (5, 1),
            Self::RoleCreation => (250, 48 * 3600),
            Self::Post => (5, 4),
            Self::Other => (1000, 1),
        };
        Limit::new(requests, Duration::from_secs(seconds))
    }

    /// The bucket of a route, and the route that names it.
    fn of(route: Route) -> (Self, Route) {
        match route {
            Route::AddRole | Route::RemoveRole => (Self::MemberRoles, Route::AddRole),
            Route::EditMember => (Self::MemberEdit, route),
            Route::GetMember => (Self::MemberRead, route),
            Route::ListMembers => (Self::MemberList, route),
            Route::CreateRole => (Self::RoleCreation, route),
            Route::CreateMessage | Route::EditMessage => (Self::Post, route),
            _ => (Self::Other, route),
        }
    }
}

pub(super) struct Limiter {
    limits: HashMap<Bucket, Limit>,
    pub global: Option<Limit>,
    windows: HashMap<(Route, u64), Window>,
    global_window: Window,
}

struct Window {
    ends: Instant,
    used: u32,
}

impl Window {
    fn closed(now: Instant) -> Self {
        Self { ends: now, used: 0 }
    }

    fn admit(&mut self, limit: Limit, now: Instant) -> bool {
        if now >= self.ends {
            *self = Self { ends: now + limit.window, used: 0 };
        }
        self.used += 1;
        self.used <= limit.requests
    }
}

/// The state of a bucket after a request, for the response's headers.
pub(super) struct Quota {
    name: Route,
    limit: u32,
    remaining: u32,
    reset_after: Duration,
}

impl Limiter {
    pub fn new() -> Self {
        Self {
            limits: HashMap::new(),
            global: Some(Limit::GLOBAL),
            windows: HashMap::new(),
            global_window: Window::closed(Instant::now()),
        }
    }

    pub fn set(&mut self, bucket: Bucket, limit: Limit) {
        self.limits.insert(bucket, limit);
        self.windows.retain(|(route, _), _| Bucket::of(*route).0 != bucket);
    }

    fn window(&mut self, route: Route, resource: u64) -> (&mut Window, Limit) {
        let (bucket, name) = Bucket::of(route);
        let limit = self.limits.get(&bucket).copied().unwrap_or(bucket.observed());
        (self.windows.entry((name, resource)).or_insert(Window::closed(Instant::now())), limit)
    }

    pub fn spend(&mut self, route: Route, resource: u64, requests: u32) {
        let (window, limit) = self.window(route, resource);
        (0..requests).for_each(|_| _ = window.admit(limit, Instant::now()));
    }

    pub fn admit(&mut self, request: &Request) -> Result<Quota, Reply> {
        let now = Instant::now();
        if self.global.is_some_and(|limit| !self.global_window.admit(limit, now)) {
            return Err(Reply::discord_rate_limit(
                RateLimitScope::Global,
                self.global_window.ends - now,
            ));
        }
        let (_, name) = Bucket::of(request.route);
        let (window, limit) = self.window(request.route, request.id(0));
        let now = Instant::now();
        let admitted = window.admit(limit, now);
        let remaining = limit.requests.saturating_sub(window.used);
        let quota =
            Quota { name, limit: limit.requests, remaining, reset_after: window.ends - now };
        if admitted {
            Ok(quota)
        } else {
            Err(quota.stamp(Reply::discord_rate_limit(RateLimitScope::User, quota.reset_after)))
        }
    }
}

impl Quota {
    pub fn stamp(&self, reply: Reply) -> Reply {
        let seconds = |duration: Duration| {
            format!("{:.3}", (duration.as_secs_f64() * 1000.0).ceil() / 1000.0)
        };
        let reset =
            SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default() + self.reset_after;
        reply
            .header("x-ratelimit-bucket", format!("{:032x}", 0xb0c4_e700 + self.name as u32))
            .header("x-ratelimit-limit", self.limit)
            .header("x-ratelimit-remaining", self.remaining)
            .header("x-ratelimit-reset", seconds(reset))
            .header("x-ratelimit-reset-after", seconds(self.reset_after))
    }
}
