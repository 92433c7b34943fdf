#[derive(clap::Subcommand)]
pub enum Command {
    #[command(hide = true)]
    Moments,
}

pub fn run(_: Command) -> anyhow::Result<std::process::ExitCode> {
    anyhow::bail!("this command is not built yet")
}
