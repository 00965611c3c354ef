// Towers, after Are We Fast Yet: moves 13 disks of the towers of Hanoi and counts the moves, n times over.
"use strict";

class Towers {
  tops = [null, null, null];

  push(disk, peg) {
    const top = this.tops[peg];
    if (top !== null && disk.width >= top.width) throw new Error("a disk on a smaller one");
    disk.below = top;
    this.tops[peg] = disk;
  }

  pop(peg) {
    const top = this.tops[peg];
    if (top === null) throw new Error("no disk to take");
    this.tops[peg] = top.below;
    top.below = null;
    return top;
  }

  move(count, source, target) {
    if (count === 1) {
      this.push(this.pop(source), target);
      return 1;
    }
    const spare = 3 - source - target;
    const moves = this.move(count - 1, source, spare);
    this.push(this.pop(source), target);
    return moves + 1 + this.move(count - 1, spare, target);
  }
}

function countMoves() {
  const towers = new Towers();
  for (let width = 13; width > 0; width--) towers.push({ width, below: null }, 0);
  return towers.move(13, 0, 1);
}

let result;
for (let n = Number(process.argv[2]); n > 0; n--) result = countMoves();
console.log(result);
