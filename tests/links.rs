//! Checks that every relative link of every Markdown page leads to a file, and to a heading if it names one.

use std::fs;
use std::path::{Path, PathBuf};

/// The Markdown pages under a folder. Build folders and Python environments mark themselves by a file.
fn pages(folder: &Path) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder).unwrap().map(Result::unwrap) {
        let path = entry.path();
        let foreign = [".git", "target"].iter().any(|name| path.ends_with(name))
            || ["CACHEDIR.TAG", "pyvenv.cfg"].iter().any(|mark| path.join(mark).exists());
        if entry.file_type().unwrap().is_dir() && !foreign {
            found.extend(pages(&path));
        } else if path.extension() == Some("md".as_ref()) {
            found.push(path);
        }
    }
    found
}

/// The lines that are not in a fenced block of code.
fn prose(text: &str) -> impl Iterator<Item = &str> {
    let mut in_code = false;
    text.lines().filter(move |line| {
        let is_fence = line.trim_start().starts_with("```");
        in_code ^= is_fence;
        !in_code && !is_fence
    })
}

/// The anchors that GitHub gives to the headings. It numbers those that repeat.
fn anchors(text: &str) -> Vec<String> {
    let mut found = Vec::new();
    for heading in prose(text).filter(|line| line.starts_with('#')) {
        let title = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        let plain =
            title.replace(|c: char| !(c.is_alphabetic() || c.is_ascii_digit() || "-_".contains(c)), "");
        let mut names = std::iter::once(plain.clone()).chain((1..).map(|n| format!("{plain}-{n}")));
        found.push(names.find(|name| !found.contains(name)).unwrap());
    }
    found
}

/// The relative targets of `[text](target)` and `[label]: target`, outside code.
fn targets(text: &str) -> Vec<String> {
    let lines = Vec::from_iter(prose(text)).join("\n");
    let outside_code = Vec::from_iter(lines.split('`').step_by(2)).join("code").replace("\\]", "");
    let inline = outside_code.split("](").skip(1);
    let defined = outside_code.lines().filter_map(|line| Some(line.strip_prefix('[')?.split_once("]: ")?.1));
    let all = inline.chain(defined).filter_map(|rest| rest.split([')', ' ', '\n']).next());
    all.filter(|target| !target.contains(':')).map(String::from).collect()
}

/// The targets in the text of a page that lead nowhere.
fn dead_links(page: &Path, text: &str) -> Vec<String> {
    let is_dead = |target: &String| {
        let (name, anchor) = target.split_once('#').unwrap_or((target, ""));
        let file = if name.is_empty() { page.into() } else { page.parent().unwrap().join(name) };
        let has_anchor = || anchors(&fs::read_to_string(&file).unwrap()).iter().any(|found| found == anchor);
        !(file.exists() && (anchor.is_empty() || has_anchor()))
    };
    targets(text).into_iter().filter(is_dead).collect()
}

#[test]
fn every_link_leads_somewhere() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let pages = pages(root);
    assert!(pages.contains(&root.join("docs/methods.md")));
    let mut faults = Vec::new();
    for page in pages {
        let dead = dead_links(&page, &fs::read_to_string(&page).unwrap());
        faults.extend(dead.iter().map(|target| format!("{}: {target}", page.display())));
    }
    assert!(faults.is_empty(), "these links are dead:\n{}", faults.join("\n"));
}

#[test]
fn dead_files_and_anchors_are_found() {
    let text = "[a](docs/methods.md#p-adic) [b](gone.md) [`c`](docs/methods.md#gone) `d[0](code)` Z\\[ζ\\](1)\n\
                ```\n[e](code)\n```\n[f](#manual) [g\nh](#gone) [i](https://arxiv.org)\n[j]: gone.svg";
    let page = Path::new(env!("CARGO_MANIFEST_DIR")).join("README.md");
    assert_eq!(dead_links(&page, text), ["gone.md", "docs/methods.md#gone", "#gone", "gone.svg"]);
    assert_eq!(anchors("# Sato–Tate, `x`\n```\n# code\n```\n## A\n## A"), ["satotate-x", "a", "a-1"]);
}
