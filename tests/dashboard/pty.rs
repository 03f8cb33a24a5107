//! A program in a pseudo-terminal, and the screen that it draws.

use crate::support::BINARY;
use portable_pty::{Child, CommandBuilder, ExitStatus, MasterPty, PtySize, native_pty_system};
use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::process::{Pid, Signal, kill_process};
use rustix::termios::{LocalModes, tcgetattr};
use std::os::fd::{BorrowedFd, OwnedFd};
use std::time::{Duration, Instant};

/// Only a failing test ever waits this long.
const PATIENCE: Duration = Duration::from_secs(60);

pub struct Pty {
    master: Option<(Box<dyn MasterPty + Send>, OwnedFd)>,
    child: Box<dyn Child + Send + Sync>,
    parser: vt100::Parser,
    pub received: Vec<u8>,
}

/// `program`, for a colour terminal in a UTF-8 locale.
pub fn command(program: &str, args: &[&str]) -> CommandBuilder {
    let mut command = CommandBuilder::new(program);
    command.args(args);
    command.cwd(std::env::temp_dir());
    command.env("TERM", "xterm");
    command.env("LC_ALL", "C.UTF-8");
    command.env_remove("NO_COLOR");
    command
}

fn size(cols: u16, rows: u16) -> PtySize {
    PtySize { rows, cols, ..PtySize::default() }
}

fn blank(cols: u16, rows: u16) -> vt100::Parser {
    vt100::Parser::new(rows.try_into().unwrap(), cols.try_into().unwrap(), 0)
}

impl Pty {
    /// The dashboard on its example, once that is solved.
    pub fn dashboard(prepare: impl FnOnce(&mut CommandBuilder)) -> Self {
        let mut command = command(BINARY, &[]);
        prepare(&mut command);
        let mut pty = Self::spawn(command);
        pty.wait_for("finished").wait_for("q quit");
        pty
    }

    pub fn spawn(command: CommandBuilder) -> Self {
        // A child that another test forks meanwhile could inherit this master, and keep it open.
        static SPAWNING: std::sync::Mutex<()> = std::sync::Mutex::new(());
        let _alone = SPAWNING.lock();
        let pair = native_pty_system().openpty(size(80, 24)).unwrap();
        let child = pair.slave.spawn_command(command).unwrap();
        #[expect(unsafe_code, reason = "portable-pty lends only a raw descriptor")]
        // SAFETY: the master is open throughout this statement.
        let fd = unsafe { BorrowedFd::borrow_raw(pair.master.as_raw_fd().unwrap()) };
        let master = Some((pair.master, fd.try_clone_to_owned().unwrap()));
        Self { master, child, parser: blank(80, 24), received: Vec::new() }
    }

    fn fd(&self) -> &OwnedFd {
        &self.master.as_ref().expect("the line is up").1
    }

    pub fn pid(&self) -> u32 {
        self.child.process_id().unwrap()
    }

    pub fn screen(&self) -> &vt100::Screen {
        self.parser.screen()
    }

    pub fn send(&mut self, keys: &str) -> &mut Self {
        rustix::io::write(self.fd(), keys.as_bytes()).unwrap();
        self
    }

    pub fn signal(&mut self, signal: Signal) -> &mut Self {
        kill_process(Pid::from_raw(self.pid() as i32).unwrap(), signal).unwrap();
        self
    }

    pub fn resize(&mut self, cols: u16, rows: u16) -> &mut Self {
        self.parser = blank(cols, rows);
        self.master.as_ref().unwrap().0.resize(size(cols, rows)).unwrap();
        self
    }

    pub fn hang_up(&mut self) -> &mut Self {
        self.master = None;
        self
    }

    /// Follows the screen for a while, and returns the number of bytes that came.
    pub fn watch(&mut self, time: Duration) -> usize {
        let (end, before) = (Instant::now() + time, self.received.len());
        while let Some(left) = end.checked_duration_since(Instant::now()) {
            let (mut bytes, timeout) = ([0; 1 << 14], Timespec::try_from(left).unwrap());
            if poll(&mut [PollFd::new(self.fd(), PollFlags::IN)], Some(&timeout)) == Ok(1) {
                let Ok(len @ 1..) = rustix::io::read(self.fd(), &mut bytes) else { break };
                self.parser.process(&bytes[..len]);
                self.received.extend(&bytes[..len]);
            }
        }
        self.received.len() - before
    }

    #[track_caller]
    pub fn wait_for(&mut self, phrase: &str) -> &mut Self {
        let began = Instant::now();
        while !self.screen().contents().contains(phrase) {
            assert!(began.elapsed() < PATIENCE, "no {phrase:?} in:\n{}", self.screen().contents());
            self.watch(Duration::from_millis(20));
        }
        self
    }

    #[track_caller]
    pub fn wait_for_end(&mut self) -> ExitStatus {
        let began = Instant::now();
        loop {
            let status = self.child.try_wait().unwrap();
            match self.master {
                Some(_) => _ = self.watch(Duration::from_millis(20)),
                None => std::thread::sleep(Duration::from_millis(20)),
            }
            if let Some(status) = status {
                return status;
            }
            assert!(began.elapsed() < PATIENCE, "still running:\n{}", self.screen().contents());
        }
    }

    pub fn is_raw(&self) -> bool {
        !tcgetattr(self.fd()).unwrap().local_modes.contains(LocalModes::ICANON | LocalModes::ECHO)
    }

    #[track_caller]
    pub fn assert_restored(&self) {
        let screen = self.screen();
        assert!(!self.is_raw(), "raw mode is still on");
        assert!(!screen.alternate_screen() && !screen.hide_cursor() && !screen.bracketed_paste());
        assert_eq!(screen.mouse_protocol_mode(), vt100::MouseProtocolMode::None);
    }
}

impl Drop for Pty {
    fn drop(&mut self) {
        if matches!(self.child.try_wait(), Ok(None)) {
            self.signal(Signal::KILL);
            let _ = self.child.wait();
        }
    }
}
