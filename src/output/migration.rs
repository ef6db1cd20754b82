//! Makes the record for results that have none, as release cf48e2e wrote them.
//!
//! Such a file is known by its name and its content. With no checksum to go by, it counts as edited if it is newer
//! than the file that its job wrote last. That can miss an edit, so a copy is kept when such a file first changes.

use std::fs::{self, File};
use std::io::Read;
use std::path::Path;
use std::time::{Duration, SystemTime};

use super::folder::Folder;
use super::record::{Checksum, Entry, Job, stays_inside};
use crate::book::atlas;
use crate::limits::Limit;
use crate::screen::gallery::Card;
use crate::screen::{GALLERY_FILE, url, viewer};
use crate::sheet::Format;

/// The files of one run, or of one copy of a folder, are written within this time.
const ONE_RUN: Duration = Duration::from_secs(5);

/// What the start of each kind of file holds.
const GALLERY_MARK: &str = "<meta name=\"generator\" content=\"tafeln\">";
const CHART_PAGE_MARK: &str = "<meta name=\"generator\" content=\"tafeln chart\">";
const SVG_MARK: &str = "font-variant-ligatures:none\" text-rendering=\"geometricPrecision\"";
const MANUAL_MARK: &str = "\n.TH tafeln";

/// The tables of `solve`, each by the start of its name and a part of its header.
const TABLES: [(&str, &[&str]); 27] = [
    ("chords", &["chord,weight,xi_weight"]),
    ("combinations", &["combination,sigma_max [", "point,x [m],side,edge,extreme"]),
    ("constants", &["load,span [m],rise [m],length"]),
    ("cracked", &["point,x [m],side,edge,sigma ["]),
    ("elastic-weights", &["segment,x [m],y [m],ds"]),
    ("envelope", &["edge,point,x [m],side", "elevation [m],p_ring_min", "section,at,M_min"]),
    ("forces", &["case,point,x [m],side,M ["]),
    ("geometry", &["point,x [m],y [m],phi [°],depth [m],width [m],F ["]),
    ("hyperbola", &["point,x [m],M1 [m],M1_hyperbola"]),
    ("influence-", &["point,x [m],W1 [m],W2"]),
    ("input", &["part,as solved"]),
    ("levels", &["elevation [m],p ["]),
    ("loads", &["load,section,at,phi [°]"]),
    ("members", &["member,length [m],N ["]),
    ("moduli", &["case,point,x [m],side,M ["]),
    ("power-law", &["law,M1 [", "point,x [m],side,sigma_extrados"]),
    ("reactions", &["case,M1 [", "],H1 ["]),
    ("rings", &["elevation [m],d_crown [m],d_springing [m],chord [m],area"]),
    ("sections", &["section,at,phi [°]", "section,point,x [m],load_side"]),
    ("shares", &["case,point,x [m],side,part", "load,point,x [m],part"]),
    ("sizing", &["key,value,governs"]),
    ("springing-lines-", &["point,x [m],intersection_x"]),
    ("steps-", &["quantity,value,unit,source"]),
    ("summary", &["quantity,value,unit,where"]),
    ("thrust", &["at,e [m],x [m],y [m]", "x [m],y [m],H_vertical"]),
    ("variants", &[",sigma_max ["]),
    ("wind", &["point,x [m],K3 ["]),
];

/// The drawings of `solve`, by the part of their names before any `-`.
const DRAWINGS: [&str; 13] = [
    "chart",
    "dam",
    "envelope",
    "influence",
    "members",
    "moments",
    "ring",
    "sections",
    "shapes",
    "split",
    "springing",
    "thrust",
    "wind",
];

/// Notes the files of `job` that lie in `folder`, if its record knows of no run of that job.
pub(super) fn adopt_unrecorded(folder: &mut Folder, job: &Job) {
    if folder.record.files.values().any(|entry| entry.job == *job) {
        return;
    }
    let found = match job {
        Job::Gallery => of_build(folder),
        Job::Solve => of_solve(folder),
        Job::LaterPages(first) => later_pages(folder, first),
        Job::Manual => manual(folder),
        Job::Sheet(_) | Job::Book | Job::Definition(_) => None,
    };
    for (name, job) in found.into_iter().flatten().filter(|(name, _)| stays_inside(name)) {
        if let Ok(checksum) = Checksum::of_file(&folder.path.join(&name)) {
            folder.record.files.entry(name).or_insert(Entry { job, checksum, is_adopted: true });
        }
    }
}

/// Files by their names, each with the job that wrote it.
type Found = Vec<(String, Job)>;

/// The gallery was written last. It has a card for each sheet, and links its files.
fn of_build(folder: &mut Folder) -> Option<Found> {
    let path = folder.path.join(GALLERY_FILE);
    let (page, last) = (text_with(GALLERY_MARK, &path)?, modified(&path)?);
    let links = |html: &str, file: &str| html.contains(&format!("href=\"{}\"", url(file)));
    let mut found = vec![(GALLERY_FILE.to_owned(), Job::Gallery)];
    found.extend(links(&page, atlas::FILE_NAME).then(|| (atlas::FILE_NAME.to_owned(), Job::Book)));
    for article in page.split("<article>").skip(1) {
        let Some((name, card)) = card_in(article) else { continue };
        let pages = |format: Format| (0..).map(move |index| (format, index));
        let pages = Format::ALL.map(|(_, format)| pages(format).map(|(format, index)| format.file_name(&name, index)));
        let files = pages.into_iter().flat_map(|files| files.take_while(|file| links(article, file)));
        let chart_page = Some(viewer::file_name(&name));
        let chart_page = chart_page.filter(|file| head(&folder.path.join(file)).contains(CHART_PAGE_MARK));
        found.extend(files.chain(chart_page).map(|file| (file, Job::Sheet(name.clone()))));
        if links(article, &Format::Pdf.file_name(&name, 0)) {
            folder.sheets().book.insert(name.clone());
        }
        folder.sheets().cards.entry(name).or_insert(card);
    }
    found.retain(|(name, _)| is_unedited(&folder.path.join(name), last));
    Some(found)
}

/// The name and the card of a sheet in a gallery.
fn card_in(article: &str) -> Option<(String, Card)> {
    let between = |start: &str, end: &str| Some(article.split_once(start)?.1.split_once(end)?.0.to_owned());
    let name = between("<summary>", ".toml</summary>")?;
    let paragraphs = between("</h3>", "<p class=\"files\">")?.trim_start().to_owned();
    let card = Card::new(between("<h3>", "</h3>")?, paragraphs, between("<pre>", "</pre>")?);
    Some((name.replace("&lt;", "<").replace("&gt;", ">").replace("&quot;", "\"").replace("&amp;", "&"), card))
}

/// The drawings were written last, after the tables.
fn of_solve(folder: &Folder) -> Option<Found> {
    let (names, path) = (folder.listing(), |name: &str| folder.path.join(name));
    let is_drawing = |name: &&String| {
        let kind = name.strip_suffix(".svg").and_then(|stem| stem.split('-').next());
        kind.is_some_and(|kind| DRAWINGS.contains(&kind)) && head(&path(name)).contains(SVG_MARK)
    };
    let is_table = |name: &&String| {
        let known = TABLES.iter().find(|(start, _)| name.starts_with(start) && name.ends_with(".csv"));
        let header = || head(&path(name)).lines().next().unwrap_or_default().replace(';', ",");
        known.is_some_and(|(_, parts)| parts.iter().any(|part| header().contains(part)))
    };
    let mut tables: Vec<&String> = names.iter().filter(is_table).collect();
    // A table or a drawing alone may come from `-o`.
    let first = tables.iter().filter(|name| ["input.csv", "variants.csv", "chords.csv"].contains(&name.as_str()));
    let first = first.filter_map(|name| modified(&path(name))).max()?;
    let is_of_that_run = |name: &&String| modified(&path(name)).is_some_and(|time| are_of_one_run(time, first));
    let drawings: Vec<&String> = names.iter().filter(is_drawing).filter(is_of_that_run).collect();
    let last = drawings.iter().filter_map(|name| modified(&path(name))).max()?;
    tables.retain(|name| is_unedited(&path(name), last));
    Some(tables.into_iter().chain(drawings).map(|name| (name.clone(), Job::Solve)).collect())
}

/// The SVG pages that were written together with the `first`. Each has its number in its title block, as in `2/3`.
fn later_pages(folder: &Folder, first: &str) -> Option<Found> {
    let (stem, time) = (first.strip_suffix(".svg")?, modified(&folder.path.join(first))?);
    let page = |index: usize| {
        let name = Format::Svg.file_name(stem, index);
        let path = folder.path.join(&name);
        let is_numbered = text_with(SVG_MARK, &path)?.contains(&format!("  {}/", index + 1));
        (is_numbered && are_of_one_run(modified(&path)?, time)).then(|| (name, Job::LaterPages(first.to_owned())))
    };
    Some((1..).map_while(page).collect())
}

fn manual(folder: &Folder) -> Option<Found> {
    let time = modified(&folder.path.join("tafeln.1"))?;
    let is_page = |name: &String| {
        let path = folder.path.join(name);
        let is_named_so = name.starts_with("tafeln") && name.ends_with(".1");
        is_named_so && head(&path).contains(MANUAL_MARK) && modified(&path).is_some_and(|own| are_of_one_run(own, time))
    };
    Some(folder.listing().into_iter().filter(is_page).map(|name| (name, Job::Manual)).collect())
}

/// Whether the file is no newer than the `last` of its job. In a copy of the folder it may have been made just after.
fn is_unedited(path: &Path, last: SystemTime) -> bool {
    let Some(time) = modified(path) else { return false };
    let made = path.metadata().and_then(|found| found.created()).unwrap_or(time);
    time <= last || (made >= last && are_of_one_run(time, last))
}

fn are_of_one_run(one: SystemTime, other: SystemTime) -> bool {
    one.max(other).duration_since(one.min(other)).is_ok_and(|apart| apart <= ONE_RUN)
}

/// When a plain file was last written.
fn modified(path: &Path) -> Option<SystemTime> {
    path.metadata().ok().filter(fs::Metadata::is_file)?.modified().ok()
}

/// The text of a file whose start holds `mark`.
fn text_with(mark: &str, path: &Path) -> Option<String> {
    let is_wanted = head(path).contains(mark) && path.metadata().ok()?.len() <= Limit::FileBytes.get();
    fs::read_to_string(is_wanted.then_some(path)?).ok()
}

/// The start of a plain file, or else nothing.
fn head(path: &Path) -> String {
    const LENGTH: u64 = 512;
    let mut start = Vec::new();
    // Reading a pipe would never end.
    if path.is_file() {
        _ = File::open(path).and_then(|file| file.take(LENGTH).read_to_end(&mut start));
    }
    String::from_utf8_lossy(&start).into_owned()
}
