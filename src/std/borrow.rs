use crate::cmp::Ordering;
use crate::fmt;
use crate::hash::{Hash, Hasher};
use crate::ops::{Add, AddAssign, Deref};

pub trait Borrow<Borrowed: ?Sized> {
    fn borrow(&self) -> &Borrowed;
}

pub trait BorrowMut<Borrowed: ?Sized>: Borrow<Borrowed> {
    fn borrow_mut(&mut self) -> &mut Borrowed;
}

impl<T: ?Sized> Borrow<T> for T {
    #[native = "transmute"]
    fn borrow(&self) -> &T;
}

impl<T: ?Sized> BorrowMut<T> for T {
    fn borrow_mut(&mut self) -> &mut T { self }
}

impl<T: ?Sized> Borrow<T> for &T {
    fn borrow(&self) -> &T { &**self }
}

impl<T: ?Sized> Borrow<T> for &mut T {
    fn borrow(&self) -> &T { &**self }
}

impl<T: ?Sized> BorrowMut<T> for &mut T {
    fn borrow_mut(&mut self) -> &mut T { &mut **self }
}

pub trait ToOwned {
    type Owned: Borrow<Self>;
    fn to_owned(&self) -> Self::Owned;
    fn clone_into(&self, target: &mut Self::Owned) { *target = <Self as ToOwned>::to_owned(self); }
}

impl<T: Clone> ToOwned for T {
    type Owned = T;
    fn to_owned(&self) -> T { T::clone(self) }
}

impl<T: Clone> ToOwned for [T] {
    type Owned = Vec<T>;
    fn to_owned(&self) -> Vec<T> { self.to_vec() }
}

impl ToOwned for str {
    type Owned = String;
    #[native = "vec_from_slice"]
    fn to_owned(&self) -> String;
}

pub enum Cow<'a, B: ToOwned + ?Sized + 'a> {
    Borrowed(&'a B),
    Owned(<B as ToOwned>::Owned),
}

impl<'a, B: ToOwned + ?Sized> Cow<'a, B> {
    pub fn into_owned(self) -> B::Owned {
        match self {
            Cow::Borrowed(borrowed) => <B as ToOwned>::to_owned(borrowed),
            Cow::Owned(owned) => owned,
        }
    }

    pub fn to_mut(&mut self) -> &mut B::Owned {
        match self {
            Cow::Owned(owned) => owned,
            Cow::Borrowed(borrowed) => {
                *self = Cow::Owned(<B as ToOwned>::to_owned(*borrowed));
                self.to_mut()
            }
        }
    }
}

impl<'a, B: ToOwned + ?Sized> Deref for Cow<'a, B> {
    type Target = B;
    fn deref(&self) -> &B {
        match self {
            Cow::Borrowed(borrowed) => *borrowed,
            Cow::Owned(owned) => <B::Owned as Borrow<B>>::borrow(owned),
        }
    }
}

impl<'a, B: ToOwned + ?Sized> AsRef<B> for Cow<'a, B> {
    fn as_ref(&self) -> &B { &**self }
}

impl<'a, B: ToOwned + ?Sized> Borrow<B> for Cow<'a, B> {
    fn borrow(&self) -> &B { &**self }
}

impl<'a, B: ToOwned + ?Sized> Clone for Cow<'a, B> {
    fn clone(&self) -> Self {
        match self {
            Cow::Borrowed(borrowed) => Cow::Borrowed(*borrowed),
            Cow::Owned(_) => Cow::Owned(<B as ToOwned>::to_owned(&**self)),
        }
    }
}

impl<'a, B: ToOwned + ?Sized> Default for Cow<'a, B>
where B::Owned: Default
{
    fn default() -> Self { Cow::Owned(<B::Owned as Default>::default()) }
}

impl<'a, B: ToOwned + fmt::Display + ?Sized> fmt::Display for Cow<'a, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { <B as fmt::Display>::fmt(&**self, f) }
}

impl<'a, B: ToOwned + fmt::Debug + ?Sized> fmt::Debug for Cow<'a, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { <B as fmt::Debug>::fmt(&**self, f) }
}

impl<'a, 'b, B: ToOwned + PartialEq<C> + ?Sized, C: ToOwned + ?Sized> PartialEq<Cow<'b, C>> for Cow<'a, B> {
    fn eq(&self, other: &Cow<'b, C>) -> bool { <B as PartialEq<C>>::eq(&**self, &**other) }
}

impl<'a, B: ToOwned + Eq + ?Sized> Eq for Cow<'a, B> {}

impl<'a, B: ToOwned + PartialOrd + ?Sized> PartialOrd for Cow<'a, B> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> { <B as PartialOrd>::partial_cmp(&**self, &**other) }
}

impl<'a, B: ToOwned + Ord + ?Sized> Ord for Cow<'a, B> {
    fn cmp(&self, other: &Self) -> Ordering { <B as Ord>::cmp(&**self, &**other) }
}

impl<'a, B: ToOwned + Hash + ?Sized> Hash for Cow<'a, B> {
    fn hash<H: Hasher>(&self, state: &mut H) { <B as Hash>::hash(&**self, state) }
}

impl<'a> From<&'a str> for Cow<'a, str> {
    fn from(text: &'a str) -> Self { Cow::Borrowed(text) }
}

impl<'a> From<&'a String> for Cow<'a, str> {
    fn from(text: &'a String) -> Self { Cow::Borrowed(text.as_str()) }
}

impl<'a> From<String> for Cow<'a, str> {
    fn from(text: String) -> Self { Cow::Owned(text) }
}

impl<'a, T: Clone> From<&'a [T]> for Cow<'a, [T]> {
    fn from(slice: &'a [T]) -> Self { Cow::Borrowed(slice) }
}

impl<'a, T: Clone, const N: usize> From<&'a [T; N]> for Cow<'a, [T]> {
    fn from(array: &'a [T; N]) -> Self { Cow::Borrowed(array.as_slice()) }
}

impl<'a, T: Clone> From<&'a Vec<T>> for Cow<'a, [T]> {
    fn from(vec: &'a Vec<T>) -> Self { Cow::Borrowed(vec.as_slice()) }
}

impl<'a, T: Clone> From<Vec<T>> for Cow<'a, [T]> {
    fn from(vec: Vec<T>) -> Self { Cow::Owned(vec) }
}

impl<'a> AddAssign<&'a str> for Cow<'a, str> {
    fn add_assign(&mut self, text: &'a str) {
        if self.is_empty() {
            *self = Cow::Borrowed(text);
        } else if !text.is_empty() {
            self.to_mut().push_str(text);
        }
    }
}

impl<'a> AddAssign<Cow<'a, str>> for Cow<'a, str> {
    fn add_assign(&mut self, text: Cow<'a, str>) {
        if self.is_empty() {
            *self = text;
        } else if !text.is_empty() {
            self.to_mut().push_str(&text);
        }
    }
}

macro_rules! cow_concatenation {
    ($($Text:ty,)*) => {$(
        impl<'a> Add<$Text> for Cow<'a, str> {
            type Output = Cow<'a, str>;
            fn add(mut self, text: $Text) -> Cow<'a, str> {
                self += text;
                self
            }
        }
    )*};
}

cow_concatenation!(&'a str, Cow<'a, str>,);

macro_rules! cow_of_pieces {
    ($($Piece:ty),*) => {$(
        impl<'a, 'b> FromIterator<$Piece> for Cow<'a, str> {
            fn from_iter<I: IntoIterator<Item = $Piece>>(pieces: I) -> Self { Cow::Owned(String::from_iter(pieces)) }
        }
    )*};
}

cow_of_pieces!(char, &'b str, String);

macro_rules! slice_from_cow {
    ($($Owner:ty),*) => {$(
        impl<'a, T: Clone> From<Cow<'a, [T]>> for $Owner {
            fn from(slice: Cow<'a, [T]>) -> Self { <Self as From<Vec<T>>>::from(slice.into_owned()) }
        }
    )*};
}

slice_from_cow!(Box<[T]>, crate::rc::Rc<[T]>, crate::counted::sync::Arc<[T]>);

impl<'a, T: Clone> FromIterator<T> for Cow<'a, [T]> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self { Cow::Owned(Vec::gather(items.into_iter())) }
}

macro_rules! cow_equal_to {
    ($($Other:ty,)*) => {$(
        impl<'a, T: PartialEq<U> + Clone, U> PartialEq<$Other> for Cow<'a, [T]> {
            fn eq(&self, other: &$Other) -> bool { **self == other[..] }
        }
    )*};
}

cow_equal_to!(&[U], &mut [U], Vec<U>,);
