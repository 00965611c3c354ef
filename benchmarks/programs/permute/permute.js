// Permute, after Are We Fast Yet: permutes six elements in place and counts the calls, n times over.
"use strict";

function swap(items, i, j) {
  const saved = items[i];
  items[i] = items[j];
  items[j] = saved;
}

function permute(items, n) {
  if (n === 0) return 1;
  const last = n - 1;
  let calls = 1 + permute(items, last);
  for (let i = last; i >= 0; i--) {
    swap(items, last, i);
    calls += permute(items, last);
    swap(items, last, i);
  }
  return calls;
}

let result;
for (let n = Number(process.argv[2]); n > 0; n--) result = permute([1, 2, 3, 4, 5, 6], 6);
console.log(result);
