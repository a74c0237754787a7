//! Tells the operator when the database cannot be used. Every other problem is stored there, so this one is kept in
//! memory. A disk with no byte left ends up here too, since Postgres cannot even record that.

use std::time::Instant;

use super::operator_dms::{self, Delivery, LASTING};
use crate::{domain::problem::Problem, services::Services};

#[derive(Default)]
pub struct DatabaseOutage {
    since: Option<Instant>,
    is_told: bool,
}

impl DatabaseOutage {
    pub async fn goes_on(&mut self, services: &Services, cause: &str) {
        let since = self.since.get_or_insert_with(Instant::now);
        if !self.is_told && since.elapsed() >= LASTING {
            let message = operator_dms::of_problem(Problem::Database, cause);
            self.is_told = operator_dms::send(services, &message).await != Delivery::NotYet;
        }
    }

    pub async fn is_over(&mut self, services: &Services) {
        self.since = None;
        if self.is_told {
            let message = operator_dms::of_end(Problem::Database);
            self.is_told = operator_dms::send(services, &message).await == Delivery::NotYet;
        }
    }
}
