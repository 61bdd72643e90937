//! Dates and times.

#[cfg(feature = "chrono")]
fingerprint_derive::builtins! {
    in "chrono";
    impl<Tz: chrono::TimeZone> chrono::DateTime<Tz>;
    chrono::Utc; chrono::FixedOffset;
    chrono::NaiveDate; chrono::NaiveDateTime; chrono::NaiveTime; chrono::NaiveWeek;
    chrono::TimeDelta; chrono::Days; chrono::Months;
    chrono::IsoWeek; chrono::Month; chrono::Weekday;
}
#[cfg(feature = "chrono")]
if_present!(in "chrono" from chrono: Local WeekdaySet);

#[cfg(feature = "jiff")]
fingerprint_derive::builtins! {
    in "jiff";
    jiff::Timestamp; jiff::ZonedDateTime; jiff::SignedDuration;
    jiff::Span; jiff::SpanFieldwise; jiff::Unit; jiff::RoundMode;
    jiff::civil::Date; jiff::civil::DateTime; jiff::civil::Time;
    jiff::civil::ISOWeekDate; jiff::civil::Weekday; jiff::civil::Era;
    jiff::tz::Offset; jiff::tz::TimeZone; jiff::tz::Dst;
}

#[cfg(feature = "time")]
if_present! {
    in "time" from time:
    Date Time PrimitiveDateTime OffsetDateTime UtcDateTime UtcOffset Timestamp
    Duration Month Weekday
}
