pub mod mpsc {
    use crate::cell::UnsafeCell;
    use crate::collections::VecDeque;
    use crate::error::Error;
    use crate::sync::Arc;
    use crate::sharing::{self, Action};
    use crate::time::Duration;
    use crate::{fmt, thread};

    const UNBOUNDED: usize = usize::MAX;

    struct Channel<T> {
        /// The messages beyond `bound` belong to senders that are still waiting.
        queue: VecDeque<T>,
        /// Those messages once the receiver has gone, until their senders take them back.
        returned: Vec<Option<T>>,
        bound: usize,
        received: usize,
        senders: usize,
        has_receiver: bool,
        is_receiver_waiting: bool,
        /// What the two ends wait for: whether there is news for the receiver, and how many messages are accepted.
        gates: [isize; 2],
    }

    const NEWS: usize = 0;
    const ACCEPTED: usize = 1;

    impl<T> Channel<T> {
        fn touch(&self, action: Action) { sharing::touch(action, &self.gates[0]) }

        /// Follows each change.
        fn publish(&mut self) {
            let accepted = if self.has_receiver { self.received.saturating_add(self.bound) } else { UNBOUNDED };
            self.gates[NEWS] = (!self.queue.is_empty() || self.senders == 0) as isize;
            self.gates[ACCEPTED] = Ord::min(accepted, i32::MAX as usize) as isize;
            thread::wake_all();
        }

        /// A sender comes after the receive that made room for its message.
        fn push(&mut self, message: T) {
            self.queue.push_back(message);
            sharing::release(&self.gates[0]);
            if self.received + self.queue.len() > self.bound {
                sharing::acquire(&self.received);
            }
            self.publish();
        }
    }

    struct End<T>(Arc<UnsafeCell<Channel<T>>>);

    unsafe impl<T: Send> Send for End<T> {}
    unsafe impl<T: Send> Sync for End<T> {}

    impl<T> End<T> {
        fn channel(&self) -> &mut Channel<T> { self.0.content() }
    }

    pub struct Sender<T>(End<T>);
    pub struct SyncSender<T>(Sender<T>);
    pub struct Receiver<T>(End<T>);

    impl<T> !Sync for Receiver<T> {}

    pub fn channel<T>() -> (Sender<T>, Receiver<T>) {
        let queue: VecDeque<T> = VecDeque::new();
        let channel = Channel {
            queue,
            returned: Vec::new(),
            bound: UNBOUNDED,
            received: 0,
            senders: 1,
            has_receiver: true,
            is_receiver_waiting: false,
            gates: [0, 0],
        };
        let shared = Arc::new(UnsafeCell::new(channel));
        (Sender(End(Arc::clone(&shared))), Receiver(End(shared)))
    }

    pub fn sync_channel<T>(bound: usize) -> (SyncSender<T>, Receiver<T>) {
        let (sender, receiver) = channel::<T>();
        sender.0.channel().bound = bound;
        (SyncSender(sender), receiver)
    }

    impl<T> Sender<T> {
        pub fn send(&self, message: T) -> Result<(), SendError<T>> {
            thread::share_time();
            let channel = self.0.channel();
            channel.touch(Action::Send);
            if !channel.has_receiver {
                sharing::acquire(&channel.received);
                return Err(SendError(message));
            }
            channel.push(message);
            Ok(())
        }
    }

    impl<T> SyncSender<T> {
        pub fn send(&self, message: T) -> Result<(), SendError<T>> {
            self.0.send(message)?;
            let channel: &Channel<T> = self.0 .0.channel();
            let sent = channel.received + channel.queue.len();
            let is_accepted = || sent.saturating_sub(channel.received) <= channel.bound;
            if !is_accepted() {
                thread::wait_for(Action::Send, &channel.gates, ACCEPTED, sent as isize, None);
                sharing::acquire(&channel.received);
            }
            if is_accepted() {
                return Ok(());
            }
            let returned = &mut self.0 .0.channel().returned;
            Err(SendError(returned[sent - channel.received - channel.bound - 1].take().unwrap()))
        }

        pub fn try_send(&self, message: T) -> Result<(), TrySendError<T>> {
            thread::share_time();
            let channel = self.0 .0.channel();
            channel.touch(Action::Poll);
            if !channel.has_receiver {
                return Err(TrySendError::Disconnected(message));
            }
            let is_awaited = channel.is_receiver_waiting && channel.queue.is_empty();
            if channel.queue.len() >= channel.bound && !is_awaited {
                return Err(TrySendError::Full(message));
            }
            channel.push(message);
            Ok(())
        }
    }

    impl<T> Clone for Sender<T> {
        fn clone(&self) -> Sender<T> {
            self.0.channel().senders += 1;
            Sender(End(Arc::clone(&self.0 .0)))
        }
    }

    impl<T> Clone for SyncSender<T> {
        fn clone(&self) -> SyncSender<T> { SyncSender(self.0.clone()) }
    }

    impl<T> Drop for Sender<T> {
        fn drop(&mut self) {
            let channel = self.0.channel();
            channel.touch(Action::HangUp);
            channel.senders -= 1;
            sharing::release(&channel.senders);
            channel.publish();
        }
    }

    impl<T> Receiver<T> {
        pub fn recv(&self) -> Result<T, RecvError> { self.receive(None).map_err(|_: RecvTimeoutError| RecvError) }
        pub fn recv_timeout(&self, timeout: Duration) -> Result<T, RecvTimeoutError> {
            self.receive(Some(timeout))
        }
        pub fn iter(&self) -> Iter<'_, T> { Iter(self) }
        pub fn try_iter(&self) -> TryIter<'_, T> { TryIter(self) }

        pub fn try_recv(&self) -> Result<T, TryRecvError> {
            thread::share_time();
            match self.receive(Some(Duration::ZERO)) {
                Ok(message) => Ok(message),
                Err(RecvTimeoutError::Timeout) => Err(TryRecvError::Empty),
                Err(RecvTimeoutError::Disconnected) => Err(TryRecvError::Disconnected),
            }
        }

        fn receive(&self, timeout: Option<Duration>) -> Result<T, RecvTimeoutError> {
            let channel = self.0.channel();
            if channel.bound == 0 && timeout != Some(Duration::ZERO) {
                channel.touch(Action::Arrive);
                channel.is_receiver_waiting = true;
            }
            let action = if channel.bound == UNBOUNDED { Action::Take } else { Action::Receive };
            let is_in_time = thread::wait_for(action, &channel.gates, NEWS, 1, timeout);
            channel.is_receiver_waiting = false;
            let Some(message) = channel.queue.pop_front() else {
                if !is_in_time {
                    return Err(RecvTimeoutError::Timeout);
                }
                sharing::acquire(&channel.senders);
                return Err(RecvTimeoutError::Disconnected);
            };
            channel.received += 1;
            sharing::release(&channel.received);
            channel.publish();
            Ok(message)
        }
    }

    impl<T> Drop for Receiver<T> {
        fn drop(&mut self) {
            let channel = self.0.channel();
            channel.touch(Action::Receive);
            channel.has_receiver = false;
            sharing::release(&channel.received);
            channel.publish();
            let accepted = Ord::min(channel.bound, channel.queue.len());
            channel.returned.extend(channel.queue.drain(accepted..).map(Some));
            channel.queue.clear();
        }
    }

    #[derive(Debug)]
    pub struct Iter<'a, T: 'a>(&'a Receiver<T>);
    #[derive(Debug)]
    pub struct TryIter<'a, T: 'a>(&'a Receiver<T>);
    #[derive(Debug)]
    pub struct IntoIter<T>(Receiver<T>);

    impl<'a, T> Iterator for Iter<'a, T> {
        type Item = T;
        fn next(&mut self) -> Option<T> { self.0.recv().ok() }
    }

    impl<'a, T> Iterator for TryIter<'a, T> {
        type Item = T;
        fn next(&mut self) -> Option<T> { self.0.try_recv().ok() }
    }

    impl<T> Iterator for IntoIter<T> {
        type Item = T;
        fn next(&mut self) -> Option<T> { self.0.recv().ok() }
    }

    impl<'a, T> IntoIterator for &'a Receiver<T> {
        type Item = T;
        type IntoIter = Iter<'a, T>;
        fn into_iter(self) -> Iter<'a, T> { Iter(self) }
    }

    impl<T> IntoIterator for Receiver<T> {
        type Item = T;
        type IntoIter = IntoIter<T>;
        fn into_iter(self) -> IntoIter<T> { IntoIter(self) }
    }

    #[derive(Clone, Copy, PartialEq, Eq)]
    pub struct SendError<T>(pub T);

    #[derive(Clone, Copy, PartialEq, Eq)]
    pub enum TrySendError<T> {
        Full(T),
        Disconnected(T),
    }

    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub struct RecvError;

    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum TryRecvError {
        Empty,
        Disconnected,
    }

    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum RecvTimeoutError {
        Timeout,
        Disconnected,
    }

    impl<T> From<SendError<T>> for TrySendError<T> {
        fn from(error: SendError<T>) -> TrySendError<T> { TrySendError::Disconnected(error.0) }
    }

    impl From<RecvError> for TryRecvError {
        fn from(_error: RecvError) -> TryRecvError { TryRecvError::Disconnected }
    }

    impl From<RecvError> for RecvTimeoutError {
        fn from(_error: RecvError) -> RecvTimeoutError { RecvTimeoutError::Disconnected }
    }

    impl<T> Error for SendError<T> {}
    impl<T> Error for TrySendError<T> {}
    impl Error for RecvError {}
    impl Error for TryRecvError {}
    impl Error for RecvTimeoutError {}

    macro_rules! shown_as {
        ($($Trait:ident $Type:ident $(<$T:ident>)? { $($case:pat => $text:literal),* })*) => {$(
            impl $(<$T>)? fmt::$Trait for $Type $(<$T>)? {
                fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.pad(match self { $($case => $text),* }) }
            }
        )*};
    }

    shown_as! {
        Debug Sender<T> { _ => "Sender { .. }" }
        Debug SyncSender<T> { _ => "SyncSender { .. }" }
        Debug Receiver<T> { _ => "Receiver { .. }" }
        Debug SendError<T> { _ => "SendError { .. }" }
        Debug TrySendError<T> { Self::Full(_) => "TrySendError::Full(..)", _ => "TrySendError::Disconnected(..)" }
        Display SendError<T> { _ => "sending on a closed channel" }
        Display TrySendError<T> { Self::Full(_) => "sending on a full channel", _ => "sending on a closed channel" }
        Display RecvError { _ => "receiving on a closed channel" }
        Display TryRecvError { Self::Empty => "receiving on an empty channel", _ => "receiving on a closed channel" }
        Display RecvTimeoutError {
            Self::Timeout => "timed out waiting on channel", _ => "channel is empty and sending half is closed"
        }
    }
}
