//! Macros for the values that a pack spells as strings.

/// Makes a type with `Display` and `FromStr` a string in YAML, JSON and the JSON Schema.
macro_rules! as_string {
    ($type:ident, $description:expr $(, $keyword:literal: $value:tt)*) => {
        impl serde::Serialize for $type {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }

        impl<'de> serde::Deserialize<'de> for $type {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                deserializer.deserialize_str($crate::common::vocabulary::Parsed(std::marker::PhantomData))
            }
        }

        impl schemars::JsonSchema for $type {
            fn schema_name() -> std::borrow::Cow<'static, str> {
                stringify!($type).into()
            }

            fn json_schema(_: &mut schemars::SchemaGenerator) -> schemars::Schema {
                schemars::json_schema!({"type": "string", "description": $description $(, $keyword: $value)*})
            }
        }
    };
}

/// A closed set of names, each with its Chinese: `Variant = "name" "中文",`.
macro_rules! vocabulary {
    ($(#[$meta:meta])* $vis:vis enum $type:ident as $what:literal {
        $($(#[$note:meta])* $variant:ident = $name:literal $chinese:literal,)*
    }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        $vis enum $type {
            $(#[doc = concat!("`", $name, "`: ", $chinese, ".")] $(#[$note])* $variant,)*
        }

        #[allow(dead_code)] // Not every set needs every accessor.
        impl $type {
            pub(crate) const ALL: &[Self] = &[$(Self::$variant),*];

            /// The name in packs and portfolios.
            $vis fn name(self) -> &'static str {
                match self { $(Self::$variant => $name),* }
            }

            /// The name that compliance staff read.
            $vis fn chinese(self) -> &'static str {
                match self { $(Self::$variant => $chinese),* }
            }

            pub(crate) fn named(name: &str) -> Option<Self> {
                match name { $($name => Some(Self::$variant),)* _ => None }
            }
        }

        impl std::fmt::Display for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.write_str(self.name())
            }
        }

        impl std::str::FromStr for $type {
            type Err = $crate::Error;

            fn from_str(name: &str) -> Result<Self, $crate::Error> {
                Self::named(name).ok_or_else(|| {
                    let known = [$($name),*].join(", ");
                    $crate::Error::new(format!("`{name}` is not a known {}; expected one of {known}", $what))
                        .in_chinese(format!("无法识别“{name}”，应为以下之一：{known}"))
                })
            }
        }

        $crate::common::vocabulary::as_string!($type, $what, "enum": [$($name),*]);
    };
}

pub(crate) use {as_string, vocabulary};

/// Parses inside the visitor, so that the YAML reader can give the line of a bad value.
pub(crate) struct Parsed<T>(pub std::marker::PhantomData<T>);

impl<T: std::str::FromStr<Err = crate::Error>> serde::de::Visitor<'_> for Parsed<T> {
    type Value = T;

    fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("a string")
    }

    fn visit_str<E: serde::de::Error>(self, text: &str) -> Result<T, E> {
        text.parse().map_err(E::custom)
    }
}
