"""Flow charts as ordered lists, which the stylesheet draws as boxes and arrows.

The text in them stays Markdown, so that its figures, links and terms work as they do in prose.
"""

from site_plugins.pages.flow import Flow, FlowLine, Stage

# An outline, because a shape clipped from a background would vanish in print.
_DECISION = (
    '<svg viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true">'
    '<polygon points="0,50 9,0 91,0 100,50 91,100 9,100"></polygon></svg>'
)


def render_flow(flow: Flow) -> str:
    caption = f'<figcaption markdown="span">{flow.title}</figcaption>'
    # Safari stops announcing a list that has no markers, unless it is given the role.
    stages = _block("ol", "dw-flow__stages", [_stage(it) for it in flow.stages], ' role="list"')
    return _block("figure", "dw-flow", [caption, stages])


def _stage(stage: Stage) -> str:
    if stage.box.word == "question":
        return _block("li", "dw-flow__fork", _fork(stage.box, *stage.additions))
    return _block("li", "dw-flow__stage", _row(stage))


def _fork(question: FlowLine, leaving: FlowLine) -> list[str]:
    staying = "no" if leaving.word == "yes" else "yes"
    way_out = [
        _arrow(_answer(leaving.word, ", stop here:")),
        _box("end", leaving.text),
    ]
    return [
        _text("dw-flow__question", _DECISION + question.text),
        _block("div", "dw-flow__exit", way_out),
        _arrow(_answer(staying, ", go on.")),
    ]


def _row(stage: Stage) -> list[str]:
    kind = stage.box.word
    boxes, label = [_box(kind, stage.box.text)], ""
    for line in stage.additions:
        if line.word == "arrow":
            label = line.text
            continue
        if line.word == "plus":
            boxes.append(_text("dw-flow__plus", "&plus;"))
        boxes.append(_box(kind, line.text))
    row = _block("div", "dw-flow__row", boxes) if len(boxes) > 1 else boxes[0]
    return [row] if kind == "end" else [row, _arrow(label)]


def _answer(word: str, consequence: str) -> str:
    """The words that tell a screen reader where an answer's arrow leads."""
    unseen = '<span class="dw-visually-hidden">{}</span>'.format
    return unseen("If ") + word.capitalize() + unseen(consequence)


def _box(kind: str, text: str) -> str:
    return _text(f"dw-flow__box dw-flow__box--{kind}", text)


def _arrow(label: str) -> str:
    return _text("dw-flow__arrow", label and f"<span>{label}</span>")


def _text(classes: str, markdown: str) -> str:
    return f'<div class="{classes}" markdown="span">{markdown}</div>'


def _block(tag: str, classes: str, children: list[str], attributes: str = "") -> str:
    opening = f'<{tag} class="{classes}"{attributes} markdown="block">'
    return "\n".join([opening, *children, f"</{tag}>"])
