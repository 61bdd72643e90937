//! Dates and times.

#[cfg(feature = "chrono")]
const _: () = {
    fingerprint_derive::builtins! {
        in "chrono";
        impl<Tz: chrono::TimeZone> chrono::DateTime<Tz>;
        chrono::Utc; chrono::FixedOffset;
        chrono::NaiveDate; chrono::NaiveDateTime; chrono::NaiveTime; chrono::NaiveWeek;
        chrono::TimeDelta; chrono::Days; chrono::Months;
        chrono::IsoWeek; chrono::Month; chrono::Weekday;
    }
    if_present!(in "chrono" from chrono: Local WeekdaySet);
};

each_version!("jiff" jiff, "jiff-0_2" jiff_0_2 => {
    fingerprint_derive::builtins! {
        in "jiff";
        krate::Timestamp; krate::SignedDuration;
        krate::Span; krate::SpanFieldwise; krate::Unit; krate::RoundMode;
        krate::civil::Date; krate::civil::DateTime; krate::civil::Time;
        krate::civil::ISOWeekDate; krate::civil::Weekday; krate::civil::Era;
        krate::tz::Offset; krate::tz::TimeZone; krate::tz::Dst;
    }
});
#[cfg(feature = "jiff")]
const _: () = {
    fingerprint_derive::builtins! { in "jiff"; jiff::ZonedDateTime; }
};
#[cfg(feature = "jiff-0_2")]
const _: () = {
    fingerprint_derive::builtins! { in "jiff"; jiff_0_2::Zoned as "ZonedDateTime"; }
};

#[cfg(feature = "time")]
const _: () = {
    if_present! {
        in "time" from time:
        Date Time PrimitiveDateTime OffsetDateTime UtcDateTime UtcOffset Timestamp
        Duration Month Weekday
    }
};
