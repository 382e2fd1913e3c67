from fishhouse.cli import main

main()
