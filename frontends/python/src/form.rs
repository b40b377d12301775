//! Values as lists of nodes, each of which names only earlier ones. They cross to Python as tuples, for pickles and for
//! SymPy. No walk over them takes stack.

use std::collections::BTreeMap;

use cgcd::ibig::{Algebraic, Int, Numbers, Poly, Polynomial};
use cgcd::{Atom, BigInt, Error, Solver, frontend};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::integers::Integer;
use crate::value::{Value, are_small};

/// A numerator, a denominator, and nodes with their exponents.
type Term = (Integer, Integer, Vec<(usize, i64)>);

enum Node {
    Variable(String),
    Unity(Integer, Integer),
    RootOf(Vec<Integer>, u32),
    Root(usize, u32),
    Function(String, usize),
    /// As `Atom::Wave`. Only a readable form has it.
    Wave(&'static str, i64, u64),
    Sum(Vec<Term>),
}

#[derive(Default)]
pub struct Form(Vec<Node>);

impl Form {
    pub fn is_small(&self) -> bool {
        let terms = self.0.iter().flat_map(|node| if let Node::Sum(terms) = node { &terms[..] } else { &[] });
        are_small(terms.map(|(numerator, denominator, _)| numerator.0.bit_len() + denominator.0.bit_len()))
    }

    /// Appends a value, as a polynomial in its variables and generators alike. The last node is its sum.
    pub fn push(&mut self, value: &Value) -> usize {
        match value.inner.to_poly() {
            Some(poly) => self.push_plain(&poly),
            None => self.push_typed(&value.inner.to_algebraic(), |_| false),
        }
    }

    /// A value as it is printed. It cannot be evaluated.
    pub fn readable(value: &Value) -> Self {
        let mut form = Self::default();
        if value.is_typed() {
            // A radicand may have been rewritten in atoms that are newer than its root, but none of those is nested.
            let is_nested =
                |atom: &Atom<Int>| matches!(atom, Atom::Root(radicand, _) if radicand.as_fraction().is_none());
            form.push_typed(&frontend::readable(&value.inner.to_algebraic()), is_nested);
        } else {
            form.push(value);
        }
        form
    }

    fn push_node(&mut self, node: Node) -> usize {
        self.0.push(node);
        self.0.len() - 1
    }

    fn push_plain(&mut self, poly: &Poly) -> usize {
        let (first, tower) = (self.0.len(), poly.tower());
        self.0.extend(tower.variables().iter().chain(poly.variables()).cloned().map(Node::Variable));
        let mut terms = Vec::new();
        for (exponents, numerators) in poly.terms().rev() {
            for (mut slot, numerator) in numerators.iter().enumerate().rev().filter(|(_, n)| !n.is_zero()) {
                let digits = tower.degrees().map(|degree| {
                    let digit = slot % degree;
                    slot /= degree;
                    digit as i64
                });
                let powers = (first..).zip(digits.chain(exponents.iter().map(|&exponent| exponent.into())));
                let factors = powers.filter(|&(_, exponent)| exponent > 0).collect();
                terms.push((numerator.clone().into(), poly.denominator().clone().into(), factors));
            }
        }
        self.push_node(Node::Sum(terms))
    }

    fn push_typed(&mut self, value: &Algebraic, comes_last: impl Fn(&Atom<Int>) -> bool) -> usize {
        let (mut atoms, mut waiting) = (BTreeMap::new(), vec![value.clone()]);
        while let Some(sum) = waiting.pop() {
            for (id, (atom, _)) in sum.terms().flat_map(|term| term.ids.into_iter().zip(term.factors)) {
                atoms.entry(id).or_insert_with(|| {
                    if let Atom::Root(radicand, _) = &atom {
                        waiting.push(radicand.clone());
                    }
                    atom
                });
            }
        }
        let (mut places, turn) =
            (BTreeMap::new(), |n: u32| Node::Unity(Int::from(1).into(), Int::from(i64::from(n)).into()));
        let (last, first): (Vec<_>, Vec<_>) = atoms.into_iter().partition(|(_, atom)| comes_last(atom));
        for (id, atom) in first.into_iter().chain(last) {
            let node = match atom {
                Atom::Variable(name) => Node::Variable(name),
                Atom::ImaginaryUnit => turn(4),
                Atom::RootOfUnity(order) => turn(order),
                Atom::Root(radicand, index) => Node::Root(self.push_sum(&radicand, &places), index),
                Atom::RootOf(polynomial, index) => Node::RootOf(polynomial.into_iter().map(Integer).collect(), index),
                Atom::Wave(name, steps, order) => Node::Wave(name, steps, order),
                _ => unreachable!("the package is built with the library, and knows all of its atoms"),
            };
            places.insert(id, self.push_node(node));
        }
        self.push_sum(value, &places)
    }

    fn push_sum(&mut self, value: &Algebraic, places: &BTreeMap<u32, usize>) -> usize {
        let terms = value.terms().map(|term| {
            let factors = term.ids.iter().zip(&term.factors).map(|(id, &(_, exponent))| (places[id], exponent.into()));
            let factors = factors.collect();
            (term.numerator.into(), term.denominator.into(), factors)
        });
        self.push_node(Node::Sum(terms.collect()))
    }

    /// The nodes `outputs`, over the tower whose levels are the nodes `levels`. A `modular` solver takes the products of
    /// sums, so that the values are only congruent.
    pub fn evaluate(
        &self,
        numbers: &mut Numbers,
        modular: Option<&Solver>,
        outputs: &[usize],
        levels: &[(String, usize)],
        vars: &[String],
    ) -> Result<Vec<Algebraic>, Error> {
        // Before any root takes one of these names for its level.
        for name in levels.iter().map(|(name, _)| name).chain(vars) {
            numbers.variable(name)?;
        }
        let mut values = Vec::with_capacity(self.0.len());
        for (node, is_used) in self.0.iter().zip(self.used_by(levels.iter().map(|(_, node)| node).chain(outputs))) {
            values.push(if is_used { node.value(numbers, modular, &values)? } else { numbers.integer(0) });
        }
        let levels: Vec<_> = levels.iter().map(|(name, node)| (name.as_str(), &values[*node])).collect();
        let vars: Vec<_> = vars.iter().map(String::as_str).collect();
        numbers.over(outputs.iter().map(|&node| &values[node]), &levels, &vars)
    }

    fn used_by<'a>(&self, outputs: impl Iterator<Item = &'a usize>) -> Vec<bool> {
        let mut used = vec![false; self.0.len()];
        outputs.for_each(|&node| used[node] = true);
        for (place, node) in self.0.iter().enumerate().rev() {
            match node {
                Node::Root(node, _) | Node::Function(_, node) if used[place] => used[*node] = true,
                Node::Sum(terms) if used[place] => {
                    terms.iter().flat_map(|(.., factors)| factors).for_each(|&(node, _)| used[node] = true);
                }
                _ => {}
            }
        }
        used
    }
}

impl Node {
    fn value(
        &self,
        numbers: &mut Numbers,
        modular: Option<&Solver>,
        earlier: &[Algebraic],
    ) -> Result<Algebraic, Error> {
        match self {
            Self::Variable(name) => numbers.variable(name),
            Self::Unity(k, n) => numbers.root_of_unity(k.0.clone(), n.0.clone()),
            Self::RootOf(polynomial, index) => numbers.root_of(polynomial.iter().map(|n| n.0.clone()), *index),
            Self::Root(radicand, index) => numbers.root(&earlier[*radicand], *index),
            Self::Function(name, argument) => match name.as_str() {
                "conjugate" => numbers.conjugate(&earlier[*argument]),
                "re" => numbers.re(&earlier[*argument]),
                "im" => numbers.im(&earlier[*argument]),
                "abs" => numbers.abs(&earlier[*argument]),
                _ => Err(Error::NotAlgebraic),
            },
            Self::Wave(..) => Err(Error::NotAlgebraic),
            Self::Sum(terms) => {
                let mut products = Vec::with_capacity(terms.len());
                for (numerator, denominator, factors) in terms {
                    let mut product = numbers.fraction(numerator.0.clone(), denominator.0.clone())?;
                    if let Some(solver) =
                        modular.filter(|_| factors.iter().any(|&(node, _)| earlier[node].terms().len() > 1))
                    {
                        let residue = factors.iter().try_fold(
                            Polynomial::try_from(&product)?,
                            |product, &(node, exponent)| {
                                Polynomial::try_from(&earlier[node])?
                                    .using(solver)
                                    .pow(exponent)?
                                    .using(solver)
                                    .times(&product)
                            },
                        )?;
                        products.push(numbers.value_of(&residue.to_poly().ok_or(Error::NoResidue)?)?);
                        continue;
                    }
                    for &(node, exponent) in factors {
                        let power = (exponent != 1).then(|| numbers.pow(&earlier[node], exponent)).transpose()?;
                        product = numbers.mul(&product, power.as_ref().unwrap_or(&earlier[node]))?;
                    }
                    products.push(product);
                }
                numbers.sum(&products)
            }
        }
    }
}

impl FromPyObject<'_, '_> for Form {
    type Error = PyErr;

    fn extract(nodes: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        let node = |node: PyResult<Bound<'_, PyAny>>| {
            let node = node?;
            let (kind, first) = (node.get_item(0)?.extract::<String>()?, node.get_item(1)?);
            Ok(match kind.as_str() {
                "variable" => Node::Variable(first.extract()?),
                "unity" => Node::Unity(first.extract()?, node.get_item(2)?.extract()?),
                "rootof" => Node::RootOf(first.extract()?, node.get_item(2)?.extract()?),
                "root" => Node::Root(first.extract()?, node.get_item(2)?.extract()?),
                "sum" => {
                    let term = |term: PyResult<Bound<'_, PyAny>>| node.py().check_signals().and(term)?.extract();
                    Node::Sum(first.try_iter()?.map(term).collect::<PyResult<_>>()?)
                }
                _ => Node::Function(kind, first.extract()?),
            })
        };
        nodes.try_iter()?.map(node).collect::<PyResult<_>>().map(Self)
    }
}

impl<'py> IntoPyObject<'py> for Form {
    type Target = PyList;
    type Output = Bound<'py, PyList>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        let node = |node| match node {
            Node::Variable(name) => ("variable", name).into_bound_py_any(py),
            Node::Unity(k, n) => ("unity", k, n).into_bound_py_any(py),
            Node::RootOf(polynomial, index) => ("rootof", polynomial, index).into_bound_py_any(py),
            Node::Root(radicand, index) => ("root", radicand, index).into_bound_py_any(py),
            Node::Function(name, argument) => (name, argument).into_bound_py_any(py),
            Node::Wave(name, steps, order) => (name, steps, order).into_bound_py_any(py),
            Node::Sum(terms) => {
                let list = PyList::empty(py);
                terms.into_iter().try_for_each(|term| py.check_signals().and_then(|()| list.append(term)))?;
                ("sum", list).into_bound_py_any(py)
            }
        };
        PyList::new(py, self.0.into_iter().map(node).collect::<PyResult<Vec<_>>>()?)
    }
}
