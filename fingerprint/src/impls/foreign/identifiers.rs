//! Names of things: paths, URLs, versions and unique ids.

#[cfg(feature = "camino")]
fingerprint_derive::builtins! { in "camino"; camino::Utf8Path; camino::Utf8PathBuf; }

#[cfg(feature = "semver")]
fingerprint_derive::builtins! {
    in "semver";
    semver::Version; semver::VersionReq; semver::Comparator; semver::Op;
    semver::Prerelease; semver::BuildMetadata;
}

#[cfg(feature = "url")]
fingerprint_derive::builtins! { in "url"; url::Url; url::Origin; impl<S> url::Host<S>; }

#[cfg(feature = "uuid")]
if_present!(in "uuid" from uuid: Uuid NonNilUuid Timestamp Variant Version);
#[cfg(feature = "uuid")]
if_present!(in "uuid" from uuid::fmt: Braced Hyphenated Simple Urn);
