"""What passes between the roofing worksheets: one sampling run, for a test of three."""

from collections.abc import Mapping

from calc.sheet import LinkedAnswers, LinkedRow, Output, Take

SAMPLING_RUN = Output[Mapping[str, object]]("a sampling run")


def take_run(test: str) -> Take:
    """Take a run as a row of a test, which then goes by the same edition."""

    def fill(run: Mapping[str, object]) -> LinkedAnswers:
        return LinkedAnswers({"edition": run["edition"]}, {"runs": [LinkedRow(run)]})

    return Take(SAMPLING_RUN, f"Use this run in the {test} test", fill, several=True)
