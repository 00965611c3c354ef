// Very deep recursion: 100 dives of about n frames, with work left to do on the way back.
"use strict";

function depth(n) {
  if (n === 0) return 0;
  return depth(n - 1) + 1;
}

function main(n) {
  let total = 0;
  for (let dive = 1; dive <= 100; dive++) total += depth(n + dive);
  return total;
}

console.log(main(Number(process.argv[2])));
