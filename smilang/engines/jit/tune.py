from smilang.rlib.objectmodel import unrolling_iterable


class Tuning(object):
    _immutable_fields_ = ["activations?", "pending?", "pops?", "self_pops?", "copies?", "inlined_copies?", "cut?", "barrier?", "zero?", "hbarrier?"]

    def __init__(self):
        self.activations = 2
        self.pending = 24
        self.pops = 2
        self.self_pops = 1
        self.copies = 12
        self.inlined_copies = 1000
        self.cut = 10000
        self.barrier = 1
        self.hbarrier = 1
        self.most_registers = 24
        self.zero = 1
        self.labels = 1
        self.restarts = 4


TUNING = Tuning()
_NAMES = unrolling_iterable(list(vars(TUNING)))
