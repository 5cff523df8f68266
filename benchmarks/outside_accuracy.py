"""Every method on public tests that its source never saw. They are not distributed: give their folder."""

from outside import outside_folder

from puntal.evidence.validated import validate_tests


def main() -> None:
    folder = outside_folder()
    for file in sorted(folder.glob("*.csv")) if folder else ():
        for group, validation in validate_tests(file).checked:
            n, mean, _, cov = validation.statistics
            counted = f"{n:>3} of {len(group.positions)}"
            print(f"{group.kind.kind:<10} {validation.method:<26} {counted}  mean {mean:.2f}  COV {cov:.2f}")


if __name__ == "__main__":
    main()
