// Recursion through closures alone: the middle of a row of Pascal's triangle.
"use strict";

function main(n) {
  const choose = (row, k) => (k === 0 || k === row ? 1 : choose(row - 1, k - 1) + choose(row - 1, k));
  return choose(n, n >> 1);
}

console.log(main(Number(process.argv[2])));
