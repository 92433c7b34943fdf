//! Aligned columns and progress bars.

use std::io::{self, Write};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// Rows of cells, written in columns as wide as their widest cell.
#[derive(Default)]
pub struct Columns(Vec<Vec<String>>);

impl Columns {
    pub fn row<T: ToString>(&mut self, name: impl ToString, cells: impl IntoIterator<Item = T>) {
        let cells = cells.into_iter().map(|cell| cell.to_string());
        self.0.push([name.to_string()].into_iter().chain(cells).collect());
    }

    pub fn write(&self, out: &mut impl Write) -> io::Result<()> {
        let width = |column: usize| {
            let cells = self.0.iter().filter_map(|row| row.get(column));
            cells.map(|cell| cell.chars().count()).max().unwrap_or(0)
        };
        for row in &self.0 {
            let padded = row.iter().enumerate().map(|(i, cell)| format!("{cell:0$}  ", width(i)));
            writeln!(out, "{}", padded.collect::<String>().trim_end())?;
        }
        Ok(())
    }
}

/// Shows on a terminal's standard error that `task` is running, until it is dropped. With a
/// number of `steps` it is a bar, and without, a spinner.
pub fn progress(task: &str, steps: Option<usize>) -> ProgressBar {
    let template = match steps {
        Some(_) => "{msg} [{bar:30}] {percent}%",
        None => "{msg} {spinner} {elapsed}",
    };
    let style = ProgressStyle::with_template(template).expect("the template is valid");
    let bar = ProgressBar::new(steps.unwrap_or(0) as u64)
        .with_style(style.progress_chars("=> ").tick_chars("-\\|/ "))
        .with_message(task.to_owned())
        .with_finish(ProgressFinish::AndClear);
    if steps.is_none() {
        bar.enable_steady_tick(Duration::from_millis(100));
    }
    bar
}
