"""Table of people: a row for each person, to take away for one's own statistics."""

from kinship.options.people import PeopleOptions
from kinship.ui import session, widgets
from kinship.ui.pair_view import show_further_problems
from kinship.ui.people_choice import choose_people
from kinship.ui.report_view import show_analysis


def show() -> None:
    widgets.heading("Table of people", "A row for each person, for your own statistics.")
    opened, network = session.require()
    options = PeopleOptions(couples=opened.view.couples, **choose_people(opened, network, "people"))
    show_further_problems(opened, opened.run("people", options))
    show_analysis(opened, "people", options)


if __name__ == "__main__":
    show()
