//! Generated from the library's signatures, by `bindings.rs` in `ferrers-cells`. Do not edit it.
#![allow(clippy::all, reason = "it is generated")]

use std::ops::*;
use std::str::FromStr;

use ferrers::BigInt;

use super::stand_ins::*;
use crate::builtin::{self, builtins};
use crate::convert::Give;
use crate::marshal::impl_native;
use crate::value::Value;

use ferrers::Amount;
use ferrers::Bijection;
use ferrers::Breach;
use ferrers::Chart;
use ferrers::Classes;
use ferrers::Comparison;
use ferrers::Congruence;
use ferrers::CongruenceFinder;
use ferrers::Counted;
use ferrers::Decimal;
use ferrers::Diagram;
use ferrers::Error;
use ferrers::Estimate;
use ferrers::Feedback;
use ferrers::Finding;
use ferrers::Grid;
use ferrers::GridView;
use ferrers::Identity;
use ferrers::Listing;
use ferrers::Numbering;
use ferrers::Partition;
use ferrers::Partitions;
use ferrers::Period;
use ferrers::Printout;
use ferrers::Product;
use ferrers::ProgramStep;
use ferrers::Question;
use ferrers::Rademacher;
use ferrers::Rule;
use ferrers::Search;
use ferrers::SearchOptions;
use ferrers::Series;
use ferrers::Space;
use ferrers::Table;
use ferrers::Trace;
use ferrers::View;
use ferrers::exercises::Difficulty;
use ferrers::exercises::Exercise;
use ferrers::exercises::Form;
use ferrers::exercises::Input;
use ferrers::exercises::Kind;
use ferrers::exercises::Passage;
use ferrers::exercises::Recipe;
use ferrers::exercises::Variants;

impl_native! {
    Amount: Clone Debug Display PartialEq;
    Bijection: Clone Debug PartialEq;
    Breach: Clone Debug Display PartialEq Show;
    Chart: Clone Debug PartialEq Show;
    Classes: Clone Debug PartialEq Show;
    Comparison: Clone Debug Display PartialEq Show;
    Congruence: Clone Debug Display PartialEq Show;
    CongruenceFinder: Clone Debug;
    Counted: Answer Clone Debug Display PartialEq Show;
    Decimal: Clone Debug Display PartialEq PartialOrd Show;
    Diagram: Clone Debug PartialEq Show;
    Error: Clone Debug Display PartialEq Show;
    Estimate: Clone Debug Display PartialEq PartialOrd Plottable Show;
    Feedback: Clone Debug Display PartialEq Show;
    Finding: Clone Debug Display PartialEq Show;
    Grid: Clone Debug PartialEq Show;
    GridView: Clone Debug PartialEq Show;
    Identity: Clone Debug PartialEq Show;
    Listing: Answer Clone Debug Expected Iterator Show;
    Numbering: Clone Debug Show;
    Partition: Answer Clone Debug Display Expected Hash PartialEq PartialOrd Show;
    Partitions: Answer Clone Debug Expected Iterator Show;
    Period: Clone Debug Display PartialEq Show;
    Printout<BigInt>: Clone Debug PartialEq Show;
    Printout<f32>: Clone Debug PartialEq Show;
    Printout<f64>: Clone Debug PartialEq Show;
    Product: Clone Debug Display PartialEq Show;
    ProgramStep: Clone Debug PartialEq Show;
    Question: Clone Debug Display PartialEq Show;
    Rademacher: Clone Debug PartialEq;
    Rule: Answer Clone Debug Display Expected PartialEq Show;
    Search: Debug;
    SearchOptions: Clone Debug PartialEq;
    Series: Clone Debug Display Hash PartialEq Show;
    Space: Clone Debug Display PartialEq Show;
    Table: Clone Debug PartialEq Show;
    Trace: Clone Debug PartialEq Show;
    View: Clone Debug PartialEq Show;
    Difficulty: Clone Debug Display PartialEq;
    Exercise: Clone Debug;
    Form: Clone Debug Display PartialEq;
    Input: Clone Debug Display;
    Kind: Clone Debug Display PartialEq;
    Passage: Clone Debug PartialEq Show;
    Recipe: Clone Debug PartialEq;
    Variants: Clone Debug;
}

pub fn add(table: &mut builtin::Table) {
    builtins! { table, "Bijection";
        "backward"(this: &Bijection, a0: &Partition) => <Bijection>::backward(this, a0);
        "domain"(this: &Bijection) => <Bijection>::domain(this);
        "euler"() => <Bijection>::euler();
        "forward"(this: &Bijection, a0: &Partition) => <Bijection>::forward(this, a0);
        "glaisher"(a0: i128) => <Bijection>::glaisher(a0);
        "image"(this: &Bijection) => <Bijection>::image(this);
        "sylvester"() => <Bijection>::sylvester();
    }
    builtins! { table, "Breach";
        "clause"(this: &Breach) => <Breach>::clause(this);
        "reason"(this: &Breach) => <Breach>::reason(this);
    }
    builtins! { table, "Chart";
        "bars"(this: Chart, a0: String, a1: Items<(Value, Value)>) => <Chart>::bars(this, a0, a1);
        "caption"(this: Chart, a0: String) => <Chart>::caption(this, a0);
        "dots"(this: Chart, a0: String, a1: Items<(Value, Value)>) => <Chart>::dots(this, a0, a1);
        "line"(this: Chart, a0: String, a1: Items<(Value, Value)>) => <Chart>::line(this, a0, a1);
        "log_x"(this: Chart) => <Chart>::log_x(this);
        "log_y"(this: Chart) => <Chart>::log_y(this);
        "steps"(this: Chart, a0: String, a1: Items<(Value, Value)>) => <Chart>::steps(this, a0, a1);
    }
    builtins! { table, "Classes";
        "are_equal"(this: &Classes) => <Classes>::are_equal(this);
        "class"(this: &Classes, a0: i128) => <Classes>::class(this, a0);
        "sizes"(this: &Classes) => <Classes>::sizes(this);
    }
    builtins! { table, "Comparison";
        "agrees"(this: &Comparison) => <Comparison>::agrees(this);
        "counts"(this: &Comparison) => <Comparison>::counts(this);
        "first_difference"(this: &Comparison) => <Comparison>::first_difference(this);
        "lists"(this: &Comparison) => <Comparison>::lists(this);
    }
    builtins! { table, "Congruence";
        "cases"(this: &Congruence) => <Congruence>::cases(this);
        "first_failure"(this: &Congruence) => <Congruence>::first_failure(this);
        "holds"(this: &Congruence) => <Congruence>::holds(this);
        "modulus"(this: &Congruence) => <Congruence>::modulus(this);
        "offset"(this: &Congruence) => <Congruence>::offset(this);
        "step"(this: &Congruence) => <Congruence>::step(this);
    }
    builtins! { table, "CongruenceFinder";
        "find"(this: &CongruenceFinder, a0: Items<i128>) => <CongruenceFinder>::find(this, a0);
        "min_cases"(this: &CongruenceFinder, a0: i128) => <CongruenceFinder>::min_cases(this, a0);
        "of"(a0: &str, a1: Items<BigInt>) => <CongruenceFinder>::of(a0, a1);
        "test"(this: &CongruenceFinder, a0: i128, a1: i128, a2: i128) => <CongruenceFinder>::test(this, a0, a1, a2);
        "up_to"(a0: i128) => <CongruenceFinder>::up_to(a0);
    }
    builtins! { table, "Counted";
        "one"() => <Counted>::one();
        "zero"() => <Counted>::zero();
    }
    builtins! { table, "Counted,Counted";
        "add"(this: &Counted, a0: &Counted) => <&Counted as Add<&Counted>>::add(this, a0);
        "add_assign"(&mut this: Counted, a0: &Counted) => <Counted as AddAssign<&Counted>>::add_assign(this, a0);
    }
    builtins! { table, "Decimal";
        "minus"(this: &Decimal, a0: &BigInt) => <Decimal>::minus(this, a0);
        "round"(this: &Decimal) => <Decimal>::round(this);
        "to_f64"(this: &Decimal) => <Decimal>::to_f64(this);
    }
    builtins! { table, "Diagram";
        "caption"(this: Diagram, a0: String) => <Diagram>::caption(this, a0);
        "labels"(this: Diagram, a0: Called) => <Diagram>::labels(this, move |x0: usize, x1: usize| -> Value { a0.call([x0.give(), x1.give()]) });
        "mark"(this: Diagram, a0: Called) => <Diagram>::mark(this, move |x0: usize, x1: usize| -> bool { a0.call([x0.give(), x1.give()]) });
        "mark_column"(this: Diagram, a0: i128) => <Diagram>::mark_column(this, a0);
        "mark_row"(this: Diagram, a0: i128) => <Diagram>::mark_row(this, a0);
        "mark_slope"(this: Diagram) => <Diagram>::mark_slope(this);
    }
    builtins! { table, "Difficulty";
        "default"() => <Difficulty as Default>::default();
        "from_str"(a0: &str) => <Difficulty as FromStr>::from_str(a0);
    }
    builtins! { table, "Estimate";
        "log10"(this: Estimate) => <Estimate>::log10(this);
        "ratio_to"(this: Estimate, a0: &BigInt) => <Estimate>::ratio_to(this, a0);
        "to_f64"(this: Estimate) => <Estimate>::to_f64(this);
    }
    builtins! { table, "Exercise";
        "check"(this: &Exercise, a0: Value) => <Exercise>::check(this, a0);
        "check_function"(this: &Exercise, a0: Called) => <Exercise>::check_function(this, move |x0: Input| -> Attempt { a0.call([x0.give()]) });
    }
    builtins! { table, "Feedback";
        "credit"(this: &Feedback) => <Feedback>::credit(this);
        "is_right"(this: &Feedback) => <Feedback>::is_right(this);
        "message"(this: &Feedback) => <Feedback>::message(this);
        "was_read"(this: &Feedback) => <Feedback>::was_read(this);
    }
    builtins! { table, "Finding";
        "checked_to"(this: &Finding) => <Finding>::checked_to(this);
        "exponents"(this: &Finding) => <Finding>::exponents(this);
        "identities"(this: &Finding) => <Finding>::identities(this);
        "known_as"(this: &Finding) => <Finding>::known_as(this);
        "product"(this: &Finding) => <Finding>::product(this);
        "rule"(this: &Finding) => <Finding>::rule(this);
        "rules"(this: &Finding) => <Finding>::rules(this);
    }
    builtins! { table, "Form";
        "from_str"(a0: &str) => <Form as FromStr>::from_str(a0);
        "read"(this: &Form, a0: &str) => <Form>::read(this, a0);
    }
    builtins! { table, "Grid";
        "explain"(this: &Grid, a0: i128, a1: i128) => <Grid>::explain(this, a0, a1);
        "feeders"(this: &Grid, a0: i128, a1: i128) => <Grid>::feeders(this, a0, a1);
        "get"(this: &Grid, a0: i128, a1: i128) => <Grid>::get(this, a0, a1);
        "max_m"(this: &Grid) => <Grid>::max_m(this);
        "max_n"(this: &Grid) => <Grid>::max_n(this);
    }
    builtins! { table, "GridView";
        "diagonal"(this: GridView) => <GridView>::diagonal(this);
        "unfinished"(this: GridView) => <GridView>::unfinished(this);
    }
    builtins! { table, "Identity";
        "andrews"(a0: i128, a1: i128) => <Identity>::andrews(a0, a1);
        "conjugation"(a0: i128) => <Identity>::conjugation(a0);
        "glaisher"(a0: i128) => <Identity>::glaisher(a0);
        "gordon"(a0: i128, a1: i128) => <Identity>::gordon(a0, a1);
        "name"(this: &Identity) => <Identity>::name(this);
        "named"(a0: &str) => <Identity>::named(a0);
        "product_side"(this: &Identity) => <Identity>::product_side(this);
        "status"(this: &Identity) => <Identity>::status(this);
        "sum_side"(this: &Identity) => <Identity>::sum_side(this);
    }
    builtins! { table, "Input";
        "counted"(this: &Input) => <Input>::counted(this);
        "list"(this: &Input) => <Input>::list(this);
        "m"(this: &Input) => <Input>::m(this);
        "n"(this: &Input) => <Input>::n(this);
        "partition"(this: &Input) => <Input>::partition(this);
    }
    builtins! { table, "Kind";
        "from_str"(a0: &str) => <Kind as FromStr>::from_str(a0);
    }
    builtins! { table, "Numbering";
        "count"(this: &Numbering) => <Numbering>::count(this);
        "index_of"(this: &Numbering, a0: &Partition) => <Numbering>::index_of(this, a0);
        "nth"(this: &Numbering, a0: BigInt) => <Numbering>::nth(this, a0);
        "random"(this: &Numbering, a0: i128) => <Numbering>::random(this, a0);
    }
    builtins! { table, "Partition";
        "conjugate"(this: &Partition) => <Partition>::conjugate(this);
        "core"(this: &Partition, a0: i128) => <Partition>::core(this, a0);
        "crank"(this: &Partition) => <Partition>::crank(this);
        "default"() => <Partition as Default>::default();
        "dominates"(this: &Partition, a0: &Partition) => <Partition>::dominates(this, a0);
        "durfee"(this: &Partition) => <Partition>::durfee(this);
        "franklin"(this: &Partition) => <Partition>::franklin(this);
        "frobenius"(this: &Partition) => <Partition>::frobenius(this);
        "from_str"(a0: &str) => <Partition as FromStr>::from_str(a0);
        "hook_lengths"(this: &Partition) => <Partition>::hook_lengths(this);
        "is_distinct"(this: &Partition) => <Partition>::is_distinct(this);
        "largest"(this: &Partition) => <Partition>::largest(this);
        "least"(this: &Partition) => <Partition>::least(this);
        "length"(this: &Partition) => <Partition>::length(this);
        "multiplicity"(this: &Partition, a0: i128) => <Partition>::multiplicity(this, a0);
        "parts"(this: &Partition) => <Partition>::parts(this);
        "quotient"(this: &Partition, a0: i128) => <Partition>::quotient(this, a0);
        "rank"(this: &Partition) => <Partition>::rank(this);
        "size"(this: &Partition) => <Partition>::size(this);
        "slope"(this: &Partition) => <Partition>::slope(this);
        "try_new"(a0: Items<i128>) => <Partition>::try_new(a0);
    }
    builtins! { table, "Passage";
        "to_latex"(this: &Passage) => <Passage>::to_latex(this);
    }
    builtins! { table, "Passage,str";
        "from"(a0: &str) => <Passage as From<&str>>::from(a0);
    }
    builtins! { table, "Period";
        "evidence"(this: &Period) => <Period>::evidence(this);
        "exponents"(this: &Period) => <Period>::exponents(this);
        "length"(this: &Period) => <Period>::length(this);
        "start"(this: &Period) => <Period>::start(this);
    }
    builtins! { table, "Printout<BigInt>";
        "rows"(this: &Printout<BigInt>) => <Printout<BigInt>>::rows(this);
        "screen"(this: &Printout<BigInt>, a0: i128) => <Printout<BigInt>>::screen(this, a0);
        "screens"(this: &Printout<BigInt>) => <Printout<BigInt>>::screens(this);
        "value"(this: &Printout<BigInt>, a0: i128) => <Printout<BigInt>>::value(this, a0);
    }
    builtins! { table, "Printout<f32>";
        "first_error"(this: &Printout<f32>) => <Printout<f32>>::first_error(this);
        "rows"(this: &Printout<f32>) => <Printout<f32>>::rows(this);
        "screen"(this: &Printout<f32>, a0: i128) => <Printout<f32>>::screen(this, a0);
        "screens"(this: &Printout<f32>) => <Printout<f32>>::screens(this);
        "value"(this: &Printout<f32>, a0: i128) => <Printout<f32>>::value(this, a0);
    }
    builtins! { table, "Printout<f64>";
        "first_error"(this: &Printout<f64>) => <Printout<f64>>::first_error(this);
        "rows"(this: &Printout<f64>) => <Printout<f64>>::rows(this);
        "screen"(this: &Printout<f64>, a0: i128) => <Printout<f64>>::screen(this, a0);
        "screens"(this: &Printout<f64>) => <Printout<f64>>::screens(this);
        "value"(this: &Printout<f64>, a0: i128) => <Printout<f64>>::value(this, a0);
    }
    builtins! { table, "Product";
        "exponents"(this: &Product) => <Product>::exponents(this);
        "first_term"(this: &Product) => <Product>::first_term(this);
        "new"(a0: Items<BigInt>) => <Product>::new(a0);
        "of"(a0: &Series) => <Product>::of(a0);
        "period"(this: &Product) => <Product>::period(this);
        "series"(this: &Product) => <Product>::series(this);
        "to_pochhammer"(this: &Product) => <Product>::to_pochhammer(this);
        "to_rule"(this: &Product) => <Product>::to_rule(this);
        "try_of"(a0: Vec<BigInt>) => <Product>::try_of(&a0);
    }
    builtins! { table, "ProgramStep";
        "line"(this: &ProgramStep) => <ProgramStep>::line(this);
        "variables"(this: &ProgramStep) => <ProgramStep>::variables(this);
    }
    builtins! { table, "Question";
        "answer_form"(this: &Question) => <Question>::answer_form(this);
        "check"(this: &Question, a0: Value) => <Question>::check(this, a0);
        "check_function"(this: &Question, a0: Called) => <Question>::check_function(this, move |x0: usize| -> Attempt { a0.call([x0.give()]) });
        "check_own_function"(this: &Question, a0: Called) => <Question>::check_own_function(this, move |x0: usize| -> Attempt { a0.call([x0.give()]) });
        "choices"(this: &Question) => <Question>::choices(this);
        "figure"(this: &Question) => <Question>::figure(this);
        "form"(this: &Question) => <Question>::form(this);
        "from_str"(a0: &str) => <Question as FromStr>::from_str(a0);
        "hints"(this: &Question) => <Question>::hints(this);
        "kind"(this: &Question) => <Question>::kind(this);
        "model_answer"(this: &Question) => <Question>::model_answer(this);
        "prompt"(this: &Question) => <Question>::prompt(this);
        "solution"(this: &Question) => <Question>::solution(this);
        "values"(this: &Question) => <Question>::values(this);
        "without_answer"(this: &Question) => <Question>::without_answer(this);
    }
    builtins! { table, "Rademacher";
        "error_bound"(this: &Rademacher, a0: i128) => <Rademacher>::error_bound(this, a0);
        "new"(a0: i128) => <Rademacher>::new(a0);
        "partial_sum"(this: &Rademacher, a0: i128) => <Rademacher>::partial_sum(this, a0);
        "term"(this: &Rademacher, a0: i128) => <Rademacher>::term(this, a0);
        "terms_needed"(this: &Rademacher) => <Rademacher>::terms_needed(this);
    }
    builtins! { table, "Recipe";
        "new"(a0: Kind) => <Recipe>::new(a0);
        "variants"(this: &Recipe) => <Recipe>::variants(this);
    }
    builtins! { table, "Rule";
        "allows"(this: &Rule, a0: &Partition) => <Rule>::allows(this, a0);
        "and"(this: &Rule, a0: &Rule) => <Rule>::and(this, a0);
        "any"() => <Rule>::any();
        "broken_by"(this: &Rule, a0: &Partition) => <Rule>::broken_by(this, a0);
        "by_length"(this: &Rule, a0: i128) => <Rule>::by_length(this, a0);
        "compare"(this: &Rule, a0: &Rule, a1: i128) => <Rule>::compare(this, a0, a1);
        "core"(this: &Rule, a0: i128) => <Rule>::core(this, a0);
        "count"(this: &Rule, a0: i128) => <Rule>::count(this, a0);
        "count_mod"(this: &Rule, a0: i128, a1: i128) => <Rule>::count_mod(this, a0, a1);
        "count_of"(this: &Rule, a0: Items<i128>, a1: Amount) => <Rule>::count_of(this, a0, a1);
        "covers"(this: &Rule, a0: Items<i128>) => <Rule>::covers(this, a0);
        "crank"(this: &Rule, a0: Amount) => <Rule>::crank(this, a0);
        "crank_mod_in"(this: &Rule, a0: i128, a1: Items<i128>) => <Rule>::crank_mod_in(this, a0, a1);
        "default"() => <Rule as Default>::default();
        "distinct"(this: &Rule) => <Rule>::distinct(this);
        "durfee"(this: &Rule, a0: Amount) => <Rule>::durfee(this, a0);
        "durfee_mod_in"(this: &Rule, a0: i128, a1: Items<i128>) => <Rule>::durfee_mod_in(this, a0, a1);
        "even"(this: &Rule) => <Rule>::even(this);
        "even_parts_distinct"(this: &Rule) => <Rule>::even_parts_distinct(this);
        "from_str"(a0: &str) => <Rule as FromStr>::from_str(a0);
        "gap"(this: &Rule, a0: Amount) => <Rule>::gap(this, a0);
        "gap_at_distance"(this: &Rule, a0: Amount, a1: i128) => <Rule>::gap_at_distance(this, a0, a1);
        "gap_when_larger"(this: &Rule, a0: Amount, a1: i128, a2: i128, a3: Items<i128>) => <Rule>::gap_when_larger(this, a0, a1, a2, a3);
        "inside"(this: &Rule, a0: Items<i128>) => <Rule>::inside(this, a0);
        "largest"(this: &Rule, a0: i128) => <Rule>::largest(this, a0);
        "largest_within"(this: &Rule, a0: Amount) => <Rule>::largest_within(this, a0);
        "least"(this: &Rule, a0: i128) => <Rule>::least(this, a0);
        "least_within"(this: &Rule, a0: Amount) => <Rule>::least_within(this, a0);
        "length"(this: &Rule, a0: Amount) => <Rule>::length(this, a0);
        "length_mod_in"(this: &Rule, a0: i128, a1: Items<i128>) => <Rule>::length_mod_in(this, a0, a1);
        "list"(this: &Rule, a0: i128) => <Rule>::list(this, a0);
        "not"(this: &Rule) => <Rule>::not(this);
        "notes"(this: &Rule) => <Rule>::notes(this);
        "numbering"(this: &Rule, a0: i128) => <Rule>::numbering(this, a0);
        "odd"(this: &Rule) => <Rule>::odd(this);
        "odd_parts_distinct"(this: &Rule) => <Rule>::odd_parts_distinct(this);
        "or"(this: &Rule, a0: &Rule) => <Rule>::or(this, a0);
        "parts"(this: &Rule, a0: Amount) => <Rule>::parts(this, a0);
        "parts_among"(this: &Rule, a0: String) => <Rule>::parts_among(this, a0);
        "parts_in"(this: &Rule, a0: Items<i128>) => <Rule>::parts_in(this, a0);
        "parts_mod_in"(this: &Rule, a0: i128, a1: Items<i128>) => <Rule>::parts_mod_in(this, a0, a1);
        "parts_mod_not_in"(this: &Rule, a0: i128, a1: Items<i128>) => <Rule>::parts_mod_not_in(this, a0, a1);
        "parts_not_among"(this: &Rule, a0: String) => <Rule>::parts_not_among(this, a0);
        "parts_not_in"(this: &Rule, a0: Items<i128>) => <Rule>::parts_not_in(this, a0);
        "random"(this: &Rule, a0: i128, a1: i128) => <Rule>::random(this, a0, a1);
        "rank"(this: &Rule, a0: Amount) => <Rule>::rank(this, a0);
        "rank_mod_in"(this: &Rule, a0: i128, a1: Items<i128>) => <Rule>::rank_mod_in(this, a0, a1);
        "repeats"(this: &Rule, a0: Amount) => <Rule>::repeats(this, a0);
        "repeats_at_most"(this: &Rule, a0: i128) => <Rule>::repeats_at_most(this, a0);
        "repeats_in"(this: &Rule, a0: Items<i128>) => <Rule>::repeats_in(this, a0);
        "self_conjugate"(this: &Rule) => <Rule>::self_conjugate(this);
        "series"(this: &Rule, a0: i128) => <Rule>::series(this, a0);
        "sizes"(this: &Rule, a0: Amount) => <Rule>::sizes(this, a0);
        "sizes_mod_in"(this: &Rule, a0: i128, a1: Items<i128>) => <Rule>::sizes_mod_in(this, a0, a1);
        "such_that"(this: &Rule, a0: String, a1: Kept) => <Rule>::such_that(this, a0, move |x0: &Partition| -> bool { a1.call([x0.give()]) });
        "sum_when_gap"(this: &Rule, a0: i128, a1: Items<i128>, a2: i128, a3: i128) => <Rule>::sum_when_gap(this, a0, a1, a2, a3);
        "table"(this: &Rule, a0: i128) => <Rule>::table(this, a0);
        "table_mod"(this: &Rule, a0: i128, a1: i128) => <Rule>::table_mod(this, a0, a1);
        "to_english"(this: &Rule) => <Rule>::to_english(this);
        "to_latex"(this: &Rule) => <Rule>::to_latex(this);
        "try_by_length"(this: &Rule, a0: i128) => <Rule>::try_by_length(this, a0);
        "try_compare"(this: &Rule, a0: &Rule, a1: i128) => <Rule>::try_compare(this, a0, a1);
        "try_count"(this: &Rule, a0: i128) => <Rule>::try_count(this, a0);
        "try_count_mod"(this: &Rule, a0: i128, a1: i128) => <Rule>::try_count_mod(this, a0, a1);
        "try_list"(this: &Rule, a0: i128) => <Rule>::try_list(this, a0);
        "try_numbering"(this: &Rule, a0: i128) => <Rule>::try_numbering(this, a0);
        "try_table"(this: &Rule, a0: i128) => <Rule>::try_table(this, a0);
        "try_table_mod"(this: &Rule, a0: i128, a1: i128) => <Rule>::try_table_mod(this, a0, a1);
        "without"(this: &Rule, a0: Items<i128>) => <Rule>::without(this, a0);
    }
    builtins! { table, "Search";
        "findings"(this: &Search) => <Search>::findings(this);
        "new"(a0: &Space, a1: &SearchOptions) => <Search>::new(a0, a1);
        "position"(this: &Search) => <Search>::position(this);
        "progress"(this: &Search) => <Search>::progress(this);
        "resume"(&mut this: Search, a0: u64, a1: Vec<Rule>) => <Search>::resume(this, a0, &a1);
        "step"(&mut this: Search) => <Search>::step(this);
    }
    builtins! { table, "SearchOptions";
        "default"() => <SearchOptions as Default>::default();
    }
    builtins! { table, "Series";
        "at_power"(this: &Series, a0: i128) => <Series>::at_power(this, a0);
        "coefficient"(this: &Series, a0: i128) => <Series>::coefficient(this, a0);
        "coefficients"(this: &Series) => <Series>::coefficients(this);
        "every"(this: &Series, a0: i128, a1: i128) => <Series>::every(this, a0, a1);
        "from_exponents"(a0: Items<BigInt>, a1: i128) => <Series>::from_exponents(a0, a1);
        "gaussian"(a0: i128, a1: i128, a2: i128) => <Series>::gaussian(a0, a1, a2);
        "geometric"(a0: i128, a1: i128) => <Series>::geometric(a0, a1);
        "inverse"(this: &Series) => <Series>::inverse(this);
        "neg"(this: &Series) => <&Series as Neg>::neg(this);
        "new"(a0: Items<BigInt>, a1: i128) => <Series>::new(a0, a1);
        "one"(a0: i128) => <Series>::one(a0);
        "order"(this: &Series) => <Series>::order(this);
        "pochhammer"(a0: &Series, a1: &Series, a2: i128) => <Series>::pochhammer(a0, a1, a2);
        "pochhammer_infinite"(a0: &Series, a1: &Series) => <Series>::pochhammer_infinite(a0, a1);
        "pow"(this: &Series, a0: i128) => <Series>::pow(this, a0);
        "product"(a0: Items<Series>, a1: i128) => <Series>::product(a0, a1);
        "sum"(a0: Items<Series>, a1: i128) => <Series>::sum(a0, a1);
        "truncate"(this: &Series, a0: i128) => <Series>::truncate(this, a0);
        "x"(a0: i128) => <Series>::x(a0);
    }
    builtins! { table, "Series,Series";
        "add"(this: &Series, a0: &Series) => <&Series as Add<&Series>>::add(this, a0);
        "add_assign"(&mut this: Series, a0: &Series) => <Series as AddAssign<&Series>>::add_assign(this, a0);
        "div"(this: &Series, a0: &Series) => <&Series as Div<&Series>>::div(this, a0);
        "div_assign"(&mut this: Series, a0: &Series) => <Series as DivAssign<&Series>>::div_assign(this, a0);
        "mul"(this: &Series, a0: &Series) => <&Series as Mul<&Series>>::mul(this, a0);
        "mul_assign"(&mut this: Series, a0: &Series) => <Series as MulAssign<&Series>>::mul_assign(this, a0);
        "sub"(this: &Series, a0: &Series) => <&Series as Sub<&Series>>::sub(this, a0);
        "sub_assign"(&mut this: Series, a0: &Series) => <Series as SubAssign<&Series>>::sub_assign(this, a0);
    }
    builtins! { table, "Series,i64";
        "add"(this: &Series, a0: i64) => <&Series as Add<i64>>::add(this, a0);
        "add_assign"(&mut this: Series, a0: i64) => <Series as AddAssign<i64>>::add_assign(this, a0);
        "div"(this: &Series, a0: i64) => <&Series as Div<i64>>::div(this, a0);
        "div_assign"(&mut this: Series, a0: i64) => <Series as DivAssign<i64>>::div_assign(this, a0);
        "mul"(this: &Series, a0: i64) => <&Series as Mul<i64>>::mul(this, a0);
        "mul_assign"(&mut this: Series, a0: i64) => <Series as MulAssign<i64>>::mul_assign(this, a0);
        "sub"(this: &Series, a0: i64) => <&Series as Sub<i64>>::sub(this, a0);
        "sub_assign"(&mut this: Series, a0: i64) => <Series as SubAssign<i64>>::sub_assign(this, a0);
    }
    builtins! { table, "Space";
        "always"(this: &Space, a0: &str) => <Space>::always(this, a0);
        "candidate"(this: &Space, a0: i128) => <Space>::candidate(this, a0);
        "default"() => <Space as Default>::default();
        "maybe"(this: &Space, a0: &str) => <Space>::maybe(this, a0);
        "new"() => <Space>::new();
        "search"(this: &Space) => <Space>::search(this);
        "size"(this: &Space) => <Space>::size(this);
        "standard"() => <Space>::standard();
        "try_with"(this: &Space, a0: &str, a1: bool) => <Space>::try_with(this, a0, a1);
    }
    builtins! { table, "Table";
        "across"(this: Table) => <Table>::across(this);
        "caption"(this: Table, a0: String) => <Table>::caption(this, a0);
        "in_full"(this: Table) => <Table>::in_full(this);
        "split"(this: Table, a0: i128) => <Table>::split(this, a0);
    }
    builtins! { table, "Trace";
        "result"(this: &Trace) => <Trace>::result(this);
        "steps"(this: &Trace) => <Trace>::steps(this);
    }
    builtins! { table, "Variants";
        "draw"(this: &Variants, a0: u64) => <Variants>::draw(this, a0);
    }
    builtins! { table, "ferrers";
        "D"(a0: i128, a1: i128) => ferrers::D(a0, a1);
        "D_table"(a0: i128, a1: i128) => ferrers::D_table(a0, a1);
        "STYLESHEET"() => ferrers::STYLESHEET;
        "at_least"(a0: i128) => ferrers::at_least(a0);
        "at_most"(a0: i128) => ferrers::at_most(a0);
        "beside"(a0: Value) => ferrers::beside(a0);
        "between"(a0: i128, a1: i128) => ferrers::between(a0, a1);
        "big"(a0: BigInt) => ferrers::big(a0);
        "binary"(a0: &BigInt, a1: i128) => ferrers::binary(a0, a1);
        "captioned"(a0: String, a1: Value) => ferrers::captioned(a0, a1);
        "catalogue"() => ferrers::catalogue();
        "chart"(a0: String, a1: String) => ferrers::chart(a0, a1);
        "check"(a0: Value, a1: Value) => ferrers::check(a0, a1);
        "check_function"(a0: Called, a1: Called, a2: Items<Value>) => ferrers::check_function(move |x0: Value| -> Attempt { a0.call([x0.give()]) }, move |x0: Value| -> Attempt { a1.call([x0.give()]) }, a2);
        "classes"(a0: Items<Partition>, a1: i128, a2: Called) => ferrers::classes(a0, a1, move |x0: &Partition| -> i128 { a2.call([x0.give()]) });
        "d"(a0: i128, a1: i128) => ferrers::d(a0, a1);
        "d_table"(a0: i128, a1: i128) => ferrers::d_table(a0, a1);
        "diagram"(a0: &Partition) => ferrers::diagram(a0);
        "digits"(a0: &BigInt) => ferrers::digits(a0);
        "e"(a0: i128) => ferrers::e(a0);
        "e_table"(a0: i128) => ferrers::e_table(a0);
        "euler_product"(a0: i128) => ferrers::euler_product(a0);
        "exactly"(a0: i128) => ferrers::exactly(a0);
        "exercise"(a0: &str) => ferrers::exercise(a0);
        "factorial"(a0: i128) => ferrers::factorial(a0);
        "gallery"(a0: Items<Value>) => ferrers::gallery(a0);
        "h"(a0: i128, a1: i128) => ferrers::h(a0, a1);
        "h_table"(a0: i128, a1: i128) => ferrers::h_table(a0, a1);
        "hardy_ramanujan"(a0: i128) => ferrers::hardy_ramanujan(a0);
        "log10"(a0: &BigInt) => ferrers::log10(a0);
        "marked_if"(a0: bool, a1: Value) => ferrers::marked_if(a0, a1);
        "o"(a0: i128) => ferrers::o(a0);
        "o_table"(a0: i128) => ferrers::o_table(a0);
        "other_than"(a0: i128) => ferrers::other_than(a0);
        "p"(a0: i128) => ferrers::p(a0);
        "p_mn"(a0: i128, a1: i128) => ferrers::p_mn(a0, a1);
        "p_mn_table"(a0: i128, a1: i128) => ferrers::p_mn_table(a0, a1);
        "p_set"(a0: Items<i128>, a1: i128) => ferrers::p_set(a0, a1);
        "p_set_table"(a0: Items<i128>, a1: i128) => ferrers::p_set_table(a0, a1);
        "p_table"(a0: i128) => ferrers::p_table(a0);
        "p_table_mod"(a0: i128, a1: i128) => ferrers::p_table_mod(a0, a1);
        "partition"(a0: Items<i128>) => ferrers::partition(a0);
        "partition_series"(a0: i128) => ferrers::partition_series(a0);
        "partitions"(a0: i128) => ferrers::partitions(a0);
        "pentagon"(a0: i128) => ferrers::pentagon(a0);
        "pentagonal"(a0: i128) => ferrers::pentagonal(a0);
        "pentagonal_index"(a0: i128) => ferrers::pentagonal_index(a0);
        "pentagonals_up_to"(a0: i128) => ferrers::pentagonals_up_to(a0);
        "program_1"(a0: i128) => ferrers::program_1(a0);
        "program_1_exact"(a0: i128) => ferrers::program_1_exact(a0);
        "program_1_steps"(a0: i128) => ferrers::program_1_steps(a0);
        "q"(a0: i128) => ferrers::q(a0);
        "q_mn"(a0: i128, a1: i128) => ferrers::q_mn(a0, a1);
        "q_mn_table"(a0: i128, a1: i128) => ferrers::q_mn_table(a0, a1);
        "q_table"(a0: i128) => ferrers::q_table(a0);
        "question"(a0: String) => ferrers::question(a0);
        "ratio"(a0: &BigInt, a1: &BigInt) => ferrers::ratio(a0, a1);
        "recorded_answers"(a0: &str) => ferrers::exercises::recorded_answers(a0);
        "remainder_grid"(a0: Items<BigInt>, a1: i128, a2: i128) => ferrers::remainder_grid(a0, a1, a2);
        "rule"(a0: String) => ferrers::rule(a0);
        "stack"(a0: Value) => ferrers::stack(a0);
        "stirling"(a0: i128) => ferrers::stirling(a0);
        "table"(a0: Items<Printed>, a1: Items<Value>) => ferrers::table(a0, a1);
        "table_program"(a0: i128) => ferrers::table_program(a0);
        "table_program_exact"(a0: i128) => ferrers::table_program_exact(a0);
        "table_program_steps"(a0: i128) => ferrers::table_program_steps(a0);
        "to_decimal"(a0: &BigInt) => ferrers::to_decimal(a0);
        "try_p"(a0: i128) => ferrers::try_p(a0);
        "try_p_table"(a0: i128) => ferrers::try_p_table(a0);
        "try_p_table_mod"(a0: i128, a1: i128) => ferrers::try_p_table_mod(a0, a1);
        "visit_partitions"(a0: i128, a1: Called) => ferrers::visit_partitions(a0, move |x0: &[usize]| -> () { a1.call([x0.give()]) });
    }
    builtins! { table, "i64,Series";
        "add"(this: i64, a0: &Series) => <i64 as Add<&Series>>::add(this, a0);
        "div"(this: i64, a0: &Series) => <i64 as Div<&Series>>::div(this, a0);
        "mul"(this: i64, a0: &Series) => <i64 as Mul<&Series>>::mul(this, a0);
        "sub"(this: i64, a0: &Series) => <i64 as Sub<&Series>>::sub(this, a0);
    }
}
