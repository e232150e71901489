"""The left-corner system (Noji and Miyao): the actions of Fig. 2 and the oracle of §3.2.5.

ROOT is appended. A stack element is a tree's right spine, which may end in a dummy node x(λ):
a word still to come, whose left dependents λ are known. Shift and reduce actions alternate.
Depth is the stack's size.
"""

from __future__ import annotations

from parser_core.support.kernels import Array, kernel
from parser_core.support.messages import Message
from parser_core.transitions.system import DUMMY, NONE, System

SHIFT, INSERT, LEFT_PRED, RIGHT_PRED, LEFT_COMP, RIGHT_COMP = range(6)


@kernel
def _oracle(all_heads: Array, offsets: Array, log: Array, attached_at: Array, work: Array) -> int:
    # By word. `ahead`: its next right dependent that no dummy has stood for yet.
    head, ahead, sibling, last_dependent = work[0], work[1], work[2], work[3]
    earlier_waiting = work[4]  # The word before it in the same λ.
    # By stack element: its head, the word i above x, the word that x stands for, the last of λ.
    top, above, awaited, waiting = work[5], work[6], work[7], work[8]
    row = 0
    for sentence in range(len(offsets) - 1):
        before = offsets[sentence] - 1
        root = offsets[sentence + 1] - before
        for word in range(root + 1):
            head[word] = ahead[word] = last_dependent[word] = NONE
        for word in range(root - 1, 0, -1):
            head[word] = all_heads[before + word] or root
            if head[word] < word:
                sibling[word], ahead[head[word]] = ahead[head[word]], word
                last_dependent[head[word]] = max(last_dependent[head[word]], word)

        s1, front = -1, 1  # s1 is σ1, the top element; s1 - 1 is σ2.
        for step in range(1, 2 * root):
            other = NONE
            if step % 2 == 1:
                word = front
                front += 1
                fits = s1 >= 0 and awaited[s1] == word
                if fits and (above[s1] == NONE or ahead[word] == NONE):
                    action, other = INSERT, above[s1]
                else:
                    action, other = SHIFT, ahead[word] if fits else NONE
            else:
                word = top[s1]
                if s1 > 0 and ahead[word] == NONE and awaited[s1 - 1] == head[word]:
                    action, other = LEFT_COMP, head[word]
                elif s1 > 0 and awaited[s1 - 1] == word and ahead[word] == last_dependent[word]:
                    action, other = RIGHT_COMP, ahead[word]
                elif ahead[word] != NONE:
                    action, other = RIGHT_PRED, ahead[word]
                else:
                    action, other = LEFT_PRED, head[word]

            if action == SHIFT:
                # SHIFT       σ, j|β → σ|⟨j⟩, β
                s1 += 1
                top[s1], above[s1], waiting[s1] = word, NONE, NONE
            elif action == LEFT_PRED:
                # LEFT-PRED   σ|⟨σ11, …⟩ → σ|⟨x(σ11)⟩
                top[s1], awaited[s1], waiting[s1] = DUMMY, head[word], word
                earlier_waiting[word] = NONE
            elif action == LEFT_COMP:
                # LEFT-COMP   σ|⟨σ2′|x(λ)⟩|⟨σ11, …⟩ → σ|⟨σ2′|x(λ ∪ σ11)⟩
                s1 -= 1
                earlier_waiting[word], waiting[s1] = waiting[s1], word
            elif action != RIGHT_PRED:
                # INSERT      σ|⟨σ1′|i|x(λ)⟩, j|β → σ|⟨σ1′|i|j⟩, β, with i → j and j → λ
                # RIGHT-COMP  σ|⟨σ2′|i|x(λ)⟩|⟨σ11, …⟩ → σ|⟨σ2′|i|σ11|x()⟩, with the same arcs.
                #             Fig. 2 leaves out i → σ11.
                s1 -= action == RIGHT_COMP
                while waiting[s1] != NONE:
                    attached_at[before + waiting[s1]] = step
                    waiting[s1] = earlier_waiting[waiting[s1]]
                if above[s1] == NONE:
                    top[s1] = word
                else:
                    attached_at[before + word] = step
                above[s1] = NONE
            if action in (RIGHT_PRED, RIGHT_COMP):
                # RIGHT-PRED  σ|⟨σ11, …⟩ → σ|⟨σ11, x()⟩
                above[s1], awaited[s1], ahead[word] = word, ahead[word], sibling[ahead[word]]

            entry = (action, s1 + 1, s1 + 1, top[s1], above[s1], front, word, other)
            for column in range(len(entry)):
                log[row, column] = entry[column]
            row += 1
    return row


# By action: the reason where the log names a second word, and where it does not.
_REASONS = {
    SHIFT: (
        "{word} is the word that x awaits, but it must first take {other}, so it starts a tree.",
        "No dummy node on top awaits {word}, so it starts a new tree.",
    ),
    INSERT: (
        "{word} is the dependent that {other} awaits and has none on its right: it replaces x.",
        "{word} is the head that the words under x await, so it replaces x.",
    ),
    LEFT_PRED: ("{word} is complete and its head {other} is still to come: x stands for it.",),
    RIGHT_PRED: ("{word} has a dependent, {other}, still to come: x stands for it.",),
    LEFT_COMP: ("{word} is complete, and the x below stands for its head {other}: it joins x.",),
    RIGHT_COMP: ("The x below awaits {word}, which lacks only {other}: a new x stands for that.",),
}


def _reason(action: int, word: object, other: object) -> Message:
    return Message(_REASONS[action][other is None], word=word, other=other)


SYSTEM = System(
    "left-corner",
    ("SHIFT", "INSERT", "LEFT-PRED", "RIGHT-PRED", "LEFT-COMP", "RIGHT-COMP"),
    _oracle,
    _reason,
    waiting_actions=(LEFT_PRED, LEFT_COMP),
)
