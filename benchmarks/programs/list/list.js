// List, after Are We Fast Yet: Takeuchi's function on linked lists, n times over.
"use strict";

const listOf = (length) => (length === 0 ? null : { element: length, rest: listOf(length - 1) });

const lengthOf = (list) => (list === null ? 0 : 1 + lengthOf(list.rest));

function isShorter(mine, theirs) {
  while (theirs !== null) {
    if (mine === null) return true;
    mine = mine.rest;
    theirs = theirs.rest;
  }
  return false;
}

function tail(x, y, z) {
  if (!isShorter(y, x)) return z;
  return tail(tail(x.rest, y, z), tail(y.rest, z, x), tail(z.rest, x, y));
}

let result;
for (let n = Number(process.argv[2]); n > 0; n--) result = lengthOf(tail(listOf(15), listOf(10), listOf(6)));
console.log(result);
