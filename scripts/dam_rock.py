"""Measures what Vogt's rock costs: solves a dam's deck as it is, and again on a meshed block of rock.

    python scripts/dam_rock.py target/release/tafeln tests/data/dams/dome.toml 16667

The last argument is the rock's modulus in MPa, which must be that of the case. The block is a straight valley with the
contact's profile. It is weightless, takes no water, and is held where it ends. The first combination is compared.
"""

import argparse
import itertools
from pathlib import Path

import numpy as np
from dam_solid import LAYERS, Array, Deck, misses, solve_shell, solve_solid

POISSON = 0.2
# The edges of the bricks, in heights of the dam: beyond each face along the valley, and into the rock under the foot.
EDGES = [0, 0.02, 0.07, 0.22, 0.7, 2]
# The corners and then the edges of a 20-node brick, in half steps.
BRICK = [
    (0, 0, 0), (2, 0, 0), (2, 2, 0), (0, 2, 0), (0, 0, 2), (2, 0, 2), (2, 2, 2), (0, 2, 2),
    (1, 0, 0), (2, 1, 0), (1, 2, 0), (0, 1, 0), (1, 0, 2), (2, 1, 2), (1, 2, 2), (0, 1, 2),
    (0, 0, 1), (2, 0, 1), (2, 2, 1), (0, 2, 1),
]  # fmt: skip
# Half steps along the contact from the left crest, upstream from the air face, and up to the contact from below.
Index = tuple[int, int, int]


class Block:
    def __init__(self, deck: Deck) -> None:
        self.deck, right, top = deck, len(deck.places) - 1, len(deck.elevations) - 1
        self.contact = (
            [(0, row) for row in range(top, 0, -1)]
            + [(column, 0) for column in range(right)]
            + [(right, row) for row in range(top + 1)]
        )
        self.last = 2 * (len(EDGES) - 1)
        self.reach = np.interp(np.arange(self.last + 1) / 2, range(len(EDGES)), EDGES)
        firsts = itertools.product(
            range(0, len(self.contact) - 1, 2), range(-self.last, LAYERS - 1 + self.last, 2), range(-self.last, 0, 2)
        )
        self.bricks = [[(i + a, j + b, k + c) for a, b, c in BRICK] for i, j, k in firsts]
        own = sorted({index for brick in self.bricks for index in brick if index[2] < 0 or not 0 <= index[1] < LAYERS})
        self.numbers = {index: number for number, index in enumerate(own, max(deck.points) + 1)}

    def on_dam(self, index: Index) -> int:
        column, row = self.contact[index[0]]
        return self.deck.number(column, min(max(index[1], 0), LAYERS - 1), row)

    def point(self, index: Index) -> Array:
        """The contact is drawn out along the valley, and enlarged from the middle of the crest."""
        (x, y, z), (_, layer, depth) = self.deck.points[self.on_dam(index)], index
        crest, height = self.deck.elevations[-1], np.ptp(self.deck.elevations)
        beyond = self.reach[max(layer - LAYERS + 1, 0)] - self.reach[max(-layer, 0)]
        scale = 1 + self.reach[-depth]
        return np.array([x * scale, y + beyond * height, crest + (z - crest) * scale])

    def cards(self, modulus: float) -> str:
        lines = ["*NODE, NSET=BLOCK"]
        lines += [f"{number}, " + ", ".join(f"{x:.6f}" for x in self.point(at)) for at, number in self.numbers.items()]
        lines.append("*ELEMENT, TYPE=C3D20R, ELSET=BLOCK")
        for number, brick in enumerate(self.bricks, max(self.deck.points)):
            nodes = [str(self.numbers.get(index) or self.on_dam(index)) for index in brick]
            lines += [f"{number}, {', '.join(nodes[:15])},", ", ".join(nodes[15:])]
        lines += ["*MATERIAL, NAME=ROCK", "*ELASTIC", f"{1000.0 * modulus}, {POISSON}", "*DENSITY", "1."]
        lines += ["*SOLID SECTION, ELSET=BLOCK, MATERIAL=ROCK", "*BOUNDARY"]
        ends = (-self.last, LAYERS - 1 + self.last)
        lines += [f"{number}, 1, 3" for at, number in self.numbers.items() if at[1] in ends or at[2] == -self.last]
        return "\n".join([*lines, "*INITIAL CONDITIONS, TYPE=TEMPERATURE", "BLOCK, 0.", ""])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path)
    parser.add_argument("case", type=Path)
    parser.add_argument("modulus", type=float)
    arguments = parser.parse_args()
    shell = solve_shell(arguments.program, arguments.case)
    text = shell.deck.text.split("*END STEP")[0] + "*END STEP\n"
    start, end = text.index("** Begin of the rock"), text.index("** End of the rock")
    on_block = text[:start] + Block(shell.deck).cards(arguments.modulus) + text[end:]
    vogt, block = (shell.deck.faces(solve_solid(deck)[0][0], shell.where) for deck in (text, on_block))
    elevation = shell.where[:, 0]
    # A node of the contact has the mean stress of the dam and the rock, so only the others are compared.
    is_clear = (np.abs(shell.where[:, 1]) < 1) & (elevation > elevation.min())
    print("rock,movement,compression,tension")
    for name, faces in [("Vogt", vogt), ("block", block)]:
        print(f"{name},{faces[:, 0].min():.1f},{faces[is_clear, 1:].max():.2f},{faces[is_clear, 1:].min():.2f}")
    print(
        "Vogt misses by {:.1f} % in the movement, and {:.1f} % in the stresses".format(
            *misses(vogt, block, shell.where)
        )
    )


if __name__ == "__main__":
    main()
