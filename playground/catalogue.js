// What the page knows before Python has loaded. scripts/build_playground.py takes it from the package.

/**
 * @typedef {object} Exercise
 * @property {string} name
 * @property {string} title
 * @property {string} file
 * @property {string} handout in Markdown
 * @property {string} skeleton
 * @property {string} solution
 * @property {string[]} programs those that it can draw, by their paths in the course's folder
 */

// @ts-expect-error: only the build has this file
import catalogue from "catalogue.json";

/** @type {{ engines: string[], examples: Record<string, string>, exercises: Exercise[] }} */
export const { engines, examples, exercises } = catalogue;
