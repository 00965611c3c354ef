"""finally releases a lock after every turn. One turn in 8 leaves early."""

import sys


class Account:
    def __init__(self) -> None:
        self.locks = 0
        self.balance = 0

    def lock(self) -> None:
        self.locks += 1

    def unlock(self) -> None:
        self.locks -= 1

    def deposit(self, amount: int) -> bool:
        self.lock()
        try:
            if amount == 0:
                return False
            self.balance += amount
            return True
        finally:
            self.unlock()


def main(n: int) -> int:
    account = Account()
    refused = 0
    for turn in range(1, n + 1):
        if not account.deposit(turn % 8):
            refused += 1
    return account.balance + refused + account.locks


print(main(int(sys.argv[1])))
