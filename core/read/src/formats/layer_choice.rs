//! Choosing among the layers or sheets of one file.

use standoff_model::error::{BadInput, listed, nearest, quoted};

/// What a file is opened for, and the layer or sheet that the user has named.
#[derive(Clone, Copy)]
pub enum LayerChoice<'a> {
    /// The name is from `--layer`.
    Network(Option<&'a str>),
    /// For `--sites` or `--protect`. The name is from `FILE:NAME`.
    Places(Option<&'a str>),
    /// The same for barriers on open ground.
    Lines(Option<&'a str>),
    /// The same for `--obstacles`.
    Obstacles(Option<&'a str>),
}

impl<'a> LayerChoice<'a> {
    pub fn name(self) -> Option<&'a str> {
        let (Self::Network(name) | Self::Places(name) | Self::Lines(name) | Self::Obstacles(name)) =
            self;
        name
    }

    /// Whether a layer of lines is the likelier one.
    pub fn wants_lines(self) -> bool {
        matches!(self, Self::Network(_) | Self::Lines(_))
    }

    /// How the user names a layer.
    pub fn flag(self) -> &'static str {
        match self {
            Self::Network(_) => "--layer NAME",
            _ => "FILE:NAME",
        }
    }

    /// For a file that has no layers: fails if one is named.
    pub fn only(self) -> Result<(), BadInput> {
        self.name().map_or(Ok(()), |name| {
            Err(BadInput::new(format!("the file has no layers, so none is {}", quoted(name))))
        })
    }

    /// The one of `names` that was asked for, or else the only one, or the only one that `fits`.
    pub fn choose(
        self,
        noun: &str,
        names: &[&str],
        fits: impl FnMut(&usize) -> bool,
    ) -> Result<usize, BadInput> {
        let content = match self {
            Self::Network(_) => "the network",
            Self::Places(_) => "the places",
            Self::Lines(_) => "the barriers",
            Self::Obstacles(_) => "the obstacles",
        };
        let usual: &[&str] = match self {
            // A plan of our own has one of these.
            Self::Lines(_) => &["barrier", "facility"],
            Self::Obstacles(_) => &["obstacles", "buildings", "building"],
            _ => &[],
        };
        let is_there = |usual: &&str| names.iter().any(|name| name.eq_ignore_ascii_case(usual));
        if let Some(given) = self.name().or_else(|| usual.iter().copied().find(is_there)) {
            return find(noun, given, names);
        }
        let fitting: Vec<_> = (0..names.len()).filter(fits).collect();
        let error = match (&fitting[..], names) {
            (&[only], _) => return Ok(only),
            (_, [_]) => return Ok(0),
            (_, []) => return Err(BadInput::new(format!("there is no {noun} with any content"))),
            ([], _) => format!("none of the {noun}s {} looks like {content}", listed(names)),
            _ => {
                let names = listed(fitting.iter().map(|&index| names[index]));
                format!("{content} could be in any of the {noun}s {names}")
            }
        };
        Err(BadInput::new(error).hint(format!("choose one with {}", self.flag())))
    }
}

fn find(noun: &str, given: &str, names: &[&str]) -> Result<usize, BadInput> {
    let alike = || names.iter().position(|name| name.trim().to_lowercase() == given.to_lowercase());
    names.iter().position(|&name| name == given).or_else(alike).ok_or_else(|| {
        let error = BadInput::new(format!("there is no {noun} {}", quoted(given)));
        error.hint(match nearest(given, names.iter().copied()) {
            Some(name) => format!("did you mean {}?", quoted(name)),
            None => format!("the {noun}s are {}", listed(names)),
        })
    })
}
