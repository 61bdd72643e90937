//! `samples!`.

#![allow(dead_code)]

mod file;
#[path = "../support/kept_file.rs"]
mod kept_file;
mod logic;

use std::env;
use std::path::Path;

const CHILD: &str = "child";
const FILE_NAME: &str = "order.samples";

#[test]
fn child() {
    let Some(path) = env::var_os("TEST_PATH") else {
        return file::call(Path::new("tests/samples/version-1.samples"), "all");
    };
    let (path, list) = (Path::new(&path), env::var("TEST_LIST").unwrap());
    match list.split_once("::") {
        Some(edit) => logic::call(path, edit),
        None => file::call(path, &list),
    }
}
