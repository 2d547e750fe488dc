"""The public pages."""

from collections.abc import Iterator

from brickmark.core.pages import Output
from brickmark.core.publication import Publication
from brickmark.gpr.pages.actions import action_pages, free_float_page
from brickmark.gpr.pages.board import Board
from brickmark.gpr.pages.calendar import calendar_outputs
from brickmark.gpr.pages.constituents import constituents_page, reweighting_pages
from brickmark.gpr.pages.factsheet import factsheet_outputs
from brickmark.gpr.pages.history import history_page
from brickmark.gpr.pages.overview import headlines, overview_page
from brickmark.gpr.pages.review import review_pages
from brickmark.gpr.settings import GprSettings


def pages(publication: Publication[GprSettings]) -> Iterator[Output]:
    board = Board(publication)
    yield overview_page(board)
    for index_id in board.indexes:
        yield from factsheet_outputs(board, index_id)
        yield history_page(board, index_id)
        yield constituents_page(board, index_id)
    yield from reweighting_pages(board)
    yield from calendar_outputs(board)
    yield from review_pages(board)
    yield from action_pages(board)
    yield free_float_page(board)
    yield headlines(board)
