// Mutual recursion: Hofstadter's female and male sequences.
"use strict";

function female(n) {
  if (n === 0) return 1;
  return n - male(female(n - 1));
}

function male(n) {
  if (n === 0) return 0;
  return n - female(male(n - 1));
}

const n = Number(process.argv[2]);
console.log(female(n) + male(n));
