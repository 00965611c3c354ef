// Counters: closures that outlive their function and assign to a variable of it.
"use strict";

function newCounter(start, step) {
  let count = start;
  return () => (count += step);
}

function main(n) {
  let total = 0;
  for (let round = 1; round <= n; round++) {
    const counters = [];
    for (let step = 1; step <= 20; step++) counters.push(newCounter(round, step));
    for (let turn = 0; turn < 50; turn++) {
      for (const counter of counters) total += counter();
    }
    total %= 1000003;
  }
  return total;
}

console.log(main(Number(process.argv[2])));
