//! What the words of a header say, where they name no components.

use super::field::Field;

/// Coordinates, times, ids, and the commonest other fields of a flow.
const OTHER_QUANTITIES: &str = "\
    x y z r theta phi lat lon latitude longitude depth height radius distance pos position coord \
    coords coordinate coordinates point points centroid center centre t time times step timestep \
    iter iteration frame date strain id ids idx index i j k no nr number row node element elem cell \
    u v w ux uy uz vx vy vz nx ny nz px py pz velocity director normal normals pressure temp \
    temperature density rho energy";

/// Stems for the diagonal of B or D, and those that programs give to columns without a name.
const DIAGONAL_STEMS: &str = "\
    a b c d e k l m q s w λ κ lam ev beta mu nu sigma alpha omega tau gamma ew z diag dia val value values eval \
    col column var field";

/// Any word that starts so speaks of a tensor.
const TENSOR_WORDS: &str =
    "eig lambda princ diagonal bingham kappa orient tensor matrix moment param";

const RANKS: &str = "\
    major middle intermediate medium mid med minor max min maximum minimum largest smallest large \
    small first second third primary secondary tertiary";

const LINKING_WORDS: &str = "of for the at in on and with from vs by per";
const TITLE_WORDS: &str = "\
    data results values test run table output input file my new some sample samples example case \
    sweep simulation fibre fiber flow shear phase initial final";

fn is_in(list: &str, word: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}

/// The runs of letters in a name, without a unit in brackets.
fn words(name: &[u8]) -> Vec<String> {
    let name = String::from_utf8_lossy(name).to_lowercase();
    let bare = name.split(['[', '(']).next().unwrap_or_default();
    bare.split(|c: char| !c.is_alphabetic()).filter(|w| !w.is_empty()).map(String::from).collect()
}

fn speaks_of_a_tensor(word: &str) -> bool {
    TENSOR_WORDS.split(' ').any(|start| word.starts_with(start))
}

pub fn is_other_quantity(name: &[u8]) -> bool {
    let words = words(name);
    !words.iter().any(|word| speaks_of_a_tensor(word))
        && words.iter().any(|word| is_in(OTHER_QUANTITIES, word))
}

/// Whether three columns that are numbered after this name are a diagonal. R calls any `V1`, and
/// ParaView any vector `C:0`.
pub fn is_diagonal_name(name: &[u8]) -> bool {
    let words = words(name);
    let is_known = |word: &String| match name.contains(&b':') {
        true => word == "b" || word == "d",
        false => is_in(DIAGONAL_STEMS, word) || is_in(RANKS, word),
    };
    matches!(name, [b'V', b'0'..=b'9'])
        || words.iter().any(|word| speaks_of_a_tensor(word))
        || words.first().is_some_and(is_known)
            && !words[1..].iter().any(|w| is_in(OTHER_QUANTITIES, w))
}

/// Whether these are the names of a matrix's entries, though they give no order.
pub fn name_a_matrix(names: &[&Field]) -> bool {
    let texts = Vec::from_iter(names.iter().map(|name| String::from_utf8_lossy(name)));
    let all = |test: &dyn Fn(&str) -> bool| texts.iter().all(|name| test(name));
    let has =
        |name: &str, test: fn(&str) -> bool| words(name.as_bytes()).iter().any(|word| test(word));
    // Each is the stem, and then its own ending.
    let end_in = |stem: &str, endings: &str| {
        let endings = Vec::from_iter(endings.split(' '));
        endings.len() >= texts.len()
            && texts
                .iter()
                .zip(endings)
                .all(|(name, end)| words(name.as_bytes()).concat() == format!("{stem}{end}"))
    };
    let Some(first) = names.first() else { return true };
    // No point has more than three coordinates, and R numbers a matrix's columns from `X1`.
    let are_numbered =
        all(&|name| words(name.as_bytes()) == words(first) && name.contains(char::is_numeric))
            && (words(first).is_empty()
                || is_diagonal_name(first)
                || names.len() > 3 && (!is_other_quantity(first) || first.starts_with(b"X")));
    let is_rank = |word: &str| {
        is_in(RANKS, word) || ["max", "mid", "int", "min"].iter().any(|end| word.ends_with(end))
    };
    are_numbered
        || end_in("", "a b c d e f g h i")
        || end_in("b", "x y z")
        || end_in("d", "x y z") && first.starts_with(b"D")
        || DIAGONAL_STEMS.split(' ').any(|stem| end_in(stem, "i ii iii"))
        || all(&|name| has(name, speaks_of_a_tensor))
        || all(&|name| has(name, is_rank) && !is_other_quantity(name.as_bytes()))
}

/// Whether the words of a comment name columns, one of which is another quantity: they start with
/// one, or are all as short as names are.
pub fn name_other_quantities(fields: &[&Field]) -> bool {
    let is_other = |field: &&Field| is_other_quantity(field);
    let is_plain_word = |field: &&Field| {
        let word = String::from_utf8_lossy(field);
        is_in(LINKING_WORDS, &word) || speaks_of_a_tensor(&word) && !word.contains(char::is_numeric)
    };
    let are_short = fields.iter().all(|field| field.len() < 3 || is_other(field));
    !fields.iter().any(is_plain_word)
        && (fields.first().is_some_and(is_other) || are_short && fields.iter().any(is_other))
}

/// Whether these words read as a title, and not as the names of columns.
pub fn is_prose(fields: &[&Field]) -> bool {
    let is_word = |word: &&Field| word.len() > 1 && word.iter().all(u8::is_ascii_lowercase);
    let is_sentence = matches!(fields, [first, rest @ ..]
        if first.first().is_some_and(u8::is_ascii_uppercase) && rest.iter().all(is_word));
    let mut words = fields.iter().flat_map(|field| words(field));
    let is_about_data = words.any(|word| is_in(TITLE_WORDS, &word) || speaks_of_a_tensor(&word));
    let has_link = fields.iter().any(|field| is_in(LINKING_WORDS, &String::from_utf8_lossy(field)));
    has_link
        || (is_sentence || is_about_data) && !fields.iter().any(|field| is_other_quantity(field))
}
