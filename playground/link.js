// A program and its options, as the part of an address after the `#`, which no server sees.

import { strFromU8, strToU8, unzlibSync, zlibSync } from "fflate";

/** @typedef {{ text: string, engine: string, beside: string, options: string, input: string }} Program */

export const LONGEST_LINK = 32_000; // characters
const LARGEST_PROGRAM = 500_000; // bytes
export const CHOICES = /** @type {const} */ (["engine", "beside", "options", "input"]);

/** @param {string} text @returns {Program} */
export const programOf = (text) => ({ text, engine: "stack", beside: "", options: "", input: "" });

/** Answers null if it doesn't fit. The text comes last, so that a link that was cut short is found out. @param {Program} program */
export function linkTo(program) {
  const text = strToU8(program.text);
  if (text.length > LARGEST_PROGRAM) return null;
  const parts = new URLSearchParams(CHOICES.filter((name) => program[name]).map((name) => [name, program[name]]));
  parts.set("program", btoa(strFromU8(zlibSync(text), true)).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", ""));
  const link = `#${parts}`;
  return link.length > LONGEST_LINK ? null : link;
}

/** Answers null if the link is damaged, or is none that `linkTo` would make. @param {string} link */
export function programIn(link) {
  const parts = new URLSearchParams(link.slice(1));
  const packed = parts.get("program");
  if (!packed || link.length > LONGEST_LINK) return null;
  try {
    const text = unzlibSync(strToU8(atob(packed.replaceAll("-", "+").replaceAll("_", "/")), true));
    if (text.length > LARGEST_PROGRAM) return null;
    const program = programOf(strFromU8(text));
    for (const name of CHOICES) program[name] = parts.get(name) ?? program[name];
    return program;
  } catch {
    return null;
  }
}
