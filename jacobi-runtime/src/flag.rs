//! The options that an error may name.

/// Writes an option as one front end does.
pub type Spelling = fn(Flag) -> &'static str;

macro_rules! flags {
    ($($flag:ident $command:literal $keyword:literal)*) => {
        /// An option of the command, which is also a keyword in Python. See [`Error::naming`](crate::Error::naming).
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[allow(missing_docs)]
        pub enum Flag { $($flag),* }

        impl Flag {
            /// The option as the command spells it.
            pub fn in_command(self) -> &'static str {
                match self { $(Self::$flag => $command),* }
            }

            /// The option as Python spells it.
            pub fn in_python(self) -> &'static str {
                match self { $(Self::$flag => $keyword),* }
            }
        }
    };
}

flags! {
    Aprcl "--aprcl" "aprcl="
    BuiltInTemplates "--built-in-templates" "built_in_templates="
    Bundle "--bundle" "bundle="
    Check "--check" "check="
    Complex "--complex" "complex="
    Convention "--convention" "convention="
    Digits "--digits" "digits="
    Elements "--elements" "elements="
    Equation "--equation" "equation="
    Evaluator "--evaluator" "evaluator="
    Expansion "--expansion" "expansion="
    Field "--field" "field="
    Force "--force" "force="
    Generator "--generator" "generator="
    L "--l" "l="
    Lang "--lang" "lang="
    Method "--method" "method="
    Modulus "--modulus" "modulus="
    N "--n" "n="
    NoLock "--no-lock" "no_lock="
    Of "--of" "of="
    Order "--order" "order="
    Out "--out" "out="
    Pair "--pair" "pair="
    Power "--power" "power="
    Ring "--ring" "ring="
    Shard "--shard" "shard="
    Shift "--shift" "shift="
    Template "--template" "templates="
    Traces "--traces" "traces="
    Unroll "--unroll" "unroll="
}
