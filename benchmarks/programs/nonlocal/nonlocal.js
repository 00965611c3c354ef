// Early exit: a search that returns from inside its loop.
"use strict";

function firstAbove(numbers, limit) {
  for (const each of numbers) {
    if (each > limit) return each;
  }
  return 0;
}

function main(n) {
  const squares = Array.from({ length: 10 }, (_, i) => (i + 1) * (i + 1));
  let total = 0;
  for (let turn = 1; turn <= n; turn++) total += firstAbove(squares, turn % 128);
  return total;
}

console.log(main(Number(process.argv[2])));
