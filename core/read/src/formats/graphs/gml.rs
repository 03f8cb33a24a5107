//! GML, the Graph Modelling Language: lists of keys and values, in square brackets.

use super::attributed::{Attribute, AttributedGraph};
use super::diagram::{self, GroupBoxes};
use crate::context::Context;
use crate::draft::NetworkDraft;
use crate::limits;
use crate::syntax::words::truth;
use standoff_model::error::{BadInput, quoted};
use std::borrow::Cow;

enum Token<'t> {
    Open,
    Close,
    Word(&'t str),
    Text(&'t str),
}

struct GmlReader<'t> {
    rest: &'t str,
    line: u64,
    /// Whether yEd wrote the file, which is then a diagram.
    is_diagram: bool,
}

/// A key, and its value unless that is a list, which the parser has then entered.
type KeyValue<'t> = (&'t str, Option<Cow<'t, str>>);

pub fn read(text: &str, context: &mut Context<'_>) -> Result<NetworkDraft, BadInput> {
    let mut parser = GmlReader { rest: text, line: 1, is_diagram: false };
    parser.file(context).map_err(|error| error.at_line(parser.line))
}

impl<'t> GmlReader<'t> {
    fn file(&mut self, context: &mut Context<'_>) -> Result<NetworkDraft, BadInput> {
        let mut found = None;
        while let Some((key, value)) = self.pair(0)? {
            match (value, key.eq_ignore_ascii_case("graph")) {
                (None, true) if found.is_none() => {
                    let mut graph = AttributedGraph::new(context.options);
                    found = Some((self.graph(&mut graph)?, graph));
                }
                (None, is_graph) => {
                    if is_graph {
                        context.notes.warn("only the first graph in the file is read");
                    }
                    self.skip(1)?;
                }
                (Some(creator), _) => {
                    self.is_diagram |= key.eq_ignore_ascii_case("creator") && creator == "yFiles";
                }
            }
        }
        let (directed, graph) =
            found.ok_or_else(|| BadInput::new("there is no \"graph [ ... ]\""))?;
        graph
            .finish(directed, &mut context.notes)
            .map_err(|error| error.in_file(context.path.display()))
    }

    /// Returns whether the graph is directed, if it says.
    fn graph(&mut self, graph: &mut AttributedGraph<'_>) -> Result<Option<bool>, BadInput> {
        let (mut directed, mut attributes, mut groups) = (None, Vec::new(), GroupBoxes::default());
        while let Some((key, value)) = self.pair(1)? {
            let (is, line) = (|word: &str| key.eq_ignore_ascii_case(word), self.line);
            match value {
                Some(value) if is("directed") => directed = Some(flag(&value)?),
                Some(value) => graph.describe(key, &value),
                None if is("node") || is("edge") => {
                    self.attributes(&mut attributes)?;
                    let added = match is("node") {
                        true => self.node(graph, &mut groups, &mut attributes, line),
                        false => self.edge(graph, &mut attributes, line),
                    };
                    added.map_err(|error| error.at_line(line))?;
                }
                None => self.skip(2)?,
            }
        }
        if self.is_diagram {
            graph.set_diagram();
        }
        groups.add_linked(graph)?;
        Ok(directed)
    }

    fn node(
        &self,
        graph: &mut AttributedGraph<'_>,
        groups: &mut GroupBoxes<'t>,
        attributes: &mut Vec<Attribute<'t>>,
        line: u64,
    ) -> Result<(), BadInput> {
        let id = required(attributes, "id", "node")?;
        if self.is_diagram {
            attributes.iter_mut().filter(|a| a.name == "y").for_each(diagram::turn_upright);
            if take(attributes, "isGroup").is_some_and(|flag| flag == "1") {
                return groups.hold(id.into(), attributes.clone(), line);
            }
        }
        graph.node(&id, attributes, line)
    }

    fn edge(
        &self,
        graph: &mut AttributedGraph<'_>,
        attributes: &mut Vec<Attribute<'t>>,
        line: u64,
    ) -> Result<(), BadInput> {
        let (from, to) =
            (required(attributes, "source", "edge")?, required(attributes, "target", "edge")?);
        let mut ends = [&*from, &*to];
        let mut directed = take(attributes, "directed").map(|value| flag(&value)).transpose()?;
        if self.is_diagram {
            let arrow = take(attributes, "arrow").unwrap_or_default();
            let heads = [("sourceArrow", "first"), ("targetArrow", "last")].map(|(key, end)| {
                take(attributes, key).is_some_and(|head| head != "none")
                    || arrow == end
                    || arrow == "both"
            });
            directed = Some(diagram::follow_arrows(heads, &mut ends));
        }
        graph.edge(ends, directed, attributes, line)
    }

    /// Of the lists within, only `graphics` is looked at, for its x and y and its arrows.
    fn attributes(&mut self, attributes: &mut Vec<Attribute<'t>>) -> Result<(), BadInput> {
        attributes.clear();
        let mut depth = 2;
        while depth > 1 {
            match self.pair(depth)? {
                None => depth -= 1,
                Some((key, None)) if depth == 2 && key.eq_ignore_ascii_case("graphics") => {
                    depth += 1
                }
                Some((_, None)) => self.skip(depth + 1)?,
                Some((key, Some(value))) => {
                    let is_known = |known: &Attribute<'_>| known.name == key;
                    if depth == 2
                        || ["x", "y", "arrow", "sourceArrow", "targetArrow"].contains(&key)
                            && !attributes.iter().any(is_known)
                    {
                        limits::check(attributes.len() + 1, limits::COLUMNS, "attributes")?;
                        attributes.push(Attribute { name: key.into(), value, line: self.line });
                    }
                }
            }
        }
        Ok(())
    }

    /// Leaves the list that was just entered, at `depth`.
    fn skip(&mut self, depth: usize) -> Result<(), BadInput> {
        let mut current = depth;
        while current >= depth {
            match self.pair(current)? {
                None => current -= 1,
                Some((_, None)) => current += 1,
                Some(_) => {}
            }
            limits::check_nesting(current)?;
        }
        Ok(())
    }

    /// The next pair of the list at `depth`, or `None` at its end.
    fn pair(&mut self, depth: usize) -> Result<Option<KeyValue<'t>>, BadInput> {
        let key = match (self.token()?, depth) {
            (None, 0) | (Some(Token::Close), 1..) => return Ok(None),
            (None, _) => return Err(cut_short()),
            (Some(Token::Word(key)), _)
                if key.starts_with(|c: char| c.is_alphabetic() || c == '_') =>
            {
                key
            }
            (Some(Token::Word(text) | Token::Text(text)), _) => {
                return Err(BadInput::new(format!("a key is expected, not {}", quoted(text)))
                    .hint("put quotes around a value that holds spaces"));
            }
            _ => return Err(BadInput::new("a key is expected, not a bracket")),
        };
        match self.token()?.ok_or_else(cut_short)? {
            Token::Open => Ok(Some((key, None))),
            Token::Close => Err(BadInput::new(format!("the key {} has no value", quoted(key)))),
            Token::Word(value) => Ok(Some((key, Some(value.into())))),
            // Letters beyond ASCII are HTML's entities. A bare `&` is forbidden, but common.
            Token::Text(text) => Ok(Some((key, Some(html_escape::decode_html_entities(text))))),
        }
    }

    fn token(&mut self) -> Result<Option<Token<'t>>, BadInput> {
        loop {
            self.take(self.rest.len() - self.rest.trim_start().len());
            if !self.rest.starts_with('#') {
                break;
            }
            self.take(self.rest.find('\n').unwrap_or(self.rest.len()));
        }
        let size = match self.rest.as_bytes().first() {
            None => return Ok(None),
            Some(b'[' | b']') => 1,
            Some(b'"') => {
                2 + self.rest[1..]
                    .find('"')
                    .ok_or_else(|| BadInput::new("a quote is opened and never closed"))?
            }
            Some(_) => self
                .rest
                .find(|c: char| c.is_whitespace() || "[]\"".contains(c))
                .unwrap_or(self.rest.len()),
        };
        Ok(Some(match self.take(size) {
            "[" => Token::Open,
            "]" => Token::Close,
            text if text.starts_with('"') => Token::Text(&text[1..size - 1]),
            word => Token::Word(word),
        }))
    }

    fn take(&mut self, size: usize) -> &'t str {
        let (taken, rest) = self.rest.split_at(size);
        self.rest = rest;
        self.line += taken.bytes().filter(|&byte| byte == b'\n').count() as u64;
        taken
    }
}

fn take<'t>(attributes: &mut Vec<Attribute<'t>>, key: &str) -> Option<Cow<'t, str>> {
    let index = attributes.iter().position(|attribute| attribute.name.eq_ignore_ascii_case(key))?;
    Some(attributes.remove(index).value)
}

fn required<'t>(
    attributes: &mut Vec<Attribute<'t>>,
    key: &str,
    of: &str,
) -> Result<Cow<'t, str>, BadInput> {
    take(attributes, key).ok_or_else(|| BadInput::new(format!("the {of} has no {key}")))
}

fn flag(value: &str) -> Result<bool, BadInput> {
    truth(value)
        .ok_or_else(|| BadInput::new(format!("\"directed\" must be 0 or 1, not {}", quoted(value))))
}

fn cut_short() -> BadInput {
    BadInput::new("the file ends too soon: it is cut short, or a bracket is not closed")
}
