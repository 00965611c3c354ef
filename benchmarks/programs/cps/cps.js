// Continuation-passing style: Fibonacci numbers that are passed on, never returned.
"use strict";

function fib(n, proceed) {
  if (n < 2) return proceed(n);
  return fib(n - 1, (a) => fib(n - 2, (b) => proceed(a + b)));
}

function main(n) {
  let total = 0;
  for (let round = 1; round <= n; round++) total = fib((round % 4) + 9, (result) => total + result);
  return total;
}

console.log(main(Number(process.argv[2])));
