## Recipes for files that someone else laid out. A file with Brickmark's own column names needs none.
## `brickmark check` prints the lines to paste when it finds no required column. For example:
#
# gpr/prices:
#   files: vendor/*.csv
#   id_from_file_name: company_id
#   columns:
#     date: Trade Date
#     close: Last Price
