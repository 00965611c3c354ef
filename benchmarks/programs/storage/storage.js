// Storage, after Are We Fast Yet: builds a tree of arrays for the collector and counts them, n times over.
"use strict";

class Builder {
  seed = 74755;
  count = 0;

  nextRandom() {
    return (this.seed = (this.seed * 1309 + 13849) & 65535);
  }

  tree(depth) {
    this.count++;
    if (depth === 1) return new Array((this.nextRandom() % 10) + 1);
    const children = new Array(4);
    for (let i = 0; i < 4; i++) children[i] = this.tree(depth - 1);
    return children;
  }
}

let builder;
for (let n = Number(process.argv[2]); n > 0; n--) {
  builder = new Builder();
  builder.tree(7);
}
console.log(builder.count);
