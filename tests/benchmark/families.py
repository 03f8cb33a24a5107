"""The generated instances."""

# The arguments of `standoff generate`. Seeds take a family's recipes in turn.
RECIPES = {
    "paper": ["band"],
    "long": ["band --nodes 2000"],
    "weak": ["band --strength 15"],
    "grid": ["grid"],
    "river": ["river"],
    "tight": ["band --budget-share 0.033..0.067"],
    "mixed": ["grid --strength 20..80", "band --strength 20..80"],
}

# The family of instances that the user brings.
FILES = "files"


def recipe(family: str, seed: int) -> list[str]:
    recipes = RECIPES[family]
    return [*recipes[(seed - 1) % len(recipes)].split(), "--seed", str(seed)]
