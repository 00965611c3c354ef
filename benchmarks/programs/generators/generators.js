// Generators: one counts, a second keeps the odd numbers of the first, and a loop consumes those.
"use strict";

function* upTo(n) {
  for (let each = 1; each <= n; each++) yield each;
}

function* oddsOf(numbers) {
  for (const each of numbers) {
    if (each % 2 === 1) yield each;
  }
}

function main(n) {
  let total = 0;
  for (const each of oddsOf(upTo(n))) total = (total + each) % 1000003;
  return total;
}

console.log(main(Number(process.argv[2])));
