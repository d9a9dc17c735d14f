"""What is printed is what was computed: a reader who does the sums as shown gets the result."""

import math
from xml.etree.ElementTree import fromstring

import pytest
from pytest import approx

from hydraulics import calculate, validate_system
from projects.examples import EXAMPLES
from reports.equations.mathml import step_parts
from reports.equations.svg import draw_math
from tests.cases import paper_project

SIGNS = {"·": "*", "×": "*", "−": "-", "π": "pi", "log": "log10", "ln": "log", "⇒": ""}


def as_python(node):
    children = [as_python(child) for child in node]
    match node.tag:
        case "mfrac":
            return "(({})/({}))".format(*children)
        case "msup":
            return "{}**({})".format(*children)
        case "msqrt":
            return f"sqrt({children[0]})"
        case "mn":
            return node.text.replace(",", "").replace("−", "-")
    return SIGNS.get(node.text, node.text or "") + "".join(children)


def all_steps():
    projects = [example.data() for example in EXAMPLES.values()]
    projects.append(paper_project(max_head_loss_m=None, loss_formula="manning"))
    projects.append(paper_project(control="side_weirs", loss_formula="hazen_williams"))
    for data in projects:
        for outcome in calculate(validate_system(data)).values():
            for steps in outcome.record.steps.values():
                yield from steps


@pytest.mark.parametrize("step", list(all_steps()), ids=lambda step: step.symbol.letter)
def test_the_printed_values_give_the_printed_result(step):
    parts = step_parts(step)
    left, right = as_python(fromstring(parts[1])).split("=")
    names = vars(math) | {step.symbol.letter.replace("_", ""): step.value}
    expected = eval(left, names) if left else step.value
    assert eval(right, names) == approx(expected, rel=2e-3, abs=1e-9)
    for part in parts:
        assert fromstring(draw_math(part).svg()).tag.endswith("svg")


def test_a_drawn_fraction_has_its_numerator_above_and_keeps_its_text():
    box = draw_math("<math><mfrac><mn>12,5</mn><mn>4</mn></mfrac></math>")
    above, below = fromstring(box.svg()).findall("{*}text")
    assert (above.text, below.text) == ("12,5", "4")
    assert float(above.get("y")) < 0 < float(below.get("y"))
    assert float(above.get("x")) < float(below.get("x"))
