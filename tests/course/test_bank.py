"""Every problem, across its parameters."""

import pytest

from solarlib import course
from solarlib.course._exercises import make_exercises
from tests.book import SOLUTIONS, read

each_problem = pytest.mark.parametrize("problem", course.problems(), ids=lambda p: p.id)


def parameter_sets(problem):
    """The book's numbers, each parameter at both ends, and some variants."""
    yield problem.values()
    for parameter in problem.parameters:
        for end in (0, -1):
            yield problem.values(**{parameter.name: parameter.values[end]})
    yield from map(problem.values, range(25))


@each_problem
def test_the_reference_passes_and_a_near_miss_or_a_zero_does_not(problem):
    for values in parameter_sets(problem):
        reference = problem.solve(values)
        assert course.mark(problem, values, reference).status == "right"
        for part, number in zip(problem.parts, reference, strict=True):
            assert not part.accepts(0, number), values
            assert not part.accepts(1.2 * number, number), values


@each_problem
def test_each_typical_mistake_is_caught_and_named(problem):
    assert problem.mistakes
    for mistake in problem.mistakes:
        named = [
            course.mark(problem, values, problem.solve(values, mistake)).mistake == mistake.name
            for values in parameter_sets(problem)
        ]
        # A trap may be harmless for some numbers, as a missed leap day is in an ordinary year.
        assert sum(named) >= 5, mistake.name


@each_problem
def test_variants_differ(problem):
    assert len({problem.solve(problem.values(variant)) for variant in range(30)}) >= 15


def test_a_variant_is_the_same_on_every_machine():
    # From sha256sum of "day-number/year/1" and its fellows, modulo the number of values.
    assert course.problem("day-number").values(1) == {"year": 2000, "month": 11, "day_of_month": 11}


def test_a_notebook_that_could_leak_a_solution_is_refused():
    notebook = read(SOLUTIONS[0])
    question = next(cell for cell in notebook.cells if "= given(" in cell.source)
    notebook.cells.remove(question)
    with pytest.raises(ValueError, match="has no cell like"):
        make_exercises(notebook, SOLUTIONS[0].name)
