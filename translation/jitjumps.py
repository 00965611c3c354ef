"""Changes to the x86 back end that only make it jump less. Shared code goes from one trace to the next all the time."""

from smilang.rlib import TYPE_CHECKING
from translation.patching import method, only_for_the_release

if TYPE_CHECKING:
    from typing import Any

_LEAST_DEPTH = 96  # words
_JUMP_SIZE = 5  # bytes


@only_for_the_release
def enter_bridges_past_their_check_for_room():
    # type: () -> None
    """Compiled code spills to a frame that is as deep as its first trace needed, so each bridge begins by checking that
    there is room for it too. Here every frame has some least depth, and a bridge that needs no more is entered after
    its check. What it needs includes the needs of the trace that it jumps to.
    """
    from rpython.jit.backend.x86.assembler import Assembler386 as Assembler

    deepen = method(Assembler, "update_frame_depth", "frame_depth")
    check = method(Assembler, "_check_frame_depth", "mc", "gcmap")
    fill_in = method(Assembler, "patch_stack_checks", "framedepth", "rawstart")
    attach = method(Assembler, "patch_jump_for_descr", "faildescr", "adr_new_target")
    begin = method(Assembler, "setup", "looptoken")
    Assembler.check_size = 0  # of the bridge that is being made, as long as it can be passed over

    def setup(assembler, looptoken):
        # type: (Any, Any) -> None
        assembler.check_size = 0
        begin(assembler, looptoken)

    def update_frame_depth(assembler, frame_depth):
        # type: (Any, int) -> None
        deepen(assembler, max(frame_depth, _LEAST_DEPTH))

    def _check_frame_depth(assembler, mc, gcmap):
        # type: (Any, Any, Any) -> None
        start = mc.get_relative_pos()
        check(assembler, mc, gcmap)
        assembler.check_size = mc.get_relative_pos() - start

    def patch_stack_checks(assembler, framedepth, rawstart):
        # type: (Any, int, int) -> None
        fill_in(assembler, framedepth, rawstart)
        if framedepth > _LEAST_DEPTH:
            assembler.check_size = 0

    def patch_jump_for_descr(assembler, faildescr, adr_new_target):
        # type: (Any, Any, int) -> None
        size, assembler.check_size = assembler.check_size, 0
        attach(assembler, faildescr, adr_new_target + size)

    Assembler.setup, Assembler.update_frame_depth = setup, update_frame_depth
    Assembler._check_frame_depth = _check_frame_depth
    Assembler.patch_stack_checks, Assembler.patch_jump_for_descr = patch_stack_checks, patch_jump_for_descr


@only_for_the_release
def jump_straight_to_other_traces():
    # type: () -> None
    """A trace ends with a jump through a register, as its own address is not known yet. Once it is, and if the target
    is near enough, a direct jump is written over the start of that longer one.
    """
    from rpython.jit.backend.x86.assembler import Assembler386 as Assembler
    from rpython.jit.backend.x86.codebuf import MachineCodeBlockWrapper
    from rpython.jit.backend.x86.rx86 import fits_in_32bits

    begin = method(Assembler, "setup", "looptoken")
    close = method(Assembler, "closing_jump", "target_token")
    place = method(Assembler, "materialize_loop", "looptoken")
    Assembler.jump_position = Assembler.jump_address = 0

    def setup(assembler, looptoken):
        # type: (Any, Any) -> None
        assembler.jump_address = 0
        begin(assembler, looptoken)

    def closing_jump(assembler, target_token):
        # type: (Any, Any) -> None
        if target_token not in assembler.target_tokens_currently_compiling:
            assembler.jump_position = assembler.mc.get_relative_pos()  # This makes it load the register afresh.
            assembler.jump_address = target_token._ll_loop_code
        close(assembler, target_token)

    def materialize_loop(assembler, looptoken):
        # type: (Any, Any) -> Any
        start = place(assembler, looptoken)
        distance = assembler.jump_address - (start + assembler.jump_position + _JUMP_SIZE)
        if assembler.jump_address != 0 and fits_in_32bits(distance):
            jump = MachineCodeBlockWrapper()
            jump.JMP_l(distance)
            jump.copy_to_raw_memory(start + assembler.jump_position)
        return start

    Assembler.setup, Assembler.closing_jump, Assembler.materialize_loop = setup, closing_jump, materialize_loop


@only_for_the_release
def jump_only_for_nan():
    # type: () -> None
    """After floats are compared, one instruction mends the flags if either was nan. Any other pair would have to jump
    over it, so it moves out of the way.
    """
    from rpython.jit.backend.x86.assembler import Assembler386 as Assembler
    from rpython.jit.backend.x86.codebuf import SlowPath
    from rpython.jit.backend.x86.regloc import ebp
    from rpython.jit.backend.x86.rx86 import Conditions

    method(Assembler, "_if_parity_clear_zero_and_carry")
    if_parity = Conditions["P"]

    class MendFlags(SlowPath):  # type: ignore[misc]
        def generate_body(self, assembler, mc):
            # type: (Any, Any) -> None
            mc.CMP_ri(ebp.value, 0)  # The frame's address is above 0. The way back changes no flag.

    def _if_parity_clear_zero_and_carry(assembler):
        # type: (Any) -> None
        path = MendFlags(assembler.mc, if_parity)
        path.set_continue_addr(assembler.mc)
        assembler.pending_slowpaths.append(path)

    Assembler._if_parity_clear_zero_and_carry = _if_parity_clear_zero_and_carry
