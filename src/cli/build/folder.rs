//! Fills the output folder: the files of each sheet, the book and the gallery.

use std::collections::BTreeSet;
use std::path::Path;

use rayon::prelude::*;

use crate::book::atlas;
use crate::cli::progress::Progress;
use crate::draw::pdf::{self, PageStream};
use crate::error::{Error, Result};
use crate::language::Language;
use crate::output::{Folder, Job};
use crate::screen::gallery::{self, Card, Shown};
use crate::screen::viewer::InFolder;
use crate::screen::{GALLERY_FILE, viewer};
use crate::sheet::{FileStyle, Format, Rendered, Sheet};

pub(super) struct Build<'a> {
    pub(super) sheets: &'a [Sheet],
    pub(super) formats: &'a [Format],
    pub(super) style: FileStyle,
    pub(super) language: Language,
}

/// What a build has written.
#[derive(Default)]
pub(super) struct Built {
    pub(super) rendered: Vec<Rendered>,
    /// The names of the book and the gallery, as far as they were written.
    pub(super) extras: Vec<&'static str>,
    pub(super) notes: Vec<String>,
}

/// What is left of a sheet whose files are written.
struct Written {
    rendered: Rendered,
    /// For its card.
    preview: Option<String>,
    /// Its pages, if there is a book.
    streams: Vec<PageStream>,
}

impl Build<'_> {
    pub(super) fn fill(&self, folder: &mut Folder) -> Result<Built> {
        let progress = Progress::new(self.sheets.len());
        let changed = self.begin_sheets(folder);
        let write = |sheet| self.write_sheet(sheet, folder).inspect(|_| progress.advance(1));
        // Collecting first makes the reported error the first in order, whatever the threads do.
        let written = self.sheets.par_iter().map(write).collect::<Vec<_>>();
        let (mut built, mut printed) = (Built::default(), Vec::new());
        for (sheet, written) in self.sheets.iter().zip(written) {
            let Written { rendered, preview, streams } = written?;
            folder.sheets().cards.entry(sheet.name.clone()).and_modify(|card| card.preview = preview);
            built.rendered.push(rendered);
            printed.push(streams);
        }
        self.write_book(folder, &changed, &printed, &mut built)?;
        self.write_gallery(folder, &mut built)?;
        Ok(built)
    }

    fn has(&self, format: Format) -> bool {
        self.formats.contains(&format)
    }

    fn is_for_screen(&self) -> bool {
        self.has(Format::Svg) || self.has(Format::Png)
    }

    /// Returns the names of the sheets that are new or changed. Any other keeps its files in other formats.
    fn begin_sheets(&self, folder: &mut Folder) -> BTreeSet<&str> {
        let is_written_now = |file: &String| match Path::new(file).extension().unwrap_or_default() {
            extension if extension == "html" => self.is_for_screen(),
            extension => self.formats.iter().any(|format| extension == format.extension()),
        };
        let (mut earlier_files, mut changed) = (folder.files(), BTreeSet::new());
        for (sheet, card) in self.sheets.iter().zip(self.sheets.par_iter().map(Card::of).collect::<Vec<_>>()) {
            let job = Job::Sheet(sheet.name.clone());
            let mut current = earlier_files.remove(&job).unwrap_or_default();
            current.retain(|file| !is_written_now(file));
            if folder
                .sheets()
                .cards
                .get(&sheet.name)
                .is_none_or(|earlier| (&earlier.definition, &earlier.office) != (&card.definition, &card.office))
            {
                changed.insert(sheet.name.as_str());
                current.clear();
            }
            folder.sheets().cards.insert(sheet.name.clone(), card);
            folder.begin_keeping(job, current);
        }
        changed
    }

    fn write_sheet(&self, sheet: &Sheet, folder: &Folder) -> Result<Written> {
        let (mut rendered, job) = (sheet.render()?, Job::Sheet(sheet.name.clone()));
        let (mut files, mut drawings) = (Vec::new(), Vec::new());
        let streams = if self.has(Format::Pdf) { pdf::streams(&rendered.pages) } else { Vec::new() };
        for &format in self.formats {
            let contents = match format {
                Format::Pdf => vec![pdf::of_streams(&streams)?],
                _ => rendered.encode(format, self.style)?,
            };
            for (index, content) in contents.into_iter().enumerate() {
                let file = format.file_name(&sheet.name, index);
                folder.write(&job, &file, &content)?;
                files.push(file);
                drawings.extend((format == Format::Svg).then(|| String::from_utf8(content).ok()).flatten());
            }
        }
        if self.is_for_screen() {
            let page = viewer::html(sheet, &rendered, Some(InFolder { files: &files, drawings: &drawings }))?;
            let offered = folder.offer(&job, &viewer::file_name(&sheet.name), page.as_bytes())?;
            rendered.warnings.extend(offered.err().map(|obstacle| left_out("the sheet's page", &obstacle)));
        }
        let preview = Card::preview(sheet, &rendered);
        rendered.free_written();
        Ok(Written { rendered, preview, streams })
    }

    /// An earlier book goes if one of its sheets has `changed`. Otherwise a poorer one does not replace it.
    fn write_book(
        &self,
        folder: &mut Folder,
        changed: &BTreeSet<&str>,
        printed: &[Vec<PageStream>],
        built: &mut Built,
    ) -> Result<()> {
        let (files, names) = (folder.files(), self.sheets.iter().map(|sheet| sheet.name.clone()).collect());
        let bound = folder.sheets().book.clone();
        let has_pdf = |name: &String| {
            files.get(&Job::Sheet(name.clone())).is_some_and(|own| own.contains(&Format::Pdf.file_name(name, 0)))
        };
        let is_current = files.contains_key(&Job::Book) && bound.iter().all(|name| !changed.contains(name.as_str()));
        if is_current && (!self.has(Format::Pdf) || bound.difference(&names).any(has_pdf)) {
            if self.has(Format::Pdf) && self.sheets.len() > 1 {
                let name = atlas::FILE_NAME;
                built.notes.push(format!("{name} holds other sheets and is kept; delete it to get one of these alone"));
            }
            return Ok(());
        }
        folder.begin(Job::Book);
        folder.sheets().book.clear();
        if self.has(Format::Pdf) {
            let book = atlas::pdf(self.sheets, printed, self.language)?;
            match folder.offer(&Job::Book, atlas::FILE_NAME, &book)? {
                Ok(()) => {
                    folder.sheets().book = names;
                    built.extras.push(atlas::FILE_NAME);
                }
                Err(obstacle) => built.notes.push(left_out("the book", &obstacle)),
            }
        }
        Ok(())
    }

    /// The gallery shows every sheet of the folder that still has a file.
    fn write_gallery(&self, folder: &mut Folder, built: &mut Built) -> Result<()> {
        let files = folder.files();
        let files_of = |name: &String| files.get(&Job::Sheet(name.clone()));
        let cards = &mut folder.sheets().cards;
        cards.retain(|name, _| {
            files_of(name).is_some_and(|own| own.iter().any(|file| *file != viewer::file_name(name)))
        });
        let shown = cards.iter().filter_map(|(name, card)| Some(Shown { name, card, files: files_of(name)? }));
        let page = gallery::html(shown.collect(), files.contains_key(&Job::Book), self.language);
        match folder.offer(&Job::Gallery, GALLERY_FILE, page.as_bytes())? {
            Ok(()) => built.extras.push(GALLERY_FILE),
            Err(obstacle) => built.notes.push(left_out("the gallery", &obstacle)),
        }
        Ok(())
    }
}

fn left_out(what: &str, obstacle: &Error) -> String {
    format!("{what} is not written: {obstacle}")
}
