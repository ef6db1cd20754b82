//! Finds sheets: those compiled in from charts/, and users' files and folders.

use std::path::Path;

use include_dir::{Dir, File, include_dir};
use rayon::prelude::*;

use super::family::FAMILIES;
use super::{Booklet, Sheet};
use crate::error::{Error, Result, excerpt, nearest};
use crate::files::{self, Decoded};

static CHARTS: Dir = include_dir!("$CARGO_MANIFEST_DIR/charts");

/// Sorts by family, and within it by name with numbers in their numerical order.
pub(crate) fn atlas_order(name: &str) -> impl Ord + use<> {
    let family = name.split_once('/').map(|(family, _)| family);
    let rank = FAMILIES.iter().position(|(known, _)| Some(*known) == family).unwrap_or(FAMILIES.len());
    let parts = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    (
        rank,
        family.map(str::to_owned),
        parts.map(|part| (if part[0].is_ascii_digit() { part.len() } else { 0 }, part.to_vec())).collect::<Vec<_>>(),
    )
}

/// The name of the sheet in the file at this relative path.
fn name_of(path: &Path) -> String {
    path.with_extension("").iter().map(|part| part.to_string_lossy()).collect::<Vec<_>>().join("/")
}

fn built_in_files() -> Vec<(String, &'static File<'static>)> {
    let files = CHARTS
        .dirs()
        .flat_map(Dir::files)
        .filter(|file| file.path().extension().is_some_and(|extension| extension == "toml"));
    let mut named: Vec<_> = files.map(|file| (name_of(file.path()), file)).collect();
    named.sort_by_key(|(name, _)| atlas_order(name));
    named
}

pub(crate) fn built_in_names() -> Vec<String> {
    built_in_files().into_iter().map(|(name, _)| name).collect()
}

/// The built-in sheets whose name passes `is_wanted`.
pub(crate) fn built_in(is_wanted: impl Fn(&str) -> bool) -> Result<Vec<Sheet>> {
    let mut files = built_in_files();
    files.retain(|(name, _)| is_wanted(name));
    let sheets = files
        .par_iter()
        .map(|(name, file)| {
            Sheet::parse(name, &Path::new("charts").join(file.path()), file.contents_utf8().unwrap_or_default())
        })
        .collect::<Vec<_>>();
    sheets.into_iter().collect()
}

/// The sheets of a built-in name or family, a TOML file or a folder. A built-in name wins over a
/// path, which `./` then reaches.
pub(crate) fn all(target: &str) -> Result<Vec<Sheet>> {
    let wanted = target.trim_end_matches('/');
    let sheets =
        built_in(|name| name.strip_prefix(wanted).is_some_and(|rest| rest.is_empty() || rest.starts_with('/')))?;
    let path = Path::new(target);
    if !sheets.is_empty() {
        Ok(sheets)
    } else if path.is_dir() {
        in_folder(path)
    } else if path.exists() || path.extension().is_some_and(|extension| extension == "toml") {
        Ok(vec![from_file(path, Path::new(path.file_name().unwrap_or_default()))?])
    } else {
        let names = built_in_names();
        let similar = nearest(wanted, names.iter().map(String::as_str).chain(FAMILIES.map(|(family, _)| family)));
        let error = Error::input(format!("there is no sheet, file or folder `{}`", excerpt(target)));
        Err(error.remedy(format!("did you mean `{}`? `tafeln list` shows all sheets", similar.unwrap_or_default())))
    }
}

/// The one sheet of a built-in name or a TOML file.
pub(crate) fn one(target: &str) -> Result<Sheet> {
    let sheets = all(target)?;
    let first = sheets.first().map(|sheet| sheet.name.clone()).unwrap_or_default();
    let [sheet] = sheets.try_into().map_err(|_| {
        Error::input(format!("`{target}` holds several sheets")).remedy(format!("name one, such as {first}"))
    })?;
    Ok(sheet)
}

pub(super) fn from_file(path: &Path, relative: &Path) -> Result<Sheet> {
    let Decoded { text, note } = files::read_text(path)?;
    let mut sheet = Sheet { encoding_note: note, ..Sheet::parse(&name_of(relative), path, &text)? };
    let (booklet, folder) = Booklet::above(path)?;
    let own = sheet.office.clone();
    sheet.join(&booklet, &folder);
    Ok(Sheet { office: own.or(booklet.office), ..sheet })
}

fn in_folder(folder: &Path) -> Result<Vec<Sheet>> {
    let mut found = files::find(folder, "toml")?;
    found.retain(|relative| !Booklet::is_at(&folder.join(relative)));
    let mut sheets =
        found.iter().map(|relative| from_file(&folder.join(relative), relative)).collect::<Result<Vec<_>>>()?;
    if sheets.is_empty() {
        return Err(Error::input("the folder holds no .toml file")
            .remedy("name a folder of sheet definitions")
            .in_file(folder));
    }
    sheets.sort_by_key(|sheet| atlas_order(&sheet.name));
    Ok(sheets)
}
