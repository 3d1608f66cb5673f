"""A tab with no browser. It keeps the state, and calls `respond` through the hosts' JSON."""

import base64
import json

from lconvex.app.respond import answer
from lconvex.app.visit import Context
from lconvex.examples.catalogue import gallery
from lconvex.io.problems.link import IN_A_STATE, to_link, unpack
from lconvex.io.problems.reading import from_stored
from lconvex.markup import FENCE


def flat(nodes):
    return [found for node in nodes for found in (node, *flat(node.get("nodes", ())))]


class Tab:
    """Tabs that are given one `storage` are in one browser."""

    def __init__(self, page="step-through", problem=None, *, storage=None, opening=None, **address):
        self.storage = {} if storage is None else storage
        self.opening = opening or Context()
        self.state, self.screen, self.past, self.file = None, None, [], None
        if problem:
            address["p"] = to_link(gallery()[problem] if isinstance(problem, str) else problem)
        self.go(page, **address)

    def send(self, name, value=None):
        """Returns the reply, and changes nothing."""
        memory = {}
        while True:
            request = {"state": self.state, "action": [name, value], "memory": memory}
            reply = answer(json.dumps(request), self.opening)
            self.file = reply.pop("file", None)
            if "recall" not in reply:
                return json.loads(json.dumps(reply))
            memory[reply["recall"]] = self.storage.get(reply["recall"], "")

    def act(self, name, value=None):
        reply = self.send(name, value)
        assert "refusal" not in reply, (name, value)
        if self.state and name != "undo" and self.state["edition"] != reply["state"]["edition"]:
            self.past.append(self.state["edition"])
        self.state, self.screen = reply["state"], reply["screen"]
        self.storage |= {key: text for key, text in reply["memory"].items() if text}
        if self.screen["shown"] and self.screen["shown"]["kind"] == "preview":
            self.act("refresh")
        return reply.get("parcel")

    def go(self, page, **address):
        self.act("open", {"page": page, "address": {k: str(v) for k, v in address.items()}})

    def undo(self):
        self.act("undo", self.past.pop())

    @property
    def nodes(self):
        regions = [self.screen["messages"], *self.screen["form"].values()]
        return flat(node for region in regions for node in region)

    def find(self, label, *kinds):
        found = [n for n in self.nodes if n.get("label") == label and n["kind"] in kinds]
        return found[0] if found else None

    def use(self, label, value, *kinds):
        control = self.find(label, *kinds)
        assert control and not control.get("is_disabled"), label
        return self.act(control["name"], value)

    def type(self, label, text):
        self.use(label, text, "text")

    def press(self, label, seed=7):
        self.use(label, seed, "button", "die")

    def gesture(self, label, value):
        return self.use(label, value, "gesture")

    def download(self, label, stand=None):
        self.use(label, stand, "download")
        return self.file

    def upload(self, content, name="file"):
        (control,) = [node for node in self.nodes if node["kind"] == "upload"]
        self.act(control["name"], [name, base64.b64encode(content).decode()])

    def choose(self, option, label=None):
        """By the start of what it reads."""
        choices = [n for n in self.nodes if n["kind"] == "choice" and label in (None, n["label"])]
        options = [(n["name"], v) for n in choices for v, t in n["options"] if t.startswith(option)]
        self.act(*options[0])

    def chosen(self, label):
        choice = self.find(label, "choice")
        return dict(choice["options"])[choice.get("chosen", "")]

    def text(self, label):
        """None says that there is no such field."""
        field = self.find(label, "text")
        return field and field.get("text", "")

    def can_press(self, label):
        return not self.find(label, "button").get("is_disabled")

    def said(self, *looks):
        paragraphs = (n for n in self.nodes if n["kind"] == "paragraph" and n.get("look") in looks)
        return " ".join(node["text"].replace(FENCE, "") for node in paragraphs)

    @property
    def alert(self):
        return self.said("bad")

    @property
    def links(self):
        return [node["label"] for node in self.nodes if node["kind"] == "link"]

    @property
    def address(self):
        return self.screen["address"]

    @property
    def data(self):
        return unpack(self.state["edition"]["problem"], IN_A_STATE)

    @property
    def problem(self):
        return from_stored(self.data)

    @property
    def budgets(self):
        return [(constraint.name, constraint.budget) for constraint in self.problem.constraints]

    @property
    def deck(self):
        return json.loads(self.screen["shown"]["json"].replace("\\u2063", "").replace(FENCE, ""))
