"""Read a `flow` fence."""

import re
from typing import NamedTuple

from calc.sheet.problems import suggestion
from site_plugins.errors import BuildError

_FLOW_LINE = re.compile(r"\s*(\w+)\s*:(.*)")
_FLOW_WORDS = ("title", "step", "question", "yes", "no", "end", "beside", "plus", "arrow")


class FlowLine(NamedTuple):
    """One line of a `flow` fence: `step: Add them up` is the word `step` and its text."""

    word: str
    text: str

    def fault(self, mend: str) -> BuildError:
        return BuildError(f'in this flow chart, "{self.word}: {self.text}" {mend}')


class Stage(NamedTuple):
    """A step, question or end, with the lines that add to it."""

    box: FlowLine
    additions: list[FlowLine]


class Flow(NamedTuple):
    title: str
    stages: list[Stage]


def read_flow(body: str) -> Flow:
    """Read a `flow` fence, refusing a chart in which some path would lead nowhere."""
    lines = _flow_lines(body)
    if not lines or lines[0].word != "title":
        raise BuildError("begin this flow chart with a `title:` line.")
    stages: list[Stage] = []
    for line in lines[1:]:
        if line.word == "title":
            raise line.fault("is a second title. Give each chart its own fence.")
        if line.word in ("step", "question", "end"):
            stages.append(Stage(line, []))
        elif stages:
            stages[-1].additions.append(line)
        else:
            raise line.fault("needs a `step:` or a `question:` above it.")
    if not stages or stages[-1].box.word != "end":
        raise BuildError("finish this flow chart with an `end:` line.")
    for stage in stages:
        _check_stage(stage, is_last=stage is stages[-1])
    return Flow(lines[0].text, stages)


def _flow_lines(body: str) -> list[FlowLine]:
    lines: list[FlowLine] = []
    for written in filter(str.strip, body.splitlines()):
        if found := _FLOW_LINE.match(written):
            lines.append(FlowLine(found[1].lower(), found[2].strip()))
        elif lines and written[0].isspace():
            lines[-1] = lines[-1]._replace(text=f"{lines[-1].text} {written.strip()}".strip())
        else:
            raise BuildError(
                f'in this flow chart, "{written}" needs a word and a colon first, such as '
                "`step:`. To continue the line above, indent it."
            )
    for line in lines:
        if line.word not in _FLOW_WORDS:
            raise line.fault(f"begins with an unknown word. {suggestion(line.word, _FLOW_WORDS)}")
        if not line.text:
            raise line.fault("needs some text after its colon.")
    return lines


def _check_stage(stage: Stage, is_last: bool) -> None:
    box, words = stage.box, [line.word for line in stage.additions]
    if box.word == "question":
        if words not in (["yes"], ["no"]):
            raise box.fault(
                "needs just one line under it: `yes:` or `no:`, for the answer that leaves "
                "the chart. The other answer leads to the next box."
            )
        return
    if box.word == "end" and not is_last:
        raise box.fault("has boxes after it. Make it a `step:`.")
    for line in stage.additions:
        if line.word in ("yes", "no"):
            raise line.fault("needs a `question:` just above it.")
        if line.word == "arrow" and (is_last or words.count("arrow") > 1):
            raise line.fault("has no arrow to label. Each step has one, and the end has none.")
