#!/usr/bin/env python3
"""Turns a question into a request body. Written by CAPC Workbench.

Import it and call Kit().request(question), or Kit().chat(turns) for a
conversation. Run as a program, it reads one question a line on standard
input, or with --chat one JSON array of turns, and prints one body a line.
"""

from __future__ import annotations

import copy
import json
import os
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, TypedDict

NO_TITLE = -1


class Passage(TypedDict):
    text: str  # Empty when the prefix holds all of it.
    tokens: int
    title: int


class Form(TypedDict):
    message: dict[str, Any]
    slot: list[str | int]


class Chat(TypedDict):
    messages: list[str | int]
    blocks: str
    lead: int  # Blocks of the template's last message that are prefix.
    userFirst: bool
    markedTurns: int
    mostCarried: int
    earlierTurns: int
    questionWeight: int
    user: Form
    marked: Form
    assistant: Form


class Search(TypedDict):
    slot: list[str | int]
    chat: Chat
    budget: int
    fill: bool
    mostMatches: int
    mostMisfits: int
    ownWeight: int
    endings: list[str]
    shortestStem: int
    longStem: int
    shortStem: int
    alphabet: dict[str, str]
    passages: list[Passage]
    postings: dict[str, list[int]]


def _follow(holder: Any, path: Sequence[str | int]) -> Any:
    for step in path:
        holder = holder[step]
    return holder


def _filled(
        template: dict[str, Any], slot: list[str | int], text: str,
) -> dict[str, Any]:
    filled = copy.deepcopy(template)
    _follow(filled, slot[:-1])[slot[-1]] = text
    return filled


def _said(turns: Sequence[Mapping[str, str]]) -> list[tuple[bool, str]]:
    """Whether each turn is the user's, and its words. Blank turns go."""
    if not isinstance(turns, Sequence) or not all(
            isinstance(turn, Mapping)
            and turn.get("role") in ("user", "assistant")
            and isinstance(turn.get("content"), str) for turn in turns):
        raise ValueError(
            "each turn needs the role user or assistant, and text as content")
    said = [(turn["role"] == "user", turn["content"])
            for turn in turns if turn["content"].strip(" \t\r\n")]
    if not said or not said[-1][0]:
        raise ValueError("a chat must end with the user's words")
    return said


class Kit:
    """Load it once. It is safe to share between threads."""

    def __init__(self, folder: str | Path | None = None) -> None:
        home = Path(__file__).resolve().parent
        home = home if folder is None else Path(folder)
        self._search: Search = json.loads(
            (home / "passages.json").read_bytes())
        self._template: dict[str, Any] = json.loads(
            (home / "request.json").read_bytes())
        self._passages = self._search["passages"]
        self._titles = {passage["title"] for passage in self._passages}

    def request(self, question: str) -> dict[str, Any]:
        """The request body, with the question after its passages."""
        found = self.lookup(question)
        text = f"{found}\n\n{question}" if found else question
        return _filled(self._template, self._search["slot"], text)

    def chat(self, turns: Sequence[Mapping[str, str]]) -> dict[str, Any]:
        """The request body for the last of these {role, content} turns.

        Give each turn as it was said, without passages. The same earlier
        turns always get the same passages, so they stay cached.
        """
        chat = self._search["chat"]
        blocks = chat["blocks"]
        said = _said(turns)
        found = self._lookups([text for by_user, text in said if by_user])
        body = copy.deepcopy(self._template)
        messages = _follow(body, chat["messages"])
        last = messages.pop()
        if chat["lead"]:
            messages.append({**last, blocks: last[blocks][:chat["lead"]]})
        for by_user, text in said:
            form = chat["assistant"]
            if by_user:
                marked = len(found) <= chat["markedTurns"]
                form = chat["marked"] if marked else chat["user"]
                passages = found.pop(0)
                text = f"{passages}\n\n{text}" if passages else text
            elif chat["userFirst"] and not messages:
                continue
            message = _filled(form["message"], form["slot"], text)
            before = messages[-1] if messages else {}
            if (before.get("role") == message["role"]
                    and isinstance(before.get(blocks), list)
                    and isinstance(message[blocks], list)):
                before[blocks] += message[blocks]
            else:
                messages.append(message)
        return body

    def lookup(self, question: str) -> str:
        """The passages, under their titles and in the document's order."""
        return self._text(self._choose([question], set()))

    def _lookups(self, asked: list[str]) -> list[str]:
        """The passages for each of the user's turns."""
        search = self._search
        found = [""] * len(asked)
        held: set[int] = set()
        tokens = 0
        first = len(asked) - 1 if search["fill"] else 0
        for turn in range(first, len(asked)):
            if tokens > search["chat"]["mostCarried"] - search["budget"]:
                found, held, tokens = [""] * len(asked), set(), 0
            start = max(0, turn - search["chat"]["earlierTurns"])
            chosen = self._choose(asked[start:turn + 1], held)
            found[turn] = self._text(chosen)
            held |= chosen
            tokens += sum(self._passages[i]["tokens"] for i in chosen)
        return found

    def _text(self, chosen: set[int]) -> str:
        return "".join(self._passages[i]["text"] for i in sorted(chosen))[:-1]

    def _choose(self, asked: list[str], held: set[int]) -> set[int]:
        search = self._search
        chosen: set[int] = set()
        room = search["budget"]
        misfits = 0
        for index in self._ranked(asked):
            if index in held or not self._passages[index]["tokens"]:
                continue
            parts = []
            while index != NO_TITLE and index not in chosen:
                parts.append(index)
                index = self._passages[index]["title"]
            size = sum(self._passages[part]["tokens"] for part in parts)
            if size <= room:
                chosen.update(parts)
                room -= size
                continue
            misfits += 1
            if misfits == search["mostMisfits"]:
                break
        return chosen

    def _ranked(self, asked: list[str]) -> list[int]:
        search = self._search
        factors = {term: 1 for text in asked for term in self._terms(text)}
        for term in self._terms(asked[-1]):
            factors[term] = search["chat"]["questionWeight"]
        own = [0] * (len(self._passages) + 2)
        for term, factor in factors.items():
            pairs = search["postings"].get(term, [])
            for index, weight in zip(pairs[::2], pairs[1::2]):
                own[index + 1] += factor * weight
        scores = {
            i: search["ownWeight"] * own[i + 1] + max(own[i], own[i + 2])
            for i in range(len(self._passages)) if i not in self._titles}
        ranked = sorted(scores, key=lambda i: -scores[i])
        if search["fill"]:
            return ranked
        return [i for i in ranked[:search["mostMatches"]] if scores[i] > 0]

    def _terms(self, question: str) -> set[str]:
        search = self._search
        spelled = "".join(search["alphabet"].get(c, " ") for c in question)
        terms = set()
        previous = ""
        for word in filter(None, spelled.split(" ")):
            stem = self._stem(word)
            terms.add(stem[:search["longStem"]])
            if len(stem) >= search["shortStem"]:
                terms.add(stem[:search["shortStem"]] + "*")
            if len(previous) == len(word) == 1:
                terms.add(f"{previous} {word}")
            previous = word
        return terms

    def _stem(self, word: str) -> str:
        for ending in self._search["endings"]:
            left = len(word) - len(ending)
            if word.endswith(ending) and left >= self._search["shortestStem"]:
                return word[:left]
        return word


def main() -> None:
    kit = Kit()
    chats = "--chat" in sys.argv[1:]
    for number, line in enumerate(sys.stdin.buffer, 1):
        text = line.decode("utf-8-sig", "replace").rstrip("\r\n")
        if not text.strip(" \t"):
            continue
        try:
            body = kit.chat(json.loads(text)) if chats else kit.request(text)
        except ValueError as error:
            print(f"line {number}: {error}", file=sys.stderr)
            sys.exit(2)
        print(json.dumps(body, separators=(",", ":")), flush=True)


if __name__ == "__main__":
    try:
        main()
    except BrokenPipeError:
        # The reader has gone, so there is nothing left to flush.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
