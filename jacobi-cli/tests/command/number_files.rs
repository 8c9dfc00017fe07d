//! Numbers as other programs print them, and what a file states about its field.

use crate::common::{answer, answer_in, command, json, refused_in};
use serde_json::{Value, json};
use tempfile::TempDir;

type Matrix = Vec<Vec<u64>>;

fn folder(text: &str) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("f"), text).unwrap();
    folder
}

#[track_caller]
fn read(text: &str, options: &str) -> Value {
    let output =
        command(folder(text).path(), &format!("sums --numbers f --format json {options}")).output().unwrap();
    assert!(output.status.success(), "{text}\n{}", String::from_utf8_lossy(&output.stderr));
    serde_json::from_slice(&output.stdout).unwrap()
}

#[track_caller]
fn refused(text: &str, options: &str, words: &str) {
    refused_in(folder(text).path(), &format!("sums --numbers f {options}"), words);
}

fn matrix(options: &str) -> Matrix {
    serde_json::from_value(json(&format!("numbers --all {options}"))["matrix"].take()).unwrap()
}

fn join(items: impl Iterator<Item = String>, separator: &str) -> String {
    items.collect::<Vec<_>>().join(separator)
}

/// In the templates, `@` is what they hold, `<a>` and `<b>` count from 0, and `<A>` and `<B>` from 1.
fn print(matrix: &Matrix, [whole, row, between_rows, cell, between_cells]: [&str; 5]) -> String {
    let fill = |template: &str, [from_0, from_1]: [&str; 2], at: usize, inner: String| {
        template.replace('@', &inner).replace(from_0, &at.to_string()).replace(from_1, &(at + 1).to_string())
    };
    let cells = |counts: &[u64]| {
        let cells = counts.iter().enumerate().map(|(b, n)| fill(cell, ["<b>", "<B>"], b, n.to_string()));
        join(cells, between_cells)
    };
    let rows = matrix.iter().enumerate().map(|(a, counts)| fill(row, ["<a>", "<A>"], a, cells(counts)));
    whole.replace('@', &join(rows, between_rows)).replace("<e>", &matrix.len().to_string())
}

const MATHEMATICA: [&str; 5] = ["In[7]:= m\n\nOut[7]= {@}", "{@}", ", ", "@", ",\n "];
const SUBSCRIPTS: [&str; 5] = ["@", "@", "\n", "(<a>,<b>)_<e> = @", "\n"];
const GRID: [&str; 5] = ["@", "@", "\n", "@", " "];
const SPELLINGS: &[[&str; 5]] = &[
    MATHEMATICA,
    SUBSCRIPTS,
    ["{@}", "@", ", ", "{<a>,<b>}->@", ", "],
    ["{@}", "@", ", ", "{<a>, <b>, @}", ", "],
    ["> m\n@", "[<A>,] @", "\n", "@", " "],
    ["@", "## [<A>,] @", "\n", "@", " "],
    ["\"\",\"V1\",\"V2\"\n@", "\"<A>\",@", "\n", "@", ","],
    ["m <- rbind(@)", "c(@)", ",\n", "@L", ", "],
    ["matrix(c(@), nrow = <e>, byrow = TRUE)", "@", ",\n", "@", ", "],
    ["array([@], dtype=int64)", "[@]", ",\n       ", "@.", ", "],
    ["[@]", "[@]", ", ", "np.int64(@)", ", "],
    ["(@)", "(@)", ", ", "mpz(@)", ", "],
    ["<e>×<e> Matrix{Int64}:\n@", " @", "\n", "@", "  "],
    ["Matrix(<e>, <e>, [@])", "[@]", ", ", "@", ", "],
    ["⎡@⎦", "@", "⎥\n⎢ ⎥\n⎢", "@", "  "],
    ["\\begin{pmatrix}@\\end{pmatrix}", "@", "\\\\", "@", "&"],
    [
        "\\[ M_{<e>} = \\left[\\begin{array}{*{<e>}{r}} @ \\end{array}\\right] \\]",
        "@",
        "\n\\\\[2pt] ",
        "{@}",
        "\n & ",
    ],
    ["% 1 2 3\n\\begin{tabular}{|p{2cm}|c|}\\hline\n@\\end{tabular}", "@ \\\\ \\hline\n", "", "$@$", " & "],
    ["\\toprule\n@\\bottomrule", "\\textbf{row} & @ \\\\ \\cline{1-2}\n", "", "\\num{@}", " & "],
    ["\\begin{align*}@\\end{align*}", "@", " \\\\\n", "(<a>,<b>)_{<e>} &= @", ", & "],
    ["@.", "@", "; ", "$(<a>, <b>)_e = @$", ", "],
    ["@", "@", "\n", "$A_{<a>,<b>} = @$", "\n"],
    ["@", "@", "\n", "M[<a>][<b>] := @;", "\n"],
    ["{@}", "@", ", ", "(<a>, <b>): @", ", "],
    ["Counter({@})", "@", ",\n ", "(<a>, <b>): np.int64(@)", ",\n "],
    ["dict_items([@])", "@", ", ", "((<a>, <b>), @)", ", "],
    ["{@}", "@", ", ", "\"<a>,<b>\": @", ", "],
    ["{@}", "<a>: {@}", ", ", "<b>: @", ", "],
    ["{@}", "<a>: [@]", ", ", "@", ", "],
    ["[@]", "@", ", ", "{'a': <a>, 'b': <b>, 'count': @}", ", "],
];

#[test]
fn each_spelling_gives_the_sums_of_its_field() {
    for (e, q) in [(2, 10007), (2, 5), (3, 10009), (4, 13), (6, 1000003), (9, 64)] {
        let options = format!("--order {e} --field {q}");
        let matrix = matrix(&options);
        let expected = json(&format!("sums {options}"));
        for spelling in SPELLINGS {
            let text = print(&matrix, *spelling);
            assert_eq!(read(&text, &options)["sums"], expected["sums"], "{text}");
        }
    }
}

#[test]
fn a_matrix_by_columns_or_in_blocks_of_them() {
    let options = "--order 10 --field 1031";
    let matrix = matrix(options);
    let expected = json(&format!("sums {options}"));
    let blocks = |width: usize, label: &str, heading: fn(std::ops::Range<usize>) -> String| {
        let block = |start: usize| {
            let columns = start..(start + width).min(10);
            let part = matrix.iter().map(|row| row[columns.clone()].to_vec()).collect();
            format!("{}\n{}\n", heading(columns), print(&part, ["@", label, "\n", "@", " "]))
        };
        join((0..10).step_by(width).map(block), "")
    };
    let transposed = (0..10).map(|b| matrix.iter().map(|row| row[b]).collect()).collect();
    assert_ne!(transposed, matrix);
    let mut texts = vec![print(&transposed, ["structure(c(@), dim = c(10L, 10L))", "@", ", ", "@L", ", "])];
    for width in [3, 4, 5, 10] {
        texts.push(blocks(width, "[<A>,] @", |columns| join(columns.map(|b| format!("[,{}]", b + 1)), " ")));
        texts.push(blocks(width, "<a> @", |columns| join(columns.map(|b| b.to_string()), " ") + " \\"));
        texts.push(blocks(width, "@", |columns| match columns.len() {
            1 => format!(" Column {}:\n", columns.end),
            _ => format!(" Columns {} through {}:\n", columns.start + 1, columns.end),
        }));
    }
    for text in texts {
        assert_eq!(read(&text, "--order 10")["sums"], expected["sums"], "{text}");
    }
}

#[test]
fn grouped_digits_chains_and_data_frames() {
    let expected = json("sums --order 3 --field 10009");
    for text in [
        "(0,0)₃ = 1,091, (0,1)₃ = (1,0)₃ = 1 114, (0,2)3 = 1{,}130, (1,2)_3 = 1\\,092",
        "{{10\\\n91, 1114, 1130}, {1114, 1130, 1092}, {1130, 1092, 1114}}",
        "  a b count\n1 0 0 1091\n2 0 1 1114\n3 0 2 1130\n4 1 2 1092\n",
    ] {
        assert_eq!(read(text, "--order 3")["sums"], expected["sums"], "{text}");
    }
}

#[test]
fn a_printed_fault_is_named() {
    let good = matrix("--order 6 --field 1000003");
    let mut bad = good.clone();
    bad[4][5] += 1;
    for spelling in SPELLINGS {
        refused(&print(&bad, *spelling), "--order 6", "disagree");
    }
    let text = print(&good, MATHEMATICA);
    let first = good[0][0].to_string();
    refused(&text, "--order 5", "order 5 needs 5 rows of 5 numbers");
    refused(&text.replacen(&first, &format!("-{first}"), 1), "--order 6", "is negative");
    refused(&text.replacen(&first, &format!("{first}.5"), 1), "--order 6", "is not a whole number");
    refused(&(text + &print(&bad, MATHEMATICA)), "--order 6", "disagree");
    refused(&print(&good, SUBSCRIPTS), "--order 12", "order 6, not 12");
    refused("{(0, 0): 1091, (0, 1): None}", "--order 3", "`None` is not a number");
    refused("array([[1, 2, ..., 3, 4],\n [5, 6, ..., 7, 8]])", "--order 50", "print them all");
}

#[test]
fn a_wrong_field_is_told_the_right_one() {
    let text = print(&matrix("--order 6 --field 1000003"), GRID);
    // Of the same parity, of the other, and without a character of order 6.
    for field in [7, 13, 11] {
        refused(&text, &format!("--order 6 --field {field}"), "belong to q = 1000003");
    }
    refused("0,0,1\n0,1,2\n", "--order 2 --field 11", "q = 9 or q = 7");
}

#[test]
fn our_files_pass_on_their_generator_and_modulus() {
    for choices in ["19 --generator 3", "2^61-1", "7^3", "7^3 --modulus x^3+3*x+2", "7^12"] {
        let expected = json(&format!("sums --order 6 --field {choices}"));
        for format in ["text", "json", "csv", "gp", "sage", "latex"] {
            let text = answer(&format!("numbers --order 6 --field {choices} --format {format}"));
            let found = read(&text, "--order 6");
            assert_eq!((&found["field"], &found["sums"]), (&expected["field"], &expected["sums"]), "{text}");
        }
    }
}

#[test]
fn latex_in_blocks_and_with_broken_numbers_is_read_back() {
    let cases = [
        (21, "43"),
        (49, "197"),
        (24, "7^2"),
        (2, "2^127-1"),
        (3, "2^127-1"),
        (4, "5^60"),
        (2, "2^521-1"),
        (3, "2^521-1"),
        (6, "2^521-1"),
        (3, "(2^61-1)^4"),
    ];
    for (e, field) in cases {
        let expected = json(&format!("sums --order {e} --field {field}"));
        for all in ["", "--all"] {
            let text = answer(&format!("numbers --order {e} --field {field} --format latex {all}"));
            assert_eq!(text.contains("longtable"), !all.is_empty(), "{text}");
            let found = read(&text, &format!("--order {e}"));
            assert_eq!((&found["field"], &found["sums"]), (&expected["field"], &expected["sums"]), "{text}");
        }
    }
}

#[test]
fn options_state_what_a_file_does_not() {
    let text = format!("generator 5 was not used\n{}", print(&matrix("--order 9 --field 19"), GRID));
    assert_eq!(read(&text, "--order 9")["field"], json!({"p": 19, "degree": 1}));
    assert!(
        answer_in(folder(&text).path(), "sums --order 9 --numbers f --generator 21")
            .contains("generator   2\n")
    );
    refused(&text, "--order 9 --modulus x+1", "takes no modulus");
    let text = print(&matrix("--order 5 --field 16 --modulus x^4+x^3+1"), GRID);
    let field = json!({"p": 2, "degree": 4, "modulus": [1, 0, 0, 1, 1]});
    assert_eq!(read(&text, "--order 5 --modulus x^4+x^3+1")["field"], field);
    assert_eq!(
        read(&text, "--order 5 --modulus x^4+x^3+1 --generator x")["field"]["generator"],
        json!([0, 1, 0, 0])
    );
}

#[test]
fn contradictions_are_refused() {
    let text = answer("numbers --order 9 --field 7^3 --format csv");
    assert_eq!(read(&text, "--order 9 --generator x+7 --modulus 2*x^3+5*x^2+1"), read(&text, "--order 9"));
    refused(&text, "--order 9 --generator x^5", "states the generator x, but --generator is x^5");
    refused(&text, "--order 9 --modulus x^3+3*x+2", "states the modulus x^3 + 6*x^2 + 4");
    refused(&text.replace(",x,", ",x^5,"), "--order 9", "do not come from this generator");
    refused(&text.replacen(",x,", ",x^5,", 1), "--order 9", "x^5 in line 2, but x in line 3");
    refused(&text.replace("7^3", "19"), "--order 9", "belong to q = 7^3");
    let text = print(&matrix("--order 3 --field 10009^2 --modulus x^2-11 --generator 11"), GRID);
    read(&text, "--order 3 --modulus x^2-11 --generator 11");
    refused(&text, "--order 3 --modulus x^2-11 --generator 121", "do not come from this generator");
}

#[test]
fn a_generator_passes_only_if_it_gives_the_numbers() {
    use jacobi::{Character, Field};
    for (p, e) in [(5, 2), (7, 3), (13, 4), (31, 6), (31, 30), (61, 12), (101, 25), (197, 49), (193, 64)] {
        let character = |g: u32| Character::new(&Field::new(p)?.with_generator(&g.to_string())?, e);
        let characters: Vec<_> = (1..p).filter_map(|g| character(g).ok()).collect();
        let numbers = characters[0].numbers().unwrap();
        for chi in &characters {
            assert_eq!(numbers.check_character(chi).is_ok(), chi.numbers().unwrap() == numbers, "{chi:?}");
        }
    }
}

/// In the field of 7^9 elements, the numbers of x also satisfy the congruence for x^2.
#[test]
fn a_generator_of_a_large_extension_field_is_true() {
    let of = |generator| format!("--order 9 --field 7^9 --generator {generator}");
    assert_ne!(matrix(&of("x")), matrix(&of("x^2")));
    let grid = print(&matrix(&of("x")), GRID);
    refused(&grid, "--order 9 --generator x^2", "do not come from this generator");
    let csv = answer(&format!("numbers {} --format csv", of("x")));
    refused(&csv.replace(",x,", ",x^2,"), "--order 9", "do not come from this generator");
    // The generator x^7 is conjugate to x, so it has the same numbers.
    for generator in ["x", "x^7"] {
        let expected = json(&format!("sums {}", of(generator)));
        let found = read(&grid, &format!("--order 9 --generator {generator}"));
        assert_eq!((&found["field"], &found["sums"]), (&expected["field"], &expected["sums"]));
    }
}

#[test]
fn a_file_that_is_not_unicode_is_told_to_be_saved_as_utf_8() {
    let text = "0 0 1\n0 1 1\n1 1 0\n";
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    let folder = folder("");
    let save = |bytes: &[u8]| std::fs::write(folder.path().join("f"), bytes).unwrap();
    for bytes in [[b"\xe0 l'ordre 3\n", text.as_bytes()].concat(), utf16(text)] {
        save(&bytes);
        refused_in(folder.path(), "sums --order 3 --numbers f", "save it as UTF-8");
    }
    save(&utf16(&format!("\u{feff}à l'ordre 3\r\n{text}")));
    assert!(answer_in(folder.path(), "sums --order 3 --numbers f").contains("J(1,1) = -1 - 3ζ"));
}

/// One list of more numbers than a row of a table may have.
#[test]
fn a_long_list_is_a_matrix() {
    let options = "--order 150 --field 151";
    let text = print(&matrix(options), ["@", "@", ",", "@", ","]);
    assert_eq!(read(&text, "--order 150 --n 1")["sums"], json(&format!("sums {options} --n 1"))["sums"]);
}

/// The numbers of p² are past the limits, but the Hasse–Davenport relation lifts them from those of p.
#[test]
fn a_generator_that_cannot_be_checked_is_refused() {
    use jacobi::{Character, Convention::PlusOne, Cyclotomic, CyclotomicNumbers, Field};
    let (e, p) = (495, 3_000_000_012_571_i128);
    let field = Field::new(p).unwrap();
    let g = Character::new(&field, e).unwrap().generator()[0].clone();
    let norm = field.with_generator(&g.pow(2).to_string()).unwrap();
    let small = Character::new(&norm, e).unwrap().numbers().unwrap();
    let lift = |i, j| match (i, j) {
        (0, 0) => Cyclotomic::new(small.order(), [p * p - 2]),
        _ => -(small.jacobi_sum_pair(i, j, PlusOne) * small.jacobi_sum_pair(i, j, PlusOne)),
    };
    let numbers = CyclotomicNumbers::from_jacobi_sums(small.order(), PlusOne, lift).unwrap();
    let text = join(numbers.minimal().map(|(class, n)| format!("{:?} = {n}", class.representative())), "\n");
    refused(&text, &format!("--order {e} --generator {g}"), "past the limits: give no generator");
    assert_eq!(read(&text, &format!("--order {e} --n 1"))["field"], json!({"p": p, "degree": 2}));
}
