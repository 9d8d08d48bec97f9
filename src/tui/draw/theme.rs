//! What each ink looks like in each theme.
//!
//! Text and background are always the terminal's own. The hues are near Okabe and Ito's, which stay apart under
//! the common kinds of colour blindness, and the heat ramp rises steadily in lightness.

use ratatui::buffer::Buffer;
use ratatui::style::{Color, Modifier, Style};

use crate::cli::explore::ThemeName;

pub const HEAT_LEVELS: u8 = 8;
const HEAT_RAMP: [u8; HEAT_LEVELS as usize] = [54, 61, 31, 37, 72, 113, 185, 226];

/// The part that something plays on the screen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Ink {
    #[default]
    Plain,
    Strong,
    Faint,
    /// Keys, and the focused panel.
    Accent,
    Best,
    Bound,
    Core,
    Good,
    Alarm,
    Selected,
    /// A level below [`HEAT_LEVELS`], as a glyph's colour.
    Heat(u8),
    /// The same as a background for text.
    OnHeat(u8),
}

impl Ink {
    /// One for each series of a chart, in turn.
    pub fn series(index: usize) -> Self {
        [Self::Best, Self::Bound, Self::Good, Self::Core][index % 4]
    }

    /// One for each phase of a run, in turn.
    pub fn phase(index: usize) -> Self {
        [
            Self::Best,
            Self::Bound,
            Self::Good,
            Self::Core,
            Self::Heat(1),
            Self::Plain,
        ][index % 6]
    }
}

/// Without a name: mid-tones that read on any background.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Theme(pub Option<ThemeName>);

impl Theme {
    pub fn next(self) -> Self {
        use ThemeName::{Ascii, Dark, Light, Monochrome};
        Self(match self.0 {
            None => Some(Dark),
            Some(Dark) => Some(Light),
            Some(Light) => Some(Monochrome),
            Some(Monochrome) => Some(Ascii),
            Some(Ascii) => None,
        })
    }

    pub fn has_colour(self) -> bool {
        !matches!(self.0, Some(ThemeName::Monochrome | ThemeName::Ascii))
    }

    pub fn style(self, ink: Ink) -> Style {
        let hue = |[any, dark, light]: [u8; 3]| match self.0 {
            None => Style::new().fg(Color::Indexed(any)),
            Some(ThemeName::Dark) => Style::new().fg(Color::Indexed(dark)),
            Some(ThemeName::Light) => Style::new().fg(Color::Indexed(light)),
            // No colour is sent at all: under NO_COLOR, crossterm turns one into a reset of every attribute.
            Some(ThemeName::Monochrome | ThemeName::Ascii) => Style::new(),
        };
        let heat = |level: u8| HEAT_RAMP[usize::from(level.min(HEAT_LEVELS - 1))];
        let style = match ink {
            Ink::Plain => Style::new(),
            Ink::Strong => Style::new().add_modifier(Modifier::BOLD),
            Ink::Faint if self.has_colour() => hue([244, 245, 242]),
            Ink::Faint => Style::new().add_modifier(Modifier::DIM),
            Ink::Accent => hue([32, 75, 25]).add_modifier(Modifier::BOLD),
            Ink::Best => hue([32, 75, 25]),
            Ink::Bound => hue([172, 214, 166]),
            Ink::Core => hue([169, 176, 126]),
            Ink::Good => hue([36, 79, 29]),
            Ink::Alarm => hue([202, 209, 160]).add_modifier(Modifier::BOLD),
            Ink::Selected => Style::new().add_modifier(Modifier::REVERSED),
            Ink::Heat(level) => hue([heat(level); 3]),
            Ink::OnHeat(level) if self.has_colour() => Style::new()
                .bg(Color::Indexed(heat(level)))
                .fg(Color::Indexed(if level < 3 { 231 } else { 16 })),
            Ink::OnHeat(_) => Style::new(),
        };
        Style::reset().patch(style)
    }

    /// The glyph for a heat level: solid where colour tells the level, and otherwise a shade.
    pub fn shade(self, level: u8) -> char {
        if self.has_colour() {
            '█'
        } else {
            ['·', '░', '░', '▒', '▒', '▓', '▓', '█'][usize::from(level.min(HEAT_LEVELS - 1))]
        }
    }

    /// The last pass over a finished screen.
    pub fn finish(self, buffer: &mut Buffer) {
        if self.0 == Some(ThemeName::Ascii) {
            for cell in &mut buffer.content {
                if let Some(plain) = cell.symbol().chars().next().and_then(ascii_for) {
                    cell.set_char(plain);
                }
            }
        }
    }
}

/// The stand-in for one of the explorer's glyphs. The letters of a user's names stay as they are.
fn ascii_for(glyph: char) -> Option<char> {
    const STAND_INS: [(&str, char); 17] = [
        ("─┄–", '-'),
        ("━▒", '='),
        ("│┊‖", '|'),
        ("╭╮╰╯┌┐└┘├┤┬┴┼◆", '+'),
        ("█■", '#'),
        ("▓", '%'),
        ("░", ':'),
        ("·", '.'),
        ("●★✓", '*'),
        ("○•□", 'o'),
        ("×", 'x'),
        ("▶→›", '>'),
        ("←‹", '<'),
        ("↑▲", '^'),
        ("↓▼", 'v'),
        ("…", '~'),
        ("µ", 'u'),
    ];
    if let Some(dots) = u32::from(glyph)
        .checked_sub(0x2800)
        .filter(|&dots| dots < 0x100)
    {
        return Some(
            match (dots & 0x1b != 0, dots & 0xe4 != 0, dots.count_ones()) {
                (_, _, 6..) => '#',
                (true, true, _) => ':',
                (true, false, _) if dots & 0x09 != 0 => '\'',
                (false, true, _) if dots & 0xc0 != 0 => '.',
                _ => '-',
            },
        );
    }
    let listed = STAND_INS
        .iter()
        .find(|(glyphs, _)| glyphs.contains(glyph))
        .map(|&(_, plain)| plain);
    listed.or((!glyph.is_ascii() && !glyph.is_alphanumeric()).then_some('?'))
}
