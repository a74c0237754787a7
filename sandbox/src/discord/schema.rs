//! Checks requests against Discord's published OpenAPI schema, when `DISCORD_OPENAPI` names a copy of it.

use std::{
    collections::HashMap,
    sync::{Arc, LazyLock, Mutex, OnceLock},
};

use jsonschema::Validator;
use serde_json::{Map, Value, json};

use super::payloads::{items, number, text};
use crate::{
    http::{Request, Route},
    sync::lock,
};

pub(super) static SCHEMA: LazyLock<Option<Schema>> = LazyLock::new(|| {
    let path = std::env::var_os("DISCORD_OPENAPI").filter(|path| !path.is_empty())?;
    let bytes = std::fs::read(&path)
        .unwrap_or_else(|error| panic!("DISCORD_OPENAPI names {path:?}: {error}"));
    Some(Schema::new(serde_json::from_slice(&bytes).expect("DISCORD_OPENAPI to name a JSON file")))
});

pub(super) struct Schema {
    document: Value,
    /// Each has its own cell, so that compiling one operation does not hold up the others.
    validators: Mutex<HashMap<Route, Arc<OnceLock<Validator>>>>,
}

impl Schema {
    pub fn new(document: Value) -> Self {
        Self { document, validators: Mutex::default() }
    }

    pub fn check(&self, request: &Request, body: &Value) -> Result<(), String> {
        let path = request.template.trim_start_matches("/api/v10");
        let operation = &self.document["paths"][path][request.method.to_lowercase()];
        if operation.is_null() {
            return Err("the schema has no such operation".to_owned());
        }
        let instance = json!({ "query": typed_query(request, operation), "body": reconciled(request.route, body) });
        let cell = lock(&self.validators).entry(request.route).or_default().clone();
        let outcome = cell.get_or_init(|| self.compile(operation)).validate(&instance);
        outcome.map_err(|error| format!("the schema refuses {}: {error}", error.instance_path()))
    }

    /// Compiles only the definitions that the operation reaches: the whole document would take seconds.
    fn compile(&self, operation: &Value) -> Validator {
        let query: Map<_, _> = query_parameters(operation)
            .map(|known| (text(&known["name"]).into(), known["schema"].clone()))
            .collect();
        let body = operation.pointer("/requestBody/content/application~1json/schema");
        let mut schema = json!({ "properties": {
            "query": { "properties": query, "additionalProperties": false },
            "body": body.unwrap_or(&json!({ "type": "null" })),
        } });
        let mut definitions = Map::new();
        self.collect_references(&schema, &mut definitions);
        schema["components"] = json!({ "schemas": definitions });
        jsonschema::draft202012::new(&schema).expect("Discord's schema to compile")
    }

    fn collect_references(&self, value: &Value, found: &mut Map<String, Value>) {
        if let Some(name) = text(&value["$ref"]).strip_prefix("#/components/schemas/")
            && !found.contains_key(name)
        {
            let definition = &self.document["components"]["schemas"][name];
            found.insert(name.to_owned(), definition.clone());
            self.collect_references(definition, found);
        }
        for child in value.as_object().into_iter().flat_map(Map::values).chain(items(value)) {
            self.collect_references(child, found);
        }
    }
}

fn query_parameters(operation: &Value) -> impl Iterator<Item = &Value> {
    items(&operation["parameters"]).iter().filter(|parameter| parameter["in"] == "query")
}

fn typed_query(request: &Request, operation: &Value) -> Map<String, Value> {
    let typed = |(name, value): (String, String)| {
        let is_scalar = query_parameters(operation).any(|known| {
            known["name"] == *name
                && matches!(text(&known["schema"]["type"]), "integer" | "boolean")
        });
        let parsed = serde_json::from_str(&value).ok().filter(|_| is_scalar);
        (name, parsed.unwrap_or(value.into()))
    };
    request.query().0.into_iter().map(typed).collect()
}

/// The schema is a preview, and where it contradicts the documentation the latter wins. This rewrites the
/// documented forms into those that the schema expects.
fn reconciled(route: Route, body: &Value) -> Value {
    // Permission sets are documented as strings; the schema has integers.
    let to_integer = |object: &mut Value, key: &str| {
        if let Some(bits) = number(&object[key]) {
            object[key] = bits.into();
        }
    };
    let mut body = body.clone();
    if route == Route::RegisterCommands {
        body.as_array_mut()
            .into_iter()
            .flatten()
            .for_each(|command| to_integer(command, "default_member_permissions"));
    } else if route == Route::CreateRole {
        to_integer(&mut body, "permissions");
    }
    // The documentation's uploads give an attachment's index as a number; the schema wants a string.
    let attachments = body.pointer_mut(if route == Route::Callback {
        "/data/attachments"
    } else {
        "/attachments"
    });
    for attachment in attachments.and_then(Value::as_array_mut).into_iter().flatten() {
        if let Some(index) = attachment["id"].as_u64() {
            attachment["id"] = index.to_string().into();
        }
    }
    body
}
