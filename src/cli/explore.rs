//! The flags of the commands that draw screens: the explorer, `replay` and `snapshot`.

use super::bench::Peer;
use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::time::Duration;

use super::generate::Draw;
use super::input::Input;
use super::limits::{Solving, seconds, step_range, whole};
use super::output::Destination;
#[cfg(feature = "terminal")]
use crate::generate::Recipe;

#[cfg_attr(not(feature = "terminal"), allow(dead_code))]
pub enum Request<'a> {
    Hunt(super::hunt::Watched<'a>),
    Explore(Args),
    Replay(ReplayArgs),
    Snapshot(SnapshotArgs),
}

#[derive(
    Clone,
    Copy,
    Debug,
    Default,
    PartialEq,
    Eq,
    clap::ValueEnum,
    serde::Serialize,
    serde::Deserialize,
)]
#[serde(rename_all = "lowercase")]
pub enum Screen {
    #[default]
    Run,
    Search,
    Instance,
    Solution,
    Race,
    Sweep,
    Collection,
    #[value(skip)]
    #[serde(skip)]
    #[cfg_attr(not(feature = "terminal"), allow(dead_code))]
    Hunt,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum ThemeName {
    Dark,
    Light,
    #[value(alias = "mono")]
    Monochrome,
    Ascii,
}

/// What the explorer shows first.
#[derive(Clone, Debug, Default, clap::Args)]
#[command(about = None, long_about = None)]
pub struct View {
    /// The screen to open on
    #[arg(long, value_enum, default_value_t)]
    pub screen: Screen,
    /// Pause at this step, or at the first milestone with this key, such as `end`
    #[arg(long, value_name = "STEP")]
    pub step: Option<String>,
    /// Stop before each decision, and ask for it
    #[arg(long)]
    pub quiz: bool,
    /// The colours and glyphs [default: colours for any background; monochrome with NO_COLOR]
    #[arg(long)]
    pub theme: Option<ThemeName>,
}

/// What the explorer solves first.
#[derive(Clone, Debug, Default, clap::Args)]
#[command(about = None, long_about = None)]
pub struct Start {
    /// An instance file, a trace, a folder or the results of `bench`; `-` is standard input, and `gallery:NAME` is built in
    pub file: Option<PathBuf>,
    /// Further files or folders, which open together on the Collection screen
    pub more: Vec<PathBuf>,
    /// Watch your own solver; {} is the instance's file, and it prints JSON lines
    #[arg(long, value_name = "COMMAND", value_parser = Peer::parse, conflicts_with = "algorithm")]
    pub solver: Option<Peer>,
    /// The format of the file that your solver gets [default: json]
    #[arg(long, value_name = "FORMAT", requires = "solver")]
    pub solver_format: Option<String>,
    /// See `knapscope list algorithms` [default: auto]
    #[arg(short, long)]
    pub algorithm: Option<String>,
    /// The algorithms of the Race and Collection screens, with commas between them
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    pub race: Vec<String>,

    /// Begin with an empty instance in the editor
    #[arg(long, conflicts_with_all = ["file", "class", "take", "leave", "rule", "minimise"])]
    pub new: bool,
    #[command(flatten)]
    pub view: View,
    /// Generate an instance of this class, in place of a file
    #[arg(long, conflicts_with = "file", help_heading = "Generating")]
    class: Option<String>,
    /// The number of items
    #[arg(short = 'n', long, value_parser = whole::<usize>, requires = "class", help_heading = "Generating")]
    items: Option<usize>,
    #[command(flatten, next_help_heading = "Generating")]
    draw: Draw,
    #[command(flatten)]
    pub solving: Solving,
    #[command(flatten)]
    pub input: Input,
}

impl Start {
    #[cfg(feature = "terminal")]
    pub fn recipe(&self) -> Option<Recipe> {
        self.class
            .as_ref()
            .map(|class| self.draw.recipe(class, self.items.unwrap_or(100)))
    }
}

#[derive(clap::Args)]
#[group(id = "explore")]
pub struct Args {
    /// Begin with a guided tour, by its name or its file; `t` in the explorer lists those built in
    #[arg(long, value_name = "TOUR", conflicts_with_all = ["file", "class", "new", "take", "leave", "rule", "minimise"])]
    pub tour: Option<String>,
    #[command(flatten)]
    pub start: Start,
}

/// Open a recorded run in the explorer
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  knapscope solve hard.json --trace run.jsonl && knapscope replay run.jsonl"
)]
pub struct ReplayArgs {
    /// A file that `solve --trace` or the explorer wrote
    pub trace: PathBuf,
    #[command(flatten)]
    pub view: View,
}

const SNAPSHOT_EXAMPLES: &str = "\
Examples:
  knapscope snapshot gallery:moeini --screen search -o tree.svg
  knapscope snapshot run.jsonl --step 200 --size 100x30 --to text
  knapscope snapshot gallery:textbook --screen search --steps 1-40 -o run.svg
  knapscope snapshot gallery:moeini --screen search --steps 1-5 -o 'slide-{}.svg'";

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Rendering {
    Svg,
    Text,
    Cast,
}

/// Draw a screen of the explorer, or a run of steps, without a terminal
#[derive(clap::Args)]
#[command(after_help = SNAPSHOT_EXAMPLES)]
pub struct SnapshotArgs {
    /// Columns and rows
    #[arg(long, value_name = "WxH", default_value = "120x36", value_parser = dimensions)]
    pub size: (u16, u16),
    /// Draw these steps: as an animation, or as a file for each if the output's name holds {}
    #[arg(long, value_name = "A-B", value_parser = step_range, conflicts_with_all = ["step", "tour", "quiz"])]
    pub steps: Option<RangeInclusive<u64>>,
    /// How long an animation shows each step [default: 1, or less to end within a minute]
    #[arg(long, value_name = "SECONDS", value_parser = seconds, requires = "steps")]
    pub frame_time: Option<Duration>,
    /// [default: svg or cast (an asciicast) if the output file ends so, otherwise text]
    #[arg(long)]
    pub to: Option<Rendering>,
    /// Keys to press first, with commas between them, such as Tab,z
    #[arg(long, value_delimiter = ',', allow_hyphen_values = true)]
    pub keys: Vec<String>,
    /// Draw a guided tour's first stop; each Enter in --keys moves on by one
    #[arg(long, value_name = "TOUR", conflicts_with_all = ["file", "class", "new", "take", "leave", "rule", "minimise"])]
    pub tour: Option<String>,
    #[command(flatten)]
    pub start: Start,
    #[command(flatten)]
    pub destination: Destination,
}

fn dimensions(text: &str) -> Result<(u16, u16), String> {
    let side = |text: &str| text.parse().ok().filter(|side| (1..=1000).contains(side));
    text.split_once('x')
        .and_then(|(width, height)| side(width).zip(side(height)))
        .ok_or_else(|| "expected a size such as 120x36, up to 1000x1000".into())
}
