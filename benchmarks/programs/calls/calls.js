// Plain calls: a loop that calls small functions, none of them recursive.
"use strict";

const add = (a, b) => a + b;

const subtract = (a, b) => b - a;

const step = (total, turn) => subtract(total, add(3, turn));

function main(n) {
  let total = 0;
  for (let turn = 1; turn <= n; turn++) total = step(total, turn);
  return total;
}

console.log(main(Number(process.argv[2])));
