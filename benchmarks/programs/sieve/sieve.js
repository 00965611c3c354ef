// Sieve, after Are We Fast Yet: counts the primes up to 5000, n times over.
"use strict";

function countPrimes(limit) {
  const isPrime = new Array(limit + 1).fill(true);
  let count = 0;
  for (let i = 2; i <= limit; i++) {
    if (isPrime[i]) {
      count++;
      for (let multiple = i + i; multiple <= limit; multiple += i) isPrime[multiple] = false;
    }
  }
  return count;
}

let result;
for (let n = Number(process.argv[2]); n > 0; n--) result = countPrimes(5000);
console.log(result);
