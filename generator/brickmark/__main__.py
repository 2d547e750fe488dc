from brickmark.cli import main

main()
