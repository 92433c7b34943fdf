//! Which columns hold the matrix.

use anyhow::{Context, Result, anyhow, bail, ensure};

use super::fields::{Field, shown};
use super::names::Family;
use super::number::{is_number, parse};
use super::{Entries, Head, Quantity, Request, Space};

/// Where the entries of the matrix are, by the first rule that applies: the user's choice, the
/// names in the header, the count of numbers.
pub fn locate(head: &Head, request: &Request) -> Result<Entries> {
    let space = request.space;
    let columns = if !request.columns.is_empty() {
        chosen(head, &request.columns)?
    } else if let Some(entries) = by_name(&head.names, request)? {
        return Ok(entries);
    } else {
        let columns = by_count(head, space)?;
        check_names(&head.names, &columns)?;
        columns
    };
    let in_order = space.entries(&columns).with_context(|| {
        format!("--columns picks {} columns, and a matrix has {}", columns.len(), space.counts())
    })?;
    let own_names = columns.iter().filter_map(|&column| head.names.get(column)).cloned().collect();
    // A line above the rows lists components in the file's order, not in one that the user chose.
    let mentions = head.mentions.iter().filter(|_| columns.is_sorted());
    let mut lists = [&own_names].into_iter().chain(mentions);
    Ok(lists.find_map(|names| named_order(&columns, names, space)).unwrap_or(in_order))
}

/// The order that `names` give to `columns`, if together they name one whole matrix.
fn named_order(columns: &[usize], names: &[Field], space: Space) -> Option<Entries> {
    let families = |rank| Family::all(columns.iter().copied().zip(names), rank);
    let family = [2, 1].into_iter().find_map(|rank| families(rank).pop())?;
    let is_whole = family.members.len() == columns.len() && names.len() == columns.len();
    family.entries(space).ok().filter(|_| is_whole)
}

/// The columns of `--columns`, counted from 0.
fn chosen(head: &Head, items: &[String]) -> Result<Vec<usize>> {
    let mut columns = Vec::new();
    for item in items.iter().map(|item| item.trim()) {
        let (first, last) = item.split_once('-').unwrap_or((item, item));
        if let (Ok(first), Ok(last)) = (first.parse::<usize>(), last.parse::<usize>()) {
            ensure!(
                1 <= first && first <= last && last <= head.width,
                "--columns asks for {item}, but the columns run from 1 to {}",
                head.width
            );
            columns.extend(first - 1..last);
        } else {
            columns.push(column_named(&head.names, item.as_bytes())?);
        }
    }
    Ok(columns)
}

fn column_named(names: &[Field], name: &[u8]) -> Result<usize> {
    let mut found: Vec<usize> =
        (0..names.len()).filter(|&column| names[column].eq_ignore_ascii_case(name)).collect();
    if found.len() > 1 {
        found.retain(|&column| names[column] == name);
        ensure!(found.len() == 1, "several columns are named {}; use numbers", shown(name));
    }
    found.pop().ok_or_else(|| match names {
        [] => anyhow!("--columns asks for {}, but there is no header; use numbers", shown(name)),
        _ => anyhow!("no column is named {}; the header has {}", shown(name), list(names.iter())),
    })
}

fn list<'a>(names: impl Iterator<Item = &'a Field>) -> String {
    const MOST: usize = 20;
    let mut names: Vec<String> = names.take(MOST + 1).map(|name| shown(name)).collect();
    if let Some(last) = names.get_mut(MOST) {
        *last = "...".into();
    }
    names.join(", ")
}

/// The matrix that the header names, if it names one.
fn by_name(names: &[Field], request: &Request) -> Result<Option<Entries>> {
    let entries = |family: &Family| family.entries(request.space);
    let mut families = Family::all(names.iter().enumerate(), 2);
    if families.is_empty() {
        // `b1, b2, b3` is a diagonal, but `c1` to `c6` are only numbered.
        families = Family::all(names.iter().enumerate(), 1);
        families.retain(|family| !family.stem.is_empty() && entries(family).is_ok());
    }
    let is_usual = |family: &Family| match request.quantity {
        Quantity::Parameter => family.stem == "b",
        Quantity::SecondMoment => family.stem == "d" || family.stem.is_empty(),
    };
    if families.iter().any(is_usual) {
        families.retain(is_usual);
    }
    let firsts = families.iter().map(|family| &names[family.members[0].0]);
    match &families[..] {
        [] => Ok(None),
        [family] => entries(family).map(Some).map_err(|cause| {
            let members = list(family.members.iter().map(|&(column, _)| &names[column]));
            anyhow!("the header has {members}, with {cause}; pick the columns with --columns")
        }),
        _ => bail!("the header names several matrices ({}); pick one with --columns", list(firsts)),
    }
}

/// `t, b1, b2` and `x, y, z, a, b, c` have the count of a matrix, but their names deny it.
fn check_names(names: &[Field], columns: &[usize]) -> Result<()> {
    let names: Vec<&Field> = columns.iter().filter_map(|&column| names.get(column)).collect();
    let has = |word: &str| names.iter().any(|name| name.eq_ignore_ascii_case(word.as_bytes()));
    let numbered = Family::all(names.iter().copied().enumerate(), 1);
    let is_mixed = ["", "t", "time", "step", "id", "index"].into_iter().any(has)
        || (has("x") && has("y") && names.len() > 2 + usize::from(has("z")))
        || numbered.iter().any(|family| family.members.len() < names.len());
    ensure!(
        !is_mixed,
        "the columns {} do not look like one matrix; pick its columns with --columns",
        list(names.into_iter())
    );
    Ok(())
}

/// The columns of the matrix where no name tells.
fn by_count(head: &Head, space: Space) -> Result<Vec<usize>> {
    let any = |column: usize, test: fn(&[u8]) -> bool| {
        head.sample.iter().any(|row| row.get(column).is_some_and(|field| test(field)))
    };
    let numeric: Vec<usize> = (0..head.width).filter(|&column| any(column, is_number)).collect();
    let is_text = |column: usize| !any(column, is_number) && any(column, |field| !field.is_empty());
    let is_unbroken = numeric.windows(2).all(|pair| !(pair[0] + 1..pair[1]).any(is_text));
    if is_unbroken && space.entries(&numeric).is_some() {
        return Ok(numeric);
    }
    let all: Vec<usize> = (0..head.width).collect();
    if space.entries(&all).is_some() {
        return Ok(all);
    }
    // Nine numbers among others give themselves away by their symmetry.
    let mut symmetric = numeric.windows(9).filter(|columns| {
        2 * head.sample.iter().filter(|row| is_symmetric(row, columns)).count() > head.sample.len()
    });
    if let (Space::Sphere, Some(columns), None) = (space, symmetric.next(), symmetric.next()) {
        return Ok(columns.to_vec());
    }
    let example = space.lengths().into_iter().rfind(|&length| length <= head.width);
    let advice = match example {
        Some(length) => format!(
            "say which they are, as in --columns {}-{}, or name them in a header",
            head.width - length + 1,
            head.width
        ),
        None => "write one matrix on each row".into(),
    };
    let planar = space == Space::Sphere && matches!(numeric.len(), 2 | 4);
    bail!(
        "the rows have {} numbers, and a matrix has {}; {advice}{}",
        numeric.len(),
        space.counts(),
        if planar { " (a 2x2 matrix needs --planar)" } else { "" }
    )
}

fn is_symmetric(row: &[Field], columns: &[usize]) -> bool {
    let values = columns.iter().map(|&column| parse(row.get(column)?));
    values.collect::<Option<Vec<f64>>>().is_some_and(|a| {
        // Either end may be a neighbour of the matrix, such as a large time, and so sets no scale.
        let scale = a[1..8].iter().fold(0.0, |scale: f64, value| scale.max(value.abs()));
        [(1, 3), (2, 6), (5, 7)].iter().all(|&(i, j)| (a[i] - a[j]).abs() <= 1e-6 * scale)
    })
}
