use crate::fmt;
use crate::raw;

#[native = "type_name"]
pub fn type_name<T: ?Sized>() -> &'static str;

pub fn type_name_of_val<T: ?Sized>(_value: &T) -> &'static str { type_name::<T>() }

#[native = "type_id"]
const fn type_number<T: ?Sized>() -> usize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TypeId(usize);

impl TypeId {
    pub const fn of<T: ?Sized + 'static>() -> TypeId { TypeId(type_number::<T>()) }
}

#[lang = "any"]
pub trait Any: 'static {
    fn type_id(&self) -> TypeId;
}

impl<T: ?Sized + 'static> Any for T {
    fn type_id(&self) -> TypeId { TypeId::of::<T>() }
}

macro_rules! downcasts {
    ($($Marker:ident)*) => {
        impl dyn Any $(+ $Marker)* {
            pub fn is<T: Any>(&self) -> bool { <Self as Any>::type_id(self) == TypeId::of::<T>() }
            pub fn downcast_mut<T: Any>(&mut self) -> Option<&mut T> { Some(raw::unlock(self.downcast_ref::<T>()?)) }

            pub fn downcast_ref<T: Any>(&self) -> Option<&T> {
                if self.is::<T>() { Some(&*raw::start_of::<Self, T>(self)) } else { None }
            }
        }

        impl Box<dyn Any $(+ $Marker)*> {
            pub fn downcast<T: Any>(self) -> Result<Box<T>, Self> {
                if self.is::<T>() { Ok(Self::assume::<T>(self)) } else { Err(self) }
            }
        }

        impl fmt::Debug for dyn Any $(+ $Marker)* {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.write_str("Any { .. }") }
        }
    };
}

downcasts!();
downcasts!(Send);
downcasts!(Send Sync);
