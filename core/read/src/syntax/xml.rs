//! What the readers of GraphML and of OpenStreetMap's XML share.

use quick_xml::XmlVersion;
use quick_xml::events::BytesStart;
use standoff_model::error::BadInput;
use std::borrow::Cow;

/// The value of an attribute that may be absent.
pub type XmlValue<'t> = Option<Cow<'t, str>>;

pub fn invalid(reason: impl std::fmt::Display) -> BadInput {
    BadInput::new(format!("invalid XML: {reason}"))
}

/// The values of the attributes `keys`.
pub fn values<'a, const N: usize>(
    tag: &'a BytesStart<'_>,
    keys: [&str; N],
) -> Result<[XmlValue<'a>; N], BadInput> {
    let mut values = [const { None }; N];
    for attribute in tag.attributes().with_checks(false) {
        let attribute = attribute.map_err(invalid)?;
        if let Some(index) = keys.iter().position(|&key| key == attribute.key.into_inner()) {
            values[index] =
                Some(attribute.normalized_value(XmlVersion::Implicit1_0).map_err(invalid)?);
        }
    }
    Ok(values)
}
