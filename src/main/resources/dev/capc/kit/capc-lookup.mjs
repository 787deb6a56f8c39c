#!/usr/bin/env node
// Turns a question into a request body. Written by CAPC Workbench.
//
// Import it and call new Kit().request(question), or run it with one question a line on
// standard input to get one request body a line.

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
 * @typedef {object} Search
 * @property {(string | number)[]} slot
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
    const { slot } = this.#search;
    const body = /** @type {Body} */ (copy(this.#template));
    let holder = body;
    for (const step of slot.slice(0, -1)) {
      holder = /** @type {Body} */ (holder[step]);
    }
    holder[slot[slot.length - 1]] = found ? `${found}\n\n${question}` : question;
    return body;
  }

  /**
   * The passages, under their titles and in the document's order.
   * @param {string} question
   * @returns {string}
   */
  lookup(question) {
    const { passages, budget, mostMisfits } = this.#search;
    /** @type {Set<number>} */
    const chosen = new Set();
    let room = budget;
    let misfits = 0;
    for (const index of this.#ranked(question).filter((i) => passages[i].tokens > 0)) {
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
    return [...chosen].sort((a, b) => a - b).map((i) => passages[i].text).join("").slice(0, -1);
  }

  /** @param {string} question */
  #ranked(question) {
    const { passages, ownWeight, fill, mostMatches } = this.#search;
    const own = new Int32Array(passages.length + 2);
    for (const term of this.#terms(question)) {
      const pairs = this.#postings.get(term) ?? [];
      for (let i = 0; i < pairs.length; i += 2) {
        own[pairs[i] + 1] += pairs[i + 1];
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
  /** @param {string} line */
  const answer = (line) => {
    const question = line.replace(/^\uFEFF|\r+$/g, "");
    if (/[^ \t]/.test(question)) {
      // Only ASCII is printed, so that no reader can take a character for the end of a line.
      const body = JSON.stringify(kit.request(question)).replace(
        /[\u007f-\uffff]/g,
        (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
      );
      process.stdout.write(`${body}\n`);
    }
  };
  process.stdout.on("error", (/** @type {NodeJS.ErrnoException} */ error) => process.exit(error.code === "EPIPE" ? 0 : 1));
  let rest = "";
  for await (const chunk of process.stdin.setEncoding("utf8")) {
    const lines = (rest + chunk).split("\n");
    rest = lines.pop() ?? "";
    lines.forEach(answer);
  }
  answer(rest);
}

const program = process.argv[1];
if (program && existsSync(program) && realpathSync(program) === realpathSync(THIS_FILE)) {
  await main();
}
