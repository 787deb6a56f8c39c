#!/usr/bin/env node
// Turns a question into a request body. Written by CAPC Workbench.
//
// Import it and call new Kit().request(question), or new Kit().chat(turns) for a conversation.
// Run as a program, it reads one question a line on standard input, or with --chat one JSON
// array of turns, and prints one request body a line.

import { existsSync, readFileSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";

/**
 * @typedef {object} Passage
 * @property {string} text Empty when the prefix holds all of it.
 * @property {number} tokens
 * @property {number} title
 */

/**
 * @typedef {object} Chat
 * @property {Steps} messages
 * @property {string} blocks
 * @property {number} lead Blocks of the template's last message that are prefix.
 * @property {boolean} userFirst
 * @property {number} markedTurns
 * @property {number} mostCarried
 * @property {number} earlierTurns
 * @property {number} questionWeight
 * @property {Form} user
 * @property {Form} marked
 * @property {Form} assistant
 */

/**
 * @typedef {object} Search
 * @property {Steps} slot
 * @property {Chat} chat
 * @property {number} budget
 * @property {boolean} fill
 * @property {number} mostMatches
 * @property {number} mostMisfits
 * @property {number} ownWeight
 * @property {string[]} endings
 * @property {number} shortestStem
 * @property {number} longStem
 * @property {number} shortStem
 * @property {Record<string, string>} alphabet
 * @property {Passage[]} passages
 * @property {Record<string, number[]>} postings
 */

/** @typedef {Record<string, unknown>} Body */
/** @typedef {(string | number)[]} Steps */
/** @typedef {{message: Body, slot: Steps}} Form */
/** @typedef {{role: string, content: string}} Turn */

const NO_TITLE = -1;
const THIS_FILE = fileURLToPath(import.meta.url);

/**
 * Unlike structuredClone, it shares the strings, of which the prefix is a long one.
 * @param {unknown} value
 * @returns {unknown}
 */
function copy(value) {
  if (value === null || typeof value !== "object") {
    return value;
  }
  return Array.isArray(value) ? value.map(copy) : Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copy(item)]));
}

/**
 * @param {unknown} holder
 * @param {Steps} path
 */
function follow(holder, path) {
  return path.reduce((inner, step) => /** @type {Body} */ (inner)[step], holder);
}

/**
 * @param {Body} template
 * @param {Steps} slot
 * @param {string} text
 */
function filled(template, slot, text) {
  const body = /** @type {Body} */ (copy(template));
  /** @type {Body} */ (follow(body, slot.slice(0, -1)))[slot[slot.length - 1]] = text;
  return body;
}

/**
 * The turns that are not blank.
 * @param {Turn[]} turns
 */
function spoken(turns) {
  if (!Array.isArray(turns) || !turns.every((turn) => ["user", "assistant"].includes(turn?.role) && typeof turn.content === "string")) {
    throw new TypeError("each turn needs the role user or assistant, and text as content");
  }
  const said = turns.filter((turn) => /[^ \t\r\n]/.test(turn.content));
  if (said.at(-1)?.role !== "user") {
    throw new TypeError("a chat must end with the user's words");
  }
  return said;
}

/** Load it once. */
export class Kit {
  /** @type {Search} */
  #search;
  /** @type {Body} */
  #template;
  #postings;
  #titles;

  /** @param {string} [folder] */
  constructor(folder = dirname(THIS_FILE)) {
    this.#search = JSON.parse(readFileSync(join(folder, "passages.json"), "utf8"));
    this.#template = JSON.parse(readFileSync(join(folder, "request.json"), "utf8"));
    this.#postings = new Map(Object.entries(this.#search.postings));
    this.#titles = new Set(this.#search.passages.map((passage) => passage.title));
  }

  /**
   * The request body, with the question after its passages.
   * @param {string} question
   * @returns {Body}
   */
  request(question) {
    const found = this.lookup(question);
    return filled(this.#template, this.#search.slot, found ? `${found}\n\n${question}` : question);
  }

  /**
   * The request body for the last of these turns. Give each as it was said, without passages.
   * The same earlier turns always get the same passages, so they stay cached.
   * @param {Turn[]} turns
   * @returns {Body}
   */
  chat(turns) {
    const { chat } = this.#search;
    const said = spoken(turns);
    const found = this.#lookups(said.filter((turn) => turn.role === "user").map((turn) => turn.content));
    const body = /** @type {Body} */ (copy(this.#template));
    const messages = /** @type {Body[]} */ (follow(body, chat.messages));
    const last = /** @type {Body} */ (messages.pop());
    if (chat.lead) {
      messages.push({ ...last, [chat.blocks]: /** @type {unknown[]} */ (last[chat.blocks]).slice(0, chat.lead) });
    }
    for (const { role, content } of said) {
      if (role !== "user" && chat.userFirst && !messages.length) {
        continue;
      }
      const form = role !== "user" ? chat.assistant : found.length <= chat.markedTurns ? chat.marked : chat.user;
      const passages = role === "user" ? found.shift() : "";
      const message = filled(form.message, form.slot, passages ? `${passages}\n\n${content}` : content);
      const before = messages.at(-1) ?? {};
      const [earlier, added] = [before[chat.blocks], message[chat.blocks]];
      if (before.role === message.role && Array.isArray(earlier) && Array.isArray(added)) {
        earlier.push(...added);
      } else {
        messages.push(message);
      }
    }
    return body;
  }

  /**
   * The passages, under their titles and in the document's order.
   * @param {string} question
   * @returns {string}
   */
  lookup(question) {
    return this.#text(this.#choose([question], new Set()));
  }

  /**
   * The passages for each of the user's turns.
   * @param {string[]} asked
   */
  #lookups(asked) {
    const { passages, budget, fill, chat } = this.#search;
    const found = asked.map(() => "");
    /** @type {Set<number>} */
    const held = new Set();
    let tokens = 0;
    for (let turn = fill ? asked.length - 1 : 0; turn < asked.length; turn++) {
      if (tokens > chat.mostCarried - budget) {
        found.fill("");
        held.clear();
        tokens = 0;
      }
      const chosen = this.#choose(asked.slice(Math.max(0, turn - chat.earlierTurns), turn + 1), held);
      found[turn] = this.#text(chosen);
      for (const index of chosen) {
        held.add(index);
        tokens += passages[index].tokens;
      }
    }
    return found;
  }

  /** @param {Set<number>} chosen */
  #text(chosen) {
    return [...chosen].sort((a, b) => a - b).map((i) => this.#search.passages[i].text).join("").slice(0, -1);
  }

  /**
   * @param {string[]} asked
   * @param {Set<number>} held
   */
  #choose(asked, held) {
    const { passages, budget, mostMisfits } = this.#search;
    /** @type {Set<number>} */
    const chosen = new Set();
    let room = budget;
    let misfits = 0;
    for (const index of this.#ranked(asked).filter((i) => passages[i].tokens > 0 && !held.has(i))) {
      const parts = [];
      for (let part = index; part !== NO_TITLE && !chosen.has(part); part = passages[part].title) {
        parts.push(part);
      }
      const size = parts.reduce((sum, part) => sum + passages[part].tokens, 0);
      if (size <= room) {
        parts.forEach((part) => chosen.add(part));
        room -= size;
      } else if (++misfits === mostMisfits) {
        break;
      }
    }
    return chosen;
  }

  /** @param {string[]} asked */
  #ranked(asked) {
    const { passages, ownWeight, fill, mostMatches, chat } = this.#search;
    const factors = new Map(asked.flatMap((text, turn) => Array.from(this.#terms(text), (term) => [term, turn === asked.length - 1 ? chat.questionWeight : 1])));
    const own = new Int32Array(passages.length + 2);
    for (const [term, factor] of factors) {
      const pairs = this.#postings.get(term) ?? [];
      for (let i = 0; i < pairs.length; i += 2) {
        own[pairs[i] + 1] += factor * pairs[i + 1];
      }
    }
    const scores = passages.map((_, i) => ownWeight * own[i + 1] + Math.max(own[i], own[i + 2]));
    const ranked = [...passages.keys()].filter((i) => !this.#titles.has(i)).sort((a, b) => scores[b] - scores[a]);
    return fill ? ranked : ranked.slice(0, mostMatches).filter((i) => scores[i] > 0);
  }

  /** @param {string} question */
  #terms(question) {
    const { alphabet, endings, shortestStem, longStem, shortStem } = this.#search;
    const spelled = Array.from(question, (character) => alphabet[character] ?? " ").join("");
    /** @type {Set<string>} */
    const terms = new Set();
    let single = "";
    for (const word of spelled.split(" ").filter(Boolean)) {
      const letters = [...word];
      const ending = endings.find((end) => word.endsWith(end) && letters.length - end.length >= shortestStem) ?? "";
      const stem = letters.slice(0, letters.length - ending.length);
      terms.add(stem.slice(0, longStem).join(""));
      if (stem.length >= shortStem) {
        terms.add(`${stem.slice(0, shortStem).join("")}*`);
      }
      if (single && letters.length === 1) {
        terms.add(`${single} ${word}`);
      }
      single = letters.length === 1 ? word : "";
    }
    return terms;
  }
}

async function main() {
  const kit = new Kit();
  const chats = process.argv.includes("--chat", 2);
  let number = 0;
  /** @param {string} line */
  const answer = (line) => {
    const text = line.replace(/^\uFEFF|\r+$/g, "");
    number++;
    if (/[^ \t]/.test(text)) {
      // Only ASCII is printed, so that no reader can take a character for the end of a line.
      const body = JSON.stringify(chats ? kit.chat(JSON.parse(text)) : kit.request(text)).replace(
        /[\u007f-\uffff]/g,
        (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
      );
      process.stdout.write(`${body}\n`);
    }
  };
  process.stdout.on("error", (/** @type {NodeJS.ErrnoException} */ error) => process.exit(error.code === "EPIPE" ? 0 : 1));
  let rest = "";
  try {
    for await (const chunk of process.stdin.setEncoding("utf8")) {
      const lines = (rest + chunk).split("\n");
      rest = lines.pop() ?? "";
      lines.forEach(answer);
    }
    answer(rest);
  } catch (error) {
    process.stderr.write(`line ${number}: ${error instanceof Error ? error.message : error}\n`);
    process.exitCode = 2;
  }
}

const program = process.argv[1];
if (program && existsSync(program) && realpathSync(program) === realpathSync(THIS_FILE)) {
  await main();
}
