// Queens, after Are We Fast Yet: places eight queens by backtracking, n times over.
"use strict";

class Board {
  freeRows = new Array(8).fill(true);
  freeRising = new Array(15).fill(true);
  freeFalling = new Array(15).fill(true);
  queens = new Array(8).fill(0);

  isFree(row, column) {
    return this.freeRows[row] && this.freeRising[column + row] && this.freeFalling[column - row + 7];
  }

  setFree(row, column, free) {
    this.freeRows[row] = free;
    this.freeRising[column + row] = free;
    this.freeFalling[column - row + 7] = free;
  }

  placeFrom(column) {
    for (let row = 0; row < 8; row++) {
      if (this.isFree(row, column)) {
        this.queens[row] = column;
        this.setFree(row, column, false);
        if (column === 7 || this.placeFrom(column + 1)) return true;
        this.setFree(row, column, true);
      }
    }
    return false;
  }
}

let solved = true;
for (let n = Number(process.argv[2]); n > 0; n--) solved = solved && new Board().placeFrom(0);
console.log(solved);
