//! Takes a value from its flag, a terminal or a pipe.

use std::io::{self, IsTerminal, Write};

use anyhow::{Context, anyhow, bail};

use crate::config::parse::{self, Parsed};

pub struct Question {
    pub label: String,
    /// Where to find the answer.
    pub help: String,
    /// The flag that gives it instead.
    pub flag: String,
    pub is_secret: bool,
}

pub struct Prompt {
    pub is_terminal: bool,
}

impl Prompt {
    pub fn new() -> Self {
        Self { is_terminal: io::stdin().is_terminal() }
    }

    pub fn value<T>(
        &self,
        question: &Question,
        from_flag: Option<&str>,
        parse: impl Fn(&str) -> Parsed<T>,
    ) -> anyhow::Result<T> {
        let parse = |text: &str| match text {
            "" => Err("cannot be empty".to_owned()),
            text => parse(text),
        };
        let Question { label, flag, .. } = question;
        self.ask(question, from_flag, parse)?.with_context(|| {
            format!("no answer for \"{label}\", so nothing was written. Answer it, or pass {flag}")
        })
    }

    /// Like [`Self::value`], but an empty answer or the end of input is `None`.
    pub fn optional<T>(
        &self,
        question: &Question,
        from_flag: Option<&str>,
        parse: impl Fn(&str) -> Parsed<T>,
    ) -> anyhow::Result<Option<T>> {
        self.ask(question, from_flag, |text| (!text.is_empty()).then(|| parse(text)).transpose())
            .map(Option::flatten)
    }

    /// `None` at the end of input.
    fn ask<T>(
        &self,
        Question { label, help, flag, is_secret }: &Question,
        from_flag: Option<&str>,
        parse: impl Fn(&str) -> Parsed<T>,
    ) -> anyhow::Result<Option<T>> {
        let parse = |text: &str| parse::edited(text).and_then(&parse);
        if let Some(text) = from_flag {
            return parse(text).map(Some).map_err(|problem| anyhow!("{flag} {problem}"));
        }
        writeln!(io::stderr(), "\n{help}")?;
        while let Some(answer) = self.line(label, *is_secret)? {
            match parse(&answer) {
                Ok(value) => return Ok(Some(value)),
                Err(problem) if self.is_terminal => writeln!(io::stderr(), "That {problem}.")?,
                // Asking a pipe again would take the next question's answer.
                Err(problem) => bail!("the answer for \"{label}\" {problem}"),
            }
        }
        Ok(None)
    }

    /// Enter gives the default, and so does a pipe, whose next line is meant for another question.
    pub fn confirm(&self, question: &str, default: bool) -> anyhow::Result<bool> {
        if !self.is_terminal {
            return Ok(default);
        }
        let choices = if default { "[Y/n]" } else { "[y/N]" };
        let answer = self.line(&format!("{question} {choices}"), false)?.unwrap_or_default();
        Ok(match answer.trim().to_lowercase().as_str() {
            "" => default,
            answer => matches!(answer, "y" | "yes"),
        })
    }

    /// `None` at the end of input.
    fn line(&self, label: &str, is_secret: bool) -> anyhow::Result<Option<String>> {
        if is_secret && self.is_terminal {
            write!(io::stderr(), "{label} (hidden as you type): ")?;
            return rpassword::read_password().map(Some).context("cannot read from the terminal");
        }
        write!(io::stderr(), "{label}: ")?;
        let answer = io::stdin().lines().next().transpose().context("cannot read the answer")?;
        if !self.is_terminal {
            writeln!(io::stderr())?;
        }
        Ok(answer)
    }
}
