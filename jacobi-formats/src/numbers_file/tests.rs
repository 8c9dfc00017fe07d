use super::{Known, NumbersFile};
use crate::Format;
use crate::report::numbers::Numbers;
use crate::setting::Setting;
use jacobi::{Character, CyclotomicNumbers, Field, Method, Order};
use proptest::prelude::*;

/// A fixed seed for property tests, and no files left behind.
fn seeded(cases: u32) -> ProptestConfig {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(1908);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..Default::default() }
}

fn character(e: usize, start: u128) -> Character {
    let field = Field::primes(Order::new(e).unwrap(), start.into()..=u128::MAX.into()).next();
    Character::new(&field.unwrap(), e).unwrap()
}

fn read(text: impl AsRef<[u8]>, e: usize) -> Result<CyclotomicNumbers, String> {
    let file = NumbersFile::read("text", text.as_ref(), Order::new(e).unwrap(), Known::default());
    file.map(|file| file.numbers).map_err(|error| error.to_string())
}

fn written(chi: &Character, all: bool, format: Format) -> Vec<u8> {
    let mut bytes = Vec::new();
    Numbers { setting: &Setting::new(chi, Method::Auto), numbers: &chi.numbers().unwrap(), all }
        .write(&mut bytes, format)
        .unwrap();
    bytes
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn all_that_we_write_reads_back(e in 2..=20usize, bits in 0..100u32, all: bool) {
        let chi = character(e, 1 << (bits * bits / 100));
        for &format in Format::ALL {
            let known = Known { field: Some(chi.field()).filter(|_| e == 2), ..Known::default() };
            let found = NumbersFile::read("text", &written(&chi, all, format)[..], chi.order(), known);
            prop_assert_eq!(found.map(|file| file.numbers), Ok(chi.numbers().unwrap()), "{}", format);
        }
    }
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn damage_is_refused_or_harmless(
        format in prop::sample::select(Format::ALL), all: bool,
        edits in prop::collection::vec((any::<prop::sample::Index>(), prop::sample::select(&b"0179 ,;.\n\r\t\"[](){}eE-\0\xff\xc3"[..])), 1..4),
    ) {
        let chi = character(4, 5000);
        let mut bytes = written(&chi, all, format);
        edits.iter().for_each(|(at, byte)| *at.get_mut(&mut bytes) = *byte);
        if let Ok(numbers) = read(bytes, 4) {
            prop_assert_eq!(numbers, chi.numbers().unwrap());
        }
    }

    #[test]
    fn damage_to_printed_numbers_is_refused_or_harmless(
        text in prop::sample::select(&PRINTED[..]),
        edits in prop::collection::vec((any::<prop::sample::Index>(), "[019 ,;.\n\\[\\](){}\\\\&$%#_=:>₃−…-]"), 1..4),
    ) {
        let mut pieces: Vec<_> = text.chars().map(String::from).collect();
        edits.into_iter().for_each(|(at, piece)| *at.get_mut(&mut pieces) = piece);
        if let Ok(numbers) = read(pieces.concat(), 3) {
            prop_assert_eq!(numbers, read(PLAIN, 3).unwrap());
        }
    }
}

/// The numbers of `PLAIN`.
const PRINTED: [&str; 4] = [
    "{{1091, 1114, 1130}, {1114, 1130, 1092}, {1130, 1092, 1114}}",
    "\\begin{array}{ccc}1091&1114&1130\\\\\\hline 1114&1130&1092\\\\1130&1092&1114\\end{array}",
    "  [,1] [,2]\n[1,] 1091 1114\n[2,] 1114 1130\n[3,] 1130 1092\n  [,3]\n[1,] 1130\n[2,] 1092\n[3,] 1114\n",
    "(0,0)_3 = 1091, (0,1)_3 = (1,0)_3 = 1114, (0,2)_{3} = 1130, (1,2)_3 = 1092",
];

/// Order 3 with q = 10009 and generator 11.
const PLAIN: &str = "a,b,count\n0,0,1091\n0,1,1114\n0,2,1130\n1,2,1092\n";

#[test]
fn files_as_people_save_them() {
    let expected = read(PLAIN, 3).unwrap();
    let utf16 =
        |to_bytes: fn(u16) -> [u8; 2], text: &str| text.encode_utf16().flat_map(to_bytes).collect::<Vec<_>>();
    let mut files =
        Vec::from([u16::to_le_bytes, u16::to_be_bytes].map(|ends| utf16(ends, &format!("\u{feff}{PLAIN}"))));
    files.push(format!("Nombres à l'ordre 3 [F_10009]\r\r{}", PLAIN.replace('\n', "\r")).into());
    let texts = [
        "\u{feff}sep=;\r\n\r\nCOUNT;note;B;A\r\n1091;;0;0\r\n;;;\r\n1.114;x;0;1\r\n1130,0;;1;1\r\n1.092,00;;1;2\r\nTotal;;;\r\n",
        "0 0 1091.0\n\n0\t1  1,114\n0 2 1,130\n1 2 1,092\n",
        "a,b,count\n0,0,\"1,091\"\n0,1,\"1,114\"\n0,2,=\"1130\"\n1,2,'1092\n",
        "(0, 0) = 1091\n(1,0): 1114\n(0,2) = 1 130\n(2,1)=1092",
        "%1 = \n[1091 1114 1130]\n\n[1114 1130 1092]\n\n[1130 1092 1114]\n",
        "M = matrix(ZZ, [[1091, 1114,\n 1130], [1114, 1130, 1092], [1130, 1092, 1114]])",
        ";V1;V2;V3\n1;1.091;1.114;1.130\n2;1.114;1.130;1.092\n3;1.130;1.092;1.114\n",
        ",0,1,2\n0,1091,1114,1130\n1,1114,1130,1092\n2,1130,1092,1114\n",
        "[{\"a\":0,\"b\":0,\"count\":1091.0},{\"a\":0,\"b\":1,\"count\":\"1114\"},{\"a\":0,\"b\":2,\"count\":1130},{\"a\":1,\"b\":2,\"count\":1092}]",
    ];
    for file in files.into_iter().chain(texts.into_iter().chain(PRINTED).map(Vec::from)) {
        assert_eq!(read(&file, 3).as_ref(), Ok(&expected), "{}", String::from_utf8_lossy(&file));
    }
}

#[test]
fn each_fault_is_named() {
    let cases = [
        (PLAIN.replace("0,2,1130\n", ""), "the class of (0,2) is missing"),
        (format!("{PLAIN}1,0,5\n"), "(0,1) = 1114 (line 3) and (1,0) = 5 (line 6) disagree"),
        (PLAIN.replace("1114", "many"), "line 3: `many` is not a number"),
        (PLAIN.replace("1114", "1.23E+18"), "line 3: `1.23E+18` was rounded"),
        (PLAIN.replace("1114", "1114.5"), "line 3: `1114.5` is not a whole number"),
        (PLAIN.replace("1114", "-1114"), "is negative"),
        (PLAIN.replace("1114", "1,114"), "line 3: there are too many cells"),
        (PLAIN.replace("1,2,", "#N/A,2,"), "line 5: `#N/A` is not a number"),
        (PLAIN.replace("1,2,", "1,3,"), "line 5: a and b run from 0 to 2"),
        (PLAIN.replace("1114", "1"), "the identity"),
        ("1 2 3 4\n".into(), "line 1: 4 cells"),
        ("{\"version\": 2}".into(), "newer release"),
        ("PK\u{3}\u{4}\u{14}\0\0\0\u{8}\0".into(), "not text"),
        (String::new(), "no numbers"),
    ];
    for (text, words) in cases {
        let message = read(&text, 3).unwrap_err();
        assert!(message.contains(words), "{text}: {message}");
    }
    assert!(read("0,0,1\n0,1,2\n", 2).unwrap_err().contains("q = 9 and q = 7"));
}
