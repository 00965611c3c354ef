// Making and calling closures: each is made by one function, called by another, and dropped.
"use strict";

const subtracterFrom = (minuend) => (x) => minuend - x;

const apply = (f, x) => f(x);

function main(n) {
  let total = 0;
  for (let turn = 1; turn <= n; turn++) total = apply(subtracterFrom(turn), total);
  return total;
}

console.log(main(Number(process.argv[2])));
