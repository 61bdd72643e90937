//! What a test says of a history file.

use std::format;
use std::string::{String, ToString};
use std::vec::Vec;

use super::file::File;
use super::program::Program;
use super::review::Review;
use crate::snapshot::{Snapshot, Verdict};

/// A value that moved looks like one field gone and one new, whose advice would lose it.
const CONVERT: &str = "If old values must be converted, keep a copy of the type that changed, and list it in \
    `#[fingerprint(was(…))]` on that type.";

const DRAFTS: &str = "If a version that is in the way was never released, restore the history file and the samples \
    from the last release, with `git checkout <release> -- <files>`, and update again.";

impl Program<'_> {
    pub fn judge(&self, path: &Snapshot, text: Option<&str>, is_update: bool) -> Verdict<()> {
        let Some(text) = text else {
            return Verdict::Refused(format!(
                "{path} is missing, though the program was built with it. Restore it."
            ));
        };
        let mut file = match File::parse(text) {
            Ok(file) => file,
            Err(error) => {
                let advice = "No update writes over it, since it may be the only record of a version. Restore it from version control.";
                return Verdict::Refused(format!("{path}: {error}\n\n{advice}"));
            }
        };
        let review = self.review(&mut file);
        if !review.passes() {
            let problems = review.explain();
            return Verdict::Refused(format!(
                "Not every version in {path} can be read, so nothing is written.\n\n{problems}\n"
            ));
        }
        let (lacks, forgets) = (review.findings.lacks, review.findings.forgets);
        let lacks = if lacks.is_empty() && (is_update || !file.is_first_format) {
            forgets
        } else {
            lacks
        };
        if lacks.is_empty() {
            return Verdict::Holds(());
        }
        // A merge can leave the current version before one of the other branch. After a revert it stays
        // where it is: git would mix the lines of a moved version with another branch's edits to them.
        let id = self.current.description.wire_id();
        if file.versions.iter().all(|it| !it.after.contains_key(&id)) {
            file.versions.sort_by_key(|version| version.id == id);
        }
        Verdict::Outdated {
            problem: format!(
                "{path} {}. Every version in it can be read.",
                lacks.join(", and ")
            ),
            text: file.print(),
            updated: (),
        }
    }
}

impl Review {
    /// Why it does not pass.
    pub fn explain(&self) -> String {
        let mut paragraphs = [&self.findings.conflicts[..], &self.findings.problems].concat();
        let refusals = Vec::from_iter(
            self.plans
                .iter()
                .flatten()
                .filter_map(|plan| plan.as_ref().err()),
        );
        // A copy is made of the newest form, and then reads the earlier ones too.
        if let Some((newest, earlier)) = refusals.split_last() {
            paragraphs.extend(
                earlier
                    .iter()
                    .map(|&refusal| refusal.clone().without_code().to_string()),
            );
            paragraphs.extend([newest.to_string(), CONVERT.into()]);
        }
        paragraphs.push(DRAFTS.into());
        paragraphs.join("\n\n")
    }
}
