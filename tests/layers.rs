//! The rules of the architecture. They are checked on the paths that the code names, wherever those stand, and each
//! path is followed from the root of its crate. So no `as`, `super` or re-export hides where it leads.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use std::fs;
use std::path::{Path, PathBuf};

/// The modules of the runtime, lowest first.
const LAYERS: [&str; 15] = [
    "flag",
    "error",
    "work",
    "integers",
    "reduction",
    "ring",
    "kernels",
    "numbers",
    "words",
    "expression",
    "field",
    "methods",
    "character",
    "points",
    "serialization",
];

type Names = Vec<String>;

/// A path as it is written in a module, with one branch of each list in braces.
struct Mention {
    module: Names,
    path: Names,
}

impl Mention {
    /// The path from the root of the crate, if it starts with `crate`, `self` or `super`.
    fn target(&self) -> Option<Names> {
        ["crate", "self", "super"].contains(&&*self.path[0]).then_some(())?;
        let mut target = self.module.clone();
        for name in &self.path {
            match &**name {
                "crate" => target.clear(),
                "super" => drop(target.pop()),
                "self" => {}
                _ => target.push(name.clone()),
            }
        }
        Some(target)
    }
}

/// Reads a path from the start of the tokens, and returns its branches and the tokens after it.
fn branches(tokens: &[TokenTree]) -> (Vec<Names>, &[TokenTree]) {
    match tokens {
        [TokenTree::Ident(name), first, second, rest @ ..] if format!("{first}{second}") == "::" => {
            let (ends, rest) = branches(rest);
            (ends.into_iter().map(|end| [vec![name.to_string()], end].concat()).collect(), rest)
        }
        [TokenTree::Ident(name), rest @ ..] => (vec![vec![name.to_string()]], rest),
        [TokenTree::Group(list), rest @ ..] => {
            let tokens = Vec::from_iter(list.stream());
            let items = tokens.split(|token| token.to_string() == ",").filter(|item| !item.is_empty());
            (items.flat_map(|item| branches(item).0).collect(), rest)
        }
        _ => (vec![Vec::new()], tokens),
    }
}

/// Adds the paths of some code, apart from those of its tests.
fn scan(code: TokenStream, module: &[String], found: &mut Vec<Mention>) {
    let tokens = Vec::from_iter(code);
    let is_body =
        |token: &TokenTree| matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace);
    let mut rest = &tokens[..];
    while let [first, after @ ..] = rest {
        rest = match (first, after) {
            (TokenTree::Group(attribute), _)
                if ["test", "cfg (test)"].contains(&&*attribute.stream().to_string()) =>
            {
                let end = after.iter().position(|token| is_body(token) || token.to_string() == ";");
                &after[end.map_or(0, |end| end + 1)..]
            }
            // `pub(crate)` names no module.
            (TokenTree::Ident(word), [TokenTree::Group(_), after @ ..]) if word == "pub" => after,
            (TokenTree::Ident(word), [name, TokenTree::Group(body), after @ ..]) if word == "mod" => {
                scan(body.stream(), &[module, &[name.to_string()]].concat(), found);
                after
            }
            (TokenTree::Ident(_), _) => {
                let (paths, after) = branches(rest);
                found.extend(paths.into_iter().map(|path| Mention { module: module.into(), path }));
                after
            }
            (TokenTree::Group(group), _) => {
                scan(group.stream(), module, found);
                after
            }
            _ => after,
        };
    }
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect()
}

/// The paths of a module, given its file or its folder.
fn mentions(source: &Path, module: &[String]) -> Vec<Mention> {
    if source.is_file() {
        let mut found = Vec::new();
        scan(fs::read_to_string(source).unwrap().parse().unwrap(), module, &mut found);
        return found;
    }
    let of_entry = |path: PathBuf| match path.file_stem().unwrap().to_str().unwrap() {
        "lib" | "mod" => mentions(&path, module),
        "tests" => Vec::new(),
        name => mentions(&path, &[module, &[name.into()]].concat()),
    };
    entries(source).into_iter().flat_map(of_entry).collect()
}

#[test]
fn each_layer_uses_only_those_below_and_no_method_knows_another() {
    let all = mentions(Path::new("jacobi-runtime/src"), &[]);
    let level = |name: &String| LAYERS.iter().position(|layer| layer == name);
    let exports: Vec<_> = all.iter().filter(|each| each.module.is_empty() && each.path.len() > 1).collect();
    let mut checked = 0;
    for mention in all.iter().filter(|each| {
        each.module.first().is_some_and(|name| Path::new("jacobi-runtime/src").join(name).is_dir())
    }) {
        let Some(mut target) = mention.target() else { continue };
        let place = format!("{} names {}", mention.module.join("::"), mention.path.join("::"));
        assert!(!target.is_empty(), "{place}, which gives the whole crate another name");
        if level(&target[0]).is_none() {
            let export = exports.iter().find(|export| export.path.last() == target.first());
            target = export.unwrap_or_else(|| panic!("{place}, which is in no layer")).path.clone();
        }
        // A name that the root takes from another crate has no level, and passes.
        let ours = level(&mention.module[0]).unwrap_or_else(|| panic!("{place}, but is in no layer"));
        assert!(level(&target[0]) <= Some(ours), "{place}, which is in a higher layer");
        if let [layer, method, ..] = &mention.module[..]
            && (layer, &target[0]) == (&"methods".into(), &"methods".into())
            && method != "choice"
        {
            let is_own = target.get(1).is_some_and(|name| name == method || name == "common");
            assert!(is_own, "{place}, but a method may use only itself and `common`");
        }
        checked += 1;
    }
    assert!(checked > 0);
}
