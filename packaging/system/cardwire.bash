# Completion for bash. The program writes the script, so it always fits the installed version.
source <(cardwire completion 2>/dev/null)
