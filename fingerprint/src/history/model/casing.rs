//! The names that serde's `rename_all` gives. An unknown rule leaves a name as it is.

use alloc::borrow::ToOwned;
use alloc::string::String;

/// For a variant, whose name is in `PascalCase`.
pub fn of_variant(name: &str, rule: &str) -> String {
    let mut snake = String::new();
    for letter in name.chars() {
        snake.extend((letter.is_uppercase() && !snake.is_empty()).then_some('_'));
        snake.push(letter.to_ascii_lowercase());
    }
    match rule {
        "lowercase" => name.to_ascii_lowercase(),
        _ => apply(rule, name, snake, name.to_owned()),
    }
}

/// For a field, whose name is in `snake_case`.
pub fn of_field(name: &str, rule: &str) -> String {
    let words = name
        .split('_')
        .map(|word| with_initial(word.to_owned(), str::make_ascii_uppercase));
    apply(rule, name, name.to_owned(), words.collect())
}

fn apply(rule: &str, name: &str, snake: String, pascal: String) -> String {
    match rule {
        "UPPERCASE" => name.to_ascii_uppercase(),
        "PascalCase" => pascal,
        "camelCase" => with_initial(pascal, str::make_ascii_lowercase),
        "snake_case" => snake,
        "SCREAMING_SNAKE_CASE" => snake.to_ascii_uppercase(),
        "kebab-case" => snake.replace('_', "-"),
        "SCREAMING-KEBAB-CASE" => snake.to_ascii_uppercase().replace('_', "-"),
        _ => name.to_owned(),
    }
}

fn with_initial(mut word: String, change: fn(&mut str)) -> String {
    word.get_mut(..1).into_iter().for_each(change);
    word
}
