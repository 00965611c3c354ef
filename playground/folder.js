// Finds the exercises among the files that a student hands to the page: a folder, a zip of one, or loose files.

import { unzipSync } from "fflate";

const LARGEST_FILE = 1_000_000; // bytes
const LARGEST_ZIP = 50_000_000;

/**
 * Answers each one's text by its name, or throws an Error that says what is wrong.
 * @param {File[]} files
 * @param {string[]} names of the exercises' files
 */
export async function exercisesIn(files, names) {
  const nameOf = (/** @type {string} */ path) => path.replace(/.*[/\\]/, "");
  const seen = new Set();
  /** @param {{ name: string, originalSize: number }} file */
  const isWanted = ({ name: path, originalSize }) => {
    const name = nameOf(path);
    if (!names.includes(name)) return false;
    if (seen.has(name)) throw new Error(`there is more than one ${name}; choose one student's folder`);
    if (originalSize > LARGEST_FILE) throw new Error(`${name} is larger than 1 MB`);
    seen.add(name);
    return true;
  };
  /** @type {Record<string, Uint8Array>} */
  const found = {};
  for (const file of files) {
    if (/\.zip$/i.test(file.name) && !file.webkitRelativePath) {
      if (file.size > LARGEST_ZIP) throw new Error(`${file.name} is larger than 50 MB`);
      try {
        Object.assign(found, unzipSync(new Uint8Array(await file.arrayBuffer()), { filter: isWanted }));
      } catch (error) {
        throw "code" in Object(error) ? new Error(`${file.name} can't be read as a zip`) : error; // fflate's have a code
      }
    } else if (isWanted({ name: file.name, originalSize: file.size })) {
      found[file.name] = new Uint8Array(await file.arrayBuffer());
    }
  }
  if (seen.size === 0) throw new Error(`no exercise's file is there, such as ${names[0]}`);
  return new Map(Object.entries(found).map(([path, data]) => [nameOf(path), textOf(data, nameOf(path))]));
}

/** @param {Uint8Array} data @param {string} name */
function textOf(data, name) {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(data).replace(/\r\n?/g, "\n");
  } catch {
    throw new Error(`${name} is not in UTF-8`);
  }
}
