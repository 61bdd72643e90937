//! The pairs of an old and a new type that stand at one path.

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;

/// A path is kept as its last stretch, since whole ones would take quadratic time in a deep graph.
#[derive(Clone)]
pub struct Path {
    /// The index of the pair that the stretch starts at.
    pub from: Option<usize>,
    pub steps: String,
}

impl Path {
    pub const ROOT: Path = Path {
        from: None,
        steps: String::new(),
    };

    pub fn then(&self, step: &str) -> Path {
        Path {
            from: self.from,
            steps: [&self.steps, step].concat(),
        }
    }
}

pub struct Pair {
    pub types: [usize; 2],
    /// The first that led here.
    pub path: Path,
    /// The pairs that hold this one, once for each use.
    pub holders: Vec<usize>,
    /// Something that counts in `FINGERPRINT` differs in it.
    pub differs: bool,
}

/// In the order in which they were met.
#[derive(Default)]
pub struct Pairs {
    pub list: Vec<Pair>,
    indexes: BTreeMap<[usize; 2], usize>,
}

impl Pairs {
    pub fn has(&self, types: [usize; 2]) -> bool {
        self.indexes.contains_key(&types)
    }

    pub fn meet(&mut self, types: [usize; 2], path: &Path) {
        let index = *self.indexes.entry(types).or_insert_with(|| {
            self.list.push(Pair {
                types,
                path: path.clone(),
                holders: Vec::new(),
                differs: false,
            });
            self.list.len() - 1
        });
        self.list[index].holders.extend(path.from);
    }

    pub fn spell(&self, path: &Path) -> String {
        let stretches =
            core::iter::successors(Some(path), |path| Some(&self.list[path.from?].path));
        let mut stretches: Vec<&str> = stretches.map(|path| path.steps.as_str()).collect();
        stretches.reverse();
        stretches.concat()
    }

    /// Two pairs with one type on `side`, the earlier one first, in which nothing differs at any
    /// depth. Where something does, that explains why the other side has two types.
    pub fn sharing(&self, side: usize) -> Vec<[&Pair; 2]> {
        let mut differs: Vec<bool> = self.list.iter().map(|pair| pair.differs).collect();
        let mut waiting: Vec<usize> = (0..differs.len()).filter(|&index| differs[index]).collect();
        while let Some(index) = waiting.pop() {
            for &holder in &self.list[index].holders {
                if !core::mem::replace(&mut differs[holder], true) {
                    waiting.push(holder);
                }
            }
        }
        let mut firsts: BTreeMap<usize, &Pair> = BTreeMap::new();
        let alike = self
            .list
            .iter()
            .zip(differs)
            .filter(|(_, differs)| !differs);
        alike
            .map(|(pair, _)| [*firsts.entry(pair.types[side]).or_insert(pair), pair])
            .filter(|[first, pair]| first.types != pair.types)
            .collect()
    }
}
