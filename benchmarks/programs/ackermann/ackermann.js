// Ackermann's function: a stack that keeps growing and shrinking by thousands of frames.
"use strict";

function ackermann(m, n) {
  if (m === 0) return n + 1;
  if (n === 0) return ackermann(m - 1, 1);
  return ackermann(m - 1, ackermann(m, n - 1));
}

console.log(ackermann(3, Number(process.argv[2])));
