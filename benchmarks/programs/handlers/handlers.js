// Handlers: every turn sets one up, and one turn in 32 throws two calls below it.
"use strict";

// Not an Error, which would record a stack trace that the other languages don't.
class BadReading {
  constructor(penalty) {
    this.penalty = penalty;
  }
}

function check(reading) {
  if (reading === 0) throw new BadReading(7);
  return reading;
}

const score = (turn) => check(turn % 32) + 1;

function main(n) {
  let total = 0;
  for (let turn = 1; turn <= n; turn++) {
    try {
      total += score(turn);
    } catch (error) {
      total += error.penalty;
    }
  }
  return total;
}

console.log(main(Number(process.argv[2])));
