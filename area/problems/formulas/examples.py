"""The typed problem that a user starts from."""

from area.problems.formulas.definition import Definition, Objective, Variable

# In centimetres. The best cans are as tall as they are wide, until the width or the height runs out.
CAN = Definition(
    name="Can",
    variables=(Variable("radius", 1, 6), Variable("height", 2, 20)),
    objectives=(
        Objective("material", "2 * pi * radius * (radius + height)"),
        Objective("volume", "pi * radius^2 * height", maximise=True),
    ),
    constraints=("volume >= 200",),
)
