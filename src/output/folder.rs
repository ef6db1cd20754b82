//! A folder in which jobs write under names of their own choosing.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use rayon::prelude::*;

use super::guard::{Change, Guard};
use super::place::Place;
use super::record::{self, Checksum, Entry, Job, Record, Sheets};
use super::staging::{Staged, cannot_write};
use crate::error::{Error, Result};
use crate::files;

/// The folder that gets a copy of each adopted file before that is replaced or removed.
const EARLIER: &str = ".tafeln-earlier";

pub(crate) struct Folder {
    /// The path as it was asked for.
    pub(super) path: PathBuf,
    guard: Guard,
    /// What lay here before this run. Its sheets are brought up to date by `build`.
    pub(super) record: Record,
    /// The jobs that run now, each with those of its earlier files that stay though they are not written again.
    jobs: BTreeMap<Job, BTreeSet<String>>,
    written: Mutex<Vec<Written>>,
    /// The names that were offered and refused. What has them is the user's.
    passed_by: Mutex<BTreeSet<String>>,
    /// Other runs wait for this, so that none loses what another has recorded.
    _lock: Option<File>,
}

pub(super) struct Written {
    name: String,
    pub(super) entry: Entry,
    pub(super) staged: Staged,
}

/// What is to happen in a folder, once the guard has allowed it.
pub(super) struct Plan {
    pub(super) written: Vec<Written>,
    pub(super) stale: Vec<PathBuf>,
    pub(super) copies: Vec<Staged>,
    /// The new record, unless there is nothing new to note.
    pub(super) record: Option<Staged>,
}

impl Folder {
    pub(super) fn open(path: &Path, guard: Guard) -> Result<Self> {
        // Not every file system can lock a folder.
        let lock = File::open(Path::new(".").join(path)).and_then(|folder| folder.lock().map(|()| folder)).ok();
        let record = Record::read(path)?;
        Ok(Self {
            path: path.to_owned(),
            guard,
            record,
            jobs: BTreeMap::new(),
            written: Mutex::default(),
            passed_by: Mutex::default(),
            _lock: lock,
        })
    }

    /// Declares a run of `job`: what it wrote earlier, and does not write now, is stale.
    pub(crate) fn begin(&mut self, job: Job) {
        self.begin_keeping(job, BTreeSet::new());
    }

    /// As [`Self::begin`], for a job whose `current` files need not be written again.
    pub(crate) fn begin_keeping(&mut self, job: Job, current: BTreeSet<String>) {
        self.jobs.insert(job, current);
    }

    /// Writes the file `name` for a `job` that has begun.
    pub(crate) fn write(&self, job: &Job, name: &str, content: &[u8]) -> Result<()> {
        let path = self.path.join(name);
        let place = Place::of(&path).map_err(|error| cannot_write(&path, error))?;
        let Place::File(target) = place else {
            return Err(Error::input("this is a device, a pipe or an open file")
                .remedy("move it, or choose another place")
                .in_file(path));
        };
        let staged = Staged::write(&path, &target, |out| Ok(out.write_all(content)?))?;
        let entry = Entry { job: job.clone(), checksum: Checksum::of(content), is_adopted: false };
        self.written().push(Written { name: name.to_owned(), entry, staged });
        Ok(())
    }

    /// Writes a file that the run can do without. If it may not, the `Err` inside says why.
    pub(crate) fn offer(&self, job: &Job, name: &str, content: &[u8]) -> Result<Result<()>> {
        match self.check(job, name, Change::Replace(&Checksum::of(content))) {
            Ok(()) => self.write(job, name, content).map(Ok),
            Err(obstacle) => {
                self.passed_by().insert(name.to_owned());
                Ok(Err(obstacle))
            }
        }
    }

    pub(crate) fn sheets(&mut self) -> &mut Sheets {
        &mut self.record.sheets
    }

    /// The files of each job, as they will be if nothing more is written.
    pub(crate) fn files(&self) -> BTreeMap<Job, BTreeSet<String>> {
        let mut files: BTreeMap<Job, BTreeSet<String>> = BTreeMap::new();
        for (name, entry) in self.entries_after(&self.written()) {
            files.entry(entry.job).or_default().insert(name);
        }
        files
    }

    fn written(&self) -> MutexGuard<'_, Vec<Written>> {
        self.written.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn passed_by(&self) -> MutexGuard<'_, BTreeSet<String>> {
        self.passed_by.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn check(&self, job: &Job, name: &str, change: Change) -> Result<()> {
        self.guard.check_own(&self.path.join(name), self.record.files.get(name), job, change)
    }

    fn entries_after(&self, written: &[Written]) -> BTreeMap<String, Entry> {
        let stays =
            |(name, entry): &(&String, &Entry)| self.jobs.get(&entry.job).is_none_or(|kept| kept.contains(*name));
        let staying = self.record.files.iter().filter(stays);
        let new = written.iter().map(|file| (&file.name, &file.entry));
        staying.chain(new).map(|(name, entry)| (name.clone(), entry.clone())).collect()
    }

    /// Checks each file that would be replaced or removed. The error is that of the first, whatever the threads do.
    pub(super) fn plan(&self) -> Result<Plan> {
        let mut written = std::mem::take(&mut *self.written());
        written.sort_by(|one, other| one.name.cmp(&other.name));
        let mut record = Record { files: self.entries_after(&written), ..self.record.clone() };
        // Their entries stay, so that they are still known as edited.
        let passed_by = self.record.files.iter().filter(|(name, _)| self.passed_by().contains(*name));
        for (name, entry) in passed_by {
            record.files.entry(name.clone()).or_insert_with(|| entry.clone());
        }
        self.check_case_tells_apart(&record)?;
        // A result that has become an input is the user's now.
        let is_stale = |name: &str| !record.files.contains_key(name) && !files::was_read(&self.path.join(name));
        let stale: Vec<(&String, &Entry)> = self.record.files.iter().filter(|(name, _)| is_stale(name)).collect();

        let replacing = written
            .par_iter()
            .map(|Written { name, entry, .. }| self.check(&entry.job, name, Change::Replace(&entry.checksum)));
        let removing = stale.par_iter().map(|(name, entry)| self.check(&entry.job, name, Change::Remove));
        replacing.chain(removing).collect::<Vec<_>>().into_iter().collect::<Result<()>>()?;

        let is_lost = |(name, entry): &(&String, &Entry)| {
            is_stale(name) || record.files.get(*name).is_some_and(|new| new.checksum != entry.checksum)
        };
        let adopted = self.record.files.iter().filter(|(_, entry)| entry.is_adopted);
        let copies = adopted.filter(is_lost).map(|(name, entry)| self.copy_of(name, entry)).collect::<Result<_>>()?;

        let mut stale: Vec<PathBuf> = stale.into_iter().map(|(name, _)| self.path.join(name)).collect();
        let path = self.path.join(record::FILE_NAME);
        if record.files.is_empty() {
            stale.extend(path.exists().then_some(path));
            return Ok(Plan { written, stale, copies, record: None });
        }
        let content = serde_json::to_vec_pretty(&record).map_err(io::Error::from)?;
        let is_new = fs::read(&path).ok().is_none_or(|earlier| earlier != content);
        let record = is_new.then(|| Staged::write(&path, &path, |out| Ok(out.write_all(&content)?))).transpose()?;
        Ok(Plan { written, stale, copies, record })
    }

    fn copy_of(&self, name: &str, entry: &Entry) -> Result<Staged> {
        let path = self.path.join(EARLIER).join(entry.checksum.short()).join(name);
        Staged::write(&path, &path, |out| Ok(io::copy(&mut File::open(self.path.join(name))?, out).map(drop)?))
    }

    /// A folder may be copied to a system that takes `F.svg` and `f.svg` for one file.
    fn check_case_tells_apart(&self, record: &Record) -> Result<()> {
        let mut seen = BTreeMap::new();
        for (name, entry) in &record.files {
            if let Some((other, job)) = seen.insert(name.to_lowercase(), (name, &entry.job))
                && [job, &entry.job].iter().any(|job| self.jobs.contains_key(job))
            {
                return Err(Error::input(format!("on macOS and Windows this is the same file as {other}"))
                    .remedy("rename one of the two")
                    .in_file(self.path.join(name)));
            }
        }
        Ok(())
    }

    /// The names of the plain files that lie directly in it.
    pub(super) fn listing(&self) -> Vec<String> {
        let entries = fs::read_dir(Path::new(".").join(&self.path)).into_iter().flatten().flatten();
        entries
            .filter(|entry| entry.path().is_file())
            .filter_map(|entry| entry.file_name().into_string().ok())
            .collect()
    }
}
