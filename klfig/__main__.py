from klfig.cli.main import main

main()
