"""The systems, written plainly from the papers. Each yields (depth, arcs, stack)."""

from itertools import product


def arc_standard(count, actions):
    stack, buffer, arcs = [], list(range(1, count + 2)), {}
    for action in actions:
        if action == "SHIFT":
            stack.append(buffer.pop(0))
        else:
            dependent = stack.pop(-2 if action == "LEFT-ARC" else -1)
            arcs[dependent] = stack[-1]
        yield len(stack), dict(arcs), list(stack)


def swap(count, actions):
    stack, buffer, arcs = [], list(range(1, count + 2)), {}
    for action in actions:
        if action == "SHIFT":
            stack.append(buffer.pop(0))
        elif action == "SWAP":
            assert stack[-2] < stack[-1] <= count
            buffer.insert(0, stack.pop(-2))
        else:
            dependent = stack.pop(-2 if action == "LEFT-ARC" else -1)
            arcs[dependent] = stack[-1]
        yield len(stack), dict(arcs), list(stack)


def arc_eager(count, actions):
    stack, buffer, arcs = [], list(range(1, count + 2)), {}
    for action in actions:
        if action == "LEFT-ARC":
            assert stack[-1] not in arcs
            arcs[stack.pop()] = buffer[0]
        elif action == "REDUCE":
            assert stack.pop() in arcs
        else:
            if action == "RIGHT-ARC":
                arcs[buffer[0]] = stack[-1]
            stack.append(buffer.pop(0))
        front = bool(buffer) and buffer[0] in arcs.values()
        yield sum(word not in arcs for word in stack) + front, dict(arcs), list(stack)


def left_corner(count, actions):
    """A spine is a list of words; a list within it is the dummy, holding its left dependents."""
    stack, buffer, arcs = [], list(range(1, count + 2)), {}

    def fill(spine, word):
        arcs.update(dict.fromkeys(spine.pop(), word))
        if spine:
            arcs[word] = spine[-1]
        spine.append(word)

    for action in actions:
        if action == "SHIFT":
            stack.append([buffer.pop(0)])
        elif action == "INSERT":
            fill(stack[-1], buffer.pop(0))
        else:
            spine = stack.pop()
            assert isinstance(spine[-1], int)
            if action == "LEFT-PRED":
                stack.append([[spine[0]]])
            elif action == "RIGHT-PRED":
                stack.append([spine[0], []])
            elif action == "LEFT-COMP":
                stack[-1][-1].append(spine[0])
            else:
                fill(stack[-1], spine[0])
                stack[-1].append([])
        tops = [
            (s[0] if isinstance(s[0], int) else -2, s[-1] if isinstance(s[-1], list) else [])
            for s in stack
        ]
        yield len(stack), dict(arcs), [(top, tuple(waiting)) for top, waiting in tops]


def top_down(count, actions):
    """A prediction is (action, word). Fig. 1's side conditions are asserted."""
    stack, front, arcs = [(0, count + 1)], 1, {}
    for action, word in actions:
        head, limit = stack[-1]
        if action == "PRED-LEFT":
            assert front <= word < head
            stack.append((word, head))
        elif action == "PRED-RIGHT":
            assert head < front <= word < limit
            stack.append((word, limit))
        elif action == "SCAN":
            assert front == head
            front += 1
        else:
            assert head < front
            stack.pop()
            arcs[head] = stack[-1][0]
        yield len(stack), dict(arcs), [word for word, _ in stack]


def all_trees(count):
    """Every tree over so many words, with crossing arcs and several roots."""

    def reaches_root(heads, word):
        for _ in heads:
            word = word and heads[word - 1]
        return word == 0

    candidates = product(range(count + 1), repeat=count)
    return [h for h in candidates if all(reaches_root(h, w) for w in range(1, count + 1))]
