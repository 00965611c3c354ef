// Takeuchi's function: calls whose arguments are themselves calls.
"use strict";

function tak(x, y, z) {
  if (y >= x) return z;
  return tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y));
}

const n = Number(process.argv[2]);
console.log(tak(3 * n, 2 * n, n));
