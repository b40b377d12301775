//! A deserializer that tells an observer what passes through it, whatever the format and the type that is read.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, EnumAccess, MapAccess, SeqAccess, VariantAccess, Visitor};

use crate::Error;

/// What the type that is being read has asked for, and been given. The names of fields are left out.
#[derive(Clone, Copy)]
pub(super) enum Sight<'a> {
    /// A struct of this name begins, or a [`LIST`].
    Enter(&'static str),
    Leave(&'static str),
    Text(&'a str),
    Word(u64),
}

pub(super) const LIST: &str = "[]";

/// Whether a text is a stored integer. No variable's name begins like one.
pub(super) fn is_integer(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit() || c == '-' || c == '+')
}

/// Wraps a deserializer, and in turn each visitor, seed and accessor that passes between it and the type.
pub(super) struct Watched<'w, T> {
    pub inner: T,
    pub observer: &'w dyn Fn(Sight<'_>) -> Result<(), Error>,
}

impl<'w, T> Watched<'w, T> {
    fn wrap<U>(&self, inner: U) -> Watched<'w, U> {
        Watched { inner, observer: self.observer }
    }

    fn tell<E: de::Error>(&self, sight: Sight<'_>) -> Result<(), E> {
        (self.observer)(sight).map_err(E::custom)
    }

    fn within<V, E: de::Error>(self, name: &'static str, read: impl FnOnce(T) -> Result<V, E>) -> Result<V, E> {
        let after = self.wrap(());
        self.tell(Sight::Enter(name))?;
        let value = read(self.inner)?;
        after.tell(Sight::Leave(name)).map(|()| value)
    }
}

/// Methods that take a visitor last, and pass it on wrapped: between two sights, if a name for those is given.
macro_rules! with_visitor {
    ($($method:ident($($argument:ident: $kind:ty),*) $(as $name:expr)?;)*) => {$(
        fn $method<V: Visitor<'de>>(self, $($argument: $kind,)* visitor: V) -> Result<V::Value, Self::Error> {
            let visitor = self.wrap(visitor);
            let read = |inner: T| inner.$method($($argument,)* visitor);
            with_visitor!(@read self, read $(, $name)?)
        }
    )*};
    (@read $watched:ident, $read:ident) => { $read($watched.inner) };
    (@read $watched:ident, $read:ident, $name:expr) => { $watched.within($name, $read) };
}

impl<'de, T: Deserializer<'de>> Deserializer<'de> for Watched<'_, T> {
    type Error = T::Error;

    with_visitor! {
        deserialize_any(); deserialize_bool(); deserialize_char(); deserialize_f32(); deserialize_f64();
        deserialize_i8(); deserialize_i16(); deserialize_i32(); deserialize_i64(); deserialize_i128();
        deserialize_u8(); deserialize_u16(); deserialize_u32(); deserialize_u64(); deserialize_u128();
        deserialize_str(); deserialize_string(); deserialize_bytes(); deserialize_byte_buf();
        deserialize_option(); deserialize_unit(); deserialize_map();
        deserialize_unit_struct(name: &'static str);
        deserialize_tuple(len: usize);
        deserialize_tuple_struct(name: &'static str, len: usize);
        deserialize_enum(name: &'static str, variants: &'static [&'static str]);
        deserialize_seq() as LIST;
        deserialize_newtype_struct(name: &'static str) as name;
        deserialize_struct(name: &'static str, fields: &'static [&'static str]) as name;
    }

    fn deserialize_identifier<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, T::Error> {
        self.inner.deserialize_identifier(visitor)
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, T::Error> {
        self.inner.deserialize_ignored_any(visitor)
    }

    fn is_human_readable(&self) -> bool {
        self.inner.is_human_readable()
    }
}

/// A visitor's methods for plain values, each with the sight that it is, if any.
macro_rules! with_value {
    ($($method:ident($($value:ident: $kind:ty)?) $(as $sight:expr)?;)*) => {$(
        fn $method<E: de::Error>(self $(, $value: $kind)?) -> Result<T::Value, E> {
            $(self.tell($sight)?;)?
            self.inner.$method($($value)?)
        }
    )*};
}

/// A visitor's methods for values that have parts.
macro_rules! with_parts {
    ($($method:ident($access:ident);)*) => {$(
        fn $method<A: $access<'de>>(self, parts: A) -> Result<T::Value, A::Error> {
            let parts = self.wrap(parts);
            self.inner.$method(parts)
        }
    )*};
}

impl<'de, T: Visitor<'de>> Visitor<'de> for Watched<'_, T> {
    type Value = T::Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.inner.expecting(f)
    }

    with_value! {
        visit_none(); visit_unit(); visit_bool(v: bool); visit_f32(v: f32); visit_f64(v: f64);
        visit_bytes(v: &[u8]) as Sight::Text(str::from_utf8(v).unwrap_or_default());
        visit_borrowed_bytes(v: &'de [u8]) as Sight::Text(str::from_utf8(v).unwrap_or_default());
        visit_byte_buf(v: Vec<u8>) as Sight::Text(str::from_utf8(&v).unwrap_or_default());
        visit_char(v: char) as Sight::Text(v.encode_utf8(&mut [0; 4]));
        visit_str(v: &str) as Sight::Text(v);
        visit_borrowed_str(v: &'de str) as Sight::Text(v);
        visit_string(v: String) as Sight::Text(&v);
        visit_u8(v: u8) as Sight::Word(v.into());
        visit_u16(v: u16) as Sight::Word(v.into());
        visit_u32(v: u32) as Sight::Word(v.into());
        visit_u64(v: u64) as Sight::Word(v);
        visit_i8(v: i8) as Sight::Word(v.unsigned_abs().into());
        visit_i16(v: i16) as Sight::Word(v.unsigned_abs().into());
        visit_i32(v: i32) as Sight::Word(v.unsigned_abs().into());
        visit_i64(v: i64) as Sight::Word(v.unsigned_abs());
        visit_i128(v: i128); visit_u128(v: u128);
    }

    with_parts! {
        visit_some(Deserializer); visit_newtype_struct(Deserializer);
        visit_seq(SeqAccess); visit_map(MapAccess); visit_enum(EnumAccess);
    }
}

impl<'de, T: DeserializeSeed<'de>> DeserializeSeed<'de> for Watched<'_, T> {
    type Value = T::Value;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<T::Value, D::Error> {
        let deserializer = self.wrap(deserializer);
        self.inner.deserialize(deserializer)
    }
}

impl<'de, T: SeqAccess<'de>> SeqAccess<'de> for Watched<'_, T> {
    type Error = T::Error;

    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, T::Error> {
        self.inner.next_element_seed(self.wrap(seed))
    }
}

impl<'de, T: MapAccess<'de>> MapAccess<'de> for Watched<'_, T> {
    type Error = T::Error;

    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, T::Error> {
        self.inner.next_key_seed(self.wrap(seed))
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, T::Error> {
        self.inner.next_value_seed(self.wrap(seed))
    }
}

impl<'de, 'w, T: EnumAccess<'de>> EnumAccess<'de> for Watched<'w, T> {
    type Error = T::Error;
    type Variant = Watched<'w, T::Variant>;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self::Variant), T::Error> {
        self.inner.variant_seed(seed).map(|(tag, inner)| (tag, Watched { inner, observer: self.observer }))
    }
}

impl<'de, T: VariantAccess<'de>> VariantAccess<'de> for Watched<'_, T> {
    type Error = T::Error;

    fn unit_variant(self) -> Result<(), T::Error> {
        self.inner.unit_variant()
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, T::Error> {
        let seed = self.wrap(seed);
        self.inner.newtype_variant_seed(seed)
    }

    with_visitor! {
        tuple_variant(len: usize);
        struct_variant(fields: &'static [&'static str]);
    }
}
