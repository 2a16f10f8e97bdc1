from carom._command import main

main()
