// Bounce, after Are We Fast Yet: 100 balls take 50 steps in a box. Counts the bounces, n times over.
"use strict";

class Random {
  seed = 74755;

  next() {
    return (this.seed = (this.seed * 1309 + 13849) & 65535);
  }
}

class Ball {
  constructor(random) {
    this.x = random.next() % 500;
    this.y = random.next() % 500;
    this.dx = (random.next() % 300) - 150;
    this.dy = (random.next() % 300) - 150;
  }

  step() {
    let bounced = false;
    this.x += this.dx;
    this.y += this.dy;
    if (this.x > 500) { this.x = 500; this.dx = -Math.abs(this.dx); bounced = true; }
    if (this.x < 0) { this.x = 0; this.dx = Math.abs(this.dx); bounced = true; }
    if (this.y > 500) { this.y = 500; this.dy = -Math.abs(this.dy); bounced = true; }
    if (this.y < 0) { this.y = 0; this.dy = Math.abs(this.dy); bounced = true; }
    return bounced;
  }
}

function countBounces() {
  const random = new Random();
  const balls = [];
  for (let i = 0; i < 100; i++) balls.push(new Ball(random));
  let bounces = 0;
  for (let turn = 0; turn < 50; turn++) {
    for (const ball of balls) {
      if (ball.step()) bounces++;
    }
  }
  return bounces;
}

let result;
for (let n = Number(process.argv[2]); n > 0; n--) result = countBounces();
console.log(result);
