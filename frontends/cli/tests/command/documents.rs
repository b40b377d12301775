use std::fs;

use crate::{cgcd, root};

/// Each `$ cgcd` line of the `console` blocks, and the lines up to the next prompt.
fn examples(page: &str) -> Vec<(&str, String)> {
    let mut examples: Vec<(&str, String)> = Vec::new();
    let mut in_block = false;
    for line in page.lines() {
        if line.starts_with("```") {
            in_block = line == "```console";
            examples.push(("", String::new()));
        } else if let Some(command) = line.strip_prefix("$ ").filter(|_| in_block) {
            examples.push((command, String::new()));
        } else if let Some((_, output)) = examples.last_mut() {
            output.extend([line, "\n"]);
        }
    }
    examples.into_iter().filter_map(|(command, output)| Some((command.strip_prefix("cgcd ")?, output))).collect()
}

#[test]
fn the_documents_show_real_output() {
    let docs = fs::read_dir(root().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let mut count = 0;
    let releases = fs::read_dir(root().join("tests/released")).unwrap();
    let answers = releases.map(|entry| entry.unwrap().path().join("answers.md"));
    for path in docs.chain(answers).chain([root().join("README.md")]) {
        if path.extension().is_none_or(|extension| extension != "md") || !path.exists() {
            continue;
        }
        for (command, expected) in examples(&fs::read_to_string(&path).unwrap()) {
            let outcome = cgcd(command);
            assert_eq!(outcome.out + &outcome.err, expected, "{}: cgcd {command}", path.display());
            count += 1;
        }
    }
    assert!(count > 0);
}
