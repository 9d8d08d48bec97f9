"""A 0-1 solver for knapscope to watch: knapscope FILE --solver 'python3 solver.py {}'."""

import json
import sys


def say(**fields: object) -> None:
    print(json.dumps(fields), flush=True)


with open(sys.argv[1], encoding="utf-8") as file:
    instance = json.load(file)
capacity = instance["capacity"]
items = [(item["profit"], item["weight"]) for item in instance["items"]]
if not all(isinstance(number, int) and number > 0 for item in items for number in item):
    sys.exit("this example takes positive whole numbers only")
order = sorted(range(len(items)), key=lambda j: -items[j][0] / items[j][1])

say(phase="merging lists", note="Items enter by falling efficiency.")
states = [(0, 0, 0)]  # weight, profit, and one bit for each packed item
best, packed = 0, 0
for place, j in enumerate(order, start=1):
    profit, weight = items[j]
    states += [(w + weight, p + profit, x | 1 << j) for w, p, x in states if w + weight <= capacity]
    states.sort(key=lambda state: (state[0], -state[1]))
    # No later item is more efficient than the next one, which bounds what the room can earn.
    next_profit, next_weight = items[order[place]] if place < len(order) else (0, 1)
    kept, top, bound = [], -1, best
    for w, p, x in states:
        reach = p + (capacity - w) * next_profit // next_weight
        if p > top and reach > best:
            kept.append((w, p, x))
            bound = max(bound, reach)
        if p > best:
            best, packed = p, x
        top = max(top, p)
    states = kept
    say(best=best, bound=bound, states=len(states), core=[1, place])

say(x=[packed >> j & 1 for j in range(len(items))])
