import pytest
from sample_model import SampleModel

A, B, C = (letter * 22 for letter in "123")


@pytest.fixture
def ask(ifckernel, tmp_path):
    """Of a unit cube, another half within it, and a third 3 m off."""
    model = SampleModel()
    for global_id, x in [(A, 0), (B, 0.5), (C, 4.5)]:
        model.element(model.box((1, 1, 1), (x, 0, 0)), global_id=global_id)
    return lambda *arguments: ifckernel("query", model.save(tmp_path / "in.ifc"), *arguments)


def test_each_question_gets_its_lines(ask):
    assert ask("--ray", "9,0.5,0.5,-1,0,0").stdout == f"{C} 3.5 5.5,0.5,0.5\n"
    assert ask("--distance", B, C).stdout.split()[0] == "3"
    global_id, state, *points = ask("--section", "0,0,0.5,0,0,1", "--include", A).stdout.split()
    assert (global_id, state, sorted(points)) == (A, "closed", ["0,0,0.5", "0,1,0.5", "1,0,0.5", "1,1,0.5"])
    assert ask("--clashes").stdout.split()[:-1] == [A, B]
    assert ask("--clashes", "--against", A).stdout.split()[:-1] == [B, A]
    assert ask("--clashes", "--against", C).stdout == ask("--clashes", "--tolerance=0.9").stdout == ""


@pytest.mark.parametrize(
    "arguments",
    [[], ["--ray=1,2"], ["--ray=0,0,0,0,0,0"], ["--clashes", "--ray=0,0,0,1,0,0"], ["--distance", A, "none"]],
)
def test_no_question_or_a_bad_one_is_refused(ask, arguments):
    result = ask(*arguments)
    assert (result.returncode, result.stdout) == (2, "")
