//! Arithmetic on sums of symbols, under the relations known so far.
//!
//! One invariant carries every proof: **each rule holds at the symbols' true values**. Rules only
//! get lower degrees, so a sum keeps its value for good, though it may stop being in normal form.

mod all_roots;
mod conjugate;
mod decide;
mod denest;
mod dense;
mod division;
mod elimination;
mod enclose;
mod fields;
mod gcd;
mod import;
mod inverse;
mod levels;
mod minimal;
mod normal_form;
mod peers;
mod power;
mod product;
mod radical_group;
mod radicals;
mod recognise;
mod root_of;
mod roots;
mod separation;
mod shorten;
mod squares;
mod tower_free;
mod unity;

use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;

use super::balls::Ball;
use super::definition::{Definition, Definitions, ancestry};
use super::sum::{Factor, Sum, Symbol};
use crate::arithmetic::sorted_map::SortedMap;
use crate::{BigInt, Engine, Error, Lent, Limit, Limits, Solver};

/// The levels of a user's tower, lowest first: each variable with its rule.
pub(crate) type Levels<I> = Arc<[(Symbol, Rule<I>)]>;

/// `symbol^degree = tail`. The tail has a lower degree in the symbol, and otherwise only symbols of
/// lower [`rank`](Algebra::rank), unless the symbol has given way to finer ones and the degree is 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Rule<I> {
    pub degree: u32,
    pub tail: Sum<I>,
}

/// The kinds of symbols, lowest in a tower first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum SymbolKind {
    Independent,
    Unity,
    Nested,
    Variable,
}

/// What is known of one symbol.
#[derive(Clone)]
struct Facts<I> {
    /// Main variables have none.
    rule: Option<Rule<I>>,
    /// `symbol^n = c` for an integer `c`. Products apply this in place of the rule, so that they keep
    /// monomials monomials.
    period: Option<(u32, I)>,
    /// True is certain; false may be wrong.
    is_real: bool,
    /// Its product with the symbol is an algebraic integer; for a root of index `n`, so is that with each power up to `n`.
    scale: I,
    /// One bit for each radical that the symbol is built on; some share a bit.
    footprint: u64,
    /// About the bytes in its text, in which a radicand is written out each time it occurs.
    text_len: u64,
    /// No conjugate is above 2 to this power.
    house_bits: f64,
    /// 0 for radicals and roots of unity, and else one more than in its radicand.
    depth: u32,
    search: denest::Search,
    /// The best enclosure so far, and the precision that gave it.
    ball: Option<(u64, Ball<I>)>,
    conjugate: Option<Sum<I>>,
}

pub(crate) struct Algebra<I, E, L> {
    /// It never merges, and has no modulus.
    pub solver: Solver<E, L>,
    pub definitions: Definitions<I>,
    facts: Vec<Facts<I>>,
    /// The variables, and the generators that have named a level of a tower.
    names: SortedMap<String, dense::Generator>,
    /// The user's tower whose rules are in force.
    levels: Levels<I>,
    /// The radicals in use. Their bases are pairwise coprime.
    radicals: Vec<Symbol>,
    imaginary_unit: Option<Symbol>,
    /// For each prime, the root of unity of the highest order.
    unity: Vec<Symbol>,
    /// The roots taken so far, by index and radicand; under the index 0 those of unity, by their turn.
    roots: SortedMap<(u32, Vec<u64>), Sum<I>>,
    families: Vec<root_of::Family<I>>,
    /// The work that the search for squares may still spend.
    credit: u64,
    field_search: fields::FieldSearch,
}

impl<'a, I: BigInt, E: Engine> Algebra<I, E, Lent<'a>> {
    #[inline(never)]
    pub(crate) fn new(solver: Solver<E, Lent<'a>>) -> Self {
        Self {
            solver: solver.merge(false).over_rationals(),
            definitions: Arc::default(),
            facts: Vec::new(),
            names: SortedMap::new(),
            levels: Arc::default(),
            radicals: Vec::new(),
            imaginary_unit: None,
            unity: Vec::new(),
            roots: SortedMap::new(),
            families: Vec::new(),
            credit: squares::FULL_CREDIT,
            field_search: fields::FieldSearch::new(),
        }
    }

    /// All that we know, on another solver.
    #[inline(never)]
    pub(crate) fn with_solver<'b, F>(self, solver: Solver<F, Lent<'b>>) -> Algebra<I, F, Lent<'b>> {
        let Self {
            definitions,
            facts,
            names,
            levels,
            radicals,
            imaginary_unit,
            unity,
            roots,
            families,
            credit,
            field_search,
            ..
        } = self;
        let solver = solver.merge(false).over_rationals();
        Algebra {
            solver,
            definitions,
            facts,
            names,
            levels,
            radicals,
            imaginary_unit,
            unity,
            roots,
            families,
            credit,
            field_search,
        }
    }

    pub(crate) fn limits(&self) -> &Limits {
        &self.solver.settings.limits
    }

    pub(crate) fn poll(&self) -> Result<(), Error> {
        if self.solver.is_watched() { self.solver.run().budget().poll() } else { Ok(()) }
    }

    #[inline(never)]
    pub(crate) fn check_size(&self, value: &Sum<I>) -> Result<(), Error> {
        self.limits().check(Limit::Coefficients, value.len() as u64)?;
        self.limits().check(Limit::IntegerBits, value.bits())?;
        self.limits().check(Limit::Bytes, value.bytes())
    }

    /// Nesting can make a short sum's text exponentially long.
    pub(crate) fn check_text(&self, value: &Sum<I>) -> Result<(), Error> {
        self.limits().check(Limit::Bytes, self.text_len(value))
    }

    fn text_len(&self, value: &Sum<I>) -> u64 {
        value.factors().map(|factor| self.facts(factor.symbol).text_len).fold(0, u64::saturating_add)
    }

    pub(crate) fn definition(&self, symbol: Symbol) -> &Definition<I> {
        &self.definitions[symbol as usize]
    }

    pub(crate) fn is_variable(&self, symbol: Symbol) -> bool {
        self.definition(symbol).name().is_some()
    }

    /// The name of some variable that occurs.
    pub(crate) fn variable_in(&self, value: &Sum<I>) -> Option<&str> {
        value.factors().find_map(|factor| self.definition(factor.symbol).name())
    }

    pub(crate) fn has_main_variable(&self, value: &Sum<I>) -> bool {
        value.factors().any(|factor| self.facts(factor.symbol).rule.is_none())
    }

    pub(crate) fn has_levels(&self) -> bool {
        !self.levels.is_empty()
    }

    /// Makes a variable of each name that is new.
    pub(crate) fn adopt_names(&mut self, names: &[String]) {
        names.iter().for_each(|name| drop(self.variable(name)));
    }

    /// The variable of this name, made if it is new.
    #[inline(never)]
    pub(crate) fn variable(&mut self, name: &str) -> Result<Symbol, Error> {
        if let Some(symbol) = self.names.get(name).map(|generator| generator.lead.symbol) {
            return if self.is_variable(symbol) { Ok(symbol) } else { Err(Error::InvalidName { name: name.into() }) };
        }
        let symbol = self.define(Definition::Variable(name.into()), None);
        self.names.insert(name.into(), Factor { symbol, exponent: 1 }.into());
        Ok(symbol)
    }

    /// Puts the rules of these levels in force, and no other variable's.
    #[inline(never)]
    pub(crate) fn enter(&mut self, levels: &Levels<I>) {
        if !Arc::ptr_eq(&self.levels, levels) {
            for (symbol, _) in core::mem::replace(&mut self.levels, levels.clone()).iter() {
                self.facts[*symbol as usize].rule = None;
            }
            for (symbol, rule) in levels.iter() {
                self.facts[*symbol as usize].rule = Some(rule.clone());
            }
        }
    }

    /// A new symbol, taken to be an algebraic integer that need not be real.
    fn define(&mut self, definition: Definition<I>, rule: Option<Rule<I>>) -> Symbol {
        let text_len = match &definition {
            Definition::Radical { base, .. } => base.bit_len() / 8,
            Definition::Root { radicand, .. } => self.text_len(radicand).saturating_add(radicand.bytes()),
            Definition::RootOf { polynomial, .. } => polynomial.iter().map(|n| n.bit_len().div_ceil(8)).sum(),
            _ => 0,
        };
        let depth = match &definition {
            Definition::Root { radicand, .. } => self.depth(radicand) + 1,
            Definition::RootOf { .. } => 1,
            _ => 0,
        };
        let house_bits = self.house_bits_of(&definition);
        Arc::make_mut(&mut self.definitions).push(Arc::new(definition));
        let scale = I::from_i64(1);
        self.facts.push(Facts {
            rule,
            period: None,
            is_real: false,
            scale,
            footprint: 0,
            text_len,
            house_bits,
            depth,
            search: denest::Search::default(),
            ball: None,
            conjugate: None,
        });
        self.facts.len() as Symbol - 1
    }

    fn facts(&self, symbol: Symbol) -> &Facts<I> {
        &self.facts[symbol as usize]
    }

    fn facts_mut(&mut self, symbol: Symbol) -> &mut Facts<I> {
        &mut self.facts[symbol as usize]
    }

    /// Replaces a symbol, from now on, by its value in finer ones.
    fn retire(&mut self, symbol: Symbol, value: Sum<I>) {
        let facts = self.facts_mut(symbol);
        (facts.rule, facts.period) = (Some(Rule { degree: 1, tail: value }), None);
    }

    /// The place of a symbol in a tower. A relation is thus solved for its most nested root.
    fn rank(&self, symbol: Symbol) -> (SymbolKind, u32, Symbol) {
        match *self.definition(symbol) {
            Definition::Radical { .. } | Definition::ImaginaryUnit => (SymbolKind::Independent, 0, symbol),
            Definition::Unity { prime, .. } => (SymbolKind::Unity, prime, 0),
            Definition::Root { .. } | Definition::RootOf { .. } => {
                (SymbolKind::Nested, self.facts(symbol).depth, symbol)
            }
            Definition::Variable(_) | Definition::Wave(_) => (SymbolKind::Variable, 0, symbol),
        }
    }

    fn depth(&self, value: &Sum<I>) -> u32 {
        value.factors().map(|factor| self.facts(factor.symbol).depth).max().unwrap_or(0)
    }

    fn highest_symbol(&self, value: &Sum<I>) -> Option<Symbol> {
        value.factors().map(|factor| factor.symbol).max_by_key(|&symbol| self.rank(symbol))
    }

    /// Radicals and `I` generate a field of full degree, so they have no relation but their rules.
    fn is_independent(&self, symbol: Symbol) -> bool {
        self.rank(symbol).0 == SymbolKind::Independent
    }

    /// Those of the roots in these sums, and in their radicands and so on, that `is_wanted` accepts,
    /// oldest first. The search does not go below one that it rejects.
    fn ancestry(&self, values: &[&Sum<I>], is_wanted: &dyn Fn(&Facts<I>) -> bool) -> Vec<Symbol> {
        ancestry(&self.definitions, values, &|symbol| is_wanted(self.facts(symbol)))
    }
}

impl<I: BigInt, E> Clone for Algebra<I, E, Lent<'_>> {
    fn clone(&self) -> Self {
        Self {
            solver: self.solver.clone(),
            definitions: self.definitions.clone(),
            facts: self.facts.clone(),
            names: self.names.clone(),
            levels: self.levels.clone(),
            radicals: self.radicals.clone(),
            unity: self.unity.clone(),
            roots: self.roots.clone(),
            families: self.families.clone(),
            field_search: self.field_search.clone(),
            ..*self
        }
    }
}
