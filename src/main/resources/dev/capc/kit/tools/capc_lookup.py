#!/usr/bin/env python3
"""Runs a task with deferred tools. Written by CAPC Workbench.

Import it, send Kit().request(question), and give each reply to answer().
Run as a program, it reads one question a line on standard input and prints
one request body a line; with --ahead, likely tools are looked up in advance.
"""

from __future__ import annotations

import copy
import json
import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple, TypedDict

Json = dict[str, Any]
Run = Callable[[str, Json], object]


class Deferred(TypedDict):
    name: str
    loads: Json  # What a search's answer holds for it.


class Search(TypedDict):
    api: str
    native: bool  # Whether the provider loads definitions itself.
    slot: list[str | int]
    find: str
    call: str
    perSearch: int
    inAdvance: int
    ahead: str
    nothing: str
    cachePoint: Json | None
    loaded: list[str]
    tools: list[Deferred]
    endings: list[str]
    shortestStem: int
    longStem: int
    shortStem: int
    alphabet: dict[str, str]
    postings: dict[str, list[int]]


class Call(NamedTuple):
    id: str
    name: str
    arguments: object


def _text(value: object) -> str:
    if isinstance(value, str):
        return value
    return json.dumps(value, ensure_ascii=False, separators=(",", ":"))


def _object(arguments: object) -> Json | None:
    """Some APIs give arguments as text. None if they are no JSON object."""
    try:
        if isinstance(arguments, str):
            arguments = json.loads(arguments or "{}")
    except ValueError:
        return None
    return arguments if isinstance(arguments, dict) else None


class Kit:
    """Load it once. It is safe to share between threads."""

    def __init__(self, folder: str | Path | None = None) -> None:
        home = Path(__file__).resolve().parent
        home = home if folder is None else Path(folder)
        self._search: Search = json.loads((home / "tools.json").read_bytes())
        self._template: Json = json.loads(
            (home / "request.json").read_bytes())
        self._api = self._search["api"]
        self._names = {tool["name"] for tool in self._search["tools"]}
        self._names.update(self._search["loaded"])

    def request(self, question: str, ahead: bool = False) -> Json:
        """A task's first request. With ahead, likely tools come with it."""
        search = self._search
        found = self._best(question, search["inAdvance"]) if ahead else []
        text = question
        if found and not search["native"]:
            text = f"{search['ahead']}\n{self._loading(found)}\n\n{question}"
        body = copy.deepcopy(self._template)
        holder: Any = body
        for step in search["slot"][:-1]:
            holder = holder[step]
        holder[search["slot"][-1]] = text
        if found and search["native"]:
            call = Call("ahead", search["find"], {"query": question})
            self._append(
                body, [self._asking(call)], [(call, self._loading(found))])
        return body

    def find(self, query: str, most: int | None = None) -> list[str]:
        """The names of the deferred tools that match, best first."""
        most = self._search["perSearch"] if most is None else most
        return [tool["name"] for tool in self._best(query, most)]

    def answer(self, body: Json, reply: Json, run: Run) -> bool:
        """Adds a reply to the body, and a result for each of its calls.

        Searches are answered here, and run(name, arguments) is called for
        your own tools. Returns whether the body must be sent again.
        """
        said, calls = self._read(reply)
        self._append(
            body, said, [(call, self._result(call, run)) for call in calls])
        return bool(calls)

    def _result(self, call: Call, run: Run) -> str | list[Json]:
        search = self._search
        name, arguments = call.name, _object(call.arguments)
        if name == search["find"]:
            query = str((arguments or {}).get("query", ""))
            return self._loading(self._best(query, search["perSearch"]))
        if name == search["call"] and not search["native"] and arguments:
            name = str(arguments.get("name"))
            arguments = _object(arguments.get("arguments", {}))
            if name not in self._names:
                return f"There is no tool {name}. Use {search['find']}."
        if arguments is None:
            return "The arguments must be a JSON object."
        return _text(run(name, arguments))

    def _loading(self, found: list[Deferred]) -> str | list[Json]:
        loads = [copy.deepcopy(tool["loads"]) for tool in found]
        if self._search["native"] and self._api == "openai_responses":
            spaces: dict[str, Json] = {}
            for space in loads:
                if spaces.setdefault(space["name"], space) is not space:
                    spaces[space["name"]]["tools"] += space["tools"]
            return list(spaces.values())
        if not loads:
            return self._search["nothing"]
        return loads if self._search["native"] else _text(loads)

    def _asking(self, call: Call) -> Json:
        if self._api == "openai_responses":
            return {"type": "tool_search_call", "call_id": call.id,
                    "execution": "client", "status": "completed",
                    "arguments": call.arguments}
        return {"role": "assistant", "content": [{
            "type": "tool_use", "id": call.id, "name": call.name,
            "input": call.arguments}]}

    def _read(self, reply: Json) -> tuple[list[Json], list[Call]]:
        """What the model said, as it is sent back, and its calls."""
        if self._api == "anthropic_messages":
            return [{"role": "assistant", "content": reply["content"]}], [
                Call(use["id"], use["name"], use["input"])
                for use in reply["content"] if use["type"] == "tool_use"]
        if self._api == "openai_responses":
            return reply["output"], [
                Call(item["call_id"], item.get("name", self._search["find"]),
                     item["arguments"]) for item in reply["output"]
                if item["type"] in ("function_call", "tool_search_call")]
        if self._api == "openai_chat":
            message = reply["choices"][0]["message"]
            return [message], [
                Call(use["id"], use["function"]["name"],
                     use["function"]["arguments"])
                for use in message.get("tool_calls") or []]
        if self._api == "gemini":
            message = reply["candidates"][0]["content"]
            uses = [part.get("functionCall")
                    for part in message.get("parts", [])]
            return [message], [
                Call(use.get("id", ""), use["name"], use.get("args", {}))
                for use in uses if use]
        message = reply["output"]["message"]
        uses = [block.get("toolUse") for block in message["content"]]
        return [message], [Call(use["toolUseId"], use["name"], use["input"])
                           for use in uses if use]

    def _append(
            self, body: Json, said: list[Json],
            results: list[tuple[Call, str | list[Json]]],
    ) -> None:
        turns = body[str(self._search["slot"][0])]
        turns += said
        parts = [self._part(call, result) for call, result in results]
        if self._api.startswith("openai") or not parts:
            turns += parts
            return
        point = self._search["cachePoint"]
        if point:
            # The breakpoint follows the conversation, as only four may stand.
            for turn in turns[int(self._search["slot"][1]) + 1:]:
                turn["content"] = [b for b in turn["content"] if b != point]
            parts.append(point)
        field = "parts" if self._api == "gemini" else "content"
        turns.append({"role": "user", field: parts})

    def _part(self, call: Call, result: str | list[Json]) -> Json:
        if self._api == "anthropic_messages":
            return {"type": "tool_result", "tool_use_id": call.id,
                    "content": result}
        if self._api == "openai_chat":
            return {"role": "tool", "tool_call_id": call.id, "content": result}
        if self._api == "gemini":
            return {"functionResponse": {
                **({"id": call.id} if call.id else {}),
                "name": call.name, "response": {"output": result}}}
        if self._api == "bedrock_converse":
            return {"toolResult": {
                "toolUseId": call.id, "content": [{"text": result}]}}
        if isinstance(result, str):
            return {"type": "function_call_output", "call_id": call.id,
                    "output": result}
        return {"type": "tool_search_output", "call_id": call.id,
                "execution": "client", "status": "completed", "tools": result}

    def _best(self, query: str, most: int) -> list[Deferred]:
        scores: dict[int, int] = {}
        for term in self._terms(query):
            pairs = self._search["postings"].get(term, [])
            for index, weight in zip(pairs[::2], pairs[1::2]):
                scores[index] = scores.get(index, 0) + weight
        ranked = sorted(scores, key=lambda index: (-scores[index], index))
        return [self._search["tools"][index] for index in ranked[:most]]

    def _terms(self, query: str) -> set[str]:
        search = self._search
        spelled = "".join(search["alphabet"].get(c, " ") for c in query)
        words = [word for word in spelled.split(" ") if word]
        terms = {f"{one} {other}" for one, other in zip(words, words[1:])
                 if len(one) == len(other) == 1}
        for word in words:
            stem = next((
                word[:-len(end)] for end in search["endings"]
                if word.endswith(end)
                and len(word) - len(end) >= search["shortestStem"]), word)
            terms.add(stem[:search["longStem"]])
            if len(stem) >= search["shortStem"]:
                terms.add(stem[:search["shortStem"]] + "*")
        return terms


def main() -> None:
    kit = Kit()
    for line in sys.stdin.buffer:
        question = line.decode("utf-8-sig", "replace").rstrip("\r\n")
        if question.strip(" \t"):
            body = kit.request(question, ahead="--ahead" in sys.argv[1:])
            print(json.dumps(body, separators=(",", ":")), flush=True)


if __name__ == "__main__":
    try:
        main()
    except BrokenPipeError:
        # The reader has gone, so there is nothing left to flush.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
