//! The class `CyclotomicNumbers`.

use crate::arguments::{EVEN, Given, Int, Ints, PLUS_ONE};
use crate::cyclotomic::Cyclotomic;
use crate::element::Generator;
use crate::error::{Error, Result, raise};
use crate::results::{Object, Pickle, hash, pickle, sage};
use crate::work;
use jacobi::{BigUint, Convention, Order, Parity};
use jacobi_formats::notation::polynomial;
use jacobi_formats::requests::evaluators::{self, Selection};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyIterator, PyList, PyTuple};
use std::collections::BTreeMap;
use std::sync::Arc;

/// A notebook shows a larger matrix by its `repr`.
const MAX_LATEX_ORDER: usize = 32;

/// The e × e matrix of the cyclotomic numbers of a character χ of order e.
///
/// numbers[a, b] counts the elements v of the field with χ(v) = ζ^a and χ(v+1) = ζ^b, where
/// ζ = exp(2πi/e). Indices are taken mod e. Iteration gives the rows, and numpy.array(numbers)
/// gives the matrix.
///
/// Character.numbers() computes the matrix of a field. The constructor takes your own counts, one
/// for each of classes(order, parity). It finds the size of the field from them, and raises Error
/// unless they satisfy the identities of cyclotomic numbers.
#[pyclass(module = "jacobi_sums", frozen)]
pub struct CyclotomicNumbers(pub Arc<jacobi::CyclotomicNumbers>);

impl CyclotomicNumbers {
    fn row(&self, a: usize) -> Vec<BigUint> {
        (0..self.order()).map(|b| self.0.get(a, b)).collect()
    }

    fn sums(&self, py: Python<'_>, selection: Selection) -> Result<Vec<Cyclotomic>> {
        let numbers = self.0.clone();
        work::run(py, move || {
            Ok(Cyclotomic::of_sums(evaluators::from_numbers((*numbers).clone(), &selection)?))
        })
    }
}

#[pymethods]
impl CyclotomicNumbers {
    #[new]
    #[pyo3(signature = (order, counts, parity=EVEN), text_signature = "(order, counts, parity='even')")]
    fn new(py: Python<'_>, order: Given<Order>, counts: Ints, parity: Given<Parity>) -> Result<Self> {
        work::run(py, move || {
            Ok(Self(Arc::new(jacobi::CyclotomicNumbers::from_counts(order.0, parity.0, counts.0)?)))
        })
    }

    /// Recovers the cyclotomic numbers from the Jacobi sums.
    ///
    /// The function sum(i, j) must return J(i,j) as a Cyclotomic, in the given convention. It is called
    /// for one pair from each class of conjugate sums.
    #[staticmethod]
    #[pyo3(signature = (order, sum, convention=PLUS_ONE), text_signature = "(order, sum, convention='plus-one')")]
    fn from_jacobi_sums(
        py: Python<'_>,
        order: Given<Order>,
        sum: &Bound<'_, PyAny>,
        convention: Given<Convention>,
    ) -> Result<Self> {
        // The function must run on this thread, as those of Sage need.
        let order = order.0;
        let convention = convention.0;
        let answer = |(i, j): (usize, usize)| -> Result<jacobi::Cyclotomic> {
            let value = sum.call1((i, j))?;
            let Ok(value) = value.cast::<Cyclotomic>() else {
                raise!(Error, "sum({i}, {j}) is a {}: return a Cyclotomic", value.get_type().name()?);
            };
            Ok((*value.get().0).clone())
        };
        let pairs = work::run(py, move || Ok(order.representative_pairs()))?;
        let sums =
            pairs.into_iter().map(|pair| Ok((pair, answer(pair)?))).collect::<Result<BTreeMap<_, _>>>()?;
        work::run(py, move || {
            let next = |i, j| sums[&(i, j)].clone();
            Ok(Self(Arc::new(jacobi::CyclotomicNumbers::from_jacobi_sums(order, convention, next)?)))
        })
    }

    /// The order e of the character, which is also the number of rows.
    #[getter]
    fn order(&self) -> usize {
        self.0.order().get()
    }

    /// The parity, which is "odd" if χ(−1) = −1, and "even" otherwise.
    #[getter]
    fn parity(&self) -> String {
        self.0.parity().to_string()
    }

    /// The size q of the field.
    #[getter]
    fn field_size(&self) -> &BigUint {
        self.0.field_size()
    }

    /// The minimal cyclotomic numbers, which are one from each class of equal numbers.
    ///
    /// The result is a dict from the least pair (a, b) of each class to its number, in the order of
    /// classes().
    fn minimal<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyDict>> {
        let minimal = PyDict::new(py);
        for (class, count) in self.0.minimal() {
            py.check_signals()?;
            minimal.set_item(class.representative(), count)?;
        }
        Ok(minimal)
    }

    /// The matrix, as a list of rows.
    fn tolist<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyList>> {
        let rows = PyList::empty(py);
        for a in 0..self.order() {
            py.check_signals()?;
            rows.append(py.detach(|| self.row(a)))?;
        }
        Ok(rows)
    }

    /// The generator, as Character.generator gives it, or None if it is not known.
    #[getter]
    fn generator(&self, py: Python<'_>) -> Result<Option<Generator>> {
        let numbers = self.0.clone();
        work::run(py, move || Ok(numbers.generator().map(Generator::new)))
    }

    /// The Jacobi sum J(i,j), plus-one by default. See Character.jacobi_sum for the two conventions.
    #[pyo3(signature = (i, j, convention=PLUS_ONE), text_signature = "($self, i, j, convention='plus-one')")]
    fn jacobi_sum(
        &self,
        py: Python<'_>,
        i: Int,
        j: Int,
        convention: Given<Convention>,
    ) -> Result<Cyclotomic> {
        let pair = Some((i.residue(self.0.order()), j.residue(self.0.order())));
        Ok(self.sums(py, Selection { pair, convention: convention.0 })?.swap_remove(0))
    }

    /// The list of the Jacobi sums J(1,0), …, J(1,e−1), where e is the order. They are plus-one by
    /// default.
    #[pyo3(signature = (convention=PLUS_ONE), text_signature = "($self, convention='plus-one')")]
    fn jacobi_sums(&self, py: Python<'_>, convention: Given<Convention>) -> Result<Vec<Cyclotomic>> {
        self.sums(py, Selection { pair: None, convention: convention.0 })
    }

    /// The Jacobi sum of several characters, as Character.multiple_sum defines it.
    ///
    /// Two indices give the one-minus J(i,j).
    fn multiple_sum(&self, py: Python<'_>, indices: Ints) -> Result<Cyclotomic> {
        let numbers = self.0.clone();
        let indices = indices.residues(numbers.order());
        work::run(py, move || Ok(jacobi_uses::multiple_sum_of_numbers(&numbers, &indices)?.into()))
    }

    /// The same matrix as an integer matrix of Sage.
    fn sage<'py>(slf: &Bound<'py, Self>) -> Result<Object<'py>> {
        sage("convert", slf)
    }

    fn _sage_<'py>(slf: &Bound<'py, Self>) -> Result<Object<'py>> {
        Self::sage(slf)
    }

    /// The matrix as a numpy array. Its type is int64 if the size of the field fits that, so that no
    /// sum of entries overflows. Otherwise it holds Python's integers.
    #[pyo3(signature = (dtype=None, copy=None))]
    fn __array__<'py>(
        &self,
        py: Python<'py>,
        dtype: Option<Object<'py>>,
        copy: Option<bool>,
    ) -> Result<Object<'py>> {
        if copy == Some(false) {
            raise!(PyValueError, "only the minimal numbers are stored, so the matrix is always a copy");
        }
        let fitting = if i64::try_from(self.field_size()).is_ok() { "int64" } else { "object" };
        let dtype = dtype.map_or_else(|| fitting.into_bound_py_any(py), Ok)?;
        Ok(py.import("numpy")?.call_method1("array", (self.tolist(py)?, dtype))?)
    }

    fn __getitem__<'py>(&self, index: &Object<'py>) -> Result<Object<'py>> {
        let order = self.0.order();
        if index.is_instance_of::<PyTuple>() {
            let (a, b): (Int, Int) = index.extract()?;
            return Ok(self.0.get(a.residue(order), b.residue(order)).into_bound_py_any(index.py())?);
        }
        Ok(self.row(index.extract::<Int>()?.residue(order)).into_bound_py_any(index.py())?)
    }

    fn __len__(&self) -> usize {
        self.order()
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyIterator>> {
        Ok(self.tolist(py)?.try_iter()?)
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.0 == other.0
    }

    fn __hash__(&self) -> u64 {
        hash((self.field_size(), self.row(1)))
    }

    fn __repr__(&self) -> String {
        format!("<CyclotomicNumbers of order {}, q = {}, {}>", self.order(), self.field_size(), self.parity())
    }

    fn _latex_<'py>(slf: &Bound<'py, Self>) -> Result<Object<'py>> {
        Ok(Self::sage(slf)?.call_method0("_latex_")?)
    }

    fn _repr_latex_(&self) -> Option<String> {
        let line = |a| self.row(a).iter().map(BigUint::to_string).collect::<Vec<_>>().join(" & ");
        (self.order() <= MAX_LATEX_ORDER).then(|| {
            let lines: Vec<_> = (0..self.order()).map(line).collect();
            let columns = "r".repeat(self.order());
            format!("$\\left(\\begin{{array}}{{{columns}}}{}\\end{{array}}\\right)$", lines.join(" \\\\ "))
        })
    }

    /// Restores a pickle that has a generator, which is checked as that of a file is.
    #[staticmethod]
    fn _with_generator(
        py: Python<'_>,
        order: Given<Order>,
        counts: Ints,
        parity: Given<Parity>,
        modulus: Option<String>,
        generator: String,
    ) -> Result<Self> {
        work::run(py, move || {
            let numbers = jacobi::CyclotomicNumbers::from_counts(order.0, parity.0, counts.0)?;
            let field = jacobi::Field::new(numbers.field_size().clone())?;
            let field = modulus.as_deref().into_iter().try_fold(field, jacobi::Field::with_modulus)?;
            let chi = jacobi::Character::new(&field.with_generator(&generator)?, order.0.get())?;
            Ok(Self(Arc::new(numbers.with_character(&chi)?)))
        })
    }

    fn __reduce__<'py>(slf: &Bound<'py, Self>) -> Result<Pickle<'py>> {
        let numbers = slf.get();
        let (order, parity) = (numbers.order(), numbers.parity());
        let counts: Vec<_> = numbers.0.minimal().map(|(_, count)| count).collect();
        let inner = numbers.0.clone();
        let in_x = move || {
            Ok([inner.modulus(), inner.generator()].map(|list| list.map(|list| polynomial(list, "x"))))
        };
        let [modulus, Some(generator)] = work::run(slf.py(), in_x)? else {
            return pickle(slf, (order, counts, parity), &[]);
        };
        let arguments = (order, counts, parity, modulus, generator).into_pyobject(slf.py())?;
        Ok((slf.get_type().getattr("_with_generator")?, arguments))
    }
}
