//! A JSON Schema (draft 7) of case files, with which an editor completes and checks their keys.

use std::ops::Bound;

use serde_json::{Map, Value, json};

use super::key::{Absent, Context, Form, Key};
use crate::case::kind::Kind;

/// A text that starts as a number does. Only the program can tell whether its unit fits.
const WITH_UNIT: &str = r"^\s*[-+−]?[.,]?[0-9]";

/// The schema of a file of any of the kinds that `tops` declare.
pub(in crate::case) fn of_kinds(tops: &[Key]) -> String {
    let of_kind = |top: &Key| {
        let named = if top.only.contains(&Kind::Ring) { json!([]) } else { json!(["kind"]) };
        let is_kind = json!({ "properties": { "kind": { "const": top.name } }, "required": named });
        json!({ "if": is_kind, "then": of_key(top, &[], Context::of(top)) })
    };
    let schema = json!({
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "A case for tafeln solve",
        "type": "object",
        "properties": { "kind": { "enum": tops.iter().map(|top| top.name).collect::<Vec<_>>() } },
        "allOf": tops.iter().map(of_kind).collect::<Vec<_>>(),
    });
    format!("{schema:#}\n")
}

fn of_key(key: &Key, siblings: &[Key], context: Context) -> Value {
    let mut schema = of_value(key, context);
    schema["description"] = format!("{} Give {}.", key.explained(siblings), key.wanted(None)).into();
    if let Some(default) = key.default_value() {
        schema["default"] = json!(default);
    }
    schema
}

fn of_value(key: &Key, context: Context) -> Value {
    let item = |index: usize| key.item(index).map_or(json!({}), |item| of_value(&item, context));
    let text = json!({ "type": "string" });
    match key.form {
        Form::Number => json!({ "anyOf": [bounded("number", key), { "type": "string", "pattern": WITH_UNIT }] }),
        Form::Count => bounded("integer", key),
        Form::Flag => json!({ "type": "boolean" }),
        Form::Text | Form::File => text,
        Form::Caption => {
            let languages = json!({ "en": text, "de": text });
            json!({ "anyOf": [text, closed_table(languages, vec!["en", "de"])] })
        }
        Form::Word(_) => json!({ "enum": key.words() }),
        Form::List(_) => {
            let mut list = json!({ "type": "array", "items": item(0), "minItems": key.times.0 });
            if key.times.1 < usize::MAX {
                list["maxItems"] = key.times.1.into();
            }
            list
        }
        Form::Pair(_) => json!({ "type": "array", "items": [item(0), item(1)], "minItems": 2, "maxItems": 2 }),
        Form::Named => {
            json!({ "type": "object", "additionalProperties": of_value(&Key { form: Form::Number, ..*key }, context) })
        }
        Form::Table(_) | Form::Sided(_) => of_table(&key.children(context), context),
        Form::Either(_) => json!({ "anyOf": key.forms().iter().map(|key| of_value(key, context)).collect::<Vec<_>>() }),
    }
}

fn of_table(keys: &[Key], context: Context) -> Value {
    let properties: Map<_, _> = keys.iter().map(|key| (key.name.to_owned(), of_key(key, keys, context))).collect();
    let needed = keys.iter().filter(|key| matches!(key.absent, Absent::Refused)).map(|key| key.name);
    let mut table = closed_table(properties.into(), needed.collect());
    for key in keys.iter().filter(|key| !key.or.is_empty()) {
        let others: Vec<Value> = key.or.iter().map(|other| json!({ "required": [other] })).collect();
        table["dependencies"][key.name] = json!({ "not": { "anyOf": others } });
    }
    table
}

fn closed_table(properties: Value, needed: Vec<&str>) -> Value {
    json!({ "type": "object", "properties": properties, "required": needed, "additionalProperties": false })
}

fn bounded(kind: &str, key: &Key) -> Value {
    let mut schema = json!({ "type": kind });
    let ends = [(key.rule.0, "minimum", "exclusiveMinimum"), (key.rule.1, "maximum", "exclusiveMaximum")];
    for (bound, included, excluded) in ends {
        match bound {
            Bound::Included(end) => schema[included] = end.into(),
            Bound::Excluded(end) => schema[excluded] = end.into(),
            Bound::Unbounded => {}
        }
    }
    schema
}
