use crate::any::TypeId;
use crate::fmt::{self, Debug, Display};
use crate::raw;

pub trait Error: Debug + Display {
    fn source(&self) -> Option<&(dyn Error + 'static)> { None }
    fn description(&self) -> &str { "description() is deprecated; use Display" }
    fn cause(&self) -> Option<&dyn Error> { Self::source(self) }

    /// How a trait object knows its own type, for downcasts.
    fn __error_type(&self) -> TypeId
    where Self: 'static {
        TypeId::of::<Self>()
    }
}

impl<E: Error> Error for Box<E> {
    fn source(&self) -> Option<&(dyn Error + 'static)> { E::source(&**self) }
}

impl<'a, E: Error + ?Sized> Error for &'a E {
    fn source(&self) -> Option<&(dyn Error + 'static)> { E::source(&**self) }
}

/// The error that a piece of text turns into.
struct Message(String);

impl Error for Message {}

impl Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { Display::fmt(&self.0, f) }
}

impl Debug for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { Debug::fmt(&self.0, f) }
}

macro_rules! boxed_errors {
    ($($Marker:ident)*) => {
        impl<'a, E: Error $(+ $Marker)* + 'a> From<E> for Box<dyn Error $(+ $Marker)* + 'a> {
            fn from(error: E) -> Self { Box::<E>::new(error) }
        }
        impl<'a> From<String> for Box<dyn Error $(+ $Marker)* + 'a> {
            fn from(text: String) -> Self { Box::<Message>::new(Message(text)) }
        }
        impl<'a> From<&str> for Box<dyn Error $(+ $Marker)* + 'a> {
            fn from(text: &str) -> Self { Box::<Message>::new(Message(text.to_owned())) }
        }
        impl<'a, 'b> From<crate::borrow::Cow<'b, str>> for Box<dyn Error $(+ $Marker)* + 'a> {
            fn from(text: crate::borrow::Cow<'b, str>) -> Self { Box::<Message>::new(Message(text.into_owned())) }
        }
    };
}

macro_rules! downcasts {
    ($($Marker:ident)*) => {
        impl dyn Error $(+ $Marker)* {
            pub fn is<T: Error + 'static>(&self) -> bool { Self::__error_type(self) == TypeId::of::<T>() }

            pub fn downcast_ref<T: Error + 'static>(&self) -> Option<&T> {
                if self.is::<T>() { Some(&*raw::start_of::<Self, T>(self)) } else { None }
            }

            pub fn downcast_mut<T: Error + 'static>(&mut self) -> Option<&mut T> {
                Some(raw::unlock(self.downcast_ref::<T>()?))
            }

            pub fn downcast<T: Error + 'static>(self: Box<Self>) -> Result<Box<T>, Box<Self>> {
                if self.is::<T>() { Ok(Box::<Self>::assume::<T>(self)) } else { Err(self) }
            }
        }
    };
}

boxed_errors!();
boxed_errors!(Send Sync);

downcasts!();
downcasts!(Send);
downcasts!(Send Sync);
