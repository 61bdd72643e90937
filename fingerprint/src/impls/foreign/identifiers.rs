//! Names of things: paths, addresses, URLs, versions and unique ids.

#[cfg(feature = "camino")]
const _: () = {
    fingerprint_derive::builtins! { in "camino"; camino::Utf8Path; camino::Utf8PathBuf; }
};

#[cfg(feature = "ipnet")]
const _: () = {
    fingerprint_derive::builtins! { in "ipnet"; ipnet::IpNet; ipnet::Ipv4Net; ipnet::Ipv6Net; }
};

each_version!("ipnetwork" ipnetwork, "ipnetwork-0_20" ipnetwork_0_20 => {
    fingerprint_derive::builtins! {
        in "ipnetwork";
        krate::IpNetwork; krate::Ipv4Network; krate::Ipv6Network;
    }
});

#[cfg(feature = "mac_address")]
const _: () = {
    fingerprint_derive::builtins! { in "mac_address"; mac_address::MacAddress; }
};

#[cfg(feature = "semver")]
const _: () = {
    fingerprint_derive::builtins! {
        in "semver";
        semver::Version; semver::VersionReq; semver::Comparator; semver::Op;
        semver::Prerelease; semver::BuildMetadata;
    }
};

each_version!("ulid" ulid, "ulid-1" ulid_1 => {
    fingerprint_derive::builtins! { in "ulid"; krate::Ulid; }
});

#[cfg(feature = "url")]
const _: () = {
    fingerprint_derive::builtins! { in "url"; url::Url; url::Origin; impl<S> url::Host<S>; }
};

#[cfg(feature = "uuid")]
const _: () = {
    if_present!(in "uuid" from uuid: Uuid NonNilUuid Timestamp Variant Version);
    if_present!(in "uuid" from uuid::fmt: Braced Hyphenated Simple Urn);
};
