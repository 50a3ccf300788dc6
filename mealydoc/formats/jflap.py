"""The Mealy machines that JFLAP saves as XML."""

from xml.etree import ElementTree

from ..automata.mealy import Mealy
from ..errors import FormatError, short_repr
from .builder import build, one_start
from .sketch import Sketch, Transition

_FIELDS = "from", "to", "read", "transout"
#: Elements that make the machine, and those that only say how JFLAP draws it
_KNOWN = {"structure", "type", "automaton", "state", "initial", "transition", *_FIELDS}
_DRAWING = {"x", "y", "controlx", "controly", "label", "note", "text"}


def loads(text: str) -> Mealy:
    """The automaton in a JFLAP file."""
    if "<!DOCTYPE" in text:  # Its entities could expand without bound, and JFLAP writes none.
        raise FormatError("XML with a DOCTYPE is not read")
    try:
        root = ElementTree.fromstring(text.strip())
    except (ElementTree.ParseError, ValueError) as error:
        raise FormatError(f"bad XML: {error}") from None
    if (kind := root.findtext("type", "").strip()) != "mealy":
        found = f"a JFLAP file of the type {short_repr(kind)}" if kind else "XML, but not JFLAP's"
        raise FormatError(f"it is {found}; only JFLAP's Mealy machines are read")
    elements = {state.get("id", ""): state for state in root.iter("state")}
    names = {key: state.get("name") or f"q{key}" for key, state in elements.items()}
    if len(set(names.values())) < len(list(root.iter("state"))):
        raise FormatError("two states have the same name or the same id")

    def state(transition: ElementTree.Element, end: str) -> str:
        if (key := transition.findtext(end, "").strip()) not in names:
            raise FormatError(
                f"a transition names the state id {short_repr(key)}, which no state has"
            )
        return names[key]

    written = root.find(".//transout") is not None
    for number, transition in enumerate(root.iter("transition"), 1):
        tags = [child.tag for child in transition]
        others = [tag for tag in tags if tag not in (*_FIELDS, *_DRAWING)]
        if "transout" not in tags and (others or not written):
            instead = f", but {short_repr(others[0])}" if others else ""
            raise FormatError(f"transition {number} has no <transout> for its output{instead}")
        if twice := next((tag for tag in _FIELDS if tags.count(tag) > 1), None):
            raise FormatError(f"transition {number} has <{twice}> twice")
    unknown = sorted({element.tag for element in root.iter()} - _KNOWN - _DRAWING)
    omissions = [f"the element {short_repr(tag)} is left out" for tag in unknown]
    transitions = [
        Transition(
            state(t, "from"),
            t.findtext("read", "").strip(),
            t.findtext("transout", "").strip(),
            state(t, "to"),
        )
        for t in root.iter("transition")
    ]
    start = one_start(names[key] for key in names if elements[key].find("initial") is not None)
    return build(Sketch(transitions, start, list(names.values()), omissions=omissions))
