// A pipeline of map, filter and reduce over 500 numbers.
"use strict";

function main(n) {
  const numbers = Array.from({ length: 500 }, (_, i) => i + 1);
  let total = 0;
  for (let round = 1; round <= n; round++) {
    const evens = numbers.map((each) => each * 3 + round).filter((each) => each % 2 === 0);
    total = evens.reduce((sum, each) => sum + each, total) % 1000003;
  }
  return total;
}

console.log(main(Number(process.argv[2])));
