//! Gives a value to a [`Layout`] in the shapes that it has in JSON.

use std::fmt::{Display, Error};

use serde::ser::{self, Serialize};

use super::write::{Layout, Node};

type Done = Result<(), Error>;

macro_rules! bare_scalars {
    ($($method:ident: $type:ty),*) => {$(
        fn $method(self, value: $type) -> Done {
            self.bare(value)
        }
    )*};
}

/// A list or a map, and how many of them end with it: an enum's variant is a map around its fields.
pub(super) struct Compound<'l, 'a>(&'l mut Layout<'a>, usize);

impl Compound<'_, '_> {
    fn finish(self) -> Done {
        (0..self.1).for_each(|_| self.0.end());
        Ok(())
    }
}

impl<'a> Layout<'a> {
    fn compound(&mut self, variant: Option<&str>, node: Node) -> Result<Compound<'_, 'a>, Error> {
        if let Some(variant) = variant {
            self.start(Node::Map);
            self.key(variant);
        }
        self.start(node);
        Ok(Compound(self, 1 + usize::from(variant.is_some())))
    }
}

impl<'l, 'a> ser::Serializer for &'l mut Layout<'a> {
    type Ok = ();
    type Error = Error;
    type SerializeSeq = Compound<'l, 'a>;
    type SerializeTuple = Compound<'l, 'a>;
    type SerializeTupleStruct = Compound<'l, 'a>;
    type SerializeTupleVariant = Compound<'l, 'a>;
    type SerializeMap = Compound<'l, 'a>;
    type SerializeStruct = Compound<'l, 'a>;
    type SerializeStructVariant = Compound<'l, 'a>;

    bare_scalars!(serialize_bool: bool, serialize_f32: f32, serialize_f64: f64);
    bare_scalars!(serialize_u8: u8, serialize_u16: u16, serialize_u32: u32, serialize_u64: u64, serialize_u128: u128);
    bare_scalars!(serialize_i8: i8, serialize_i16: i16, serialize_i32: i32, serialize_i64: i64, serialize_i128: i128);

    fn serialize_str(self, text: &str) -> Done {
        self.string(text);
        Ok(())
    }

    fn collect_str<T: Display + ?Sized>(self, value: &T) -> Done {
        self.displayed(value)
    }

    fn serialize_char(self, character: char) -> Done {
        self.displayed(character)
    }

    fn serialize_bytes(self, bytes: &[u8]) -> Done {
        self.collect_seq(bytes)
    }

    fn serialize_none(self) -> Done {
        self.serialize_unit()
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Done {
        value.serialize(self)
    }

    fn serialize_unit(self) -> Done {
        self.bare("null")
    }

    fn serialize_unit_struct(self, _: &str) -> Done {
        self.serialize_unit()
    }

    fn serialize_unit_variant(self, _: &str, _: u32, variant: &str) -> Done {
        self.serialize_str(variant)
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(self, _: &str, value: &T) -> Done {
        value.serialize(self)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(self, _: &str, _: u32, variant: &str, value: &T) -> Done {
        self.collect_map([(variant, value)])
    }

    fn serialize_seq(self, _: Option<usize>) -> Result<Compound<'l, 'a>, Error> {
        self.compound(None, Node::List)
    }

    fn serialize_tuple(self, _: usize) -> Result<Compound<'l, 'a>, Error> {
        self.compound(None, Node::List)
    }

    fn serialize_tuple_struct(self, _: &str, _: usize) -> Result<Compound<'l, 'a>, Error> {
        self.compound(None, Node::List)
    }

    fn serialize_tuple_variant(self, _: &str, _: u32, variant: &str, _: usize) -> Result<Compound<'l, 'a>, Error> {
        self.compound(Some(variant), Node::List)
    }

    fn serialize_map(self, _: Option<usize>) -> Result<Compound<'l, 'a>, Error> {
        self.compound(None, Node::Map)
    }

    fn serialize_struct(self, _: &str, _: usize) -> Result<Compound<'l, 'a>, Error> {
        self.compound(None, Node::Map)
    }

    fn serialize_struct_variant(self, _: &str, _: u32, variant: &str, _: usize) -> Result<Compound<'l, 'a>, Error> {
        self.compound(Some(variant), Node::Map)
    }
}

macro_rules! compounds {
    ($($trait:ident::$method:ident($($key:ident)?)),*) => {$(
        impl ser::$trait for Compound<'_, '_> {
            type Ok = ();
            type Error = Error;

            fn $method<T: Serialize + ?Sized>(&mut self, $($key: &'static str,)? value: &T) -> Done {
                $(self.0.key($key);)?
                value.serialize(&mut *self.0)
            }

            fn end(self) -> Done {
                self.finish()
            }
        }
    )*};
}

compounds!(
    SerializeSeq::serialize_element(),
    SerializeTuple::serialize_element(),
    SerializeTupleStruct::serialize_field(),
    SerializeTupleVariant::serialize_field(),
    SerializeStruct::serialize_field(key),
    SerializeStructVariant::serialize_field(key)
);

impl ser::SerializeMap for Compound<'_, '_> {
    type Ok = ();
    type Error = Error;

    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Done {
        let key = serde_json::to_value(key).map_err(|_| Error)?;
        self.0.key(key.as_str().ok_or(Error)?);
        Ok(())
    }

    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Done {
        value.serialize(&mut *self.0)
    }

    fn end(self) -> Done {
        self.finish()
    }
}
