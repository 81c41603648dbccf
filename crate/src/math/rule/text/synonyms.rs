//! Everyday words, put into the language's own before it is read.

use std::sync::LazyLock;

use super::tokens::{Token, tokens};

/// These mean nothing, wherever they stand.
const FILLERS: &str = "the a an is are be must should that which whose has have only it its there";

/// The plain tokens, and the phrases that mean them. The longest phrase that fits is taken.
const SYNONYMS: &str = "
    >= : at least | greater than or equal to | no less than | no fewer than | no smaller than | not less than
    <= : at most | less than or equal to | no more than | not more than | no greater than | no larger than
    <= : no bigger than | not exceeding | up to
    > : more than | greater than | larger than | bigger than | exceeding | exceeds | above | over
    < : less than | fewer than | smaller than | below | under
    = : exactly | precisely | equal to | equals
    != : not equal to | other than | < >
    or-more : or more | or greater | or larger | or above
    or-less : or less | or fewer | or smaller | or below
    ≡ : congruent to | congruent
    mod : modulo | %
    multiples : multiples of | multiple of | divisible by
    parts : part | every part | each part | all parts | summands | parts of size | part of size | part sizes
    length : number of parts | number of summands | count of parts | num parts
    sizes : number of sizes | number of part sizes | number of different parts | number of distinct parts
    sizes : different sizes | distinct sizes | different part sizes | distinct part sizes
    sizes : number of different sizes | number of distinct part sizes | number of different part sizes
    count of : number of
    largest : largest part | greatest | greatest part | biggest | biggest part | first part
    largest : max | max part | maximum | maximum part
    least : least part | smallest | smallest part | min | min part | minimum | minimum part
    durfee : durfee square | durfee size | durfee square size | durfee square of side | durfee square of size
    gap : gaps | difference | differences | differ by | parts differ by | parts differing by
    gap : consecutive parts differ by | adjacent parts differ by | successive parts differ by
    gap : neighbouring parts differ by | neighboring parts differ by | difference between parts
    gap >= : minimum gap | minimum difference | minimal difference
    gap != 1 : no consecutive parts | no two consecutive parts | no consecutive integers
    repeats : multiplicity | multiplicities
    appears : appear | appearing | occurs | occur | occurring | used
    1 times : once
    2 times : twice
    distinct : different | unequal | unique | strict | all distinct | all different | no equal parts
    distinct : no repeats | no repetition | no repetitions | no repeated parts | no repeating parts
    distinct : no part repeats | no parts repeat | no part repeated | no parts repeated | no duplicates
    distinct : without repeats | without repetition | without repeated parts | no two parts equal
    odd parts distinct : no odd part repeats | no odd part repeated | no repeated odd parts
    even parts distinct : no even part repeats | no even part repeated | no repeated even parts
    odd : all odd | odd numbers | odds
    even : all even | even numbers | evens
    primes : prime | prime numbers | prime number
    squares : square | perfect squares | perfect square | square numbers
    cubes : cube | perfect cubes
    triangular : triangular numbers | triangular number
    powers : powers of | power of
    self-conjugate : self - conjugate | self conjugate | selfconjugate | symmetric
    core : cores
    inside : fits inside | fits in
    contains : containing | includes | including
    all-partitions : all partitions | unrestricted | no restriction | no restrictions
    with : where | having | in which | such that
    s : ' s | ’ s
    : partitions | partition
    1 s : ones
    2 s : twos
    3 s : threes
    4 s : fours
    5 s : fives";

const NUMBERS: &str = "zero one two three four five six seven eight nine ten eleven twelve";

/// Each phrase with its meaning, the longest first.
static PHRASES: LazyLock<Vec<(Vec<&str>, &str)>> = LazyLock::new(|| {
    let lines = SYNONYMS.lines().filter_map(|line| line.split_once(": "));
    let entries = |(plain, phrases): (&'static str, &'static str)| {
        phrases.split('|').map(move |phrase| (Vec::from_iter(phrase.split_whitespace()), plain))
    };
    let mut all = Vec::from_iter(lines.flat_map(entries));
    all.sort_by_key(|entry| usize::MAX - entry.0.len());
    all
});

/// The text's tokens in plain words, and then an empty one.
pub(super) fn plain_tokens(text: &str) -> Vec<Token> {
    let (all, mut plain) = (tokens(text), Vec::<Token>::new());
    let is_kept = |(at, token): &(usize, &Token)| {
        let follows = |word: &str| all[..*at].last().is_some_and(|previous| previous.text == word);
        let is_joint =
            follows("in") && token.text == "which" || follows("such") && token.text == "that";
        is_joint || !FILLERS.split(' ').any(|word| word == token.text)
    };
    let kept = Vec::from_iter(all.iter().enumerate().filter(is_kept).map(|(_, token)| token));
    let mut rest = &kept[..];
    while let [first, ..] = rest {
        let fits = |entry: &&(Vec<&str>, &str)| {
            rest.iter().take(entry.0.len()).map(|token| &token.text).eq(&entry.0)
        };
        let entry = if first.is_number() { None } else { PHRASES.iter().find(fits) };
        let (length, words) = match entry {
            Some((phrase, words)) => {
                (phrase.len(), words.split_whitespace().map(String::from).collect())
            }
            None => {
                let number = NUMBERS.split(' ').position(|word| word == first.text);
                (1, vec![number.map_or(first.text.clone(), |number| number.to_string())])
            }
        };
        let span = first.span.start..rest[length - 1].span.end;
        for text in words {
            // `with` begins a clause, and so ends any before it.
            let is_open = plain
                .last()
                .is_none_or(|previous| ["(", ",", "and", "or", "not"].contains(&&*previous.text));
            let text = match text == "with" {
                true if is_open => continue,
                true => ",".into(),
                false => text,
            };
            plain.push(Token { text, span: span.clone() });
        }
        rest = &rest[length..];
    }
    // Words that all mean nothing are not a rule.
    if plain.len() == 1 { all } else { plain }
}
