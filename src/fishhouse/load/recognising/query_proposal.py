"""The sources proposed for a query, whose result is one sheet with a plain header."""

from dataclasses import dataclass

from fishhouse.load.databases.result import Result
from fishhouse.load.questions import Keys
from fishhouse.load.reading.formats import refusing
from fishhouse.load.recognising.proposal import Proposal, given_keys, with_given_keys
from fishhouse.load.recognising.recognise import recognise
from fishhouse.load.recognising.sample import Sample


@dataclass(eq=False, kw_only=True)
class QueryProposal(Proposal):
    result: Result

    @property
    def file(self) -> str:
        return self.result.name

    def data_of(self, mapping: Keys) -> Result:
        return self.result

    def make(self, neighbours: list[Keys], *, is_one_of_several: bool = False) -> None:
        self.form = self.new_form()
        keys, part = given_keys(self.form), self.form.given("part")
        with refusing(self.name):
            sample = Sample(self.result.sheet())
            found = recognise(sample, self.form, self.file, neighbours, is_one_of_several=False)
        self.mappings = []
        for each in found:
            parts = " ".join(filter(None, [part, each.get("part")]))
            mapping = self.result.query.source_keys | each | ({"part": parts} if parts else {})
            self.mappings.append(with_given_keys(mapping, keys))
