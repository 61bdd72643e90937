//! Plays sequences of releases against real history files, and holds each to the model.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use fastrand::Rng;
use fingerprint::ErrorKind;

use crate::form::{Build, Form};
use crate::model::{Content, Fate, Place, Shape};

const SEQUENCES: u64 = 12;

/// A member of a released version, and where its values belong in the last release of its branch.
#[derive(Clone)]
struct Track<'a> {
    version: &'a Form,
    place: Place,
    fate: Fate,
    /// Some release has converted its number.
    is_converted: bool,
}

#[derive(Clone)]
struct Branch<'a> {
    last: &'a Form,
    /// One list for each release.
    tracks: Vec<Vec<Track<'a>>>,
    file: Vec<u8>,
    /// For a failure's message.
    story: String,
}

/// What the model says of a form as the next release.
struct Forecast<'a> {
    tracks: Vec<Vec<Track<'a>>>,
    /// It accounts for each member of the last release.
    is_clear: bool,
    /// It also sends each earlier member to where that belongs.
    is_legitimate: bool,
    /// It takes a field out of a copy, whose `From` must then be written anew.
    rewrites_a_copy: bool,
}

#[derive(Debug, Default)]
struct Counts {
    recorded: usize,
    /// Refused, though clear.
    misleading: usize,
    unclear: usize,
    reverts: usize,
    merges: usize,
    values: usize,
}

struct Player<'a> {
    pool: &'a [Form],
    path: &'static Path,
    random: Rng,
    counts: Counts,
}

/// `FINGERPRINT_TEST_SEQUENCES` asks for a longer run.
pub fn sequences(pool: &[Form]) {
    let folder = tempfile::tempdir().unwrap();
    let mut player = Player::new(pool, folder.path());
    for seed in
        0..env::var("FINGERPRINT_TEST_SEQUENCES").map_or(SEQUENCES, |count| count.parse().unwrap())
    {
        player.sequence(seed);
    }
    let Counts {
        recorded,
        misleading,
        unclear,
        reverts,
        merges,
        values,
    } = player.counts;
    println!("{:?}", player.counts);
    assert!(
        [recorded, misleading, unclear, reverts, merges, values]
            .iter()
            .all(|count| *count > 0)
    );
}

/// One sequence that chance seldom finds, of forms in `pool`. Returns whether each later release is recorded.
pub fn chosen(pool: &[Form], names: &[&str]) -> Vec<bool> {
    let folder = tempfile::tempdir().unwrap();
    let mut player = Player::new(pool, folder.path());
    let mut forms = names
        .iter()
        .map(|name| pool.iter().find(|form| form.name == *name).unwrap());
    let mut branch = player.start(forms.next().unwrap());
    let is_recorded = |form| {
        let next = player.release_form(&[&branch], &branch.file, form);
        next.map(|next| branch = next).is_some()
    };
    forms.map(is_recorded).collect()
}

fn own_tracks(version: &Form) -> Vec<Track<'_>> {
    let track = |place: Place| Track {
        version,
        fate: Fate::At(place.clone()),
        place,
        is_converted: false,
    };
    version.shape.places().into_iter().map(track).collect()
}

/// `parents` are one branch, or the two of a merge.
fn forecast<'a>(parents: &[&Branch<'a>], next: &'a Form) -> Forecast<'a> {
    let mut forecast = Forecast {
        tracks: Vec::new(),
        is_clear: true,
        is_legitimate: true,
        rewrites_a_copy: false,
    };
    for parent in parents {
        for mut tracks in parent.tracks.iter().cloned() {
            for track in &mut tracks {
                let direct = track.version.shape.follow(&track.place, &next.shape);
                if let Fate::At(place) = &track.fate {
                    let fate = parent.last.shape.follow(place, &next.shape);
                    let is_rewritten = fate == Fate::Unclear && Shape::is_in_copy(place);
                    forecast.is_clear &= fate != Fate::Unclear;
                    forecast.rewrites_a_copy |= is_rewritten;
                    track.fate = if is_rewritten { direct.clone() } else { fate };
                }
                forecast.is_legitimate &= track.fate == direct;
                if let Fate::At(place) = &track.fate {
                    let now = track
                        .version
                        .shape
                        .is_converted(&track.place, &next.shape, place);
                    forecast.is_legitimate &=
                        now == Some(true) || (now.is_some() && !track.is_converted);
                    track.is_converted |= now == Some(true);
                }
            }
            forecast.tracks.push(tracks);
        }
    }
    // A version that comes from another branch after a copy did must be given to that copy by hand.
    let needs_an_edit = parents
        .iter()
        .any(|it| it.last.lists_a_copy != parents[0].last.lists_a_copy);
    forecast.is_legitimate &= forecast.is_clear && !needs_an_edit;
    forecast.tracks.push(own_tracks(next));
    forecast
}

/// What `next` must read from the sample of one track. `None` if it must give an error.
fn expected(tracks: &[Track], sample: &Track, next: &Form) -> Option<Content> {
    let mut content = Content::new();
    for track in tracks
        .iter()
        .filter(|track| sample.place.starts_with(&track.place))
    {
        let shape = &track.version.shape;
        match (&track.fate, shape.is_variant(&track.place)) {
            (Fate::Unclear, _) | (Fate::Dropped, true) => return None,
            (Fate::At(place), true) => content.push((place.clone(), None)),
            (Fate::At(place), false) if shape.is_number(&track.place) => {
                content.push(next.shape.arrival(place, track.is_converted));
            }
            _ => {}
        }
    }
    Some(content)
}

impl Branch<'_> {
    fn is_revert(&self, next: &Form) -> bool {
        next.id != self.last.id
            && self
                .tracks
                .iter()
                .flatten()
                .any(|track| track.version.id == next.id)
    }
}

impl<'a> Player<'a> {
    fn new(pool: &'a [Form], folder: &Path) -> Self {
        let path = Box::leak(folder.join("save.history").into_boxed_path());
        Player {
            pool,
            path,
            random: Rng::with_seed(0),
            counts: Counts::default(),
        }
    }

    fn start(&self, first: &'a Form) -> Branch<'a> {
        fs::write(self.path, "").unwrap();
        (first.build)(self.path).check().unwrap();
        Branch {
            last: first,
            tracks: vec![own_tracks(first)],
            file: fs::read(self.path).unwrap(),
            story: first.name.into(),
        }
    }

    fn sequence(&mut self, seed: u64) {
        self.random.seed(seed);
        // A pool starts with its plainest forms.
        let limit = self.random.usize(1..=self.pool.len());
        let firsts = Vec::from_iter(self.pool[..limit].iter().filter(|form| !form.lists_a_copy));
        let first = self.random.choice(firsts).unwrap();
        let mut branch = self.start(first);
        branch.story.insert_str(0, &format!("seed {seed}: "));
        for _ in 0..8 {
            let next = match self.random.u8(..5) {
                0 => self.merge(&branch),
                _ => self.release(&[&branch], &branch.file),
            };
            branch = next.unwrap_or(branch);
        }
    }

    fn merge(&mut self, base: &Branch<'a>) -> Option<Branch<'a>> {
        let [ours, theirs] = [(); 2].map(|()| {
            (0..2).fold(base.clone(), |branch, _| {
                self.release(&[&branch], &branch.file).unwrap_or(branch)
            })
        });
        let paths = [("ours", &ours), ("base", base), ("theirs", &theirs)].map(|(name, branch)| {
            let path = self.path.with_extension(name);
            fs::write(&path, &branch.file).unwrap();
            path
        });
        let style = self.random.choice(["--no-diff3", "--diff3"]).unwrap();
        let git = Command::new("git")
            .args(["merge-file", "-p", style])
            .args(paths)
            .output()
            .unwrap();
        assert!(!git.stdout.is_empty());
        let merged = (0..3).find_map(|_| self.release(&[&ours, &theirs], &git.stdout));
        self.counts.merges += usize::from(merged.is_some());
        merged
    }

    /// Most forms do not even follow from the last release, so those that do are preferred.
    fn choose(&mut self, parents: &[&Branch<'a>]) -> &'a Form {
        let (wish, mut forms) = (self.random.u8(..12), Vec::from_iter(self.pool));
        self.random.shuffle(&mut forms);
        let mut all = forms.iter().map(|&form| (form, forecast(parents, form)));
        let wished = all.find(|(form, forecast)| match wish {
            0..5 => forecast.is_legitimate && form.name != parents[0].last.name,
            5..8 => forecast.is_clear && !forecast.is_legitimate,
            8 => parents[0].is_revert(form),
            // Only attributes that no id sees, such as `alias` and `was`, come or go.
            9 | 10 => form.id == parents[0].last.id && form.name != parents[0].last.name,
            _ => true,
        });
        wished.map_or(forms[0], |(form, _)| form)
    }

    /// Tries one release, and returns the branch with it unless it is refused.
    fn release(&mut self, parents: &[&Branch<'a>], before: &[u8]) -> Option<Branch<'a>> {
        let next = self.choose(parents);
        self.release_form(parents, before, next)
    }

    fn release_form(
        &mut self,
        parents: &[&Branch<'a>],
        before: &[u8],
        next: &'a Form,
    ) -> Option<Branch<'a>> {
        let forecast = forecast(parents, next);
        self.counts.reverts += usize::from(parents[0].is_revert(next));
        let story = match parents {
            [ours, theirs] => format!(
                "merge of\n  ({})\n  ({})\n  -> {}",
                ours.story, theirs.story, next.name
            ),
            _ => format!("{} -> {}", parents[0].story, next.name),
        };
        let context = format!("{story}\n\n{}", String::from_utf8_lossy(before));

        fs::write(self.path, before).unwrap();
        let without_update = (next.build)(self.path);
        let verdict = without_update.check();
        let file = fs::read(self.path).unwrap();
        self.read_all(&*without_update, next, &forecast, verdict.is_ok(), &context);
        if let Err(refusal) = verdict {
            assert!(
                !forecast.is_legitimate,
                "a legitimate release is refused: {refusal}\n{context}"
            );
            assert!(
                refusal.contains("nothing is written"),
                "{refusal}\n{context}"
            );
            assert!(file == before, "a refused update wrote: {context}");
            *if forecast.is_clear {
                &mut self.counts.misleading
            } else {
                &mut self.counts.unclear
            } += 1;
            return None;
        }

        let updated = (next.build)(self.path);
        assert_eq!(updated.check(), Ok(()), "{context}");
        assert!(
            fs::read(self.path).unwrap() == file,
            "one update is not enough: {context}"
        );
        assert_eq!(
            updated.ids().map(|ids| ids.last().copied()),
            Ok(Some(next.id)),
            "{context}"
        );
        self.read_all(&*updated, next, &forecast, true, &context);
        self.counts.recorded += 1;
        // The source does not say what the new `From` makes of the old identities.
        (!forecast.rewrites_a_copy).then_some(Branch {
            last: next,
            tracks: forecast.tracks,
            file,
            story,
        })
    }

    fn read_all(
        &mut self,
        build: &dyn Build,
        next: &Form,
        forecast: &Forecast,
        passes: bool,
        context: &str,
    ) {
        for tracks in &forecast.tracks {
            // Nothing tells a version from today's if it has today's id. Only the check can object.
            for track in tracks
                .iter()
                .filter(|track| passes || track.version.id != next.id)
            {
                let Track { version, place, .. } = track;
                let read = build.read(version.id, &version.shape.sample(Some(place)));
                let expected = expected(tracks, track, next);
                let is_right = match &read {
                    Ok(content) => Some(content) == expected.as_ref(),
                    Err(error) => {
                        error.kind() == ErrorKind::Incompatible && (!passes || expected.is_none())
                    }
                };
                assert!(
                    is_right,
                    "{place:?} of {} gives {read:?}, not {expected:?} (check passes: {passes})\n{context}",
                    version.name
                );
                self.counts.values += usize::from(read.is_ok());
            }
        }
    }
}
