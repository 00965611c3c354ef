// Reversi, played against itself with an alpha-beta search. reversi.smi explains the board and the result.
"use strict";

class Random {
  seed = 2018;

  upTo(limit) {
    this.seed = (this.seed * 16807) % 2147483647;
    return ((this.seed % limit) | 0) + 1;
  }
}

const QUARTER = [[100, -20, 10, 5], [-20, -50, -2, -2], [10, -2, 1, 1], [5, -2, 1, 0]];
const DIRECTIONS = [-11, -10, -9, -1, 1, 9, 10, 11];
const SQUARES = [];
const WEIGHTS = new Array(100).fill(0);
const KEYS = new Array(100).fill(0);

function fillTables(random) {
  for (let row = 1; row <= 8; row++) {
    for (let column = 1; column <= 8; column++) {
      const square = 10 * row + column;
      SQUARES.push(square);
      WEIGHTS[square] = QUARTER[Math.min(row, 9 - row) - 1][Math.min(column, 9 - column) - 1];
      KEYS[square] = random.upTo(10000000);
    }
  }
}

// Moves are a list, the most promising first.
function withMove(moves, square, promise) {
  if (moves === null || promise > moves.promise) return { square, promise, rest: moves };
  moves.rest = withMove(moves.rest, square, promise);
  return moves;
}

// Scores are negated as 0 - x, since -0 is not an integer.
class Position {
  constructor() {
    this.board = new Array(100).fill(2);
    this.side = 1;
    this.signature = 0;
    this.flipped = [];
    for (const square of SQUARES) this.board[square] = 0;
    this.set(44, -1);
    this.set(45, 1);
    this.set(54, 1);
    this.set(55, -1);
  }

  changeSides() {
    this.side = -this.side;
  }

  set(square, disc) {
    this.signature += (disc - this.board[square]) * KEYS[square];
    this.board[square] = disc;
  }

  captures(square, direction, side) {
    let next = square + direction;
    let count = 0;
    while (this.board[next] === -side) {
      next += direction;
      count++;
    }
    return this.board[next] === side ? count : 0;
  }

  allows(square, side) {
    return this.board[square] === 0 && DIRECTIONS.some((direction) => this.captures(square, direction, side) > 0);
  }

  play(square) {
    for (const direction of DIRECTIONS) {
      const count = this.captures(square, direction, this.side);
      for (let step = 1; step <= count; step++) {
        const captured = square + step * direction;
        this.set(captured, this.side);
        this.flipped.push(captured);
      }
    }
    this.set(square, this.side);
    this.changeSides();
  }

  takeBack(square, flips) {
    while (this.flipped.length > flips) this.set(this.flipped.pop(), this.side);
    this.set(square, 0);
    this.changeSides();
  }

  estimate() {
    let score = 0;
    for (const square of SQUARES) {
      const disc = this.board[square];
      if (disc === 0) {
        if (this.allows(square, 1)) score += 8;
        if (this.allows(square, -1)) score -= 8;
      } else {
        score += (disc * WEIGHTS[square]) | 0;
      }
    }
    return this.side === 1 ? score : 0 - score;
  }

  finalScore() {
    let lead = 0;
    for (const square of SQUARES) lead += this.board[square];
    return 1000 * (this.side === 1 ? lead : 0 - lead);
  }

  moves(favourite) {
    let moves = null;
    for (const square of SQUARES) {
      if (this.allows(square, this.side)) {
        moves = withMove(moves, square, square === favourite ? 1000 : WEIGHTS[square]);
      }
    }
    return moves;
  }

  // Passes if the side to move must.
  canGoOn() {
    if (this.moves(0) !== null) return true;
    this.changeSides();
    return this.moves(0) !== null;
  }

  anyMove(random) {
    let moves = this.moves(0);
    for (let skips = random.upTo(4) - 1; skips > 0; skips--) {
      if (moves.rest !== null) moves = moves.rest;
    }
    return moves.square;
  }
}

class Search {
  memory = new Array(4093).fill(null);
  searched = 0;

  recall(position) {
    const entry = this.memory[Math.abs(position.signature) % 4093];
    return entry !== null && entry.signature === position.signature ? entry.square : 0;
  }

  remember(square, position) {
    this.memory[Math.abs(position.signature) % 4093] = { signature: position.signature, square };
  }

  score(position, depth, alpha, beta, passed) {
    this.searched++;
    if (depth === 0) return position.estimate();
    let moves = position.moves(this.recall(position));
    if (moves === null) {
      if (passed) return position.finalScore();
      position.changeSides();
      const score = 0 - this.score(position, depth, 0 - beta, 0 - alpha, true);
      position.changeSides();
      return score;
    }
    let best = -100000;
    let bestSquare = 0;
    const flips = position.flipped.length;
    for (; moves !== null && best < beta; moves = moves.rest) {
      position.play(moves.square);
      const score = 0 - this.score(position, depth - 1, 0 - beta, 0 - Math.max(alpha, best), false);
      position.takeBack(moves.square, flips);
      if (score > best) {
        best = score;
        bestSquare = moves.square;
      }
    }
    this.remember(bestSquare, position);
    return best;
  }
}

function main(n) {
  const random = new Random();
  fillTables(random);
  const search = new Search();
  let position = new Position();
  let checksum = 0;
  for (let turn = 1; turn <= n; turn++) {
    if (!position.canGoOn()) position = new Position();
    for (let depth = 1; depth <= Math.min(turn, 4); depth++) {
      const score = search.score(position, depth, -100000, 100000, false);
      checksum = (checksum * 31 + Math.abs(score) + search.searched) % 1000003;
    }
    position.play(random.upTo(8) === 1 ? position.anyMove(random) : search.recall(position));
  }
  return checksum;
}

console.log(main(Number(process.argv[2])));
