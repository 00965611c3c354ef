// finally releases a lock after every turn. One turn in 8 leaves early.
"use strict";

class Account {
  locks = 0;
  balance = 0;

  lock() {
    this.locks++;
  }

  unlock() {
    this.locks--;
  }

  deposit(amount) {
    this.lock();
    try {
      if (amount === 0) return false;
      this.balance += amount;
      return true;
    } finally {
      this.unlock();
    }
  }
}

function main(n) {
  const account = new Account();
  let refused = 0;
  for (let turn = 1; turn <= n; turn++) {
    if (!account.deposit(turn % 8)) refused++;
  }
  return account.balance + refused + account.locks;
}

console.log(main(Number(process.argv[2])));
